#include "core/analysis/dielectric.h"

#include "core/model/errors.h"

#include <algorithm>
#include <array>
#include <numbers>

namespace vlasov {
namespace {

constexpr int gaussPoints = 16;

struct GaussRule {
    std::array<double, gaussPoints> node; // on [0, 1]
    std::array<double, gaussPoints> weight;
};

const GaussRule& gaussRule() {
    static const GaussRule rule = [] {
        GaussRule result{};
        for (int i = 0; i < gaussPoints; ++i) {
            double x = std::cos(std::numbers::pi * (i + 0.75) / (gaussPoints + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < 8; ++iteration) {
                const double value = std::legendre(gaussPoints, x);
                slope = gaussPoints * (x * value - std::legendre(gaussPoints - 1, x)) / (x * x - 1);
                x -= value / slope;
            }
            result.node[i] = (1 - x) / 2;
            result.weight[i] = 1 / ((1 - x * x) * slope * slope);
        }
        return result;
    }();
    return rule;
}

} // namespace

Equilibrium::Equilibrium(const Axis& axis, std::vector<double> mean, double charge, double mass)
    : v(axis), f(std::move(mean)), strength(charge * charge / mass) {
    for (int j = 0; j < v.cells; ++j) {
        density += f[j] * v.spacing();
        drift += f[j] * v.centre(j) * v.spacing();
    }
    drift /= density;
    for (int j = 0; j < v.cells; ++j)
        thermalSpeed += f[j] * std::pow(v.centre(j) - drift, 2) * v.spacing() / density;
    thermalSpeed = std::max(std::sqrt(thermalSpeed), v.spacing());

    const int samples = std::min(2 * v.cells, 4096);
    const double step = std::numbers::pi / v.spacing() / samples;
    std::vector<double> size(samples);
    for (int n = 0; n < samples; ++n)
        size[n] = std::abs(transform(n * step));
    const double noise = std::max({1e-13 * density, 2 * (f.front() + f.back()) * thermalSpeed,
                                   3 * *std::max_element(size.end() - samples / 8, size.end())});
    const auto last =
        std::find_if(size.rbegin(), size.rend(), [&](double value) { return value > noise; });
    cut = step * static_cast<double>(size.rend() - last + 1);
}

std::complex<double> Equilibrium::transform(double eta) const {
    return velocityTransform(v, f, eta);
}

Dielectric::Dielectric(const std::vector<Equilibrium>& species, double leastK,
                       const std::stop_token& stop)
    : m_species(species) {
    double reach = 0;
    for (const Equilibrium& one : species) {
        m_plasmaFrequency = std::hypot(m_plasmaFrequency, std::sqrt(one.strength * one.density));
        m_longestCut = std::max(m_longestCut, one.cut);
        reach = std::max({reach, -one.v.min, one.v.max});
    }
    m_fastest = reach + 1.5 * m_plasmaFrequency / leastK;
    for (const Equilibrium& one : species) {
        // Sixteen points integrate 14 radians of oscillation to round-off.
        const double panels = std::max(std::ceil(one.cut * (m_fastest + reach) / 14), 20.0);
        if (!(panels < 20'000)) {
            m_tables.clear();
            return;
        }
        Table& table = m_tables.emplace_back(Table{one.cut / panels});
        for (int panel = 0; panel < panels; ++panel) {
            throwIfStopped(stop);
            for (int i = 0; i < gaussPoints; ++i) {
                const double eta = (panel + gaussRule().node[i]) * table.width;
                table.values.push_back(one.strength * gaussRule().weight[i] * table.width * eta *
                                       one.transform(eta));
            }
        }
    }
}

std::pair<std::complex<double>, std::complex<double>> Dielectric::at(double k, Complex z,
                                                                     double share) const {
    const Complex iz(-z.imag(), z.real());
    const GaussRule& rule = gaussRule();
    Complex value = 0;
    Complex slope = 0;
    for (const Table& table : m_tables) {
        std::array<Complex, gaussPoints> within{};
        for (int i = 0; i < gaussPoints; ++i)
            within[i] = std::exp(iz * (rule.node[i] * table.width));
        const Complex across = std::exp(iz * table.width);
        const auto panels =
            static_cast<int>(share * static_cast<double>(table.values.size()) / gaussPoints);
        Complex phase = 1;
        for (int panel = 0; panel < panels && std::norm(phase) > 1e-40; ++panel, phase *= across) {
            Complex sum = 0;
            Complex weighted = 0;
            for (int i = 0; i < gaussPoints; ++i) {
                const Complex term = table.values[panel * gaussPoints + i] * within[i];
                sum += term;
                weighted += term * (panel + rule.node[i]);
            }
            value += sum * phase;
            slope += weighted * phase * table.width;
        }
    }
    return {1.0 + value / (k * k), Complex(0, 1) * slope / (k * k)};
}

bool Dielectric::converge(double k, Complex& z, double share) const {
    const double deepest = -25 / m_longestCut;
    const double longestStep = 0.15 * m_fastest;
    for (int iteration = 0; iteration < 30; ++iteration) {
        const auto [value, slope] = at(k, z, share);
        Complex change = -value / slope;
        if (std::abs(change) > longestStep)
            change *= longestStep / std::abs(change);
        if (z.imag() + change.imag() < deepest)
            change *= 0.5 * (deepest - z.imag()) / change.imag();
        else if (std::abs(change) * k < 1e-9 * m_plasmaFrequency) {
            z += change;
            return true;
        }
        z += change;
        if (!(std::abs(z) < m_fastest))
            return false;
    }
    return false;
}

std::vector<std::complex<double>> Dielectric::guesses(double k) const {
    std::vector<Complex> points;
    for (const Equilibrium& one : m_species) {
        const double langmuir =
            std::hypot(m_plasmaFrequency / k, std::sqrt(3.0) * one.thermalSpeed);
        for (const double sign : {-1.0, 1.0}) {
            points.emplace_back(one.drift + sign * langmuir, 0);
            for (double offset = 0; offset < 5; offset += 0.4)
                for (const double height : {-1.0, 0.0, 0.3})
                    points.emplace_back(one.drift + sign * offset * one.thermalSpeed,
                                        height * one.thermalSpeed);
        }
        // Instabilities sit where f̄ has a dip, however narrow.
        for (int j = 1; j + 1 < one.v.cells && points.size() < 600; ++j)
            if (one.f[j] < one.f[j - 1] && one.f[j] <= one.f[j + 1])
                for (int up = j; up + 1 < one.v.cells && one.f[up + 1] >= one.f[up];
                     up += 1 + (up - j) / 2)
                    points.emplace_back(one.v.centre(up), 2 * one.v.spacing());
    }
    return points;
}

std::vector<Root> Dielectric::roots(double k, const std::stop_token& stop) const {
    if (m_tables.empty() || m_plasmaFrequency == 0)
        return {};
    const double tolerance = 1e-4 * m_plasmaFrequency / k;
    std::vector<Complex> seen;
    std::vector<Root> roots;
    for (Complex z : guesses(k)) {
        throwIfStopped(stop);
        if (!converge(k, z, 1) || std::ranges::any_of(seen, [&](Complex other) {
                return std::abs(other - z) < tolerance / 10;
            }))
            continue;
        seen.push_back(z);
        const auto clean = [&](double part) {
            return std::abs(part) < 1e-7 * m_plasmaFrequency ? 0 : part;
        };
        if (Complex moved = z; converge(k, moved, 0.9) && std::abs(moved - z) < tolerance)
            roots.push_back({clean(k * z.real()), clean(k * z.imag())});
    }
    // Of a mirror pair, whose rates differ by round-off only, the forward wave comes first.
    std::ranges::sort(roots, std::greater(), &Root::gamma);
    for (std::size_t r = 0; r + 1 < roots.size(); ++r) {
        Root& first = roots[r];
        Root& second = roots[r + 1];
        if (first.gamma - second.gamma < 1e-7 * m_plasmaFrequency && second.omega > first.omega) {
            std::swap(first, second);
            second.gamma = first.gamma;
        }
    }
    return roots;
}

} // namespace vlasov
