#include "core/numerics/poisson.h"

#include <numbers>

namespace vlasov {

Poisson::Poisson(const Axis& axis) : m_fourier(axis.cells), m_inverseWaveNumber(axis.cells) {
    for (int m = 1; m < axis.cells; ++m)
        if (2 * m != axis.cells)
            m_inverseWaveNumber[m] =
                axis.length() / (2 * std::numbers::pi * Fourier::modeAt(m, axis.cells));
}

void Poisson::solve(std::span<const double> chargeDensity, std::span<double> field) {
    const auto modes = m_fourier.analyse(chargeDensity);
    for (std::size_t m = 0; m < modes.size(); ++m) // E_k = ρ_k / ik
        modes[m] = std::complex(modes[m].imag(), -modes[m].real()) * m_inverseWaveNumber[m];
    m_fourier.synthesise(field);
}

} // namespace vlasov
