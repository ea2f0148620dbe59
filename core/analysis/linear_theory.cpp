#include "core/analysis/linear_theory.h"

#include "core/analysis/dispersion.h"
#include "core/analysis/linear_response.h"
#include "core/analysis/mean_distribution.h"
#include "core/analysis/plasma_scales.h"
#include "core/analysis/seeds.h"
#include "core/numerics/fft.h"
#include "core/solver/sampling.h"

#include <algorithm>

namespace vlasov {

struct LinearTheory::Plasma {
    PlasmaScales scales;
    Dispersion dispersion;
    std::map<int, std::vector<Ripple>> ripples; // by mode
};

namespace {

using FieldByMode = std::map<int, double>;

/// The mean of |f − ⟨f⟩| over that of f.
double unevennessOf(const Grid& f, const std::vector<double>& mean) {
    double difference = 0;
    double total = 0;
    for (int i = 0; i < f.nx(); ++i)
        for (int j = 0; j < f.nv(); ++j) {
            difference += std::abs(f(i, j) - mean[j]);
            total += mean[j];
        }
    return difference / total;
}

FieldByMode strongestOf(const std::vector<Seed>& seeds) {
    FieldByMode fields;
    double largest = 0;
    for (const Seed& seed : seeds)
        largest = std::max(largest, fields[seed.mode] += seed.field);
    std::erase_if(fields, [&](const auto& entry) { return !(entry.second > 1e-3 * largest); });
    return fields;
}

/// Times that do not depend on the end time, so that theory does not either.
std::vector<double> everLaterTimes(const Clock& clock) {
    std::vector<double> times{0};
    while (times.back() < 1e5 * clock.dt())
        times.push_back(1.1 * times.back() + clock.dt());
    return times;
}

/// The first mode to grow until it traps particles. If none grows, the one with the most energy
/// over its life.
int dominantMode(const Problem& problem, const FieldByMode& fields, const Dispersion& dispersion,
                 const PlasmaScales& scales, const std::stop_token& stop) {
    const auto rank = [&](const auto& entry) {
        throwIfStopped(stop);
        const auto [mode, field] = entry;
        const double k = problem.waveNumber(mode);
        const auto roots = dispersion.roots(k);
        const double gamma = roots.empty() ? -3 * k * scales.leading.spread : roots[0].gamma;
        if (gamma <= 0)
            return std::pair(false, field * field / (1e-4 * scales.frequency - gamma));
        const double trapping = 10 * gamma * gamma / (k * scales.mobility);
        return std::pair(true, gamma / std::max(std::log(trapping / field), 1.0));
    };
    // Among hundreds, the strongest of each few per cent in k stands for its neighbours.
    std::pair best(false, 0.0);
    int dominant = 1;
    for (auto from = fields.begin(); from != fields.end();) {
        const auto to = fields.upper_bound(from->first + from->first / 24);
        const auto& entry =
            *std::ranges::max_element(from, to, {}, &FieldByMode::value_type::second);
        if (const auto value = fields.size() > 1 ? rank(entry) : std::pair(true, 0.0);
            value > best) {
            best = value;
            dominant = entry.first;
        }
        from = to;
    }
    return dominant;
}

void addRipplesOf(const Problem::Species& species, const Grid& f, const std::vector<double>& mean,
                  std::map<int, std::vector<Ripple>>& byMode) {
    for (auto& [mode, ripples] : byMode)
        ripples.push_back({species.v, std::vector<Complex>(f.nv())});
    Fourier fourier(f.nx());
    std::vector<double> line(f.nx());
    for (int j = 0; j < f.nv() && !byMode.empty(); ++j) {
        for (int i = 0; i < f.nx(); ++i)
            line[i] = f(i, j) - mean[j];
        const auto amplitudes = fourier.analyse(line);
        for (auto& [mode, ripples] : byMode)
            ripples.back().values[j] = species.charge * amplitudes[mode];
    }
}

} // namespace

LinearTheory::LinearTheory(ProblemPtr problem, const std::stop_token& stop)
    : m_problem(std::move(problem)) {
    if (!m_problem->selfConsistent ||
        std::ranges::all_of(m_problem->species, [](const auto& one) { return one.charge == 0; }))
        m_obstacle = "the particles do not act on one another here, so there are no plasma waves";
    else if (m_problem->potential)
        m_obstacle = "a given potential makes the plasma uneven in x";
    else
        decompose(stop);
}

void LinearTheory::decompose(const std::stop_token& stop) {
    Problem coarse = *m_problem; // the formulas give the detail in v
    for (auto& species : coarse.species)
        species.v.cells = std::min(species.v.cells, (1 << 22) / coarse.x.cells);
    ThreadPool pool(1);
    std::vector<Grid> f;
    std::vector<std::vector<double>> means;
    for (std::size_t s = 0; s < coarse.species.size(); ++s) {
        means.push_back(f.emplace_back(sampleInitial(coarse, s, pool, stop)).meanOverX());
        if (unevennessOf(f[s], means[s]) > 0.4) // as of a cosine with an amplitude of 0.63
            m_obstacle = "f0 is far from uniform in x, so it is no small perturbation";
    }
    if (!m_obstacle.empty())
        return;

    std::vector<Seed> seeds = seedsOfStart(coarse, f);
    std::map<int, std::vector<Ripple>> ripples;
    for (const auto& [mode, field] : strongestOf(seeds))
        ripples[mode];
    std::vector<Response> responses;
    for (std::size_t s = 0; s < f.size(); ++s) {
        const auto& species = m_problem->species[s];
        const auto mean = std::make_shared<const MeanDistribution>(coarse, s, f[s], 128);
        responses.push_back(
            {species.charge * species.charge / species.mass, mean->profile(species.v, stop),
             [mean](Complex v) { return (*mean)(v); },
             [mean](double v) { return mean->isPatchyAt(v); }, species.v.spacing()});
        addRipplesOf(coarse.species[s], f[s], means[s], ripples);
    }
    m_plasma = std::make_shared<const Plasma>(
        Plasma{{coarse, means}, Dispersion(std::move(responses), stop), std::move(ripples)});

    std::ranges::copy(seedsOfDriver(coarse, everLaterTimes(coarse.clock)),
                      std::back_inserter(seeds));
    // What comes later must be much stronger to count for more than the start.
    for (Seed seed : seedsOfEvents(coarse, m_plasma->scales.frequency)) {
        seed.field /= 100;
        seeds.push_back(seed);
    }
    const FieldByMode fields = strongestOf(seeds);
    m_seeded = !fields.empty();
    m_mode = dominantMode(coarse, fields, m_plasma->dispersion, m_plasma->scales, stop);
    m_reach = std::min(m_plasma->scales.debyeWaveNumber(), coarse.waveNumber(coarse.x.cells / 2));
}

std::vector<Root> LinearTheory::roots(double k, const std::stop_token& stop) const {
    throwIfStopped(stop);
    return m_plasma ? m_plasma->dispersion.roots(k) : std::vector<Root>();
}

LinearTheory::Branch LinearTheory::branch(const std::stop_token& stop) const {
    constexpr int points = 54;
    Branch branch;
    for (int n = 2; n <= points && m_plasma; ++n) {
        const auto found = roots(branch.k.emplace_back(n * 2.7 * waveNumber() / points), stop);
        branch.leading.push_back(found.empty() ? std::nullopt : std::optional(found[0]));
    }
    return branch;
}

std::vector<WaveBranch> LinearTheory::branches(double most, const std::stop_token& stop) const {
    return m_plasma ? m_plasma->dispersion.branches(most, stop) : std::vector<WaveBranch>();
}

bool LinearTheory::describes(const Diagnostics& row) const {
    if (!m_plasma)
        return false;
    const auto& species = m_problem->species;
    const double length = m_problem->x.length();
    double number = 0;
    double momentum = 0;
    double leastThermal = INFINITY;
    for (std::size_t s = 0; s < species.size(); ++s) {
        const auto& [density, drift, spread] = m_plasma->scales.species[s];
        const double mass = species[s].mass * density * length;
        number += density * length;
        momentum += mass * drift;
        // A cold species' waves hardly feel its temperature.
        const double speed =
            std::max(spread, 0.1 * std::abs(species[s].charge) *
                                 std::sqrt(density / species[s].mass) / waveNumber());
        leastThermal = std::min(leastThermal, mass * speed);
        const double energy = species.size() > 1 ? row.speciesKineticEnergy[s] : row.kineticEnergy;
        if (std::abs(2 * energy / mass - drift * drift - spread * spread) > 0.01 * speed * speed)
            return false;
    }
    return std::abs(row.l1Norm - number) < 1e-3 * number &&
           std::abs(row.momentum - momentum) < 2e-3 * leastThermal;
}

LinearTheory::Curve LinearTheory::energyCurve(const std::stop_token& stop) const {
    const Clock& clock = m_problem->clock;
    return energyCurveUntil(clock.timeAt(std::min(m_problem->firstIntervention(), clock.steps())),
                            stop);
}

LinearTheory::Curve LinearTheory::energyCurveUntil(double end, const std::stop_token& stop) const {
    if (!m_plasma || m_problem->external)
        return {};
    const auto rateOf = [&](int mode) {
        double speed = 0;
        for (const auto& species : m_plasma->scales.species)
            speed = std::max(speed, std::abs(species.drift) + species.spread);
        return m_plasma->scales.frequency + m_problem->waveNumber(mode) * speed;
    };
    const double dt = 0.1 / rateOf(m_mode);
    int steps = static_cast<int>(std::min(std::ceil(end / dt), 8000.0));
    Curve curve;
    for (const auto& [mode, ripples] : m_plasma->ripples) {
        const double k = m_problem->waveNumber(mode);
        const auto parts = static_cast<int>(std::ceil(rateOf(mode) * dt / 0.15));
        const auto charge = chargeHistory(ripples, m_plasma->dispersion.poles(), k, dt / parts,
                                          steps * parts, stop);
        const auto last = static_cast<int>(charge.size() - 1) / parts;
        if (std::norm(charge.back()) > 1e20 * std::norm(charge[charge.size() / 2]))
            steps = last; // it has outgrown the list
        curve.energy.resize(std::max<std::size_t>(curve.energy.size(), last + 1));
        for (int n = 0; n <= last; ++n)
            curve.energy[n] += m_problem->x.length() * std::norm(charge[n * parts] / k);
    }
    curve.energy.resize(std::min<std::size_t>(curve.energy.size(), steps + 1));
    for (int n = 0; n < std::ssize(curve.energy); ++n)
        curve.t.push_back(n * dt);
    return curve;
}

} // namespace vlasov
