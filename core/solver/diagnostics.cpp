#include "core/solver/diagnostics.h"

namespace vlasov {

std::vector<Column> columnsOf(const Problem& problem) {
    const bool particles = problem.model == Model::Vlasov;
    std::vector<Column> columns;
    const auto add = [&](bool applies, const char* name, double Diagnostics::*member) {
        if (applies)
            columns.push_back({name, member});
    };
    add(true, "t", &Diagnostics::t);
    add(problem.selfConsistent, "electric_energy", &Diagnostics::electricEnergy);
    add(particles, "kinetic_energy", &Diagnostics::kineticEnergy);
    add(particles, "total_energy", &Diagnostics::totalEnergy);
    add(particles, "momentum", &Diagnostics::momentum);
    add(true, "l1_norm", &Diagnostics::l1Norm);
    add(true, "l2_norm", &Diagnostics::l2Norm);
    add(true, "entropy", &Diagnostics::entropy);
    add(true, "min_f", &Diagnostics::minF);
    add(true, "l1_norm_drift", &Diagnostics::l1NormDrift);
    add(true, "l2_norm_drift", &Diagnostics::l2NormDrift);
    add(particles, "total_energy_drift", &Diagnostics::totalEnergyDrift);
    add(true, "entropy_drift", &Diagnostics::entropyDrift);
    add(problem.exact.has_value(), "l2_error", &Diagnostics::l2Error);
    add(problem.exact.has_value(), "relative_l2_error", &Diagnostics::relativeL2Error);
    if (problem.species.size() > 1)
        for (std::size_t s = 0; s < problem.species.size(); ++s)
            columns.push_back({"kinetic_energy_" + problem.species[s].name, nullptr, s});
    return columns;
}

} // namespace vlasov
