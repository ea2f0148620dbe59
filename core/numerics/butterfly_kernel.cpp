// One step that joins short transforms into a longer one, compiled once for each instruction set.

#include "core/numerics/butterfly.h"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/butterfly_kernel.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include "core/numerics/tile_vectors.h"

HWY_BEFORE_NAMESPACE();
namespace vlasov::kernel::HWY_NAMESPACE {

/// The forward transform of the `Count` values z[0], z[Stride], …
template <int Count, int Stride = 1>
HWY_INLINE std::array<Complex, Count> transformed(const Complex* z) {
    if constexpr (Count == 1) {
        return {z[0]};
    } else {
        constexpr int half = Count / 2;
        const auto evens = transformed<half, 2 * Stride>(z);
        const auto odds = transformed<half, 2 * Stride>(z + Stride);
        std::array<Complex, Count> modes;
#pragma GCC unroll 4
        for (int k = 0; k < half; ++k) {
            const int eighths = 8 * k / Count; // of a turn
            const Complex& even = evens[k];
            Complex odd = odds[k];
            if (eighths % 2 == 1) {
                const Vec scale = hn::Set(d, 1 / std::numbers::sqrt2);
                odd = {(odd.re + odd.im) * scale, (odd.im - odd.re) * scale};
            }
            if (eighths < 2) {
                modes[k] = {even.re + odd.re, even.im + odd.im};
                modes[k + half] = {even.re - odd.re, even.im - odd.im};
            } else {
                modes[k] = {even.re + odd.im, even.im - odd.re};
                modes[k + half] = {even.re - odd.im, even.im + odd.re};
            }
        }
        return modes;
    }
}

/// A backward transform is a forward one with the real and imaginary parts exchanged.
template <int Radix, bool Backward>
void joinBy(double* values, std::ptrdiff_t part, const double* turns) {
    const auto oriented = [](const Complex& z) HWY_ATTR {
        return Backward ? Complex{z.im, z.re} : z;
    };
    for (std::ptrdiff_t m = 0; m < part; m += lanes) {
        std::array<Complex, Radix> z;
        z[0] = oriented(loadComplex(values + 2 * m));
#pragma GCC unroll 8
        for (int q = 1; q < Radix; ++q) {
            const Complex value = oriented(loadComplex(values + 2 * (q * part + m)));
            const Vec cosine = loadOnce(turns + (2 * q - 2) * part + m);
            const Vec sine = loadOnce(turns + (2 * q - 1) * part + m);
            z[q] = {hn::MulAdd(value.im, sine, value.re * cosine),
                    hn::NegMulAdd(value.re, sine, value.im * cosine)};
        }
        z = transformed<Radix>(z.data());
#pragma GCC unroll 8
        for (int q = 0; q < Radix; ++q)
            storeComplex(oriented(z[q]), values + 2 * (q * part + m));
    }
}

void join(double* values, int radix, int part, const double* turns, double sign) {
    static constexpr std::array forward{&joinBy<2, false>, &joinBy<4, false>, &joinBy<8, false>};
    static constexpr std::array backward{&joinBy<2, true>, &joinBy<4, true>, &joinBy<8, true>};
    (sign < 0 ? forward : backward)[radix / 4](values, part, turns);
}

int width() {
    return lanes;
}

} // namespace vlasov::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlasov::kernel {

HWY_EXPORT(join);
HWY_EXPORT(width);

int joinWidth() {
    return HWY_DYNAMIC_DISPATCH(width)();
}

void joinParts(double* values, int radix, int part, const double* turns, double sign) {
    HWY_DYNAMIC_DISPATCH(join)(values, radix, part, turns, sign);
}

} // namespace vlasov::kernel
#endif
