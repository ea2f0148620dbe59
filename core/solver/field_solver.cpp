#include "core/solver/field_solver.h"

#include "core/numerics/interpolation.h"

#include <algorithm>

namespace vlasov {

FieldSolver::FieldSolver(const Problem& problem)
    : m_x(problem.x), m_charged(problem.model == Model::Vlasov),
      m_selfConsistent(problem.selfConsistent), m_given(problem), m_poisson(m_x),
      m_chargeDensity(m_x.cells) {
    for (const auto& species : problem.species)
        m_charges.push_back(problem.fieldSign() * species.charge);
    if (const auto temperature = problem.boltzmannTemperature) {
        std::vector<double> given(m_x.cells);
        for (int i = 0; i < m_x.cells; ++i)
            given[i] = m_given.potentialAt(m_x.centre(i));
        m_boltzmann.emplace(m_x, *temperature, std::move(given));
    }
}

Profiles FieldSolver::emptyProfiles() const {
    const std::vector<double> zero(m_x.cells);
    return {std::vector(m_charges.size(), zero), zero, zero,
            m_boltzmann ? zero : std::vector<double>()};
}

void FieldSolver::solveOwn(Profiles& profiles) {
    std::ranges::fill(m_chargeDensity, 0.0);
    for (std::size_t s = 0; s < m_charges.size(); ++s)
        for (int i = 0; i < m_x.cells; ++i)
            m_chargeDensity[i] += m_charges[s] * profiles.density[s][i];
    if (!m_boltzmann)
        return m_poisson.solve(m_chargeDensity, profiles.ownField);
    profiles.boltzmannDensity.resize(m_x.cells);
    switch (m_boltzmann->solve(m_chargeDensity, profiles.ownField, profiles.boltzmannDensity)) {
    case BoltzmannPoisson::Outcome::NoPositiveCharge:
        throw FieldFailure(
            "Boltzmann electrons need a positive charge to neutralise, and the "
            "species together have none. They should be ions, such as with charge = 1");
    case BoltzmannPoisson::Outcome::NoConvergence:
        throw FieldFailure(
            "Newton's method does not find the potential of the Boltzmann electrons. "
            "The charge may be nearly nil or negative in places, with a Debye length "
            "far below a cell: raise their temperature, or use more cells in x");
    case BoltzmannPoisson::Outcome::Solved:
        break;
    }
}

void FieldSolver::addGiven(Profiles& profiles, double time) {
    const auto given = m_given.onMesh(time);
    for (int i = 0; i < m_x.cells; ++i)
        profiles.field[i] = given[i] + (m_selfConsistent ? profiles.ownField[i] : 0);
}

void FieldSolver::solve(Profiles& profiles, double time) {
    if (m_charged)
        solveOwn(profiles);
    addGiven(profiles, time);
}

double FieldSolver::at(const Profiles& profiles, double x, double time) {
    return m_given.at(m_x.wrap(x), time) +
           (m_selfConsistent ? interpolate(m_x, profiles.ownField, x) : 0);
}

} // namespace vlasov
