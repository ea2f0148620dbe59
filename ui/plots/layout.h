#pragma once

#include "ui/plots/legend.h"
#include "ui/plots/typesetter.h"

#include <QRect>

namespace vlasov::ui {

/// Where a chart goes, and its ticks as shares of their axes.
struct Placement {
    QRect box; ///< within the axes
    QRect bar; ///< the colour bar, if it has one of its own
    std::vector<double> xTicks;
    std::vector<double> yTicks;
    std::vector<double> rightTicks; ///< of the second axis or the bar

    bool operator==(const Placement&) const = default;
};

struct Swatch {
    Sample sample;
    QRectF box;
};

/// Everything of a sheet in its place on a page.
struct Layout {
    QSize page;
    std::vector<Placement> placements; ///< of the sheet's charts
    std::vector<Label> labels;
    std::vector<Swatch> swatches;
    bool fits = true;   ///< whether all text has its room, and less of it than the plots
    bool roomy = false; ///< whether every plot is high enough to be read with ease
};

} // namespace vlasov::ui
