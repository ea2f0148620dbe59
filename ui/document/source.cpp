#include "ui/document/source.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/history/recording.h"
#include "core/io/catalog.h"
#include "core/io/run_file.h"
#include "core/io/scenario_file.h"

namespace vlasov::ui {
namespace {

Source fromRunFile(const std::string& path, const Overrides& overrides) {
    if (overrides != Overrides{.tEnd = overrides.tEnd})
        throw InputError(path, "",
                         "a run goes on with the settings that it had; only --t-end can change. "
                         "To start afresh with others, save its scenario with 'vlasovlab show'");
    auto record = std::make_shared<const RunRecord>(loadRun(path));
    Source source{Experiment::from(path, record->problem->scenario, overrides), record};
    if (resolve(source.experiment.scenario)->clock.end() < record->state->time)
        throw InputError("t-end", "",
                         "must be at least " + formatNumber(record->state->time) +
                             ", which the run has reached");
    source.experiment.scenario =
        goingOnFrom(*record->problem, record->state->step, source.experiment.scenario);
    return source;
}

} // namespace

Source Source::load(const std::string& nameOrPath, const Overrides& overrides) {
    const auto builtIn = builtInText(Resource::Scenario, nameOrPath);
    Source source;
    if (!builtIn && looksLikeRunFile(nameOrPath)) {
        source = fromRunFile(nameOrPath, overrides);
    } else if (!builtIn && Recipe::looksLikeFigure(nameOrPath)) {
        const Recipe recipe = Recipe::load(nameOrPath);
        source = {Experiment::from(nameOrPath, recipe.scenario, overrides), {}, recipe.time};
        source.experiment.comparison = source.experiment.scenario.display.comparison =
            recipe.comparison;
        source.viewing = recipe.viewing;
        source.pins = recipe.pins;
        for (const Recipe::Pin& pin : source.pins)
            resolve(pin.scenario);
    } else {
        source.experiment = Experiment::from(nameOrPath, loadScenario(nameOrPath), overrides);
        source.text = builtIn.value_or("");
        if (std::error_code ignored;
            !builtIn && std::filesystem::is_regular_file(nameOrPath, ignored)) {
            source.file = std::filesystem::absolute(nameOrPath, ignored);
            source.text = readFile(source.file, limits::fileBytes);
        }
    }
    source.experiment.problems();
    return source;
}

std::vector<RunRecord> recordsOf(const std::vector<Recipe::Pin>& pins, int threads,
                                 const std::stop_token& stop) {
    std::vector<RunRecord> records;
    for (const auto& [scenario, time] : pins) {
        const ProblemPtr problem = resolve(scenario);
        Run run(problem, {threads, 0}, stop);
        run.seek(problem->clock.nearest(time), stop);
        records.emplace_back(run.record()).frames.clear();
    }
    return records;
}

} // namespace vlasov::ui
