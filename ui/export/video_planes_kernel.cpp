#include "ui/export/video_planes.h"

namespace vlasov::ui {
namespace {

constexpr float redShare = 0.2126F;
constexpr float blueShare = 0.0722F;

float lumaOf(float red, float green, float blue) {
    return redShare * red + (1 - redShare - blueShare) * green + blueShare * blue;
}

/// Of a value above 0. The compiler can do this for a vector, unlike std::lround.
uchar nearestByte(float value) {
    return static_cast<uchar>(static_cast<int>(2 * value + 1) >> 1);
}

void lumaRow(const QRgb* row, int width, uchar* luma) {
    for (int x = 0; x < width; ++x)
        luma[x] =
            nearestByte(16 + 219.0F / 255 * lumaOf(qRed(row[x]), qGreen(row[x]), qBlue(row[x])));
}

void colourRow(const QRgb* upper, const QRgb* lower, int pairs, uchar* __restrict cb,
               uchar* __restrict cr) {
    for (int n = 0; n < pairs; ++n) {
        const auto sum = [&](QRgb mask) {
            return (upper[2 * n] & mask) + (upper[2 * n + 1] & mask) + (lower[2 * n] & mask) +
                   (lower[2 * n + 1] & mask);
        };
        const auto red = static_cast<float>(static_cast<int>(sum(0xFF00FF) >> 16));
        const auto blue = static_cast<float>(static_cast<int>(sum(0xFF00FF) & 0xFFFF));
        const float luma =
            lumaOf(red, static_cast<float>(static_cast<int>(sum(0xFF00) >> 8)), blue);
        constexpr float scale = 112.0F / 255 / 4;
        cb[n] = nearestByte(128 + scale / (1 - blueShare) * (blue - luma));
        cr[n] = nearestByte(128 + scale / (1 - redShare) * (red - luma));
    }
}

} // namespace

QSize videoSizeOf(QSize picture) {
    return {(picture.width() + 1) / 2 * 2, (picture.height() + 1) / 2 * 2};
}

void toVideoPlanes(const QImage& picture, std::vector<uchar>& planes) {
    const QSize size = videoSizeOf(picture.size());
    const auto area = static_cast<std::size_t>(size.width()) * size.height();
    planes.resize(area * 3 / 2);
    std::array<std::vector<QRgb>, 2> rows;
    for (int y = 0; y < size.height(); ++y) {
        std::vector<QRgb>& row = rows[y % 2];
        const auto* pixels =
            reinterpret_cast<const QRgb*>(picture.constScanLine(std::min(y, picture.height() - 1)));
        row.assign(pixels, pixels + picture.width());
        row.resize(size.width(), pixels[picture.width() - 1]);
        lumaRow(row.data(), size.width(), &planes[y * size.width()]);
        if (y % 2 == 1) {
            uchar* cb = &planes[area + y / 2 * size.width() / 2];
            colourRow(rows[0].data(), rows[1].data(), size.width() / 2, cb, cb + area / 4);
        }
    }
}

} // namespace vlasov::ui
