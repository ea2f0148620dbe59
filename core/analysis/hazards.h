#pragma once

#include "core/solver/state.h"

namespace vlasov {

/// A sign that a run shows the mesh, the time step or a slip instead of the plasma that was meant.
struct Warning {
    enum class Kind {
        VelocityEdge,
        Recurrence,
        MeshScale,
        LongStep,
        UnevenStart,
        UnevenDriver,
        ThinBeam,
        OutsideRange,
        NetCharge,
        ShortWave
    };

    Kind kind;
    std::string title;
    std::string explanation;
    std::string remedy;
    /// The scenario with the remedy applied.
    Scenario remedied;
};

/// The time at which the velocity mesh makes a phase-mixed ripple reappear, 2π/(kΔv), for the
/// box's given mode. Infinite where nothing streams freely.
double recurrenceTime(const Problem& problem, int mode);

/// What can be told from the problem and its state at t = 0.
std::vector<Warning> warningsAtStart(const Problem& problem, const State& start);

/// What can be told from any one state. It looks at a sample of lines, so it is cheap.
/// Particles may cross the edge of the velocity range between two calls: see EdgeWatch.
std::vector<Warning> warningsNow(const Problem& problem, const State& state);

/// Adds those of `found` whose kind is not yet in `known`, and returns them.
std::vector<Warning> mergeWarnings(std::vector<Warning>& known, const std::vector<Warning>& found);

} // namespace vlasov
