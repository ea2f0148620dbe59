#pragma once

#include "core/numerics/axis.h"

#include <span>
#include <vector>

namespace vlasov {

/// The width of the cell that each of some rising places stands for; 1 for a single place.
std::vector<double> widthsAround(std::span<const double> places);
/// Whether rising places go once around a ring, with or without the first one again at the end.
bool fillsRing(std::span<const double> places, double length);

/// Moves values from rising places to an axis's cell centres. A finer axis samples their
/// interpolating polynomials; a coarser one averages those under its own, so that nothing aliases.
/// Then what is negative is cut off, and the rest is scaled to the mass that lies within the axis.
class LineTransfer {
public:
    /// A single place stands for the whole axis.
    LineTransfer(std::span<const double> places, const Axis& axis, bool periodic);
    void apply(std::span<const double> values, std::span<double> moved) const;

private:
    struct Term {
        int place;
        double weight;
    };

    std::vector<std::vector<Term>> m_terms; // by cell; none if the places are the centres
    std::vector<double> m_shares;           // of a cell, that each place stands for within the axis
    std::vector<int> m_homes;               // the cell nearest to each place
};

} // namespace vlasov
