#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

namespace vlasov {

/// One member of the Convected Scheme: derivatives from a centred polynomial (P) or from a
/// Fourier series (F), with a local error of the given even order.
struct Scheme {
    enum class Family { Polynomial, Fourier };
    static constexpr int maxOrder = 24;

    Family family = Family::Fourier;
    int order = 22;

    std::string name() const;
    /// P2 … P16, then F4 … F24.
    static const std::vector<Scheme>& all();

    bool operator==(const Scheme&) const = default;
};

/// Everything that defines the advection of one line.
struct LineMethod {
    Scheme scheme;
    bool limiter = true;
    /// Width of the F family's filter; 0 switches it off.
    double filterSigma = 4;

    bool operator==(const LineMethod&) const = default;
};

/// The filter K(θ) = erf(σ(π − |θ|)/√2) on the F family's correction, θ = ξΔx. One for σ = 0.
double filterGain(double theta, double sigma);

/// A Courant number as whole cells, reduced to [0, length), and a fraction in [0, 1).
struct Displacement {
    int cells = 0;
    double fraction = 0;
};
Displacement splitCourant(double courant, int length);

/// The weights of a scheme's flux, as polynomials in the fraction α.
///
/// The flux through a cell's right face is Γ = Σ_p c_p Δx^p ∂^p n, p = 0 … order − 2, with
/// c_p = (−1)^p β_p(α). For the F family the weights are the c_p. For the P family they are the
/// stencil's: Γ_i = Σ_q w_q n_{i−R+q}, R = order/2 − 1.
class FluxWeights {
public:
    using Values = std::array<double, Scheme::maxOrder>;

    explicit FluxWeights(Scheme scheme);

    /// The weights' coefficients of α, α², …
    std::span<const Values> powers() const { return m_powers; }

private:
    std::vector<Values> m_powers;
};

} // namespace vlasov
