#include "app/loading.h"

#include <iostream>

namespace vlasov::app {

ui::Source loadSource(const Arguments& arguments) {
    ui::Source source = (arguments.branch ? ui::Source::branch : ui::Source::load)(
        arguments.target, arguments.overrides);
    for (const std::string& note : source.experiment.base.origin.notes)
        std::cerr << "vlasovlab: " << note << '\n';
    return source;
}

Scenario loadSettings(const Arguments& arguments) {
    if (arguments.branch)
        return loadSource(arguments).experiment.scenario;
    return arguments.overrides.appliedTo(
        loadSource({.target = arguments.target}).experiment.scenario);
}

} // namespace vlasov::app
