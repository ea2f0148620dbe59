#include "core/scenario/view.h"

#include "core/base/text.h"
#include "core/scenario/problem.h"

namespace vlasov {

const std::vector<ViewInfo>& allViews() {
    static const std::vector<ViewInfo> views{
        {View::F, "f", "Distribution f",
         "How many particles there are at each position and velocity."},
        {View::LogF, "log-f", "Logarithm of f",
         "Shows the thin tails, where resonant particles live."},
        {View::DeltaF, "delta-f", "Perturbation f − ⟨f⟩",
         "f less its average over x: the ripple that carries a small wave."},
        {View::Error, "error", "Error map", "The computed f less the exact one."},
        {View::MeanF, "mean-f", "Average f(v)",
         "f averaged over x. Its slope at a wave's speed decides between damping and growth."},
        {View::Field, "field", "Field and density",
         "The electric field E(x) and the density n(x)."},
        {View::Potential, "potential", "Given potential",
         "The potential, its field and the vorticity of the flow in phase space."},
        {View::Profile, "profile", "Profile", "The computed profile against the exact one."},
        {View::LocalError, "local-error", "Local error", "The size of the error in each cell."},
        {View::Energy, "energy", "Electrostatic energy",
         "The energy in the plasma's own field. A straight line means exponential damping or "
         "growth."},
        {View::Invariants, "invariants", "Invariant errors",
         "Quantities that the exact equations conserve. Their drift is the method's error."},
        {View::ErrorHistory, "error-history", "Error against time",
         "The relative L² distance from the exact solution."},
        {View::Modes, "modes", "Fourier modes",
         "The amplitudes of the four longest waves in the box, and of the one that dominates."},
        {View::Exchange, "exchange", "Energy exchange",
         "What each species and the field have gained or lost."},
        {View::SpaceTime, "space-time", "Space-time map",
         "E(x, t). The slope of a stripe is the wave's speed."},
        {View::OmegaK, "omega-k", "ω-k spectrum",
         "The frequencies at which each wave number oscillates."},
        {View::VelocitySpectrum, "v-spectrum", "Velocity spectrum",
         "How fine the filaments in v are. They march to the right until the mesh cannot hold "
         "them."},
        {View::Dispersion, "dispersion", "Dispersion relation",
         "Frequency and growth rate against wave number, of every wave that linear theory finds "
         "growing or weakly damped."},
        {View::Roots, "roots", "Roots",
         "The roots of the dispersion relation in the complex plane. Those above the axis grow."},
    };
    return views;
}

const ViewInfo& infoOf(View view) {
    return allViews()[static_cast<std::size_t>(view)];
}

View viewNamed(std::string_view name) {
    return allViews()[chooseName("view", name, namesOf(allViews(), &ViewInfo::name))].view;
}

bool isPhaseSpace(View view) {
    return view == View::F || view == View::LogF || view == View::DeltaF || view == View::Error;
}

bool appliesTo(View view, const Problem& problem) {
    const bool line = problem.model == Model::Line;
    switch (view) {
    case View::F:
    case View::LogF:
    case View::DeltaF:
        return !line;
    case View::Error:
        return !line && problem.exact;
    case View::Profile:
        return line;
    case View::LocalError:
        return line && problem.exact;
    case View::ErrorHistory:
        return problem.exact.has_value();
    case View::Potential:
        return problem.potential.has_value();
    case View::Invariants:
        return true;
    case View::MeanF:
    case View::Field:
    case View::Modes:
    case View::Exchange:
    case View::VelocitySpectrum:
        return problem.model == Model::Vlasov;
    case View::Energy:
    case View::SpaceTime:
    case View::OmegaK:
    case View::Dispersion:
    case View::Roots:
        break;
    }
    return problem.selfConsistent;
}

std::vector<View> defaultViews(const Problem& problem) {
    std::vector<View> views = problem.scenario.display.views;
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
