#include "ui/base/text.h"
#include "ui/views/charts.h"
#include "ui/views/history_curves.h"
#include "ui/views/scales.h"

namespace vlasov::ui {
namespace {

using Drifts = std::vector<std::pair<QString, double Diagnostics::*>>;

/// What every run on show should keep.
Drifts invariantsOf(const std::vector<Scene::Entry>& entries) {
    bool collides = false;
    bool keepsEnergy = true;
    for (const auto& entry : entries)
        for (const auto& species : entry.record.problem->species) {
            collides |= species.collisions.act();
            keepsEnergy &= !species.collisions.haveBackground();
        }
    const Problem& problem = *entries[0].record.problem;
    Drifts drifts{{"L¹", &Diagnostics::l1NormDrift}};
    if (!collides)
        drifts.insert(drifts.end(),
                      {{"L²", &Diagnostics::l2NormDrift}, {"entropy", &Diagnostics::entropyDrift}});
    if (problem.model == Model::Vlasov && !problem.external && keepsEnergy)
        drifts.emplace_back("energy", &Diagnostics::totalEnergyDrift);
    return drifts;
}

/// Says why the energy is not among the invariants.
QString energyNote(const Scene& scene) {
    const Problem& problem = scene.problem();
    const bool background = std::ranges::any_of(
        problem.species, [](const auto& species) { return species.collisions.haveBackground(); });
    if (problem.model != Model::Vlasov || !(problem.external || background))
        return {};
    return QString(problem.external ? "The driver does work"
                                    : "The background gives and takes heat") +
           ", so energy is no invariant: it has changed by " +
           prettyNumber(100 * scene.main().rows[scene.main().state->step].totalEnergyDrift, 2) +
           " %.";
}

} // namespace

Chart invariantsChart(const Scene& scene) {
    const Problem& problem = scene.problem();
    const auto entries = scene.entries(View::Invariants);
    const Drifts drifts = invariantsOf(entries);
    Chart chart = historyChart(scene, View::Invariants);
    chart.note = energyNote(scene);
    // ∫ f ln f has its zero wherever f's unit puts it. In other units than the plasma's own, its
    // change is therefore taken by particle.
    const PlasmaScales scales = scene.scales();
    const bool byParticle =
        problem.selfConsistent && !(scales.timeInPlasmaPeriods && scales.speedInThermalSpeeds);
    const auto sizeOf = [&](const Diagnostics& row, double Diagnostics::*drift) {
        if (drift == &Diagnostics::totalEnergyDrift &&
            (problem.attractive || problem.boltzmannTemperature))
            // The total may then be next to nothing.
            return std::abs(row.totalEnergy * row.*drift / (1 + row.*drift)) /
                   (row.kineticEnergy + row.electricEnergy);
        const bool rescaled = byParticle && drift == &Diagnostics::entropyDrift;
        return std::abs(row.*drift * (rescaled ? row.entropy / (1 + row.*drift) / row.l1Norm : 1));
    };
    constexpr double floor = 1.01e-16; // a drift of exactly zero is drawn at round-off
    Range range{floor, 1e-9};
    const bool several = scene.hasSeveralRuns();
    for (const auto& entry : entries) {
        const bool first = entry.number == 0;
        std::vector<Curve> curves;
        curves.reserve(drifts.size());
        for (int n = 0; n < std::ssize(drifts); ++n)
            curves.push_back({.label = first ? drifts[n].first : "",
                              .pen = {several ? entry.number : n, entry.number, n + 1, true},
                              .name = drifts[n].first + ", " + entry.label,
                              .legend = several ? "" : drifts[n].first});
        range.include(addHistories(
            chart, scene, entry, curves,
            [&](const Diagnostics& row, std::size_t n) {
                return std::max(floor, sizeOf(row, drifts[n].second));
            },
            static_cast<int>(drifts.size())));
    }
    if (several) { // for the legend: a colour and dash for each run, and a symbol for each quantity
        std::ranges::transform(entries, std::back_inserter(chart.curves), &Scene::Entry::curve);
        for (int n = 0; n < std::ssize(drifts); ++n)
            chart.curves.push_back(
                {drifts[n].first, {Pen::ink, 0, n + 1}, {}, {}, Curve::Kind::Points});
    }
    chart.y = logScale(ownY(View::Invariants), "relative error", decadeRange(range));
    return chart;
}

Chart entropyChart(const Scene& scene) {
    Chart chart = historyChart(scene, View::Invariants);
    chart.title = "Entropy gained";
    Range range{0, 1e-12};
    for (const auto& entry : scene.entries(View::Invariants)) {
        const Diagnostics& start = entry.record.rows[0];
        const auto gain = [&](const Diagnostics& row, std::size_t) {
            return (start.entropy - row.entropy) / start.l1Norm;
        };
        range.include(addHistories(chart, scene, entry, {entry.curve()}, gain));
    }
    chart.y = linearScale(
        ownY(View::Invariants, 1), "ΔS / N",
        roundRange({range.min > -0.02 * range.max ? 0 : 1.1 * range.min, 1.1 * range.max}));
    chart.y.sticky = true;
    return chart;
}

} // namespace vlasov::ui
