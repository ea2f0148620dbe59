#include "ui/views/sheets.h"

#include "ui/views/charts.h"

#include <algorithm>

namespace vlasov::ui {
namespace {

/// One chart, or one for each species, run or quantity.
std::vector<Chart> chartsOf(const Scene& scene, View view) {
    std::vector<Chart> charts;
    const auto one = [&](Chart chart) {
        charts.push_back(std::move(chart));
        return std::move(charts);
    };
    switch (view) {
    case View::F:
    case View::LogF:
    case View::DeltaF:
    case View::Error:
        for (int s = 0; s < std::ssize(scene.problem().species); ++s)
            for (int run = 0; run < std::ssize(scene.runs); ++run)
                charts.push_back(phaseSpaceChart(scene, view, run, s));
        break;
    case View::MeanF:
        for (int s = 0; s < std::ssize(scene.problem().species); ++s)
            charts.push_back(meanChart(scene, s, false));
        break;
    case View::Dispersion:
        return {dispersionChart(scene, &Root::omega), dispersionChart(scene, &Root::gamma)};
    case View::Field:
        return one(fieldChart(scene));
    case View::Potential:
        return one(potentialChart(scene));
    case View::Profile:
        return one(profileChart(scene));
    case View::LocalError:
        return one(localErrorChart(scene));
    case View::Energy:
        return one(energyChart(scene));
    case View::Invariants:
        return one(invariantsChart(scene));
    case View::ErrorHistory:
        return one(errorHistoryChart(scene));
    case View::Modes:
        return one(modesChart(scene));
    case View::Exchange:
        return one(exchangeChart(scene));
    case View::SpaceTime:
        return one(spaceTimeChart(scene));
    case View::OmegaK:
        return one(omegaKChart(scene));
    case View::VelocitySpectrum:
        return one(velocitySpectrumChart(scene));
    case View::Roots:
        return one(rootsChart(scene));
    }
    return charts;
}

Block gridOf(std::vector<Chart> charts, int columns) {
    const auto count = static_cast<int>(charts.size());
    Block block{1, std::vector((count + columns - 1) / columns, 1.0),
                std::vector(std::min(columns, count), 1.0)};
    for (int n = 0; n < count; ++n)
        block.cells.push_back({std::move(charts[n]), n / columns, n % columns});
    return block;
}

/// Neighbours that share an axis or a colour scale show its numbers once.
void dropRepeatedLabels(Block& block, bool oneBar = false) {
    for (auto& [chart, row, column] : block.cells)
        for (auto& other : block.cells) {
            if (other.column == column && other.row == row + 1 &&
                other.chart.x.label == chart.x.label && other.chart.x.id == chart.x.id)
                chart.x.labelled = false;
            if (other.row == row && other.column + 1 == column && other.chart.y.id == chart.y.id)
                chart.y.labelled = false;
            const bool later = other.row == row ? other.column > column : oneBar && other.row < row;
            if (later && chart.heatmap && other.chart.heatmap &&
                other.chart.heatmap->colours.id == chart.heatmap->colours.id)
                chart.heatmap->colours.labelled = false;
        }
}

Sheet finished(Sheet sheet, const Scene& scene) {
    std::erase_if(sheet.blocks, [](const Block& block) { return block.cells.empty(); });
    Ranges ranges;
    sheet.collect(ranges);
    sheet.impose(ranges);
    sheet.impose(scene.options.zoom);
    return sheet;
}

class Composer {
public:
    Composer(const Scene& scene, std::vector<View> views)
        : m_scene(scene), m_views(std::move(views)) {
        std::erase_if(m_views, [&](View view) {
            return std::ranges::any_of(
                scene.runs, [&](const auto& run) { return !appliesTo(view, *run.problem); });
        });
    }

