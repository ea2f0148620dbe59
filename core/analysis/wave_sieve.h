#pragma once

#include "core/analysis/plasma_scales.h"
#include "core/analysis/wave_fit.h"

namespace vlasov {

/// Takes out of a fit what holds still and yet is no wave of the plasma, and widens the errors
/// that holding still understates. `length` is the stretch's; `age` is the time from the latest
/// disturbance to its end. Returns whether a wave went only because it is too slow for the stretch.
bool sieveWaves(WaveFit& fit, const Problem& problem, const PlasmaScales& scales, double k,
                double length, double age);

} // namespace vlasov
