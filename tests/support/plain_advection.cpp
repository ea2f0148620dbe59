#include "tests/support/plain_advection.h"

#include "core/numerics/axis.h"

#include <algorithm>
#include <complex>
#include <numbers>

namespace vlasov::test {
namespace {

using Real = long double;

// Without its limiter, P-N is interpolation through N points. The flux is its running sum.
std::vector<Real> polynomialFlux(const std::vector<double>& line, Real alpha, int order) {
    const auto length = static_cast<int>(line.size());
    std::vector<Real> flux(length);
    Real weight = 0;
    for (int node = order / 2 - 1; node > -order / 2; --node) {
        Real lagrange = 1;
        for (int other = -order / 2; other < order / 2; ++other)
            lagrange *= other == node ? 1 : (-alpha - other) / (node - other);
        weight += (node == 0 ? 1 : 0) - lagrange;
        for (int i = 0; i < length; ++i)
            flux[i] += weight * line[wrapIndex(i + node, length)];
    }
    return flux;
}

// The exact flux is (1 − e^{−αs})/(1 − e^{−s}) times the density, s = iθ. F-N cuts its series.
std::vector<Real> fourierFlux(const std::vector<double>& line, Real alpha,
                              const LineMethod& method) {
    const auto term = [](Real a, int p) { return a * std::pow(-a, p) / std::tgamma(Real(p + 2)); };
    std::vector<Real> series;
    for (int p = 0; p < method.scheme.order - 1; ++p) {
        series.push_back(term(alpha, p));
        for (int q = 0; q < p; ++q)
            series[p] -= series[q] * term(1, p - q);
    }
    const auto length = static_cast<int>(line.size());
    std::vector<Real> flux(length);
    for (int m = -(length - 1) / 2; m <= length / 2; ++m) {
        const Real theta = 2 * std::numbers::pi_v<Real> * m / length;
        std::complex<Real> correction = 0;
        for (std::size_t p = series.size() - 1; p > 0; --p)
            correction = (correction + series[p]) * std::complex<Real>(0, theta);
        std::complex<Real> amplitude = 0;
        for (int i = 0; i < length; ++i)
            amplitude += std::polar(Real(1), -theta * i) * Real(line[i]) / Real(length);
        amplitude *=
            alpha + correction * Real(filterGain(static_cast<double>(theta), method.filterSigma));
        for (int i = 0; i < length; ++i)
            flux[i] += (amplitude * std::polar(Real(1), theta * i)).real();
    }
    return flux;
}

} // namespace

std::vector<double> plainAdvection(const std::vector<double>& line, double courant,
                                   const LineMethod& method) {
    const auto length = static_cast<int>(line.size());
    const Real alpha = courant - std::floor(Real(courant));
    auto flux = method.scheme.family == Scheme::Family::Fourier
                    ? fourierFlux(line, alpha, method)
                    : polynomialFlux(line, alpha, method.scheme.order);
    for (int i = 0; i < length && method.limiter; ++i)
        flux[i] = std::clamp<Real>(flux[i], 0, line[i]);
    std::vector<double> moved(length);
    for (int i = 0; i < length; ++i)
        moved[wrapIndex(i + static_cast<int>(std::floor(courant)), length)] =
            static_cast<double>(line[i] - flux[i] + flux[wrapIndex(i - 1, length)]);
    return moved;
}

} // namespace vlasov::test
