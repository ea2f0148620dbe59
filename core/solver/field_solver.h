#pragma once

#include "core/numerics/boltzmann_poisson.h"
#include "core/numerics/poisson.h"
#include "core/solver/given_field.h"
#include "core/solver/state.h"

namespace vlasov {

/// The own field cannot be found. The message is the cause alone.
class FieldFailure : public NumericalError {
public:
    using NumericalError::NumericalError;
};

/// Finds the field that acts on the particles: the plasma's own, a given one, or their sum.
class FieldSolver {
public:
    explicit FieldSolver(const Problem& problem);

    /// Profiles of the right sizes, all zero.
    Profiles emptyProfiles() const;
    /// Fills in `ownField` from the densities. Throws FieldFailure.
    void solveOwn(Profiles& profiles);
    /// Fills in `field` from `ownField` and the given field.
    void addGiven(Profiles& profiles, double time);
    /// Both, as far as the problem has them.
    void solve(Profiles& profiles, double time);
    /// The acting field between the cell centres.
    double at(const Profiles& profiles, double x, double time);

private:
    Axis m_x;
    bool m_charged;
    bool m_selfConsistent;
    std::vector<double> m_charges;
    GivenField m_given;
    Poisson m_poisson;
    std::optional<BoltzmannPoisson> m_boltzmann;
    std::vector<double> m_chargeDensity;
};

} // namespace vlasov
