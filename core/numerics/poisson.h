#pragma once

#include "core/numerics/axis.h"
#include "core/numerics/fft.h"

namespace vlasov {

/// Solves ∂E/∂x = ρ − mean(ρ) spectrally on a periodic axis, with mean(E) = 0.
///
/// The background is the discrete mean of ρ. Even meshes lose their Nyquist mode, which has no
/// derivative; odd meshes have none.
class Poisson {
public:
    explicit Poisson(const Axis& axis);

    void solve(std::span<const double> chargeDensity, std::span<double> field);

private:
    Fourier m_fourier;
    std::vector<double> m_inverseWaveNumber;
};

} // namespace vlasov
