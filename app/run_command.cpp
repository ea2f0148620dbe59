#include "app/application.h"
#include "app/commands.h"
#include "app/loading.h"
#include "app/outputs.h"
#include "app/warning_printer.h"
#include "core/analysis/mode_history.h"
#include "core/base/text.h"
#include "core/history/recording.h"
#include "core/io/csv.h"
#include "core/io/run_file.h"

#include <iostream>

namespace vlasov::app {
namespace {

void saveRunFile(const std::filesystem::path& path, const RunRecord& record, bool early) {
    saveRun(path, record);
    if (early)
        std::cerr << "vlasovlab: the run so far is in " << path
                  << "; give that to 'vlasovlab run' to resume\n";
}

class Runner {
public:
    Runner(const Arguments& arguments, const ui::Source& source)
        : m_arguments(arguments), m_source(source), m_problem(resolve(source.experiment.scenario)),
          m_lastStep(source.time && !arguments.overrides.tEnd
                         ? m_problem->clock.nearest(*source.time)
                         : m_problem->clock.steps()),
          m_columns(columnsOf(*m_problem)), m_csv(arguments.csv), m_plan(arguments.plan) {
        if (m_plan.views.empty())
            m_plan.views = defaultViews(*m_problem);
        m_plan.threads = arguments.threads;
        m_plan.scene.options.zoom = ui::firstZoom(*m_problem);
        m_plan.scene.options.mode = arguments.measure.mode;
        checkMode(*m_problem, arguments.measure.mode.value_or(1), "--mode");
        ui::checkPlan(m_plan, *m_problem);
        if (arguments.output) // a resumed run keeps its frames, unless a number is asked for
            m_recording.emplace(*m_problem, m_lastStep,
                                arguments.frames.value_or(defaultFrameCount(*m_problem)),
                                arguments.frames ? nullptr : source.record.get());
    }

    void run() {
        m_csv.write(csvHeader(m_columns));
        std::exception_ptr failure;
        const Interruption interruption; // it also shields the saving from a second Ctrl-C
        m_stop = interruption.token();
        try {
            if (m_arguments.output || draws() || m_source.record)
                runWithHistory();
            else
                stream();
        } catch (const Cancelled&) {
            failure = std::make_exception_ptr(
                std::runtime_error("interrupted at t = " + formatNumber(m_last.t, 12)));
        } catch (const std::exception&) {
            failure = std::current_exception();
        }
        m_progress.clear();
        if (m_started) // otherwise an old file is worth more than a new one
            commitOutputs(failure != nullptr);
        if (failure)
            std::rethrow_exception(failure);
        if (m_run && draws())
            draw(m_run->record());
        if (!m_csv.wanted() && !m_arguments.output && !draws())
            for (const Column& column : m_columns)
                std::cout << column.name << " = " << formatNumber(column.of(m_last)) << '\n';
    }

private:
    // The failure of one must not cost the other.
    void commitOutputs(bool early) {
        try {
            if (m_run && m_recording && m_arguments.output)
                saveRunFile(*m_arguments.output, m_recording->recordOf(*m_run), early);
        } catch (...) {
            m_csv.commit();
            throw;
        }
        m_csv.commit();
    }

    bool draws() const {
        return !m_arguments.figures.empty() || m_arguments.movie || m_arguments.plotData;
    }

    void observe(const Simulation& simulation) {
        const State& state = simulation.state();
        m_warnings.observe(simulation, m_lastStep);
        m_last = simulation.diagnostics();
        m_started = true;
        if (m_csv.wanted())
            m_csv.write(csvRow(m_columns, m_last));
        if (!m_csv.toTerminal())
            m_progress.show(static_cast<double>(state.step) / static_cast<double>(m_lastStep + 1));
    }

    /// Holds nothing but the state.
    void stream() {
        Simulation simulation(m_problem, {m_arguments.threads}, m_stop);
        for (observe(simulation); simulation.state().step < m_lastStep; observe(simulation))
            simulation.step(m_stop);
    }

    void runWithHistory() {
        const bool looksBack = m_arguments.movie || !m_plan.times.empty();
        const RunOptions options{m_arguments.threads, looksBack ? RunOptions::defaultBudget : 0};
        Run& run = m_source.record ? takeOver(*m_source.record, options)
                                   : m_run.emplace(m_problem, options, m_stop);
        for (observe(run.simulation());; observe(run.simulation())) {
            if (m_recording)
                m_recording->observe(run);
            if (run.step() >= m_lastStep)
                return;
            run.advance(m_stop);
        }
    }

    Run& takeOver(const RunRecord& record, const RunOptions& options) {
        m_warnings.observe(*m_problem, record, options.threads, m_stop);
        Run& run = m_run.emplace(resumed(record, m_problem, options, m_stop));
        for (long step = 0; step < run.step(); ++step)
            m_csv.write(csvRow(m_columns, run.rows()[step]));
        if (m_recording)
            m_recording->catchUp(record, run, options.threads, m_stop);
        return run;
    }

    void draw(const RunRecord& record) {
        const auto application = startQt(Display::None);
        ProgressLine progress("drawing");
        const ui::Task task{m_stop, [&](double fraction) { progress.show(fraction); }};
        m_plan.scene.runs = {record};
        m_plan.comparison = m_source.experiment.comparison;
        const auto problems = m_source.experiment.problems();
        for (std::size_t n = 1; n < problems.size(); ++n) {
            Run variant(problems[n], {m_arguments.threads, 0}, task.stop);
            variant.seek(problems[n]->clock.nearest(record.state->time), task.stop);
            m_plan.scene.runs.push_back(variant.record());
        }
        m_plan.scene.relabel();
        m_plan.scene.theory = std::make_shared<const Theory>(
            Theory::of(m_problem, m_arguments.measure.mode, task.stop));
        const ui::FigureDraft draft = ui::draftOf(m_plan, task);
        for (const auto& path : m_arguments.figures)
            ui::saveFigure(draft, path, task);
        if (m_arguments.plotData)
            ui::savePlotData(draft.sheet, *m_arguments.plotData, task);
        if (m_arguments.movie)
            ui::saveMovie(m_plan, m_arguments.moviePlan, *m_arguments.movie, task);
    }

    const Arguments& m_arguments;
    const ui::Source& m_source;
    ProblemPtr m_problem;
    long m_lastStep;
    std::vector<Column> m_columns;
    CsvOutput m_csv;
    ui::FigurePlan m_plan;
    std::optional<Recording> m_recording;
    std::optional<Run> m_run;
    Diagnostics m_last;
    bool m_started = false;
    std::stop_token m_stop;
    ProgressLine m_progress{"running"};
    WarningPrinter m_warnings{m_progress};
};

} // namespace

void runScenario(const Arguments& arguments) {
    const auto source = loadSource(arguments.target, arguments.overrides);
    checkOutputs(arguments);
    Runner(arguments, source).run();
}

} // namespace vlasov::app
