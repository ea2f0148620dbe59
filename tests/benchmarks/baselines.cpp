// The yardstick and two usual solvers, written plainly on a row-major array.

#include "core/numerics/buffer.h"
#include "core/numerics/poisson.h"
#include "tests/benchmarks/bench.h"

#include <fftw3.h>
#include <numbers>

namespace vlasov::bench {
namespace {

class RealTransform {
public:
    explicit RealTransform(int length) : line(length), m_modes(length + 2) {
        auto* spectrum = reinterpret_cast<fftw_complex*>(m_modes.data());
        m_forward.reset(fftw_plan_dft_r2c_1d(length, line.data(), spectrum, FFTW_MEASURE));
        m_backward.reset(fftw_plan_dft_c2r_1d(length, spectrum, line.data(), FFTW_MEASURE));
        fftw_forget_wisdom(); // the solver must not profit from these measurements
        std::fill(line.begin(), line.end(), 0.0);
    }

    void roundTrip() {
        fftw_execute(m_forward.get());
        fftw_execute(m_backward.get());
    }

    void shift(double cells) {
        const auto length = static_cast<double>(line.size());
        fftw_execute(m_forward.get());
        const std::complex<double> turn = std::polar(1.0, -2 * std::numbers::pi * cells / length);
        std::complex<double> factor = 1 / length;
        for (std::size_t m = 0; m <= line.size() / 2; ++m, factor *= turn)
            reinterpret_cast<std::complex<double>*>(m_modes.data())[m] *= factor;
        fftw_execute(m_backward.get());
    }

    Buffer line;

private:
    using Plan = std::unique_ptr<fftw_plan_s, void (*)(fftw_plan)>;
    Buffer m_modes;
    Plan m_forward{nullptr, fftw_destroy_plan};
    Plan m_backward{nullptr, fftw_destroy_plan};
};

/// Periodic cubic splines, with the coefficients from a recursive filter in each direction.
class Spline {
public:
    explicit Spline(int length) : line(length), m_coefficients(2 * length + 3) {}

    void shift(double cells) {
        const double z = std::sqrt(3.0) - 2;
        const auto n = static_cast<int>(line.size());
        double* c = m_coefficients.data();
        double carry = 0;
        for (int i = n - 28; i < n; ++i) // z^28 is round-off
            carry = line[i] + z * carry;
        for (int i = 0; i < n; ++i)
            c[i] = carry = line[i] + z * carry;
        carry = 0;
        for (int i = 27; i >= 0; --i)
            carry = z * (carry - c[i]);
        for (int i = n - 1; i >= 0; --i)
            c[i] = c[i + n] = carry = z * (carry - c[i]);
        std::copy_n(c, 3, c + 2 * n);
        const double s = std::ceil(cells) - cells;
        const double r = 1 - s;
        c += wrapIndex(-static_cast<int>(std::ceil(cells)) - 1, n);
        for (int i = 0; i < n; ++i)
            line[i] = r * r * r * c[i] + (4 - 3 * s * s * (1 + r)) * c[i + 1] +
                      (4 - 3 * r * r * (1 + s)) * c[i + 2] + s * s * s * c[i + 3];
    }

    Buffer line;

private:
    Buffer m_coefficients;
};

template <class Shifter>
class PlainSolver {
public:
    PlainSolver(int nx, int nv)
        : m_x{0, 4 * std::numbers::pi, nx}, m_v{-7, 7, nv}, m_stride(nv + 8), m_f(nx * m_stride),
          m_charge(nx), m_field(nx), m_alongX(nx), m_alongV(nv), m_poisson(m_x) {
        for (int i = 0; i < nx; ++i)
            for (int j = 0; j < nv; ++j)
                row(i)[j] = (1 + 0.1 * std::cos(m_x.centre(i) / 2)) * 0.4 *
                            std::exp(-m_v.centre(j) * m_v.centre(j) / 2);
    }

    void stage() {
        constexpr double dt = 0.1;
        std::fill(m_charge.begin(), m_charge.end(), 0.0);
        for (int j = 0; j < m_v.cells; ++j) {
            for (int i = 0; i < m_x.cells; ++i)
                m_alongX.line[i] = row(i)[j];
            m_alongX.shift(m_v.centre(j) * dt / m_x.spacing());
            for (int i = 0; i < m_x.cells; ++i)
                m_charge[i] -= m_v.spacing() * (row(i)[j] = m_alongX.line[i]);
        }
        m_poisson.solve(m_charge, m_field);
        for (int i = 0; i < m_x.cells; ++i) {
            std::copy_n(row(i), m_v.cells, m_alongV.line.data());
            m_alongV.shift(-m_field[i] * dt / m_v.spacing());
            std::copy_n(m_alongV.line.data(), m_v.cells, row(i));
        }
    }

private:
    double* row(int i) { return &m_f[i * m_stride]; }

    Axis m_x;
    Axis m_v;
    std::size_t m_stride; // off a power of two
    Buffer m_f;
    Buffer m_charge;
    Buffer m_field;
    Shifter m_alongX;
    Shifter m_alongV;
    Poisson m_poisson;
};

} // namespace

Work fftFloor(int nx, int nv) {
    return [nx, nv, alongX = std::make_shared<RealTransform>(nx),
            alongV = std::make_shared<RealTransform>(nv)] {
        for (int j = 0; j < nv; ++j)
            alongX->roundTrip();
        for (int i = 0; i < nx; ++i)
            alongV->roundTrip();
    };
}

Work phaseShiftSolver(int nx, int nv) {
    return [solver = std::make_shared<PlainSolver<RealTransform>>(nx, nv)] { solver->stage(); };
}

Work splineSolver(int nx, int nv) {
    return [solver = std::make_shared<PlainSolver<Spline>>(nx, nv)] { solver->stage(); };
}

} // namespace vlasov::bench
