// The Convected Scheme on one panel, compiled once for each instruction set.

#include "core/numerics/grid.h"
#include "core/numerics/panel.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/advect_kernel.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace vlasov::kernel::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr int side = Grid::tileSide;
using Tag = hn::CappedTag<double, side>;
using Vec = hn::Vec<Tag>;
constexpr Tag d;
constexpr int lanes = static_cast<int>(hn::MaxLanes(d));

/// Transposes lanes × lanes values by repeated unzipping.
HWY_INLINE void transpose([[maybe_unused]] std::array<Vec, lanes>& rows) {
#if HWY_TARGET != HWY_SCALAR
#pragma GCC unroll 3
    for (int round = 1; round < lanes; round *= 2) {
        const auto old = rows;
#pragma GCC unroll 4
        for (int r = 0; r < lanes / 2; ++r) {
            rows[r] = hn::ConcatEven(d, old[2 * r + 1], old[2 * r]);
            rows[r + lanes / 2] = hn::ConcatOdd(d, old[2 * r + 1], old[2 * r]);
        }
    }
#endif
}

/// Writes eight rows of eight values as a tile, and adds them up into `sums` if that is set.
template <bool Transpose>
HWY_INLINE void storeTile(const std::array<const double*, side>& rows, double* tile, double* sums) {
#pragma GCC unroll 8
    for (int column = 0; column < side; column += lanes) {
        Vec sum = hn::Zero(d);
#pragma GCC unroll 8
        for (int row = 0; row < side; row += lanes) {
            std::array<Vec, lanes> block;
#pragma GCC unroll 8
            for (int r = 0; r < lanes; ++r) {
                block[r] = hn::LoadU(d, rows[row + r] + column);
                if (sums)
                    sum += block[r];
            }
            if (Transpose)
                transpose(block);
#pragma GCC unroll 8
            for (int r = 0; r < lanes; ++r)
                hn::Store(block[r], d,
                          tile +
                              (Transpose ? (column + r) * side + row : (row + r) * side + column));
        }
        if (sums)
            hn::Store(hn::Load(d, sums + column) + sum, d, sums + column);
    }
}

void transposePanel(const Panel& panel, int tiles) {
    alignas(64) std::array<double, Grid::tileSize> copy{};
    std::array<const double*, side> rows{};
    for (int r = 0; r < side; ++r)
        rows[r] = &copy[r * side];
    for (int t = 0; t < tiles; ++t) {
        std::copy_n(panel.source + t * panel.tileStride, copy.size(), copy.begin());
        storeTile<true>(rows, panel.target + t * panel.tileStride, nullptr);
    }
}

HWY_INLINE void copyRow(const double* from, double* to) {
#pragma GCC unroll 8
    for (int k = 0; k < side; k += lanes)
        hn::StoreU(hn::LoadU(d, from + k), d, to + k);
}

/// Continues a line periodically by eight cells at each end. It may be shorter than that.
HWY_INLINE void extend(double* line, int length) {
    if (length >= side) {
        copyRow(line, line + length);
        copyRow(line + length - side, line - side);
        return;
    }
    for (int k = 0; k < side; ++k) {
        line[length + k] = line[k];
        line[-1 - k] = line[length - 1 - k];
    }
}

void gather(const double* row, std::size_t tileStride, int length, double* line) {
    for (int i = 0; i < length; i += side, row += tileStride)
        copyRow(row, line + i);
    extend(line, length);
}

HWY_INLINE Vec limit(Vec flux, Vec density, bool limiter) {
    return limiter ? hn::Min(hn::Max(flux, hn::Zero(d)), density) : flux;
}

template <int Radius>
void stencilFlux(const LinePlan& plan, double fraction, const double* line, double* flux) {
    const auto values = plan.weights.at(fraction);
    std::array<Vec, 2 * Radius + 1> weights;
    for (int q = 0; q <= 2 * Radius; ++q)
        weights[q] = hn::Set(d, values[q]);
    const bool limiter = plan.method.limiter;
    const int length = plan.length;
    for (int i = 0; i < length; i += lanes) {
        const Vec centre = hn::Load(d, line + i);
        Vec sum = weights[Radius] * centre;
#pragma GCC unroll 8
        for (int r = 1; r <= Radius; ++r) {
            sum = hn::MulAdd(weights[Radius - r], hn::LoadU(d, line + i - r), sum);
            sum = hn::MulAdd(weights[Radius + r], hn::LoadU(d, line + i + r), sum);
        }
        hn::Store(limit(sum, centre, limiter), d, flux + i);
    }
}

constexpr std::array stencilFluxes{&stencilFlux<0>, &stencilFlux<1>, &stencilFlux<2>,
                                   &stencilFlux<3>, &stencilFlux<4>, &stencilFlux<5>,
                                   &stencilFlux<6>, &stencilFlux<7>};

struct Complex {
    Vec re;
    Vec im;
};

