#pragma once

#include "core/model/run.h"

namespace vlasov {

/// Values on a plane.
struct Map {
    Axis x;
    Axis y;
    Grid values;
};

/// E(x, t) of the plasma's own field up to a step, from its stored modes, with t along y. A long
/// run is sampled at about a thousand times.
Map spaceTimeMap(const Problem& problem, const RowLog& rows, long lastStep);

/// |E(k, ω)| of the first modes, with k along x, over the last few thousand steps up to
/// `lastStep`, under a Hann window. A wave that moves to the right has ω > 0.
Map frequencyMap(const Problem& problem, const RowLog& rows, long lastStep);

/// The Fourier amplitudes in v of f − ⟨f⟩, for modes 0 … nv/2, as a root mean square over x.
std::vector<double> velocitySpectrum(const Grid& f);

/// The largest amplitude that one of the field's modes has had within a plasma period or so of
/// a step. Unlike the amplitude of a standing wave, it does not pass through zero.
double modeEnvelope(const RowLog& rows, int mode, long step);

} // namespace vlasov
