#include "tests/support/maxwellian_plasma.h"

#include "core/base/text.h"

#include <algorithm>
#include <cstdlib>
#include <numbers>

namespace vlasov::test {
namespace {

using Number = std::complex<double>;
using Beam = MaxwellianPlasma::Beam;

/// Z′ and Z″. Z is the trapezoid rule on nodes that avoid ζ, plus the pole's exact correction.
std::pair<Number, Number> zSlopes(Number zeta) {
    constexpr double pi = std::numbers::pi;
    constexpr double h = 0.5;
    const double offset = std::remainder(zeta.real() + h / 2, h);
    Number first = 0;
    Number second = 0;
    for (int n = -13; n <= 13; ++n) {
        const double s = offset + n * h;
        const Number inverse = 1.0 / (s - zeta);
        const Number term = h * std::exp(-s * s) / std::sqrt(pi) * inverse * inverse;
        first += term;
        second += 2.0 * term * inverse;
    }
    if (zeta.imag() > pi / h || (zeta * zeta).real() > 600)
        return {first, second};
    const Number rate(0, -2 * pi / h);
    const Number turn = zeta.imag() < -40 ? 0 : std::exp(rate * (zeta - offset));
    const Number pole = Number(0, 2 * std::sqrt(pi)) * std::exp(-zeta * zeta) / (1.0 - turn);
    const Number share = turn / (1.0 - turn);
    const Number growth = rate * share - 2.0 * zeta;
    return {first + pole * growth,
            second + pole * (growth * growth - 2.0 + rate * rate * share / (1.0 - turn))};
}

/// With densities that include q²/m.
std::vector<Beam> responsesOf(const MaxwellianPlasma& plasma) {
    std::vector<Beam> beams = plasma.electrons;
    if (plasma.ions)
        beams.push_back(
            {plasma.ions->density / plasma.ionMass, plasma.ions->drift, plasma.ions->spread});
    return beams;
}

std::optional<Number> phaseVelocityNear(const std::vector<Beam>& beams, double k, Number z) {
    for (int iteration = 0; iteration < 40; ++iteration) {
        Number value = k * k;
        Number slope = 0;
        for (const Beam& beam : beams) {
            const double width = std::numbers::sqrt2 * beam.spread;
            const auto [first, second] = zSlopes((z - beam.drift) / width);
            value -= beam.density * first / (width * width);
            slope -= beam.density * second / (width * width * width);
        }
        const Number step = value / slope;
        if (!(std::abs(step) < 1e4 && std::abs(slope) < 1e100))
            break;
        z -= step;
        if (std::abs(step) < 1e-10 * std::abs(z) + 1e-13)
            return z;
    }
    return std::nullopt;
}

/// Of the coldest beam that has a share in the resonance. Far below the axis a cold beam has
/// endless roots of its own, which are no weaker for lying within a hot one.
double resonantSpread(const std::vector<Beam>& beams, Number z) {
    const auto weight = [&](const Beam& beam) {
        const Number u = (z - beam.drift) / beam.spread;
        return std::log(beam.density * std::abs(u) / std::pow(beam.spread, 2)) - (u * u).real() / 2;
    };
    const double largest = weight(std::ranges::max(beams, {}, weight));
    double spread = INFINITY;
    for (const Beam& beam : beams)
        if (weight(beam) > largest - 4)
            spread = std::min(spread, beam.spread);
    return spread;
}

} // namespace

MaxwellianPlasma MaxwellianPlasma::drawn(unsigned seed, const Extremes& extremes) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) {
        return std::lerp(low, high, static_cast<double>(random()) / 0x1p32);
    };
    const auto among = [&](double low, double high) {
        return low * std::pow(high / low, between(0, 1));
    };
    MaxwellianPlasma plasma{.k = among(extremes.leastK, extremes.mostK)};
    plasma.electrons = {{1, random() % 2 == 0 ? 0 : between(-3, 3), 1}};
    for (auto more = random() % 3; more > 0; --more)
        plasma.electrons.push_back(
            {among(0.01, 1), between(-6, 6), among(extremes.leastSpread, 1.5)});
    if (random() % 2 == 0) {
        plasma.ionMass = among(4, extremes.mostMass);
        plasma.ions = Beam{0, 0, std::sqrt(among(0.02, 2) / plasma.ionMass)};
        for (const Beam& beam : plasma.electrons)
            plasma.ions->density += beam.density;
    }
    if (random() % 2 == 0)
        plasma.units = {among(1e-11, 1e3), among(1e-3, 1e7), among(1e-14, 10), among(1e-30, 10)};
    return plasma;
}

