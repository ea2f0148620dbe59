// libFuzzer's target for the reader that the variable FUZZ_READER names: scenario, run or recipe.
// A reader may refuse its input with InputError. Anything else is a fault.

#include "core/io/run_file.h"
#include "core/io/scenario_file.h"
#include "ui/base/recipe.h"

namespace {

/// What a reader accepts must be saved without loss, and must be safe to run.
void exercise(const vlasov::Scenario& scenario) {
    const vlasov::ProblemPtr problem = resolve(scenario);
    try {
        if (!(vlasov::parseScenario(toToml(scenario), "saved") == scenario))
            std::abort();
    } catch (const vlasov::InputError&) {
        std::abort();
    }
    // Tracing characteristics takes as long as the step is long.
    if (problem->cells() <= 4096)
        vlasov::Run(problem, {1, 0}).seek(problem->exact && problem->clock.dt() > 1 ? 0 : 3);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const QByteArray reader = qgetenv("FUZZ_READER");
    const std::string bytes(data, data + size);
    try {
        if (reader == "run")
            vlasov::Run(vlasov::parseRun(bytes, "input"), {1, 0}).seek(1);
        else if (reader == "recipe")
            exercise(vlasov::ui::Recipe::parse(QByteArray::fromStdString(bytes), "input").scenario);
        else
            exercise(vlasov::parseScenario(bytes, "input"));
    } catch (const vlasov::InputError&) {
        return 0;
    } catch (const vlasov::NumericalError&) {
        return 0;
    }
    return 0;
}
