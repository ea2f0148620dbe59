#pragma once

#include "ui/plots/look.h"

#include <QRect>

namespace vlasov::ui {

struct Placement {
    QRect box;           ///< within the axes
    QRect bar;           ///< the colour bar, if there is one
    double captionWidth; ///< from the box's left edge
};

/// Distances from an axis to the middle of its label, in em. They are fixed, so that a plot
/// does not jump when its numbers change.
constexpr double labelBelow = 2.5;
double labelBeside(const Scale& scale);

/// Where each of Sheet::charts() goes on a page.
std::vector<Placement> layOut(const Sheet& sheet, QSize page, const Look& look);

} // namespace vlasov::ui
