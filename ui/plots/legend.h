#pragma once

#include "ui/plots/chart.h"

namespace vlasov::ui {

/// What a legend shows of a curve or a marker.
struct Sample {
    enum class Shape { Line, Points, Band, Bracket };

    Shape shape = Shape::Line;
    Pen pen;
};

struct LegendEntry {
    QString text;
    std::vector<Sample> samples;
    std::vector<std::size_t> charts; ///< that it serves
    std::optional<Overlay> overlay;
};

/// What is drawn alike under one name has one entry, whichever charts it is in.
std::vector<LegendEntry> legendOf(const Sheet& sheet);

/// Whether their samples could be taken for one another.
bool lookAlike(const LegendEntry& a, const LegendEntry& b);

/// The part of a marker that lies within its chart.
Range visiblePartOf(const Marker& marker, const Chart& chart);

} // namespace vlasov::ui
