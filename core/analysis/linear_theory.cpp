#include "core/analysis/linear_theory.h"

#include "core/model/diagnostics.h"
#include "core/model/sampling.h"
#include "core/numerics/fft.h"

#include <algorithm>

namespace vlasov {

namespace {

/// A species' f0, on a wider velocity range if its tails are not yet negligible: a cut-off tail
/// would drown the damped roots.
Grid sampleWithTails(Problem& problem, std::size_t s, ThreadPool& pool,
                     const std::stop_token& stop) {
    const auto edgeOf = [](const Grid& f) {
        const auto mean = f.meanOverX();
        return std::max(mean.front(), mean.back()) / std::ranges::max(mean);
    };
    Grid f = sampleInitial(problem, s, pool, stop);
    Axis& v = problem.species[s].v;
    for (int round = 0; round < 4 && edgeOf(f) > 1e-13 && v.cells <= 2048; ++round) {
        const Axis narrow = v;
        const int extra = v.cells / 4;
        v = {v.min - extra * v.spacing(), v.max + extra * v.spacing(), v.cells + 2 * extra};
        std::optional<Grid> wider;
        try {
            wider = sampleInitial(problem, s, pool, stop);
        } catch (const InputError&) { // the formula need not make sense out there
        }
        if (!wider || edgeOf(*wider) > edgeOf(f) / 2) {
            v = narrow;
            break;
        }
        f = std::move(*wider);
    }
    return f;
}

} // namespace

LinearTheory::LinearTheory(ProblemPtr problem, const std::stop_token& stop)
    : m_problem(std::move(problem)) {
    if (!m_problem->selfConsistent)
        m_obstacle = "the particles do not act on one another here, so there are no plasma waves";
    else if (m_problem->potential)
        m_obstacle = "a given potential makes the plasma uneven in x";
    else
        decompose(stop);
}

void LinearTheory::decompose(const std::stop_token& stop) {
    // The few longest modes need no fine mesh in x.
    Problem coarse = *m_problem;
    coarse.x.cells = std::min(coarse.x.cells, 256);
    const int nx = coarse.x.cells;
    const int modes = std::min((nx - 1) / 2, Diagnostics::modeCount);
    m_modes.resize(modes);
    m_modeSizes.resize(modes);
    ThreadPool pool(1);
    Fourier fourier(nx);
    std::vector<double> line(nx);
    for (std::size_t s = 0; s < coarse.species.size(); ++s) {
        const auto& species = coarse.species[s];
        const Grid f = sampleWithTails(coarse, s, pool, stop);
        const auto& mean =
            m_species.emplace_back(species.v, f.meanOverX(), species.charge, species.mass);
        for (auto& mode : m_modes)
            mode.emplace_back(species.v.cells);
        double unevenness = 0;
        for (int j = 0; j < species.v.cells; ++j) {
            const double weight = species.v.spacing() / mean.density;
            for (int i = 0; i < nx; ++i) {
                line[i] = f(i, j) - mean.f[j];
                unevenness += std::abs(line[i]) * weight / nx;
            }
            const auto amplitudes = fourier.analyse(line);
            for (int m = 1; m <= modes; ++m) {
                m_modes[m - 1][s][j] = amplitudes[m];
                m_modeSizes[m - 1] += std::abs(amplitudes[m]) * weight / m;
            }
        }
        if (unevenness > 0.4) // as of a cosine with an amplitude of 0.63
            m_obstacle = "f0 is far from uniform in x, so it is no small perturbation";
    }
    if (const auto largest = std::ranges::max_element(m_modeSizes); *largest > 1e-15)
        m_mode = static_cast<int>(largest - m_modeSizes.begin()) + 1;
}

std::vector<Root> LinearTheory::roots(double k, const std::stop_token& stop) const {
    if (!m_obstacle.empty())
        return {};
    return Dielectric(m_species, k, stop).roots(k, stop);
}

LinearTheory::Branch LinearTheory::branch(const std::stop_token& stop) const {
    if (!m_obstacle.empty())
        return {};
    constexpr int points = 54;
    const double step = 2.7 * waveNumber() / points;
    Branch branch;
    std::optional<Dielectric> dielectric;
    for (int n = 2; n <= points; ++n) {
        const double k = n * step;
        if ((n & (n - 1)) == 0) // shorter waves need smaller tables
            dielectric.emplace(m_species, k, stop);
        const auto found = dielectric->roots(k, stop);
        branch.k.push_back(k);
        branch.leading.push_back(found.empty() ? std::nullopt : std::optional(found[0]));
    }
    return branch;
}

// ρ(t) = ρ_free(t) − ∫₀ᵗ K(t − s) ρ(s) ds with K(t) = Σ (q²/m) t F(kt), by the trapezoid rule.
std::vector<std::complex<double>> LinearTheory::chargeMode(int mode, double dt, int steps,
                                                           const std::stop_token& stop) const {
    const double k = m_problem->waveNumber(mode);
    std::vector<std::complex<double>> kernel;
    std::vector<std::complex<double>> charge(steps + 1);
    for (std::size_t s = 0; s < m_species.size(); ++s) {
        const Equilibrium& species = m_species[s];
        const double resolved = std::numbers::pi / species.v.spacing();
        for (int n = 0; n <= steps && k * n * dt < resolved; ++n) {
            throwIfStopped(stop);
            const double t = n * dt;
            charge[n] += m_problem->species[s].charge *
                         velocityTransform(species.v, m_modes[mode - 1][s], k * t);
            if (k * t > species.cut)
                continue;
            kernel.resize(std::max<std::size_t>(kernel.size(), n + 1));
            kernel[n] += dt * species.strength * t * species.transform(k * t);
        }
    }
    for (int n = 1; n <= steps; ++n) {
        throwIfStopped(stop);
        std::complex<double> response = 0;
        for (int lag = 1; lag <= std::min(n, static_cast<int>(kernel.size()) - 1); ++lag)
            response += kernel[lag] * charge[n - lag] * (lag == n ? 0.5 : 1.0);
        charge[n] -= response;
    }
    return charge;
}

LinearTheory::Curve LinearTheory::energyCurve(const std::stop_token& stop) const {
    if (!m_obstacle.empty() || m_problem->external || m_modeSizes[m_mode - 1] <= 1e-15)
        return {};
    const Clock& clock = m_problem->clock;
    const double end = clock.timeAt(std::min(m_problem->firstIntervention(), clock.steps()));
    double rate = 0;
    for (const Equilibrium& species : m_species)
        rate += std::sqrt(species.strength * species.density) +
                waveNumber() * (std::abs(species.drift) + species.thermalSpeed);
    const double dt = 0.1 / rate;
    const int steps = static_cast<int>(std::min(std::ceil(end / dt), 8000.0));

    Curve curve{std::vector<double>(steps + 1), std::vector<double>(steps + 1)};
    for (int m = 1; m <= std::ssize(m_modes); ++m) {
        if (m_modeSizes[m - 1] < 1e-3 * m_modeSizes[m_mode - 1] || m_modeSizes[m - 1] <= 1e-15)
            continue;
        const auto coarse = chargeMode(m, dt, steps, stop);
        const auto fine = chargeMode(m, dt / 2, 2 * steps, stop);
        for (int n = 0; n <= steps; ++n) {
            const std::complex<double> charge = (4.0 * fine[2 * n] - coarse[n]) / 3.0; // Richardson
            curve.t[n] = n * dt;
            curve.energy[n] += m_problem->x.length() * std::norm(charge / m_problem->waveNumber(m));
        }
    }
    return curve;
}

} // namespace vlasov
