#include "ui/plots/look.h"

#include <span>

namespace vlasov::ui {
namespace {

// Evenly spaced samples of viridis and inferno (Smith and van der Walt, CC0) and of the
// ColorBrewer red-blue scale (Brewer, Apache 2.0).
constexpr std::array<QRgb, 17> viridis{0x440154, 0x48186a, 0x472d7b, 0x424086, 0x3b528b, 0x33638d,
                                       0x2c728e, 0x26828e, 0x21918c, 0x1fa088, 0x28ae80, 0x3fbc73,
                                       0x5ec962, 0x84d44b, 0xaddc30, 0xd8e219, 0xfde725};
constexpr std::array<QRgb, 17> inferno{0x000004, 0x0b0724, 0x210c4a, 0x3d0965, 0x57106e, 0x71196e,
                                       0x8a226a, 0xa32c61, 0xbc3754, 0xd24644, 0xe45a31, 0xf1731d,
                                       0xf98e09, 0xfcac11, 0xf9cb35, 0xf2ea69, 0xfcffa4};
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
    static const std::array tables{blend(viridis), blend(inferno), blend(blueToRed)};
    return tables[static_cast<std::size_t>(palette)];
}

QFont Look::font(bool bold) const {
    QFont font("DejaVu Sans");
    font.setPixelSize(fontPixels);
    font.setBold(bold);
    if (forExport)
        font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

QColor Look::paper() const {
    return dark ? 0x16181d : 0xffffff;
}

QColor Look::ink() const {
    return dark ? 0xdfe3ea : 0x20242b;
}

QColor Look::faintInk() const {
    return dark ? 0x98a0ae : 0x5d6572;
}

QColor Look::gridLines() const {
    return dark ? 0x292d36 : 0xe9ebef;
}

QColor Look::colourOf(const Pen& pen, const Chart& chart) const {
    // After Okabe and Ito's set, which colour-blind readers can tell apart.
    constexpr std::array<QRgb, 7> onLight{0x0072b2, 0xd55e00, 0x009e73, 0xb8549a,
                                          0xc98a00, 0x3a9fd8, 0x777777};
    constexpr std::array<QRgb, 7> onDark{0x56b4e9, 0xff8a3d, 0x2fd0a0, 0xe79ac7,
                                         0xf0d442, 0x8f9bff, 0xaaaaaa};
    if (pen.colour == Pen::overlay && chart.heatmap)
        return chart.heatmap->palette == Palette::Diverging ? 0x202020 : 0xffffff;
    return pen.colour < 0 ? ink() : QColor((dark ? onDark : onLight)[pen.colour % onLight.size()]);
}

QPen Look::penOf(const Pen& pen, const Chart& chart) const {
    static const std::array<QList<qreal>, 6> dashes{
        {{5, 2.5}, {1.2, 1.8}, {6, 2, 1.2, 2}, {10, 3}, {5, 2, 1.2, 2, 1.2, 2}, {2.5, 2.5}}};
    QPen result(colourOf(pen, chart), (pen.thin ? 0.085 : 0.14) * em() * boldness, Qt::SolidLine,
                Qt::FlatCap, forExport ? Qt::RoundJoin : Qt::BevelJoin);
    if (pen.dash > 0)
        result.setDashPattern(dashes[(pen.dash - 1) % dashes.size()]);
    return result;
}

} // namespace vlasov::ui
