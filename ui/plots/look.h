#pragma once

#include "ui/plots/chart.h"

#include <QColor>
#include <QFont>
#include <QPen>
#include <array>

namespace vlasov::ui {

/// Colours and sizes of a figure. All lengths follow the font's size.
struct Look {
    bool dark = false;
    int fontPixels = 12;
    double boldness = 1;   ///< of the curves
    double pixelRatio = 1; ///< a heatmap's pixels for each unit of length
    bool forExport = false;

    double em() const { return fontPixels; }
    QFont font(bool bold = false) const;
    QColor paper() const;
    QColor ink() const;
    QColor faintInk() const;
    QColor gridLines() const;
    QColor colourOf(const Pen& pen, const Chart& chart) const;
    QPen penOf(const Pen& pen, const Chart& chart) const;

    bool operator==(const Look&) const = default;
};

using ColourTable = std::array<QRgb, 1024>;
const ColourTable& colourTable(Palette palette);

} // namespace vlasov::ui
