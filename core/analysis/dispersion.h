#pragma once

#include "core/analysis/response.h"
#include "core/analysis/root.h"

#include <optional>

namespace vlasov {

/// The dispersion relation of any plasma. Rational fits of the species' responses propose all
/// roots at once, and each counts only if Newton's method confirms it on the responses themselves.
/// Threads may share it.
class Dispersion {
public:
    explicit Dispersion(std::vector<Response> species, const std::stop_token& stop = {});

    /// The roots down to about three thermal speeds of their resonant particles below the real
    /// axis of ω/k. The largest γ comes first, and of a mirror pair the forward wave.
    std::vector<Root> roots(double k) const;
    /// The waves that grow or are weakly damped, for wave numbers up to `most`.
    std::vector<WaveBranch> branches(double most, const std::stop_token& stop = {}) const;

    /// Σ G(z) as a rational function.
    const std::vector<Pole>& poles() const { return m_poles; }

private:
    struct Zero {
        Complex z;
        Complex slope; ///< dG/dz
        double doubt;  ///< in z
    };

    std::vector<Zero> zeros(double k, double deepest) const;
    std::optional<Zero> polish(double k, Complex z) const;
    double depthOf(Complex z) const;
    Root rootOf(double k, const Zero& zero) const;

    std::vector<Response> m_species;
    std::vector<Pole> m_poles;
    std::vector<Complex> m_besideBreaks;
    double m_narrowest = INFINITY; // of the species, in v
};

} // namespace vlasov
