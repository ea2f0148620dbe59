#include "app/warning_printer.h"

#include <iostream>

namespace vlasov::app {

void WarningPrinter::observe(const Simulation& simulation, long lastStep) {
    const Problem& problem = *simulation.problem();
    const State& state = simulation.state();
    if (state.step == 0)
        print(warningsAtStart(problem, state));
    m_edges.observe(problem, state, simulation.profiles().field);
    if (std::ranges::count(m_printed, Warning::Kind::VelocityEdge, &Warning::kind) == 0)
        print(warningsOf(problem, m_edges.hazards(problem)));
    if (state.step % (1 + lastStep / 50) == 0 || state.step == lastStep)
        print(warningsNow(problem, state));
}

void WarningPrinter::observe(const Problem& problem, const RunRecord& record, int threads,
                             const std::stop_token& stop) {
    const StatePtr first = record.frames[0];
    print(warningsAtStart(
        problem,
        first->step == 0 ? *first : Simulation(record.problem, {threads, false}, stop).state()));
    for (const StatePtr& frame : record.frames)
        print(warningsNow(problem, *frame));
}

void WarningPrinter::print(const std::vector<Warning>& found) {
    for (const Warning& warning : mergeWarnings(m_printed, found)) {
        m_progress.clear();
        std::cerr << (warning.expected ? "vlasovlab: note: " : "vlasovlab: warning: ")
                  << warning.title << ". " << warning.explanation << " Remedy: " << warning.remedy
                  << ".\n";
    }
}

} // namespace vlasov::app
