// One radix-2 step of a long transform, compiled once for each instruction set.

#include "core/numerics/butterfly.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/butterfly_kernel.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace vlasov::kernel::HWY_NAMESPACE {

void join(double* values, int half, const double* turns, double sign) {
    namespace hn = hwy::HWY_NAMESPACE;
    const hn::CappedTag<double, 8> d;
    for (int m = 0; m < half; m += static_cast<int>(hn::Lanes(d))) {
        double* even = values + 2 * m;
        double* odd = even + 2 * half;
        hn::Vec<decltype(d)> evenRe, evenIm, oddRe, oddIm;
        hn::LoadInterleaved2(d, even, evenRe, evenIm);
        hn::LoadInterleaved2(d, odd, oddRe, oddIm);
        const auto cosine = hn::Load(d, turns + m);
        const auto sine = hn::Load(d, turns + half + m) * hn::Set(d, sign);
        const auto re = hn::NegMulAdd(oddIm, sine, oddRe * cosine);
        const auto im = hn::MulAdd(oddRe, sine, oddIm * cosine);
        hn::StoreInterleaved2(evenRe + re, evenIm + im, d, even);
        hn::StoreInterleaved2(evenRe - re, evenIm - im, d, odd);
    }
}

} // namespace vlasov::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlasov::kernel {

HWY_EXPORT(join);

void joinHalves(double* values, int half, const double* turns, double sign) {
    HWY_DYNAMIC_DISPATCH(join)(values, half, turns, sign);
}

} // namespace vlasov::kernel
#endif
