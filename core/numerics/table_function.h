#pragma once

#include <array>
#include <vector>

namespace vlasov {

/// The function through a table's rows: polynomial pieces with a continuous slope, each of which
/// stays between the values at its ends. It is of sixth order on smooth flanks, and 0 outside.
class TableFunction {
public:
    /// At least two places, which rise strictly, and a value for each.
    TableFunction(std::vector<double> places, std::vector<double> values);

    const std::vector<double>& places() const { return m_places; }
    const std::vector<double>& values() const { return m_values; }
    double operator()(double place) const { return derivativesAt(place)[0]; }
    /// The value, and the first three derivatives.
    std::array<double, 4> derivativesAt(double place) const;

    bool operator==(const TableFunction&) const = default;

private:
    std::vector<double> m_places;
    std::vector<double> m_values;
    std::vector<std::array<double, 5>> m_pieces; // the rise in powers 1 to 5 of the way along
};

} // namespace vlasov