Scenario MaxwellianPlasma::scenario(double end) const {
    const double waveNumber = k / (units.speed * units.time);
    const auto speciesOf = [&](const std::string& name, double charge, double mass,
                               const std::vector<Beam>& beams) {
        double low = INFINITY;
        double high = -low;
        double cell = std::numbers::pi / (k * end);
        std::vector<std::string> terms;
        for (const Beam& beam : beams) {
            low = std::min(low, beam.drift - 7.5 * beam.spread);
            high = std::max(high, beam.drift + 7.5 * beam.spread);
            cell = std::min(cell, beam.spread / 3);
            terms.push_back(
                formatNumber(beam.density * units.mass / std::pow(units.charge * units.time, 2)) +
                "*maxwellian(v, " + formatNumber(beam.drift * units.speed) + ", " +
                formatNumber(beam.spread * units.speed) + ")");
        }
        const std::string ripple = "(1 + 1e-7*cos(" + formatNumber(waveNumber) + "*x))*";
        return Scenario::Species{name,
                                 Expression::of(charge * units.charge),
                                 Expression::of(mass * units.mass),
                                 {Expression::of(low * units.speed),
                                  Expression::of(high * units.speed),
                                  64 * static_cast<int>(std::ceil((high - low) / cell / 64))},
                                 {(charge < 0 ? ripple : "") + "(" + joined(terms, " + ") + ")"}};
    };
    Scenario scenario;
    scenario.space = {{"0"}, Expression::of(2 * std::numbers::pi / waveNumber), 8};
    scenario.species = {speciesOf("electrons", -1, 1, electrons)};
    if (ions)
        scenario.species.push_back(speciesOf("ions", 1, ionMass, {*ions}));
    scenario.numerics.dt = Expression::of(0.1 * units.time);
    scenario.numerics.tEnd = Expression::of(end * units.time);
    return scenario;
}

std::optional<Root> MaxwellianPlasma::rootNear(const Root& guess) const {
    const double scale = k / units.time;
    const auto z = phaseVelocityNear(responsesOf(*this), k, guess.complex() / scale);
    return z ? std::optional(Root{scale * z->real(), scale * z->imag()}) : std::nullopt;
}

std::vector<Root> MaxwellianPlasma::weakRoots() const {
    const std::vector<Beam> beams = responsesOf(*this);
    std::vector<Number> found;
    const auto tryFrom = [&](Number guess) {
        const auto z = phaseVelocityNear(beams, k, guess);
        if (z && -z->imag() < resonantSpread(beams, *z) &&
            std::ranges::none_of(found, [&](Number other) { return std::abs(other - *z) < 1e-7; }))
            found.push_back(*z);
    };
    for (const Beam& beam : beams)
        for (double out = beam.spread / 4; out < 12 + 3 / k; out = 1.35 * out + beam.spread / 4)
            for (const double side : {-out, out})
                for (const double height : {-0.7 * beam.spread, out / 2})
                    tryFrom({beam.drift + side, height});
    std::vector<Root> roots;
    roots.reserve(found.size());
    for (const Number z : found)
        roots.push_back({k * z.real() / units.time, k * z.imag() / units.time});
    return roots;
}

unsigned shareOf(unsigned all, unsigned quick) {
    return std::getenv("VLASOV_FULL_COUNTS") ? all : quick; // NOLINT(concurrency-mt-unsafe)
}

} // namespace vlasov::test