HWY_INLINE Vec norm(const Complex& z) {
    return hn::MulAdd(z.re, z.re, z.im * z.im);
}

/// Splits the spectrum of a + ib into twice those of a and of b, stored vector by vector.
/// Returns the squared size below which a mode of each is round-off.
std::array<Vec, 2> separate(double* spectrum, int length, double* modes) {
    spectrum[2 * length] = spectrum[0];
    spectrum[2 * length + 1] = spectrum[1];
    std::array largest{hn::Zero(d), hn::Zero(d)};
    for (int m = 0; 2 * m <= length; m += lanes, modes += 4 * lanes) {
        Complex z;
        Complex mirror;
        hn::LoadInterleaved2(d, spectrum + 2 * m, z.re, z.im);
        hn::LoadInterleaved2(d, spectrum + 2 * (length - m - lanes + 1), mirror.re, mirror.im);
        mirror = {hn::Reverse(d, mirror.re), hn::Reverse(d, mirror.im)};
        const std::array<Complex, 2> parts{
            {{z.re + mirror.re, z.im - mirror.im}, {z.im + mirror.im, mirror.re - z.re}}};
#pragma GCC unroll 2
        for (int l = 0; l < 2; ++l) {
            largest[l] = hn::Max(largest[l], norm(parts[l]));
            hn::Store(parts[l].re, d, modes + 2 * l * lanes);
            hn::Store(parts[l].im, d, modes + (2 * l + 1) * lanes);
        }
    }
    const Vec noise = hn::Set(d, 2e-15 * 2e-15);
    return {hn::MaxOfLanes(d, largest[0]) * noise, hn::MaxOfLanes(d, largest[1]) * noise};
}

/// Multiplies each line's modes by K(θ) Σ_{p≥1} c_p (iθ)^p and joins the two spectra again.
void multiply(const LinePlan& plan, const std::array<FluxWeights::Values, 2>& series,
              const std::array<Vec, 2>& noise, const double* modes, double* spectrum) {
    const int last = plan.method.scheme.order - 2;
    const int length = plan.length;
    const double* squares = plan.minusThetaSquared.data();
    const double* realGain = plan.realGain.data();
    const double* imaginaryGain = plan.imaginaryGain.data();
    for (int m = 0; 2 * m <= length; m += lanes, modes += 4 * lanes) {
        const Vec square = hn::Load(d, squares + m);
        std::array<Complex, 2> h;
#pragma GCC unroll 2
        for (int l = 0; l < 2; ++l)
            h[l] = {hn::Set(d, series[l][last]), hn::Set(d, series[l][last - 1])};
        for (int p = last - 2; p > 0; p -= 2) {
#pragma GCC unroll 2
            for (int l = 0; l < 2; ++l)
                h[l] = {hn::MulAdd(h[l].re, square, hn::Set(d, series[l][p])),
                        hn::MulAdd(h[l].im, square, hn::Set(d, series[l][p - 1]))};
        }
#pragma GCC unroll 2
        for (int l = 0; l < 2; ++l) {
            const Complex z{hn::Load(d, modes + 2 * l * lanes),
                            hn::Load(d, modes + (2 * l + 1) * lanes)};
            const auto drop = hn::Lt(norm(z), noise[l]);
            const Vec re = hn::IfThenZeroElse(drop, h[l].re * hn::Load(d, realGain + m));
            const Vec im = hn::IfThenZeroElse(drop, h[l].im * hn::Load(d, imaginaryGain + m));
            h[l] = {hn::NegMulAdd(im, z.im, re * z.re), hn::MulAdd(im, z.re, re * z.im)};
        }
        hn::StoreInterleaved2(h[0].re - h[1].im, h[0].im + h[1].re, d, spectrum + 2 * m);
        hn::StoreInterleaved2(hn::Reverse(d, h[0].re + h[1].im), hn::Reverse(d, h[1].re - h[0].im),
                              d, spectrum + 2 * (length - m - lanes + 1));
    }
}

/// The fluxes of both input lines, which share one complex transform.
void fourierFlux(const LinePlan& plan, const std::array<double, 2>& fractions, Scratch& scratch) {
    const int length = plan.length;
    const std::array lines{scratch.input(0), scratch.input(1)};
    const std::array fluxes{scratch.flux(0), scratch.flux(1)};
    double* packed = scratch.packed();
    double* spectrum = scratch.spectrum();
    const std::array series{plan.weights.at(fractions[0]), plan.weights.at(fractions[1])};

    for (int i = 0; i < length; i += lanes)
        hn::StoreInterleaved2(hn::Load(d, lines[0] + i), hn::Load(d, lines[1] + i), d,
                              packed + 2 * i);
    plan.fft->forward(packed, spectrum);
    multiply(plan, series, separate(spectrum, length, scratch.modes()), scratch.modes(), packed);
    plan.fft->backward(packed, spectrum);

    const bool limiter = plan.method.limiter;
    const std::array alpha{hn::Set(d, fractions[0]), hn::Set(d, fractions[1])};
    // A line that moves by whole cells must not pick up its partner's round-off.
    const std::array moves{hn::Gt(alpha[0], hn::Zero(d)), hn::Gt(alpha[1], hn::Zero(d))};
    for (int i = 0; i < length; i += lanes) {
        std::array<Vec, 2> correction;
        hn::LoadInterleaved2(d, spectrum + 2 * i, correction[0], correction[1]);
#pragma GCC unroll 2
        for (int l = 0; l < 2; ++l) {
            const Vec density = hn::Load(d, lines[l] + i);
            const Vec flux =
                hn::MulAdd(alpha[l], density, hn::IfThenElseZero(moves[l], correction[l]));
            hn::Store(limit(flux, density, limiter), d, fluxes[l] + i);
        }
    }
}

