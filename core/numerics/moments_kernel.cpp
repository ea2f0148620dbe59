// The moments of one row of tiles, compiled once for each instruction set.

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

} // namespace vlasov::kernel::HWY_NAMESPACE::moments

namespace vlasov::kernel::HWY_NAMESPACE {
using moments::measure;
}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlasov::kernel {

HWY_EXPORT(measure);

Moments measurePanel(const Grid& f, int panel, const double* velocity, double* lineSums) {
    return HWY_DYNAMIC_DISPATCH(measure)(f, panel, velocity, lineSums);
}

} // namespace vlasov::kernel
#endif
