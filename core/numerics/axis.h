#pragma once

namespace vlasov {

/// A periodic interval [min, max) cut into equal cells. Values live at the cell centres.
struct Axis {
    double min = -0.5;
    double max = 0.5;
    int cells = 1;

    double length() const { return max - min; }
    double spacing() const { return length() / cells; }
    double centre(int i) const { return min + (i + 0.5) * spacing(); }
    /// The fractional cell index of a position: the inverse of centre().
    double indexOf(double position) const { return (position - min) / spacing() - 0.5; }
    /// The periodic image of a position inside the interval.
    double wrap(double position) const;

    bool operator==(const Axis&) const = default;
};

/// i modulo n, in [0, n) for negative i too.
constexpr int wrapIndex(int i, int n) {
    const int rest = i % n;
    return rest < 0 ? rest + n : rest;
}

} // namespace vlasov
