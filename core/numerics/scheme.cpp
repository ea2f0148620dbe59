#include "core/numerics/scheme.h"

#include "core/numerics/axis.h"

#include <cmath>
#include <numbers>

namespace vlasov {
namespace {

using Polynomial = std::vector<long double>;

long double factorial(int n) {
    long double product = 1;
    for (; n > 1; --n)
        product *= n;
    return product;
}

/// c_p(α) for p < count, from β_p = α^(p+1)/(p+1)! − Σ_{q<p} β_q/(p+1−q)!.
std::vector<Polynomial> seriesCoefficients(int count) {
    std::vector<Polynomial> beta(count, Polynomial(count + 1));
    for (int p = 0; p < count; ++p) {
        beta[p][p + 1] = 1 / factorial(p + 1);
        for (int q = 0; q < p; ++q)
            for (int m = 0; m <= count; ++m)
                beta[p][m] -= beta[q][m] / factorial(p + 1 - q);
    }
    for (int p = 1; p < count; p += 2)
        for (long double& coefficient : beta[p])
            coefficient = -coefficient;
    return beta;
}

/// The polynomial that is 1 at `node` and 0 at the other integers of [−radius, radius].
Polynomial lagrangeBasis(int node, int radius) {
    Polynomial basis{1};
    for (int other = -radius; other <= radius; ++other) {
        if (other == node)
            continue;
        Polynomial product(basis.size() + 1);
        for (std::size_t m = 0; m < basis.size(); ++m) {
            product[m + 1] += basis[m] / (node - other);
            product[m] -= basis[m] * other / (node - other);
        }
        basis = product;
    }
    return basis;
}

std::vector<Polynomial> stencilWeights(int count) {
    const auto series = seriesCoefficients(count);
    std::vector<Polynomial> weights(count, Polynomial(count + 1));
    for (int q = 0; q < count; ++q) {
        const Polynomial basis = lagrangeBasis(q - count / 2, count / 2);
        for (int p = 0; p < count; ++p)
            for (int m = 0; m <= count; ++m)
                weights[q][m] += series[p][m] * factorial(p) * basis[p];
    }
    return weights;
}

} // namespace

std::string Scheme::name() const {
    return (family == Family::Fourier ? 'F' : 'P') + std::to_string(order);
}

const std::vector<Scheme>& Scheme::all() {
    static const auto schemes = [] {
        std::vector<Scheme> list;
        for (int order = 2; order <= 16; order += 2)
            list.push_back({Family::Polynomial, order});
        for (int order = 4; order <= maxOrder; order += 2)
            list.push_back({Family::Fourier, order});
        return list;
    }();
    return schemes;
}

double filterGain(double theta, double sigma) {
    if (sigma == 0)
        return 1;
    return std::erf(sigma * (std::numbers::pi - std::abs(theta)) / std::numbers::sqrt2);
}

Displacement splitCourant(double courant, int length) {
    double whole = std::floor(courant);
    double fraction = courant - whole;
    if (fraction >= 1) { // C = −1e-17 rounds to this
        whole += 1;
        fraction = 0;
    }
    if (std::abs(whole) >= length)
        whole = std::fmod(whole, length);
    return {wrapIndex(static_cast<int>(whole), length), fraction};
}

FluxWeights::FluxWeights(Scheme scheme) : m_powers(scheme.order - 1) {
    const int count = scheme.order - 1;
    const auto weights = scheme.family == Scheme::Family::Fourier ? seriesCoefficients(count)
                                                                  : stencilWeights(count);
    for (int m = 0; m < count; ++m)
        for (int q = 0; q < count; ++q)
            m_powers[m][q] = static_cast<double>(weights[q][m + 1]);
}

} // namespace vlasov
