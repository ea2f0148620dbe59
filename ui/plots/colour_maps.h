#pragma once

#include "ui/plots/chart.h"

#include <QRgb>
#include <array>

namespace vlasov::ui {

using ColourTable = std::array<QRgb, 1024>;
const ColourTable& colourTable(Palette palette);
/// `share` is from 0 to 1.
QRgb colourAt(Palette palette, double share);

} // namespace vlasov::ui
