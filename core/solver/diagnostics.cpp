#include "core/solver/diagnostics.h"

#include <cstddef>

namespace vlasov {
namespace {

enum class Needs { Nothing, Particles, OwnField, Exact };

struct ColumnRow {
    const char* name;
    double Diagnostics::*member;
    Needs needs;
};

constexpr auto columnRows = std::to_array<ColumnRow>({
    {"t", &Diagnostics::t, Needs::Nothing},
    {"electric_energy", &Diagnostics::electricEnergy, Needs::OwnField},
    {"kinetic_energy", &Diagnostics::kineticEnergy, Needs::Particles},
    {"total_energy", &Diagnostics::totalEnergy, Needs::Particles},
    {"momentum", &Diagnostics::momentum, Needs::Particles},
    {"l1_norm", &Diagnostics::l1Norm, Needs::Nothing},
    {"l2_norm", &Diagnostics::l2Norm, Needs::Nothing},
    {"entropy", &Diagnostics::entropy, Needs::Nothing},
    {"min_f", &Diagnostics::minF, Needs::Nothing},
    {"l1_norm_drift", &Diagnostics::l1NormDrift, Needs::Nothing},
    {"l2_norm_drift", &Diagnostics::l2NormDrift, Needs::Nothing},
    {"total_energy_drift", &Diagnostics::totalEnergyDrift, Needs::Particles},
    {"entropy_drift", &Diagnostics::entropyDrift, Needs::Nothing},
    {"l2_error", &Diagnostics::l2Error, Needs::Exact},
    {"relative_l2_error", &Diagnostics::relativeL2Error, Needs::Exact},
});
static_assert(columnRows.size() * sizeof(double) == offsetof(Diagnostics, speciesKineticEnergy),
              "each number of Diagnostics needs a row");

bool has(const Problem& problem, Needs needs) {
    switch (needs) {
    case Needs::Particles:
        return problem.model == Model::Vlasov;
    case Needs::OwnField:
        return problem.selfConsistent;
    case Needs::Exact:
        return problem.exact.has_value();
    case Needs::Nothing:
        break;
    }
    return true;
}

} // namespace

std::vector<Column> columnsOf(const Problem& problem) {
    std::vector<Column> columns;
    for (const ColumnRow& row : columnRows)
        if (has(problem, row.needs))
            columns.push_back({row.name, row.member});
    if (problem.species.size() > 1)
        for (std::size_t s = 0; s < problem.species.size(); ++s)
            columns.push_back({"kinetic_energy_" + problem.species[s].name, nullptr, s});
    return columns;
}

} // namespace vlasov
