#pragma once

#include "core/io/overrides.h"
#include "core/scenario/problem.h"

namespace vlasov {

/// What a user has chosen to run, and where it came from.
struct Experiment {
    std::string source; ///< a built-in name or a path
    Scenario base;      ///< as it was loaded: what setups and a lesson's links start from
    std::string setup;
    Scenario scenario;
    Comparison comparison; ///< at first, the scenario's own

    /// These throw InputError.
    static Experiment from(std::string source, Scenario base, const Overrides& overrides = {});
    /// The scenario's problem, then the comparison's.
    std::vector<ProblemPtr> problems() const;
    /// What a lesson's link asks for: "try:k=0.4&scheme=P4&compare=scheme,P6,F22".
    Experiment following(std::string_view link) const;

    bool operator==(const Experiment&) const = default;
};

} // namespace vlasov
