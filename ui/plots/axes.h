#pragma once

#include "ui/plots/look.h"

class QCPAxis;
class QCPAxisRect;

namespace vlasov::ui {

/// Makes an axis rect a plain frame in the given look, with no ticks.
void dressFrame(QCPAxisRect& rect, const Look& look);

/// Gives one side of a frame a scale's range and ticks. `length` is that side's.
void dressAxis(QCPAxis& axis, const Scale& scale, double length, bool grid, const Look& look);

} // namespace vlasov::ui
