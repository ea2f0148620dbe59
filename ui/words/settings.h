#pragma once

#include "core/scenario/settings.h"

namespace vlasov {

/// How the command line, the window and the legends speak of a setting.
struct SettingWords {
    std::string name;
    std::string placeholder; ///< for the flag's value
    std::string summary;     ///< the flag's help
    std::string label;       ///< of its control
    std::string tooltip;
    /// In a legend, before the value. None if a run's label never names it.
    std::optional<std::string> legend;
    std::string varied; ///< in the list of comparisons; empty if it is not offered there
    /// Instructive values for runs beside the problem's own.
    std::vector<std::string> (*variants)(const Problem&) = nullptr;
    /// If not empty, its control is a tick that sets this value, and 0 when it is cleared.
    std::string ticked;
    /// What one of its choices means, in a few words.
    std::string (*meaning)(const std::string& choice) = nullptr;
};

/// Throws std::logic_error for a setting without words.
const SettingWords& wordsOf(const Setting& setting);

/// A setting's values in a scenario, with a separator between those of the species.
std::string shownIn(const Scenario& scenario, const Setting& setting, std::string_view separator);

} // namespace vlasov
