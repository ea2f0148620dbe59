#include "core/numerics/fft.h"

#include <algorithm>
#include <fftw3.h>
#include <mutex>

namespace vlasov {
namespace {

std::mutex plannerMutex; // FFTW's planner is not thread-safe

fftw_complex* asComplex(double* values) {
    return reinterpret_cast<fftw_complex*>(values);
}

double* asDoubles(std::complex<double>* values) {
    return reinterpret_cast<double*>(values);
}

} // namespace

Fft::Fft(int length) {
    Buffer input(2 * static_cast<std::size_t>(length));
    Buffer output(input.size());
    const std::scoped_lock lock(plannerMutex);
    const auto plan = [&](int sign) {
        return fftw_plan_dft_1d(length, asComplex(input.data()), asComplex(output.data()), sign,
                                FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
    };
    m_forward.reset(plan(FFTW_FORWARD));
    m_backward.reset(plan(FFTW_BACKWARD));
}

void Fft::Destroy::operator()(fftw_plan_s* plan) const {
    const std::scoped_lock lock(plannerMutex);
    fftw_destroy_plan(plan);
}

void Fft::forward(double* input, double* output) const {
    fftw_execute_dft(m_forward.get(), asComplex(input), asComplex(output));
}

void Fft::backward(double* input, double* output) const {
    fftw_execute_dft(m_backward.get(), asComplex(input), asComplex(output));
}

Fourier::Fourier(int length) : m_fft(length), m_values(length), m_amplitudes(length) {}

std::span<std::complex<double>> Fourier::analyse(std::span<const double> values) {
    std::ranges::copy(values, m_values.begin());
    return transform();
}

std::span<std::complex<double>> Fourier::analyse(std::span<const std::complex<double>> values) {
    std::ranges::copy(values, m_values.begin());
    return transform();
}

std::span<std::complex<double>> Fourier::transform() {
    m_fft.forward(asDoubles(m_values.data()), asDoubles(m_amplitudes.data()));
    const double scale = 1 / static_cast<double>(m_amplitudes.size());
    for (auto& amplitude : m_amplitudes)
        amplitude *= scale;
    return m_amplitudes;
}

void Fourier::synthesise(std::span<double> values) {
    m_fft.backward(asDoubles(m_amplitudes.data()), asDoubles(m_values.data()));
    std::ranges::transform(m_values, values.begin(), [](auto value) { return value.real(); });
}

} // namespace vlasov
