#include "ui/export/figure_export.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/io/csv.h"
#include "ui/views/sheets.h"

namespace vlasov::ui {
namespace {

void writeChart(AtomicFile& file, const Chart& chart, const Task& task) {
    const auto rowStart = [&](const QString& series, const Scale& y) {
        std::string line = csvLine({chart.title.toStdString(), series.toStdString(),
                                    chart.x.symbol.toStdString(), y.symbol.toStdString()});
        line.back() = ',';
        return line;
    };
    if (const auto& map = chart.heatmap) {
        const std::string start = rowStart(map->colours.symbol, chart.y);
        for (int i = 0; i < map->x.cells; ++i) {
            throwIfStopped(task.stop);
            task.progress(static_cast<double>(i) / map->x.cells);
            const double position =
                map->shift == 0 ? map->x.centre(i) : map->x.wrap(map->x.centre(i) - map->shift);
            const std::string x = start + formatNumber(position * chart.x.unit) + ",";
            for (int j = 0; j < map->y.cells; ++j)
                file.write(x + formatNumber(map->y.centre(j) * chart.y.unit) + "," +
                           formatNumber(map->at(i, j)) + "\n");
        }
    }
    for (const Curve& curve : chart.curves) {
        throwIfStopped(task.stop);
        const Scale& y = curve.secondAxis && chart.second ? *chart.second : chart.y;
        const std::string start = rowStart(curve.label.isEmpty() ? curve.name : curve.label, y);
        const auto& xs = curve.cellX.empty() ? curve.x : curve.cellX;
        const auto& ys = curve.cellX.empty() ? curve.y : curve.cellY;
        for (std::size_t n = 0; n < xs.size(); ++n)
            if (std::isfinite(xs[n] + ys[n]))
                file.write(start + formatNumber(xs[n] * chart.x.unit) + "," +
                           formatNumber(ys[n] * y.unit) + ",\n");
    }
}

} // namespace

SceneReplay::SceneReplay(const FigurePlan& plan, const Task& task)
    : m_scene(plan.scene), m_stop(task.stop) {
    for (const RunRecord& record : m_scene.runs)
        m_replays.emplace_back(record, plan.threads);
}

Scene SceneReplay::at(long step, const std::function<void(long)>& progress) {
    m_scene.runs[0] = m_replays[0].at(step, m_stop, progress);
    for (std::size_t r = 1; r < m_replays.size(); ++r)
        m_scene.runs[r] = m_replays[r].at(
            m_scene.runs[r].problem->clock.nearest(m_scene.main().state->time), m_stop);
    m_scene.remeasure(m_stop);
    return m_scene;
}

void checkPlan(const FigurePlan& plan, const Problem& problem) {
    plan.page.check();
    std::vector<std::string> possible;
    for (const ViewInfo& info : allViews())
        if (appliesTo(info.view, problem))
            possible.push_back(info.name);
    if (plan.views.empty())
        throw InputError("views", "", "choose at least one view");
    for (const View view : plan.views)
        if (!appliesTo(view, problem))
            throw InputError("views", "",
                             inQuotes(infoOf(view).name) +
                                 " does not apply to this scenario; allowed: " + joined(possible));
    if (plan.times.size() > 12)
        throw InputError("times", "", "a strip holds at most 12 times");
    for (const double time : plan.times)
        if (time < 0 || time > problem.clock.end())
            throw InputError("times", "",
                             formatNumber(time) + " lies outside the run, 0 to " +
                                 formatNumber(problem.clock.end()));
}

FigureDraft draftOf(const FigurePlan& plan, const Task& task) {
    const Problem& problem = plan.scene.problem();
    checkPlan(plan, problem);
    Recipe recipe{problem.scenario, plan.comparison, plan.scene.main().state->time};
    recipe.scenario.display.views = plan.views;
    Sheet sheet;
    if (plan.times.empty()) {
        Scene scene = plan.scene;
        scene.remeasure(task.stop);
        sheet = sheetOf(scene, plan.views);
    } else {
        SceneReplay replay(plan, task);
        std::vector<Scene> scenes;
        const double last = std::ranges::max(plan.times);
        for (const double time : plan.times)
            scenes.push_back(replay.at(problem.clock.nearest(time), [&](long step) {
                task.progress(problem.clock.timeAt(step) / last);
            }));
        sheet = stripOf(scenes, plan.views[0],
                        plan.page.millimetres.width() / plan.page.millimetres.height());
        recipe.time = scenes.back().main().state->time;
    }
    sheet.title = plan.title;
    return {std::move(sheet), plan.page, recipe};
}

void saveFigure(const FigureDraft& draft, const std::filesystem::path& path, const Task& task) {
    const FigureFormat format = figureFormatOf(path);
    QByteArray bytes;
    QImage image;
    task.onMainThread([&] {
        if (format == FigureFormat::Png)
            image = drawImage(draft.sheet, draft.page);
        else
            bytes = format == FigureFormat::Pdf ? drawPdf(draft.sheet, draft.page)
                                                : drawSvg(draft.sheet, draft.page, draft.recipe);
    });
    if (format == FigureFormat::Png)
        bytes = encodePng(std::move(image), draft.recipe);
    throwIfStopped(task.stop);
    writeFile(path, {bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

void savePlotData(Sheet sheet, const std::filesystem::path& path, const Task& task) {
    AtomicFile file(path);
    file.write(csvLine({"plot", "series", "x_name", "y_name", "x", "y", "value"}));
    for (const Chart* chart : sheet.charts())
        writeChart(file, *chart, task);
    file.commit();
}

} // namespace vlasov::ui
