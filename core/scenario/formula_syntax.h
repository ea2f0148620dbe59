#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vlasov {

/// A formula in plain ASCII tokens, whatever it was pasted from.
struct FormulaToken {
    enum class Kind { Number, Name, Symbol };

    Kind kind;
    std::string text;
    int position; ///< in characters from the start of the original text
};

/// Accepts π, −, ×, ·, ÷, superscripts, `**`, `np.` and no-break spaces. Throws FormulaError for
/// what is ambiguous or foreign: `2x`, a decimal comma, an assignment, unbalanced brackets.
std::vector<FormulaToken> tokenizeFormula(std::string_view text);

} // namespace vlasov
