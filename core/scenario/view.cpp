#include "core/scenario/view.h"

#include "core/base/text.h"
#include "core/scenario/problem.h"

namespace vlasov {
namespace {

struct ViewRow {
    std::string_view name;
    bool (*appliesTo)(const Problem&) = nullptr;
    bool phaseSpace = false;
};

bool hasPlane(const Problem& problem) {
    return problem.model != Model::Line;
}

bool hasParticles(const Problem& problem) {
    return problem.model == Model::Vlasov;
}

bool hasOwnField(const Problem& problem) {
    return problem.selfConsistent;
}

bool hasWaves(const Problem& problem) {
    return problem.selfConsistent && problem.isPeriodic();
}

bool hasWalls(const Problem& problem) {
    return !problem.isPeriodic();
}

// The table is a switch, so that the compiler notices a view without a row.
ViewRow rowOf(View view) {
    switch (view) {
    case View::F:
        return {"f", hasPlane, true};
    case View::LogF:
        return {"log-f", hasPlane, true};
    case View::DeltaF:
        return {"delta-f", hasPlane, true};
    case View::Error:
        return {"error", [](const Problem& p) { return hasPlane(p) && p.exact; }, true};
    case View::MeanF:
        return {"mean-f", hasParticles};
    case View::Field:
        return {"field", hasParticles};
    case View::Potential:
        return {"potential", [](const Problem& p) { return p.potential || p.selfConsistent; }};
    case View::Profile:
        return {"profile", [](const Problem& p) { return !hasPlane(p); }};
    case View::LocalError:
        return {"local-error", [](const Problem& p) { return !hasPlane(p) && p.exact; }};
    case View::Energy:
        return {"energy", hasOwnField};
    case View::Invariants:
        return {"invariants", [](const Problem&) { return true; }};
    case View::ErrorHistory:
        return {"error-history", [](const Problem& p) { return p.exact.has_value(); }};
    case View::Modes:
        return {"modes", [](const Problem& p) { return hasParticles(p) && p.isPeriodic(); }};
    case View::Exchange:
        return {"exchange", hasParticles};
    case View::SpaceTime:
        return {"space-time", hasWaves};
    case View::OmegaK:
        return {"omega-k", hasWaves};
    case View::VelocitySpectrum:
        return {"v-spectrum", hasParticles};
    case View::Dispersion:
        return {"dispersion", hasWaves};
    case View::Roots:
        return {"roots", hasWaves};
    case View::Density:
        return {"density", hasParticles};
    case View::Flow:
        return {"flow", hasParticles};
    case View::Temperature:
        return {"temperature", hasParticles};
    case View::HeatFlux:
        return {"heat-flux", hasParticles};
    case View::DensityMap:
        return {"space-time-density", hasParticles};
    case View::FlowMap:
        return {"space-time-flow", hasParticles};
    case View::TemperatureMap:
        return {"space-time-temperature", hasParticles};
    case View::HeatFluxMap:
        return {"space-time-heat-flux", hasParticles};
    case View::PotentialMap:
        return {"space-time-potential", hasOwnField};
    case View::Sheath:
        return {"sheath", hasOwnField};
    case View::Walls:
        return {"walls", hasWalls};
    case View::WallEnergies:
        return {"wall-energies", hasWalls};
    }
    return {};
}

} // namespace

const std::vector<View>& everyView() {
    static const std::vector<View> views = [] {
        std::vector<View> found;
        for (int n = 0; rowOf(static_cast<View>(n)).appliesTo; ++n)
            found.push_back(static_cast<View>(n));
        return found;
    }();
    return views;
}

std::string nameOf(View view) {
    return std::string(rowOf(view).name);
}

View viewNamed(std::string_view name) {
    return everyView()[chooseName("view", name,
                                  namesOf(everyView(), [](View view) { return nameOf(view); }))];
}

bool isPhaseSpace(View view) {
    return rowOf(view).phaseSpace;
}

bool isFluidProfile(View view) {
    return view >= View::Density && view <= View::HeatFlux;
}

bool isFluidMap(View view) {
    return view >= View::DensityMap && view <= View::PotentialMap;
}

bool appliesTo(View view, const Problem& problem) {
    return rowOf(view).appliesTo(problem);
}

std::vector<View> defaultViews(const Problem& problem) {
    std::vector<View> views = problem.scenario.display.views;
    if (views.empty() && !problem.isPeriodic())
        views = {View::F, problem.selfConsistent ? View::Sheath : View::Density, View::Walls,
                 View::Invariants};
    if (views.empty())
        views = {View::F,         View::Error,
                 View::MeanF,     problem.potential ? View::Potential : View::Field,
                 View::Profile,   View::LocalError,
                 View::Energy,    View::ErrorHistory,
                 View::Invariants};
    std::erase_if(views, [&](View view) { return !appliesTo(view, problem); });
    if (views.empty())
        views = {problem.model == Model::Line ? View::Profile : View::F};
    return views;
}

} // namespace vlasov
