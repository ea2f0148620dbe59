#pragma once

#include "ui/plots/curve_geometry.h"
#include "ui/plots/layout.h"

class QPainter;

namespace vlasov::ui {

/// Draws what lies within a chart's axes: heatmap, contours, markers and curves.
void paintContents(QPainter& painter, const Chart& chart, const QRectF& box, const Look& look);
void paintColourBar(QPainter& painter, const Heatmap& heatmap, const QRectF& box, const Look& look);
void paintSwatch(QPainter& painter, const Swatch& swatch, const Look& look);

} // namespace vlasov::ui
