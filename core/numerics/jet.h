#pragma once

#include <complex>

namespace vlasov {

using Complex = std::complex<double>;

/// An analytic function's value at one point, with its first two derivatives.
struct Jet {
    Complex value;
    Complex slope;
    Complex curvature;

    /// The chain rule: g of this function, from g, g′ and g″ at its value.
    Jet through(Complex g, Complex first, Complex second) const {
        return {g, first * slope, second * slope * slope + first * curvature};
    }

    bool operator==(const Jet&) const = default;
    friend Jet operator+(const Jet& a, const Jet& b) {
        return {a.value + b.value, a.slope + b.slope, a.curvature + b.curvature};
    }
    friend Jet operator*(Complex factor, const Jet& a) {
        return {factor * a.value, factor * a.slope, factor * a.curvature};
    }
    friend Jet operator-(const Jet& a, const Jet& b) { return a + Complex(-1) * b; }
    friend Jet operator*(const Jet& a, const Jet& b) {
        return {a.value * b.value, a.slope * b.value + a.value * b.slope,
                a.curvature * b.value + 2.0 * a.slope * b.slope + a.value * b.curvature};
    }
    friend Jet operator/(const Jet& a, const Jet& b) {
        const Complex value = a.value / b.value;
        const Complex slope = (a.slope - value * b.slope) / b.value;
        return {value, slope,
                (a.curvature - 2.0 * slope * b.slope - value * b.curvature) / b.value};
    }
};

} // namespace vlasov
