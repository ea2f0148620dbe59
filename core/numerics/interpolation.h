#pragma once

#include "core/numerics/axis.h"

#include <array>
#include <span>
#include <vector>

namespace vlasov {

/// Periodic interpolation of cell-centre values by the polynomial through the nearest 8 points.
double interpolate(const Axis& axis, std::span<const double> values, double position);

/// The same interpolation with each interval's polynomial worked out once, for tracing millions
/// of trajectories. The function is sampled beyond the axis, so it need not be smooth across
/// the periodic boundary.
class InterpolationTable {
public:
    static constexpr int points = 8;

    template <class Function>
    InterpolationTable(const Axis& axis, Function&& function)
        : m_axis(axis), m_perLength(1 / axis.spacing()) {
        std::vector<double> samples;
        for (int i = 1 - points / 2; i <= axis.cells + points / 2; ++i)
            samples.push_back(function(axis.min + i * axis.spacing()));
        fit(samples);
    }

    double operator()(double position) const {
        if (position < m_axis.min || position >= m_axis.max)
            position = m_axis.wrap(position);
        const double scaled = (position - m_axis.min) * m_perLength;
        if (!(scaled >= 0)) // not a number
            return scaled;
        const auto interval = static_cast<int>(scaled);
        const double s = scaled - interval;
        const double s2 = s * s;
        const auto& c = m_polynomials[interval];
        return (c[0] + s * c[1]) + s2 * (c[2] + s * c[3]) +
               s2 * s2 * ((c[4] + s * c[5]) + s2 * (c[6] + s * c[7]));
    }

private:
    void fit(std::span<const double> samples);

    Axis m_axis;
    double m_perLength;
    std::vector<std::array<double, points>> m_polynomials;
};

/// The derivative by an eighth-order central difference with the given step.
template <class Function>
double derivative(Function&& function, double at, double step) {
    constexpr std::array weights{4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280};
    double sum = 0;
    for (int k = 4; k >= 1; --k)
        sum += weights[k - 1] * (function(at + k * step) - function(at - k * step));
    return sum / step;
}

} // namespace vlasov
