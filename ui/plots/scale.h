#pragma once

#include "core/scenario/figure_style.h"

#include <QStringList>
#include <cmath>

namespace vlasov::ui {

using figure::AxisId;
using figure::ScaleKind;

struct Range {
    double min = INFINITY; ///< the default range is empty
    double max = -INFINITY;
    bool arbitrary = false; ///< for want of any values but zero

    bool empty() const { return !(min <= max); }
    double span() const { return max - min; }
    bool contains(double value) const { return value >= min && value <= max; }
    /// Values that are not finite are left out.
    void include(double value);
    void include(const Range& other);

    bool operator==(const Range&) const = default;
};
using Ranges = std::map<AxisId, Range>;

/// How an axis or a colour bar spreads its values.
struct Scale {
    AxisId id;
    QString symbol; ///< its name in readouts and CSV
    QString label;  ///< see markup.h
    Range range;
    ScaleKind kind = ScaleKind::Linear;
    double unit = 1;      ///< the data's unit in the label's
    bool sticky = false;  ///< it follows changing data only when they have moved far
    double mean = 0;      ///< where the range hugs this value, the ticks count from it
    double threshold = 1; ///< a symmetric logarithm is asinh(value / threshold)

    bool isLinear() const { return kind == ScaleKind::Linear; }
    bool logarithmic() const { return kind == ScaleKind::Log; }
    double origin() const;
    /// The power of ten that the ticks leave to the label, so that they stay short.
    int exponent() const;
    QString fullLabel() const;

    /// From data to a coordinate in which the axis is even, and back.
    double toAxis(double value) const;
    double fromAxis(double at) const;
    /// How far along the scale a value is. Zero on a log axis lies far below it.
    double shareOf(double value) const;
    double valueAt(double share) const;

    bool operator==(const Scale&) const = default;
};

/// A round range about zero that holds ±amplitude.
Range symmetricRange(double amplitude);
/// The range widened to round numbers.
Range roundRange(Range range);
/// Whole powers of ten, at least two and at most `mostDecades` of them.
Range decadeRange(Range range, int mostDecades = 24);

} // namespace vlasov::ui
