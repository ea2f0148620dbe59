#include "core/analysis/fitted_continuation.h"

#include <algorithm>
#include <utility>

namespace vlasov {
namespace {

constexpr int stretchSamples = 48;
using Stretch = std::array<double, stretchSamples>;

double placeInStretch(int i) {
    return (2.0 * i + 1) / stretchSamples - 1;
}

struct Continuation {
    Jet value{NAN, NAN, NAN};
    double doubt = INFINITY; ///< relative, of its slope
};

/// A function's share in each of the polynomials that are orthonormal under some weights, and their
/// values at a point, by Stieltjes' recurrence.
struct Expansion {
    static constexpr int terms = 8;

    Expansion(Stretch rest, const Stretch& weights, const Jet& t) {
        const auto product = [&](const Stretch& a, const Stretch& b) {
            double sum = 0;
            for (int i = 0; i < stretchSamples; ++i)
                sum += weights[i] * a[i] * b[i];
            return sum;
        };
        Stretch before{};
        Stretch now;
        now.fill(1);
        Jet next{1};
        for (int n = 0; n < terms; ++n) {
            const double norm = std::sqrt(product(now, now));
            Stretch raised;
            for (int i = 0; i < stretchSamples; ++i)
                raised[i] = placeInStretch(i) * (now[i] /= norm);
            at[n] = Complex(1 / norm) * next;
            share[n] = product(rest, now);
            const double centre = product(raised, now);
            for (int i = 0; i < stretchSamples; ++i) {
                rest[i] -= share[n] * now[i];
                before[i] = std::exchange(now[i], raised[i] - centre * now[i] - norm * before[i]);
            }
            next = (t - Jet{centre}) * at[n] - (n > 0 ? Complex(norm) * at[n - 1] : Jet());
        }
        noise = std::sqrt(product(rest, rest) / 8) + 1e-15;
    }

    std::array<double, terms> share{};
    std::array<Jet, terms> at;
    double noise = 0; ///< in a share, as what no polynomial fits suggests
};

// The weights go with f, whose small values have the fewest digits, and fade at the ends, so that
// the result varies smoothly with v. Terms that are lost in the noise fade too.
Continuation fitOver(const std::function<double(double)>& f, Complex v, double half) {
    Stretch logs{};
    Stretch weights{};
    int positive = 0;
    for (int i = 0; i < stretchSamples; ++i) {
        const double t = placeInStretch(i);
        if (const double value = f(v.real() + half * t); value > 0 && value < 1e100) {
            logs[i] = std::log(value);
            weights[i] = value * (1 - t * t) * (1 - t * t);
            ++positive;
        }
    }
    if (positive == 0)
        return {Jet(), 0};
    if (positive < stretchSamples / 2)
        return {};
    for (const double peak = std::ranges::max(weights); double& weight : weights)
        weight /= peak;
    const Expansion fit(logs, weights, {Complex(0, v.imag() / half), 1 / half});
    Jet log;
    double tail = 0; // of the series, in the slope
    for (int n = 0; n < Expansion::terms; ++n) {
        const double clarity = std::pow(fit.share[n] / (4 * fit.noise), 4);
        const Jet term = Complex(fit.share[n] * (n < 3 ? 1 : clarity / (1 + clarity))) * fit.at[n];
        log = log + term;
        tail += n + 2 >= Expansion::terms ? std::abs(term.slope) : 0;
    }
    const Jet& cubic = fit.at[3];
    const Complex value = std::exp(log.value);
    return {log.through(value, value, value),
            (fit.noise * std::abs(cubic.slope + cubic.value * log.slope) + tail / 2) /
                (std::abs(log.slope) + 0.1 / half)};
}

} // namespace

Jet fittedContinuation(const std::function<double(double)>& f, Complex v, double rowSpacing) {
    const double depth = std::abs(v.imag());
    Continuation best;
    double tried = 0;
    for (const double stretch : {2.0, 1.0, 5.0}) {
        const double half = std::max(stretch * depth, 5 * rowSpacing);
        if (best.doubt < 1e-4 || std::exchange(tried, half) == half)
            continue;
        if (const Continuation one = fitOver(f, v, half); one.doubt < best.doubt)
            best = one;
    }
    // Close to the axis, each rough row would make a root of its own.
    return best.doubt < (depth > 1.5 * rowSpacing ? 0.05 : 0.005) ? best.value
                                                                  : Continuation().value;
}

} // namespace vlasov
