#pragma once

#include "core/scenario/figure_options.h"

namespace vlasov {

/// For an option's control and its flag.
struct OptionWords {
    std::string label;
    std::string placeholder;
    std::string help;
};

/// Throws std::out_of_range for an option without a row.
const OptionWords& wordsOf(const figure::Option& option);
std::string titleOf(figure::Overlay overlay);
std::string titleOf(figure::ScaleKind kind);
std::string titleOf(const figure::Preset& preset);

} // namespace vlasov
