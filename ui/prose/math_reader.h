#pragma once

#include "ui/prose/math_box.h"

namespace vlasov::ui::math {

/// Sets LaTeX mathematics, in pieces between which a line may break. Throws InputError for what
/// it cannot read.
std::vector<Box> typeset(const QString& latex, double em, bool display);

} // namespace vlasov::ui::math
