// What the SIMD kernels share. Highway includes it once for each instruction set.

#if defined(VLASOV_TILE_VECTORS_H) == defined(HWY_TARGET_TOGGLE)
#ifdef VLASOV_TILE_VECTORS_H
#undef VLASOV_TILE_VECTORS_H
#else
#define VLASOV_TILE_VECTORS_H
#endif

#include "core/numerics/grid.h"
#include "core/numerics/panel.h"

#include <algorithm>
#include <array>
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

HWY_INLINE void copyRow(const double* from, double* to) {
#pragma GCC unroll 8
    for (int k = 0; k < side; k += lanes)
        hn::StoreU(hn::LoadU(d, from + k), d, to + k);
}

/// LoadU for a value with two uses. GCC would load it for each, which is slow across cache lines.
HWY_INLINE Vec loadOnce(const double* from) {
    Vec values = hn::LoadU(d, from);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
    asm("" : "+v"(values.raw));
#endif
    return values;
}

/// Asks for a cache line that will be read and then overwritten. If another core holds it, that
/// takes one exchange where a plain prefetch takes two.
HWY_INLINE void fetchToWrite(const double* row) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2 // the built-in needs a flag that Highway does not set
    asm volatile("prefetchw %0" : : "m"(*row));
#else
    __builtin_prefetch(row, 1);
#endif
}

/// Repeats a line periodically for `cells` more, or a few beyond. It may be shorter than a row.
HWY_INLINE void continueLine(double* line, int length, int cells) {
    if (length >= side)
        for (int k = 0; k < cells; k += side)
            copyRow(line + k, line + length + k);
    else
        for (int k = 0; k < cells; ++k)
            line[length + k] = line[k];
}

/// Makes the rows of the source's tiles run along the lines, in the target if they do not yet.
HWY_INLINE void turnSource(Panel& panel, int length) {
    if (!panel.transposeSource)
        return;
    for (int t = 0; t < Grid::tilesFor(length); ++t) {
        alignas(64) std::array<double, Grid::tileSize> tile;
        std::copy_n(panel.source + t * panel.tileStride, tile.size(), tile.begin());
        for (int row = 0; row < side; row += lanes)
            for (int column = 0; column < side; column += lanes) {
                std::array<Vec, lanes> block;
                for (int r = 0; r < lanes; ++r)
                    block[r] = hn::Load(d, &tile[(row + r) * side + column]);
                transpose(block);
                for (int r = 0; r < lanes; ++r)
                    hn::Store(block[r], d,
                              panel.target + t * panel.tileStride + (column + r) * side + row);
            }
    }
    panel.source = panel.target;
}

using Moves = std::array<Displacement, side>;

HWY_INLINE Moves movesOf(const Panel& panel, int length) {
    Moves moves{};
    for (int l = 0; l < panel.lines; ++l)
        moves[l] = splitCourant(panel.courant[l], length);
    return moves;
}

/// FluxWeights for the eight lines of a panel.
using PanelWeights = std::array<std::array<double, side>, Scheme::maxOrder>;

HWY_INLINE void weigh(const LinePlan& plan, const Moves& moves, PanelWeights& weights) {
    alignas(64) std::array<double, side> fractions{};
    std::ranges::transform(moves, fractions.begin(), &Displacement::fraction);
    const auto powers = plan.weights.powers();
    for (int l = 0; l < side; l += lanes) {
        const Vec fraction = hn::Load(d, &fractions[l]);
        for (std::size_t q = 0; q < powers.size(); ++q) {
            Vec sum = hn::Zero(d);
            for (std::size_t p = plan.fft ? q + 1 : powers.size(); p-- > 0;) // c_q has degree q + 1
                sum = hn::MulAdd(sum, fraction, hn::Set(d, powers[p][q]));
            hn::StoreU(sum * fraction, d, &weights[q][l]);
        }
    }
}

} // namespace vlasov::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
