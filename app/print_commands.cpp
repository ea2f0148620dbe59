#include "app/commands.h"
#include "app/terminal.h"
#include "core/io/catalog.h"
#include "core/io/scenario_file.h"
#include "core/io/study_file.h"
#include "core/model/text.h"
#include "ui/run/document.h"

#include <iomanip>
#include <iostream>

namespace vlasov::app {
namespace {

/// A run file's settings are open to every override here, since nothing is resumed.
Scenario scenarioOf(const Arguments& arguments) {
    const Scenario scenario =
        arguments.overrides.appliedTo(ui::Document::load(arguments.target).experiment.scenario);
    resolve(scenario);
    return scenario;
}

} // namespace

void listBuiltIns() {
    std::cout << std::left << "Scenarios:\n";
    for (const std::string& name : builtInNames(Resource::Scenario)) {
        const Scenario scenario = loadScenario(name);
        const std::string setups = joined(namesOf(scenario.setups, &Scenario::Setup::name));
        std::cout << "  " << std::setw(23) << name << scenario.title
                  << (setups.empty() ? "" : " (setups: " + setups + ")") << '\n';
    }
    std::cout << "Studies:\n";
    for (const std::string& name : builtInNames(Resource::Study))
        std::cout << "  " << std::setw(23) << name << builtInStudy(name).title << '\n';
}

void showScenario(const Arguments& arguments) {
    std::cout << toToml(scenarioOf(arguments));
}

void printTheory(const Arguments& arguments) {
    const LinearTheory theory(resolve(scenarioOf(arguments)));
    if (!theory.obstacle().empty())
        throw InputError(arguments.target, "",
                         "linear theory does not apply: " + theory.obstacle());
    const double k = arguments.k.value_or(theory.waveNumber());
    const std::vector<Root> roots = theory.roots(k);
    if (roots.empty())
        std::cerr << "vlasovlab: no root can be trusted at this k\n";
    if (arguments.json) {
        const auto object = [](const Root& root) {
            return "{\"omega\": " + formatNumber(root.omega) +
                   ", \"gamma\": " + formatNumber(root.gamma) + "}";
        };
        std::cout << "{\"k\": " << formatNumber(k) << ", \"roots\": ["
                  << joined(namesOf(roots, object)) << "]}\n";
        return;
    }
    std::cout << "Roots ω + iγ at k = " << formatNumber(k, 10)
              << ". γ is the amplitude's rate; the energy's is 2γ.\n"
              << tableLine({"", "ω", "γ", "ω/k"}, {0, 11, 11, 11});
    const auto rounded = [](double value) { return QString::number(value, 'f', 7).toStdString(); };
    for (const Root& root : roots)
        std::cout << tableLine(
            {"", rounded(root.omega), rounded(root.gamma), rounded(root.omega / k)},
            {0, 11, 11, 11});
}

} // namespace vlasov::app
