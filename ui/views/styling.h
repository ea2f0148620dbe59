#pragma once

#include "ui/plots/legend.h"

namespace vlasov::ui {

/// Gives a sheet what a style asks of it, but for the zoom. Returns what could not be done.
QStringList applyStyle(Sheet& sheet, const figure::Style& style);

/// What a style calls an entry of a sheet that has not been styled.
std::string keyOf(const LegendEntry& entry);

/// The axes, panels and entries that a style speaks of and such a sheet lacks, in words.
QStringList strayNamesIn(const figure::Style& style, Sheet sheet);

} // namespace vlasov::ui
