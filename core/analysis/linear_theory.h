#pragma once

#include "core/analysis/dielectric.h"
#include "core/model/problem.h"

namespace vlasov {

/// Linear Vlasov-Poisson theory about the x-averaged f0 of any scenario.
class LinearTheory {
public:
    struct Curve {
        std::vector<double> t;
        std::vector<double> energy;
    };
    struct Branch {
        std::vector<double> k;
        std::vector<std::optional<Root>> leading;
    };

    /// Throws InputError for a bad f0, and Cancelled if stopped.
    explicit LinearTheory(ProblemPtr problem, const std::stop_token& stop = {});

    /// Why linear theory does not apply; empty if it does. If it does not, all results are empty.
    const std::string& obstacle() const { return m_obstacle; }
    /// The box's mode that f0 perturbs most, or the first.
    int mode() const { return m_mode; }
    double waveNumber() const { return m_problem->waveNumber(m_mode); }

    /// The roots that can be trusted, largest γ first.
    std::vector<Root> roots(double k, const std::stop_token& stop = {}) const;
    /// The leading root over the wave numbers around the box's first modes.
    Branch branch(const std::stop_token& stop = {}) const;
    /// The electrostatic energy of the initial perturbation, transient included, up to the first
    /// intervention. Empty if there is a driver or no perturbation.
    Curve energyCurve(const std::stop_token& stop = {}) const;

private:
    using Spectrum = std::vector<std::complex<double>>; // one Fourier mode of f0, over v

    void decompose(const std::stop_token& stop);
    std::vector<std::complex<double>> chargeMode(int mode, double dt, int steps,
                                                 const std::stop_token& stop) const;

    ProblemPtr m_problem;
    std::string m_obstacle;
    std::vector<Equilibrium> m_species;
    std::vector<std::vector<Spectrum>> m_modes; // by mode − 1, then by species
    std::vector<double> m_modeSizes;
    int m_mode = 1;
};

} // namespace vlasov