    Sheet compose() {
        Block hero = heatmaps();
        const bool wide = hero.columns.size() > 1;
        if (!hero.cells.empty() && !wide && take(View::MeanF)) {
            hero.columns.push_back(0.17);
            for (int row = 0; row < std::ssize(hero.rows); ++row)
                hero.cells.push_back(
                    {meanChart(m_scene, hero.cells[row].chart.species, true), row, 1});
        }
        if (take(View::Profile))
            hero = gridOf(chartsOf(m_scene, View::Profile), 1);
        for (const View view : {View::Field, View::Potential, View::LocalError})
            if (!hero.cells.empty() && !wide && take(view)) {
                hero.cells.push_back(
                    {chartsOf(m_scene, view)[0], static_cast<int>(hero.rows.size()), 0});
                hero.rows.push_back((view == View::LocalError ? 0.55 : 0.26) *
                                    static_cast<double>(m_scene.problem().species.size()));
            }
        dropRepeatedLabels(hero);

        std::vector<Chart> charts;
        for (const View view : m_views)
            std::ranges::move(chartsOf(m_scene, view), std::back_inserter(charts));
        const auto count = static_cast<int>(charts.size());
        int columns = 1 + (count - 1) / 3;
        if (hero.cells.empty())
            columns = count < 3 ? 1 : static_cast<int>(std::ceil(std::sqrt(count)));
        else if (wide)
            columns = count == 4 ? 4 : std::clamp(count, 1, 3 + count / 7);
        Block others = gridOf(std::move(charts), std::max(columns, 1));
        dropRepeatedLabels(others);
        hero.weight = wide ? 1.25 * std::sqrt(hero.rows.size()) : 1.85;
        others.weight = static_cast<double>(wide ? others.rows.size() : others.columns.size());

        Sheet sheet{.flow = wide ? Qt::Vertical : Qt::Horizontal};
        sheet.blocks.push_back(std::move(hero));
        sheet.blocks.push_back(std::move(others));
        return finished(std::move(sheet), m_scene);
    }

private:
    bool take(View view) { return std::erase(m_views, view) > 0; }

    /// A row for each species. Runs stand side by side, or else the kinds of heatmap do.
    Block heatmaps() {
        std::vector<Chart> charts;
        int kinds = 0;
        for (const View view : everyView())
            if (isPhaseSpace(view) && take(view)) {
                std::ranges::move(chartsOf(m_scene, view), std::back_inserter(charts));
                ++kinds;
            }
        if (m_scene.runs.size() > 1)
            return gridOf(std::move(charts), static_cast<int>(m_scene.runs.size()));
        std::ranges::stable_sort(charts, {}, &Chart::species);
        return gridOf(std::move(charts), std::max(kinds, 1));
    }

    const Scene& m_scene;
    std::vector<View> m_views;
};

} // namespace

Sheet sheetOf(const Scene& scene, const std::vector<View>& views) {
    return scene.runs.empty() ? Sheet() : Composer(scene, views).compose();
}

Sheet stripOf(const std::vector<Scene>& scenes, View view, double aspect) {
    std::vector<std::vector<Chart>> byTime;
    byTime.reserve(scenes.size());
    for (const Scene& scene : scenes)
        byTime.push_back(chartsOf(scene, view));
    std::vector<Chart> charts;
    for (std::size_t row = 0; row < byTime[0].size(); ++row)
        for (auto& ofTime : byTime) {
            Chart& chart = charts.emplace_back(std::move(ofTime[row]));
            const auto number = static_cast<int>(charts.size());
            chart.title =
                "(" + (number <= 26 ? QString(QChar('a' + number - 1)) : QString::number(number)) +
                ") " + chart.title;
            for (Curve& curve : chart.curves)
                curve.label = number > 1 && chart.heatmap ? "" : curve.label;
        }
    // Of the grids without holes, the one whose panels are nearest to 4:3.
    const auto count = static_cast<int>(scenes.size());
    const auto misfit = [&](int columns) {
        return std::abs(std::log(aspect * count / columns / columns / 1.33));
    };
    int columns = count;
    for (int other = 1; other < count && byTime[0].size() == 1; ++other)
        if (count % other == 0 && misfit(other) < misfit(columns))
            columns = other;
    Sheet sheet;
    dropRepeatedLabels(sheet.blocks.emplace_back(gridOf(std::move(charts), columns)), true);
    return finished(std::move(sheet), scenes[0]);
}

} // namespace vlasov::ui
