#pragma once

#include "ui/plots/chart.h"

// What the parts of a plot mean, for a student who points at them. A part without words of its own
// has those of its plot.
namespace vlasov::ui {

QString meaningOf(const Chart& chart);
QString meaningOf(const Curve& curve, const Chart& chart);
QString meaningOf(const Marker& marker, const Chart& chart);
QString meaningOf(const Scale& scale, const Chart& chart);

} // namespace vlasov::ui
