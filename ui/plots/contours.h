#pragma once

#include <QPolygonF>
#include <vector>

namespace vlasov::ui {

/// The lines on which a table of columns has a value, in its own indices (marching squares). A
/// closed line ends where it starts.
std::vector<QPolygonF> contoursOf(const std::vector<std::vector<float>>& columns, double level);

} // namespace vlasov::ui
