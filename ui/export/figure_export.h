#pragma once

#include "core/history/replay.h"
#include "ui/base/job.h"
#include "ui/export/page.h"
#include "ui/views/scene.h"

// Exports, for the window and the command line alike. They may run on any thread.
namespace vlasov::ui {

/// What to take from a run.
struct FigurePlan {
    Scene scene;
    Comparison comparison; ///< what made the scene's further runs
    std::vector<View> views;
    /// If there are any, the first view at each of them.
    std::vector<double> times;
    QString title;
    Page page;
    int threads = 0;
};

/// A sheet that is ready to be drawn.
struct FigureDraft {
    Sheet sheet;
    Page page;
    std::optional<Recipe> recipe;
};

/// A scene at other times.
class SceneReplay {
public:
    SceneReplay(const FigurePlan& plan, const Task& task);
    Scene at(long step, const std::function<void(long)>& progress = {});

private:
    Scene m_scene;
    std::stop_token m_stop;
    std::vector<Replay> m_replays;
};

/// Throws InputError unless the plan's page, views and times suit the problem.
void checkPlan(const FigurePlan& plan, const Problem& problem);
FigureDraft draftOf(const FigurePlan& plan, const Task& task = {});
void saveFigure(const FigureDraft& draft, const std::filesystem::path& path, const Task& task = {});

/// The numbers behind a sheet, a row for each point: view, series, x, y, and a heatmap's value.
void savePlotData(Sheet sheet, const std::filesystem::path& path, const Task& task = {});

} // namespace vlasov::ui
