#pragma once

#include "core/analysis/linear_theory.h"
#include "core/analysis/rate_fit.h"
#include "core/analysis/units.h"
#include "core/model/run.h"
#include "ui/plots/chart.h"
#include "ui/views/history_thinner.h"

namespace vlasov::ui {

/// All that linear theory says about one problem.
struct Theory {
    std::string obstacle;
    int mode = 1;
    double k = 0;
    std::vector<Root> roots;
    LinearTheory::Curve energy;
    std::optional<LinearTheory::Branch> branch;

    /// `early` gets all but the branch, which takes longest.
    static Theory of(const ProblemPtr& problem, const std::stop_token& stop = {},
                     const std::function<void(const Theory&)>& early = {});
    /// The roots with the largest γ: one, or a pair that runs both ways.
    std::vector<Root> leading() const;
    /// Why there is no root to draw; empty if there is one.
    QString excuse() const;
};

struct ViewOptions {
    bool rawCells = false;
    bool waveFrame = false;
    bool theory = true;
    bool measure = false;
    std::optional<TimeWindow> fitWindow; ///< none: a proposed one
    std::optional<PlasmaUnits> units;    ///< none: the program's own
    Ranges zoom;
};

/// The zoom that a scenario asks to start with.
Ranges firstZoom(const Problem& problem);

/// Everything that the views draw from. Copies are cheap and safe to hand to another thread.
struct Scene {
    /// A run with its name and the number that picks its pen.
    struct Entry {
        const RunRecord& record;
        QString label;
        int number;
    };

    std::vector<RunRecord> runs; ///< in step with one another
    std::vector<RunRecord> pinned;
    std::vector<QString> labels; ///< of the runs, then of the pinned ones
    std::shared_ptr<const Theory> theory;
    ViewOptions options;
    HistoryThinner* thinner = nullptr; ///< only while the window draws it

    const RunRecord& main() const { return runs.front(); }
    const Problem& problem() const { return *main().problem; }
    /// Labels the runs by what differs among them.
    void relabel();
    /// The runs, and the pinned ones, to which a view applies.
    std::vector<Entry> entries(View view) const;
    /// The theory if it is wanted on the plots and has come, or null.
    const Theory* shownTheory() const { return options.theory ? theory.get() : nullptr; }
    /// The box's mode that carries the wave.
    int mode() const;
    /// How the wave's frame moves; at rest if it is not in use.
    WaveMotion frameOf(const RunRecord& record) const;
};

} // namespace vlasov::ui
