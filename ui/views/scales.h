#pragma once

#include "ui/views/scene.h"

// The axes that several views share, with their symbols and units.
namespace vlasov::ui {

Scale positionScale(const Scene& scene);
Scale velocityScale(const Scene& scene, int species);
/// From 0 to the latest end time of the runs that a view shows.
Scale timeScale(const Scene& scene, View view);
Scale waveNumberScale(const Scene& scene, View view, Range range);
/// For ω or γ.
Scale rateScale(const Scene& scene, AxisId id, const QString& symbol, Range range);

Scale linearScale(AxisId id, const QString& label, Range range);
Scale logScale(AxisId id, const QString& label, Range range);
AxisId ownX(View view, int part = 0);
AxisId ownY(View view, int part = 0);

/// "t = 22.5", in the unit of the time axis.
QString timeText(const Scene& scene, double time);
/// "7.43 mm"
QString withPrefix(double value, const QString& unit);

} // namespace vlasov::ui
