#pragma once

#include "ui/plots/chart.h"

#include <QImage>

namespace vlasov::ui {

/// The part of a heatmap within two ranges, resampled to a size: by cubics where a cell covers
/// several pixels, and by averages where a pixel covers several cells.
QImage heatmapImage(const Heatmap& heatmap, Range x, Range y, QSize size);

/// The cell under a point.
std::pair<int, int> cellAt(const Heatmap& heatmap, double x, double y);

} // namespace vlasov::ui
