#pragma once

#include "ui/plots/curve_geometry.h"
#include "ui/plots/look.h"

class QPainter;

namespace vlasov::ui {

/// Draws what lies within a chart's axes: heatmap, markers, curves and message.
void paintContents(QPainter& painter, const Chart& chart, const QRectF& box, const Look& look);

void paintColourBar(QPainter& painter, Palette palette, const QRectF& box);

/// Draws one of Pen's symbols.
void paintSymbol(QPainter& painter, QPointF centre, int symbol, const QColor& colour,
                 const Look& look);

double labelLength(const QString& label, const Look& look);

/// Draws a label with "_{…}" subscripts, centred on a point and turned by an angle in degrees.
void paintLabel(QPainter& painter, const QString& label, QPointF centre, double angle,
                const Look& look);

} // namespace vlasov::ui
