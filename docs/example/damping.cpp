// Measures the rate of Landau damping, and prints it beside linear theory's.
#include "core/analysis/linear_theory.h"
#include "core/analysis/rate_fit.h"
#include "core/io/scenario_file.h"
#include "core/model/run.h"

#include <cstdio>

int main() {
    vlasov::Scenario scenario = vlasov::loadScenario("landau");
    scenario.parameter("eps").value = {"1e-4"};
    const vlasov::ProblemPtr problem = vlasov::resolve(scenario);

    vlasov::Run run(problem);
    while (!run.finished())
        run.advance();

    const double measured = vlasov::fitRate(run.rows(), 1, {5, 55}).value().root.gamma;
    std::printf("%.4f %.4f\n", measured, vlasov::LinearTheory(problem).roots(0.5).at(0).gamma);
}
