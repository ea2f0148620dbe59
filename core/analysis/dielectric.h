#pragma once

#include "core/numerics/axis.h"

#include <complex>
#include <stop_token>
#include <vector>

namespace vlasov {

/// A wave ∝ exp(ikx − iωt + γt). γ is the amplitude's rate; the energy's is 2γ.
struct Root {
    double omega = 0;
    double gamma = 0;
};

/// One species' equilibrium f̄(v), and its transform F(η) = ∫ f̄ exp(−iηv) dv.
class Equilibrium {
public:
    Equilibrium(const Axis& v, std::vector<double> mean, double charge, double mass);

    std::complex<double> transform(double eta) const;

    Axis v;
    std::vector<double> f;
    double strength; ///< q²/m
    double density = 0;
    double drift = 0;
    double thermalSpeed = 0;
    double cut = 0; ///< the η beyond which F is only the error of the mesh and of its ends
};

/// ∫ values(v) exp(−iηv) dv on a mesh.
template <class Value>
std::complex<double> velocityTransform(const Axis& v, const std::vector<Value>& values,
                                       double eta) {
    const std::complex<double> turn = std::polar(1.0, -eta * v.spacing());
    std::complex<double> sum = 0;
    for (auto value = values.rbegin(); value != values.rend(); ++value)
        sum = sum * turn + *value;
    return sum * std::polar(1.0, -eta * v.centre(0)) * v.spacing();
}

/// The dielectric function ε(k, ω) = 1 + Σ (q²/m) ∫₀^∞ t F(kt) exp(iωt) dt of any equilibrium.
/// Written so, it needs no plasma dispersion function and holds on both sides of the real axis.
class Dielectric {
public:
    /// Prepares for all k ≥ `leastK`.
    Dielectric(const std::vector<Equilibrium>& species, double leastK,
               const std::stop_token& stop = {});

    /// The roots that stay put when the integral's cut moves, largest γ first. Strongly damped
    /// roots drown in the cut's error and are left out.
    std::vector<Root> roots(double k, const std::stop_token& stop = {}) const;

private:
    using Complex = std::complex<double>;
    /// The integrand of one species at the Gauss points of equal panels, weights included.
    struct Table {
        double width;
        std::vector<Complex> values;
    };

    /// ε and dε/dz at z = ω/k, integrating over a share of each table.
    std::pair<Complex, Complex> at(double k, Complex z, double share) const;
    bool converge(double k, Complex& z, double share) const;
    std::vector<Complex> guesses(double k) const;

    std::vector<Equilibrium> m_species;
    std::vector<Table> m_tables;
    double m_plasmaFrequency = 0;
    double m_fastest = 0; // the largest |z| that the tables resolve
    double m_longestCut = 0;
};

} // namespace vlasov
