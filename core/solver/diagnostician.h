#pragma once

#include "core/numerics/moments.h"
#include "core/solver/field_solver.h"

namespace vlasov {

/// Measures a state. Allocates nothing once built.
class Diagnostician {
public:
    Diagnostician(ProblemPtr problem, ThreadPool& pool);

    /// Everything but the drifts and errors. Also fills in the profiles.
    Diagnostics measure(const State& state, FieldSolver& fields, Profiles& profiles);
    /// Of the state measured last, the field's modes beyond those of Diagnostics.
    const std::vector<std::complex<float>>& highModes() const { return m_highModes; }

    static void addDrifts(Diagnostics& row, const Baseline& baseline);

private:
    ProblemPtr m_problem;
    std::vector<MomentMeter> m_meters;
    std::vector<double> m_potential;
    Fourier m_fourier;
    std::vector<std::complex<float>> m_highModes;
};

} // namespace vlasov
