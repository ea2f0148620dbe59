// One radix-2 step of a long transform, compiled once for each instruction set.

#include "core/numerics/butterfly.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/butterfly_kernel.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include "core/numerics/tile_vectors.h"

HWY_BEFORE_NAMESPACE();
namespace vlasov::kernel::HWY_NAMESPACE {

void join(double* values, int half, const double* turns, double sign) {
    for (int m = 0; m < half; m += lanes) {
        const Complex even = loadComplex(values + 2 * m);
        const Complex odd = loadComplex(values + 2 * (half + m));
        const Vec cosine = hn::Load(d, turns + m);
        const Vec sine = hn::Load(d, turns + half + m) * hn::Set(d, sign);
        const Vec re = hn::NegMulAdd(odd.im, sine, odd.re * cosine);
        const Vec im = hn::MulAdd(odd.re, sine, odd.im * cosine);
        storeComplex({even.re + re, even.im + im}, values + 2 * m);
        storeComplex({even.re - re, even.im - im}, values + 2 * (half + m));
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
