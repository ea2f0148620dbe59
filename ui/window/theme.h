#pragma once

#include <QIcon>

namespace vlasov::ui {

/// Sets the whole application's style and colours.
void applyTheme(bool dark);

enum class Glyph { Run, Pause, Step, Reset };

/// Drawn in the current theme's text colour.
QIcon iconOf(Glyph glyph);
QIcon programIcon();

} // namespace vlasov::ui
