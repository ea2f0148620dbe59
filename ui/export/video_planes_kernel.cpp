// A picture's colours as a video holds them, compiled once for each instruction set.

#include "ui/export/video_planes.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "ui/export/video_planes_kernel.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace vlasov::ui::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// offset + red R + green G + blue B, with 16 bits after the point. Whole numbers give the same
/// movie on every processor.
struct Mix {
    static constexpr double redShare = 0.2126;
    static constexpr double blueShare = 0.0722;

    /// `scale` times the luma, and so much of R and of B.
    constexpr Mix(int start, double scale, double ofRed, double ofBlue)
        : offset((2 * start + 1) << 15), red(fixed(scale * redShare + ofRed)),
          green(fixed(scale * (1 - redShare - blueShare))),
          blue(fixed(scale * blueShare + ofBlue)) {}

    static constexpr int fixed(double value) {
        return static_cast<int>(value / 255 * 65536 + (value < 0 ? -0.5 : 0.5));
    }

    int offset;
    int red;
    int green;
    int blue;
};

/// Of pixels, or of sums of pixels, split into their bits 0x00FF00FF and the green.
template <class D, class V>
HWY_INLINE V mixed(D d, const Mix& mix, V redAndBlue, V green) {
    const V red = hn::Mul(hn::ShiftRight<16>(redAndBlue), hn::Set(d, mix.red));
    const V blue = hn::Mul(hn::And(redAndBlue, hn::Set(d, 0xFFFF)), hn::Set(d, mix.blue));
    const V rest = hn::Add(hn::Mul(green, hn::Set(d, mix.green)), hn::Set(d, mix.offset));
    return hn::ShiftRight<16>(hn::Add(hn::Add(red, blue), rest));
}

/// Writes the luma of two pixels for each lane, and adds the pixels to the sums.
template <class D, class V>
HWY_INLINE void takePairs(D d, const QRgb* pixels, uchar* luma, V& redAndBlue, V& green) {
    constexpr Mix toLuma(16, 219, 0, 0);
    V left;
    V right;
    hn::LoadInterleaved2(d, reinterpret_cast<const std::int32_t*>(pixels), left, right);
    const auto take = [&](V pixel) HWY_ATTR {
        const V outer = hn::And(pixel, hn::Set(d, 0xFF00FF));
        const V inner = hn::And(hn::ShiftRight<8>(pixel), hn::Set(d, 0xFF));
        redAndBlue = hn::Add(redAndBlue, outer);
        green = hn::Add(green, inner);
        return mixed(d, toLuma, outer, inner);
    };
    const hn::Rebind<std::uint16_t, D> pairs;
    hn::StoreU(hn::DemoteTo(pairs, hn::Or(take(left), hn::ShiftLeft<8>(take(right)))), pairs,
               reinterpret_cast<std::uint16_t*>(luma));
}

/// Where two rows of pixels go.
struct Rows {
    uchar* upper;
    uchar* lower;
    uchar* cb;
    uchar* cr;
};

/// A square of four pixels for each lane, from the one at `x` on.
template <class D>
HWY_INLINE void convertSquares(D d, const QRgb* upper, const QRgb* lower, const Rows& to, int x) {
    constexpr double perBlue = 112.0 / 4 / (1 - Mix::blueShare);
    constexpr double perRed = 112.0 / 4 / (1 - Mix::redShare);
    constexpr Mix toCb(128, -perBlue, 0, perBlue);
    constexpr Mix toCr(128, -perRed, perRed, 0);
    auto redAndBlue = hn::Zero(d);
    auto green = hn::Zero(d);
    takePairs(d, upper, to.upper + x, redAndBlue, green);
    takePairs(d, lower, to.lower + x, redAndBlue, green);
    const hn::Rebind<std::uint8_t, D> bytes;
    hn::StoreU(hn::DemoteTo(bytes, mixed(d, toCb, redAndBlue, green)), bytes, to.cb + x / 2);
    hn::StoreU(hn::DemoteTo(bytes, mixed(d, toCr, redAndBlue, green)), bytes, to.cr + x / 2);
}

void convertPicture(const QImage& picture, QSize size, uchar* planes) {
    const hn::ScalableTag<std::int32_t> d;
    const auto step = static_cast<int>(2 * hn::Lanes(d));
    const std::size_t stride = size.width();
    const std::size_t area = stride * size.height();
    const int last = picture.width() - 1;
    for (int y = 0; y < size.height(); y += 2) {
        const auto* upper = reinterpret_cast<const QRgb*>(picture.constScanLine(y));
        const auto* lower = reinterpret_cast<const QRgb*>(
            picture.constScanLine(std::min(y + 1, picture.height() - 1)));
        uchar* cb = planes + area + y * stride / 4;
        const Rows to{planes + y * stride, planes + (y + 1) * stride, cb, cb + area / 4};
        int x = 0;
        for (; x + step <= last + 1; x += step)
            convertSquares(d, upper + x, lower + x, to, x);
        for (; x <= last; x += 2) {
            const int right = std::min(x + 1, last);
            const std::array square{upper[x], upper[right], lower[x], lower[right]};
            convertSquares(hn::CappedTag<std::int32_t, 1>(), square.data(), &square[2], to, x);
        }
    }
}

} // namespace vlasov::ui::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace vlasov::ui {

HWY_EXPORT(convertPicture);

QSize videoSizeOf(QSize picture) {
    return {(picture.width() + 1) / 2 * 2, (picture.height() + 1) / 2 * 2};
}

void toVideoPlanes(const QImage& picture, QByteArray& planes) {
    const QSize size = videoSizeOf(picture.size());
    planes.resize(static_cast<qsizetype>(size.width()) * size.height() * 3 / 2);
    HWY_DYNAMIC_DISPATCH(convertPicture)(picture, size, reinterpret_cast<uchar*>(planes.data()));
}

} // namespace vlasov::ui
#endif
