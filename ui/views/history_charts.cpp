#include "core/analysis/hazards.h"
#include "ui/base/text.h"
#include "ui/views/charts.h"
#include "ui/views/scales.h"

namespace vlasov::ui {
namespace {

/// Adds curves of a run's rows, and returns their range: see traceHistory(). A view
/// that draws other values from the same run gives those another `variant`.
Range addHistories(Chart& chart, const Scene& scene, const Scene::Entry& entry,
                   std::vector<Curve> curves, const HistoryValue& value, int variant = 0) {
    const Range range = scene.thinner
                            ? scene.thinner->trace({chart.view, entry.number + 100 * variant},
                                                   entry.record, value, curves)
                            : traceHistory(entry.record, value, curves);
    std::ranges::move(curves, std::back_inserter(chart.curves));
    return range;
}

Chart historyChart(const Scene& scene, View view) {
    Chart chart{view, 0, toQt(infoOf(view).title), timeScale(scene, view)};
    const Problem& problem = scene.problem();
    for (const auto& event : problem.events) {
        if (!event.intervenes() || event.step > problem.clock.steps())
            continue;
        const double time = problem.clock.timeAt(event.step);
        const QString name =
            event.source.amount < 0 ? "erase" : toQt(ruleOf(event.source.action).name);
        if (chart.markers.empty() || chart.markers.back().at.min != time)
            chart.markers.push_back({Qt::Vertical, {time, time}, name});
        else if (!chart.markers.back().label.contains(name))
            chart.markers.back().label += ", " + name;
    }
    QStringList kinds;
    for (Marker& marker : chart.markers) {
        if (!kinds.contains(marker.label))
            kinds << marker.label;
        marker.pen.dash = std::array{4, 6, 5, 2}[kinds.indexOf(marker.label) % 4];
    }
    if (const double time = recurrenceTime(problem, scene.mode()); std::isfinite(time))
        chart.markers.push_back({Qt::Vertical,
                                 {time, time},
                                 "recurrence",
                                 {Pen::faint, 3, 0, true},
                                 Overlay::Recurrence});
    return chart;
}

/// The lowest of the curves' crests. An oscillation's dips towards zero may leave the plot.
double lowestCrest(const Chart& chart, const Scene& scene) {
    const double frequency = scene.scales().frequencyAt(scene.problem().waveNumber(scene.mode()));
    const double stretch = std::max(chart.x.range.span() / 25, 3 / frequency);
    double lowest = INFINITY;
    for (const Curve& curve : chart.curves) {
        double crest = 0;
        double end = stretch;
        for (std::size_t n = 0; n < curve.x.size(); ++n) {
            if (curve.x[n] > end) {
                lowest = std::min(lowest, crest);
                crest = 0;
                end += stretch;
            }
            crest = std::max(crest, curve.y[n]);
        }
        // A field that starts from nothing is at a dip there.
        if (!curve.y.empty() && (curve.y.size() < 2 || curve.y[0] > 1e-6 * curve.y[1]))
            lowest = std::min(lowest, curve.y[0]);
    }
    return lowest;
}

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

void markAsFirstRun(Chart& chart, const Scene& scene) {
    if (!scene.hasSeveralRuns())
        return;
    chart.shownTitle = chart.title + ", " + scene.entries(chart.view).at(0).label;
    for (int n = 0; n < std::ssize(chart.curves); ++n)
        chart.curves[n].pen = {0, 0, n + 1, true};
}

Chart energyChart(const Scene& scene) {
    Chart chart = historyChart(scene, View::Energy);
    const bool gravity = scene.problem().attractive;
    if (gravity)
        chart.title = "Gravitational energy";
    Range range;
    for (const auto& entry : scene.entries(View::Energy))
        range.include(
            addHistories(chart, scene, entry, {entry.curve()},
                         [](const Diagnostics& row, std::size_t) { return row.electricEnergy; }));
    double lowest = lowestCrest(chart, scene);
    addLinearTheory(chart, scene);
    if (const Theory* theory = scene.shownTheory(); theory && !theory->energy.t.empty()) {
        // Theory tells where the curve is going, so the axis need not move on the way.
        const auto [t, energy] = theory->energyIn(scene.problem());
        const Chart linear{.x = chart.x, .curves = {{{}, {}, t, energy}}};
        lowest = std::min(lowest, std::max(lowestCrest(linear, scene), 1e-14 * range.max));
        range.include(
            std::min(std::ranges::max(energy), scene.main().rows[0].kineticEnergy / 10 +
                                                   scene.main().rows[0].electricEnergy / 10));
    }
    if (!(range.max > 0)) { // no field yet
        range.include(1e-15 * scene.main().rows[0].kineticEnergy);
        lowest = 0.01 * range.max;
    }
    chart.y = logScale(ownY(View::Energy), gravity ? "−W" : "W",
                       decadeRange({lowest / 30, 1.5 * range.max}, 20));
    return chart;
}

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

Chart errorHistoryChart(const Scene& scene) {
    Chart chart = historyChart(scene, View::ErrorHistory);
    if (scene.problem().firstIntervention() <= scene.main().state->step)
        chart.note =
            "The exact solution knows nothing of your intervention, so this is no longer an error.";
    Range range;
    for (const auto& entry : scene.entries(View::ErrorHistory)) {
        const RowLog& rows = entry.record.rows;
        range.include(
            addHistories(chart, scene, entry, {entry.curve()},
                         [](const Diagnostics& row, std::size_t) { return row.relativeL2Error; })
                .max);
        range.include(rows[std::min(1L, rows.size() - 1)].relativeL2Error);
    }
    chart.y = logScale(ownY(View::ErrorHistory), "relative L² error",
                       decadeRange({std::max(range.min, 1e-16), range.max}));
    return chart;
}

Chart modesChart(const Scene& scene) {
    Chart chart = historyChart(scene, View::Modes);
    const Problem& problem = scene.problem();
    const bool field = problem.selfConsistent;
    std::vector<int> modes;
    for (int m = 1; m <= std::min(4, problem.modeCount()); ++m)
        modes.push_back(m);
    if (const int carrying = scene.mode(); carrying > 4)
        modes.push_back(carrying);
    std::vector<Curve> curves;
    curves.reserve(modes.size());
    for (int n = 0; n < std::ssize(modes); ++n)
        curves.push_back({.label = QString::number(modes[n]),
                          .pen = {n, 0, n + 1},
                          .legend = "m = " + QString::number(modes[n])});
    const RowLog& rows = scene.main().rows;
    const double charge = std::abs(problem.species[0].charge);
    const Range range =
        addHistories(chart, scene, {scene.main(), {}, modes.back()}, curves,
                     [&](const Diagnostics& row, std::size_t n) {
                         const long step =
                             std::min(problem.clock.firstAtOrAfter(row.t), rows.size() - 1);
                         return (field ? 2 : 2 * problem.waveNumber(modes[n]) / charge) *
                                std::sqrt(std::norm(rows.amplitude(modes[n], step)));
                     });
    const PlasmaScales scales = scene.scales();
    const double least = 1e-15 * (field ? scales.field : scales.leading.density);
    chart.y =
        logScale(ownY(View::Modes), field ? "amplitude of E" : "amplitude of n",
                 decadeRange({lowestCrest(chart, scene) / 10, std::max(range.max, least)}, 10));
    markAsFirstRun(chart, scene);
    return chart;
}

Chart exchangeChart(const Scene& scene) {
    Chart chart = historyChart(scene, View::Exchange);
    const auto& species = scene.problem().species;
    std::vector<Curve> curves{{"total", {Pen::ink, 0, 0, true}}, {"field", {0, 0}}};
    for (int s = 0; s < std::ssize(species); ++s)
        curves.push_back(
            {species.size() > 1 ? oneLine(species[s].name) : "kinetic", speciesPen(s)});
    if (const Problem& problem = scene.problem();
        problem.boltzmannTemperature && problem.selfConsistent)
        curves.push_back(
            {problem.potential ? "Boltzmann electrons and the given φ" : "Boltzmann electrons",
             speciesPen(static_cast<int>(species.size()))});
    const auto energy = [&](const Diagnostics& row, std::size_t n) {
        if (n < 2)
            return n == 0 ? row.totalEnergy : scene.problem().fieldSign() * row.electricEnergy;
        if (n == 2 + species.size())
            return row.totalEnergy - row.kineticEnergy - row.electricEnergy;
        return species.size() > 1 ? row.speciesKineticEnergy[n - 2] : row.kineticEnergy;
    };
    const Diagnostics& start = scene.main().rows[0];
    const Range range = addHistories(
        chart, scene, {scene.main(), {}, 0}, curves,
        [&](const Diagnostics& row, std::size_t n) { return energy(row, n) - energy(start, n); });
    const double margin = 0.05 * range.span() + 1e-14 * start.kineticEnergy;
    chart.y = linearScale(ownY(View::Exchange), "gain since t = 0",
                          roundRange({1.3 * range.min - margin, 1.3 * range.max + margin}));
    chart.y.sticky = true;
    markAsFirstRun(chart, scene);
    return chart;
}

} // namespace vlasov::ui