/// n + (in − out), which is never negative once 0 ≤ out ≤ n. Meanwhile fetches this line's
/// eighth of the next panel.
void update(const Panel& panel, int line, const double* density, double* flux, int length,
            double* result) {
    flux[-1] = flux[length - 1];
    const int tiles = Grid::tilesFor(length);
    const double* next = panel.next;
    const std::size_t stride = panel.tileStride;
    for (int t = 0; t < tiles; ++t) {
        const auto ahead = static_cast<std::size_t>(line) * tiles + t;
        __builtin_prefetch(next + ahead / side * stride + ahead % side * side, 0, 2);
#pragma GCC unroll 8
        for (int k = 0; k < side; k += lanes) {
            const int i = t * side + k;
            const Vec change = hn::LoadU(d, flux + i - 1) - hn::Load(d, flux + i);
            hn::Store(hn::Load(d, density + i) + change, d, result + i);
        }
    }
    extend(result, length);
}

/// Moves each result by its whole cells while writing the tiles.
template <bool Transpose>
void scatter(const Panel& panel, const std::array<Displacement, side>& moves, int length,
             Scratch& scratch) {
    std::array<const double*, side> rows{};
    std::array<const double*, side> ends{};
    for (int l = 0; l < side; ++l) {
        ends[l] = scratch.result(l) + length;
        rows[l] = scratch.result(l) + (moves[l].cells == 0 ? 0 : length - moves[l].cells);
    }
    double* tile = panel.target;
    double* const sums = panel.sums;
    const std::size_t stride = panel.tileStride;
    int i = 0;
    for (; i + side <= length; i += side, tile += stride) {
        storeTile<Transpose>(rows, tile, sums ? sums + i : nullptr);
#pragma GCC unroll 8
        for (int l = 0; l < side; ++l)
            rows[l] += rows[l] + side < ends[l] ? side : side - length;
    }
    if (i == length)
        return;
    std::array<double, Grid::tileSize> padded{};
    for (int l = 0; l < side; ++l) {
        std::copy_n(rows[l], length - i, &padded[l * side]);
        rows[l] = &padded[l * side];
    }
    storeTile<Transpose>(rows, tile, sums ? sums + i : nullptr);
}

void advectPanel(const LinePlan& plan, const Panel& panel, Scratch& scratch) {
    const int length = plan.length;
    const double* source = panel.source;
    if (panel.transposeSource) {
        transposePanel(panel, Grid::tilesFor(length));
        source = panel.target;
    }
    std::array<Displacement, side> moves{};
    for (int l = 0; l < panel.lines; ++l)
        moves[l] = splitCourant(panel.courant[l], length);

    // After an odd last line, the pair is filled by a line of the tiles' zero padding.
    const int together = plan.fft ? 2 : 1;
    for (int first = 0; first < panel.lines; first += together) {
        for (int l = 0; l < together; ++l)
            gather(source + (first + l) * side, panel.tileStride, length, scratch.input(l));
        if (plan.fft)
            fourierFlux(plan, {moves[first].fraction, moves[first + 1].fraction}, scratch);
        else
            stencilFluxes[plan.method.scheme.order / 2 - 1](plan, moves[first].fraction,
                                                            scratch.input(0), scratch.flux(0));
        for (int l = 0; l < together; ++l)
            update(panel, first + l, scratch.input(l), scratch.flux(l), length,
                   scratch.result(first + l));
    }
    for (int l = panel.lines; l < side; ++l)
        std::fill_n(scratch.result(l), length + side, 0.0);

    if (panel.transposeTarget)
        scatter<true>(panel, moves, length, scratch);
    else
        scatter<false>(panel, moves, length, scratch);
}

} // namespace vlasov::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlasov::kernel {

HWY_EXPORT(advectPanel);

void advect(const LinePlan& plan, const Panel& panel, Scratch& scratch) {
    HWY_DYNAMIC_DISPATCH(advectPanel)(plan, panel, scratch);
}

} // namespace vlasov::kernel
#endif
