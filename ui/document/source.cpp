#include "ui/document/source.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/history/recording.h"
#include "core/io/catalog.h"
#include "core/io/run_file.h"
#include "core/io/scenario_file.h"
#include "ui/base/recipe.h"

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

} // namespace vlasov::ui
