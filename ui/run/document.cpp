#include "ui/run/document.h"

#include "core/base/text.h"
#include "core/io/catalog.h"
#include "core/io/run_file.h"
#include "core/io/scenario_file.h"
#include "ui/export/recipe.h"

namespace vlasov::ui {
namespace {

Document fromRunFile(const std::string& path, const Overrides& overrides) {
    if (overrides != Overrides{.tEnd = overrides.tEnd})
        throw InputError(path, "",
                         "a run goes on with the settings that it had; only --t-end can change. "
                         "To start afresh with others, save its scenario with 'vlasovlab show'");
    auto record = std::make_shared<const RunRecord>(loadRun(path));
    Document document{Experiment::from(path, record->problem->scenario, overrides), record};
    if (resolve(document.experiment.scenario)->clock.end() < record->state->time)
        throw InputError("--t-end", "",
                         "must be at least " + formatNumber(record->state->time) +
                             ", which the run has reached");
    return document;
}

} // namespace

Document Document::load(const std::string& nameOrPath, const Overrides& overrides) {
    const bool builtIn = builtInText(Resource::Scenario, nameOrPath).has_value();
    Document document;
    if (!builtIn && looksLikeRunFile(nameOrPath)) {
        document = fromRunFile(nameOrPath, overrides);
    } else if (!builtIn && Recipe::looksLikeFigure(nameOrPath)) {
        const Recipe recipe = Recipe::load(nameOrPath);
        document = {Experiment::from(nameOrPath, recipe.scenario, overrides), {}, recipe.time};
        document.experiment.comparison = recipe.comparison;
    } else {
        document.experiment = Experiment::from(nameOrPath, loadScenario(nameOrPath), overrides);
    }
    document.experiment.problems();
    return document;
}

} // namespace vlasov::ui
