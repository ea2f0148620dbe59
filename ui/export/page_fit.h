#pragma once

#include "ui/export/page.h"

namespace vlasov::ui {

/// Lays a styled sheet out on a style's paper, whose height it chooses if that is free. Where the
/// type would not fit, it takes smaller type, and remarks on what would hold the size asked for.
FigureDraft fitted(Sheet sheet, const figure::Style& style);

/// Applies the style and a zoom first.
FigureDraft styledAndFitted(Sheet sheet, const figure::Style& style, const Ranges& zoom = {});

/// The least that a paper can come to.
Page smallestPageOf(const figure::Paper& paper);

} // namespace vlasov::ui
