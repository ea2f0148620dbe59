#include "ui/plots/colour_maps.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace vlasov::ui {
namespace {

// Evenly spaced samples of viridis, inferno and plasma (Smith and van der Walt, CC0) and of the
// ColorBrewer red-blue scale (Brewer, Apache 2.0).
constexpr std::array<QRgb, 17> viridis{0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d,
                                       0x2c728e, 0x26828e, 0x21918c, 0x1fa088, 0x28ae80, 0x3fbc73,
                                       0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725};
constexpr std::array<QRgb, 17> inferno{0x000004, 0x0b0724, 0x210c4a, 0x3d0965, 0x57106e, 0x71196e,
                                       0x8a226a, 0xa32c61, 0xbc3754, 0xd24644, 0xe45a31, 0xf1731d,
                                       0xf98e09, 0xfcac11, 0xf9cb35, 0xf2ea69, 0xfcffa4};
constexpr std::array<QRgb, 17> plasma{0x0d0887, 0x310597, 0x4c02a1, 0x6600a7, 0x7e03a8, 0x9511a1,
                                      0xaa2395, 0xbc3587, 0xcc4778, 0xda5a6a, 0xe66c5c, 0xf0804e,
                                      0xf89540, 0xfdac33, 0xfdc527, 0xf8df25, 0xf0f921};
// Even steps of lightness, from white for nothing, which saves ink.
constexpr std::array<QRgb, 11> grey{0xffffff, 0xe2e2e2, 0xc6c6c6, 0xababab, 0x919191, 0x777777,
                                    0x5e5e5e, 0x474747, 0x303030, 0x1b1b1b, 0x000000};
constexpr std::array<QRgb, 11> blueToRed{0x053061, 0x2065ab, 0x4393c3, 0x90c4dd, 0xd1e5f0, 0xf7f6f6,
                                         0xfddbc7, 0xf3a481, 0xd6604d, 0xb1182b, 0x67001f};

ColourTable blend(std::span<const QRgb> samples) {
    ColourTable table{};
    for (std::size_t n = 0; n < table.size(); ++n) {
        const double at =
            (static_cast<double>(n) + 0.5) / table.size() * static_cast<double>(samples.size() - 1);
        const auto below = static_cast<std::size_t>(at);
        const auto mix = [&](int (*channel)(QRgb)) {
            return qRound(std::lerp(channel(samples[below]), channel(samples[below + 1]),
                                    at - std::floor(at)));
        };
        table[n] = qRgb(mix(qRed), mix(qGreen), mix(qBlue));
    }
    return table;
}

} // namespace

const ColourTable& colourTable(Palette palette) {
    static const std::array tables{blend(viridis), blend(inferno), blend(plasma), blend(blueToRed),
                                   blend(grey)};
    return tables[static_cast<std::size_t>(palette)];
}

ColourTable colourTableOf(const Heatmap& heatmap) {
    const ColourTable& whole = colourTable(heatmap.palette);
    const double zero = std::clamp(heatmap.colours.shareOf(0), 0.0, 1.0);
    if (heatmap.palette != Palette::BlueRed || zero == 0.5)
        return whole;
    ColourTable part{};
    const auto top = static_cast<double>(whole.size() - 1);
    for (std::size_t n = 0; n < part.size(); ++n)
        part[n] = whole[std::lround(
            top * (0.5 + (static_cast<double>(n) / top - zero) / 2 / std::max(zero, 1 - zero)))];
    return part;
}

} // namespace vlasov::ui
