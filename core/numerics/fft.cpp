#include "core/numerics/fft.h"

#include "core/numerics/butterfly.h"

#include <algorithm>
#include <fftw3.h>
#include <mutex>
#include <numbers>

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
    int stride = 1;
    for (; length > 2048 && length % 16 == 0; stride *= 2) {
        Buffer& turns = m_turns.emplace_back(length);
        length /= 2;
        for (int m = 0; m < length; ++m) {
            turns[m] = std::cos(std::numbers::pi * m / length);
            turns[length + m] = std::sin(std::numbers::pi * m / length);
        }
    }
    const std::scoped_lock lock(plannerMutex);
    const auto plan = [&](int sign) {
        return fftw_plan_many_dft(1, &length, 1, asComplex(input.data()), nullptr, stride, 0,
                                  asComplex(output.data()), nullptr, 1, 0, sign, FFTW_ESTIMATE);
    };
    m_forward.reset(plan(FFTW_FORWARD));
    m_backward.reset(plan(FFTW_BACKWARD));
}

void Fft::Destroy::operator()(fftw_plan_s* plan) const {
    const std::scoped_lock lock(plannerMutex);
    fftw_destroy_plan(plan);
}

void Fft::transform(fftw_plan_s* plan, int sign, double* input, double* output,
                    std::size_t depth) const {
    if (depth == m_turns.size())
        return fftw_execute_dft(plan, asComplex(input), asComplex(output));
    const Buffer& turns = m_turns[depth];
    transform(plan, sign, input, output, depth + 1);
    transform(plan, sign, input + (2 << depth), output + turns.size(), depth + 1);
    kernel::joinHalves(output, static_cast<int>(turns.size() / 2), turns.data(), sign);
}

void Fft::forward(double* input, double* output) const {
    transform(m_forward.get(), FFTW_FORWARD, input, output, 0);
}

void Fft::backward(double* input, double* output) const {
    transform(m_backward.get(), FFTW_BACKWARD, input, output, 0);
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
