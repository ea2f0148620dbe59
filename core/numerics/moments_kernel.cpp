// The moments of one row of tiles or of one line, compiled once for each instruction set.

#include "core/numerics/moments.h"
#include "core/numerics/sum.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/moments_kernel.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include "core/numerics/tile_vectors.h"

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace vlasov::kernel::HWY_NAMESPACE::moments {
HWY_INLINE double sumOfLanes(Vec values) {
    return hn::GetLane(hn::SumOfLanes(d, values));
}

/// Kahan's sum in every lane.
struct LaneSum {
    Vec sum;
    Vec excess;
};

HWY_INLINE void add(LaneSum& total, Vec term) {
    const Vec corrected = term - total.excess;
    const Vec next = total.sum + corrected;
    total = {next, (next - total.sum) - corrected};
}

HWY_INLINE double valueOf(const LaneSum& total) {
    alignas(64) std::array<double, lanes> values{};
    hn::Store(total.sum, d, values.data());
    Sum sum;
    sum += -sumOfLanes(total.excess);
    for (const double value : values)
        sum += value;
    return sum.value();
}

Moments measure(const Grid& f, int panel, const double* velocity, double* lineSums) {
    const int rows = std::min(side, f.nx() - panel * side);
    const int nv = f.nv();
    const double* tiles = f.data() + panel * f.tileStrideX();
    const Vec zero = hn::Zero(d);
    const Vec tiny = hn::Set(d, std::numeric_limits<double>::min());
    const Vec huge = hn::Set(d, std::numeric_limits<double>::max());

    LaneSum absolute{zero, zero};
    LaneSum square = absolute;
    LaneSum entropy = absolute;
    LaneSum first = absolute;
    LaneSum second = absolute;
    Vec minimum = huge;
    std::array<Vec, side> lines;
    lines.fill(zero);

    for (int j = 0; j < nv; j += lanes) {
        const int offset = j / side * Grid::tileSize + j % side;
        Vec sum = zero;
        Vec sumAbsolute = zero;
        Vec sumSquare = zero;
        Vec sumEntropy = zero;
        Vec least = huge;
        for (int r = 0; r < rows; ++r) {
            const Vec value = hn::Load(d, tiles + offset + r * side);
            const Vec positive = hn::Max(value, tiny); // Log() returns garbage below zero
            lines[r] += value;
            sum += value;
            sumAbsolute += hn::Abs(value);
            sumSquare = hn::MulAdd(value, value, sumSquare);
            sumEntropy = hn::MulAdd(positive, hn::Log(d, positive), sumEntropy);
            least = hn::Min(least, value);
        }
        const Vec v = hn::Load(d, velocity + j);
        add(absolute, sumAbsolute);
        add(square, sumSquare);
        add(entropy, sumEntropy);
        add(first, sum * v);
        add(second, sum * v * v);
        minimum =
            hn::Min(minimum, hn::IfThenElse(hn::FirstN(d, std::min(lanes, nv - j)), least, huge));
    }
    for (int r = 0; r < rows; ++r)
        lineSums[r] = sumOfLanes(lines[r]);
    return {.absolute = valueOf(absolute),
            .square = valueOf(square),
            .entropy = valueOf(entropy),
            .first = valueOf(first),
            .second = valueOf(second),
            .minimum = hn::GetLane(hn::MinOfLanes(d, minimum))};
}

/// Σ c^n f and Σ c^(n + 1) f of a line, for n = 0 or 2, with c = v − centre.
template <bool Squared>
HWY_INLINE std::pair<double, double> twoSums(const double* line, int tiles, const double* velocity,
                                             double centre) {
    std::array<Vec, side / lanes> even;
    even.fill(hn::Zero(d));
    auto odd = even;
    for (int t = 0; t < tiles; ++t)
#pragma GCC unroll 8
        for (int p = 0; p < side / lanes; ++p) {
            const Vec c = hn::Load(d, velocity + t * side + p * lanes) - hn::Set(d, centre);
            const Vec value = hn::Load(d, line + t * Grid::tileSize + p * lanes);
            const Vec term = Squared ? value * c * c : value;
            even[p] += term;
            odd[p] = hn::MulAdd(term, c, odd[p]);
        }
    std::pair<double, double> sums;
    for (int p = 0; p < side / lanes; ++p)
        sums = {sums.first + sumOfLanes(even[p]), sums.second + sumOfLanes(odd[p])};
    return sums;
}

CentralSums centralSums(const Grid& f, int i, const double* velocity) {
    const double* line = f.data() + i / side * f.tileStrideX() + i % side * side;
    const auto [sum, first] = twoSums<false>(line, Grid::tilesFor(f.nv()), velocity, 0);
    const double mean = sum > 0 ? first / sum : 0;
    const auto [second, third] = twoSums<true>(line, Grid::tilesFor(f.nv()), velocity, mean);
    return {sum, mean, second, third};
}

} // namespace vlasov::kernel::HWY_NAMESPACE::moments

namespace vlasov::kernel::HWY_NAMESPACE {
using moments::measure, moments::centralSums;
}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlasov::kernel {

HWY_EXPORT(measure);
HWY_EXPORT(centralSums);

CentralSums sumLine(const Grid& f, int line, const double* velocity) {
    return HWY_DYNAMIC_DISPATCH(centralSums)(f, line, velocity);
}

Moments measurePanel(const Grid& f, int panel, const double* velocity, double* lineSums) {
    return HWY_DYNAMIC_DISPATCH(measure)(f, panel, velocity, lineSums);
}

} // namespace vlasov::kernel
#endif
