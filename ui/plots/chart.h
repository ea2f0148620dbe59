#pragma once

#include "core/numerics/axis.h"
#include "core/numerics/grid.h"
#include "core/scenario/view.h"

#include <QString>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <vector>

// What a figure shows, as plain values. Views make them; Figure draws them, on the screen and
// into exports alike.
namespace vlasov::ui {

struct Range {
    double min = INFINITY; ///< the default range is empty
    double max = -INFINITY;

    bool empty() const { return !(min <= max); }
    double span() const { return max - min; }
    bool contains(double value) const { return value >= min && value <= max; }
    /// Values that are not finite are left out.
    void include(double value);
    void include(const Range& other);

    bool operator==(const Range&) const = default;
};

/// Axes with the same identity zoom together.
struct AxisId {
    enum class Kind { Position, Velocity, Time, OwnX, OwnY, Second, Colour };

    Kind kind = Kind::OwnX;
    int species = 0;
    View view = View::F;
    int part = 0; ///< tells apart the charts of one view

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison
    auto operator<=>(const AxisId&) const = default;
};
using Ranges = std::map<AxisId, Range>;

struct Scale {
    AxisId id;
    QString symbol; ///< its name in readouts and CSV
    QString label;  ///< "_{…}" makes a subscript
    Range range;
    bool logarithmic = false;
    double unit = 1;      ///< the data's unit in the label's
    bool sticky = false;  ///< it follows changing data only when they have moved far
    bool labelled = true; ///< false where a neighbour shows the numbers

    double mean = 0; ///< where the range hugs this value, the ticks count from it

    /// Such a log axis has round values for ticks, not round exponents.
    bool withinADecade() const {
        return logarithmic && toAxis(range.max) - toAxis(range.min) <= 1.5;
    }
    double origin() const { return range.span() < 3e-3 * std::abs(mean) ? mean : 0; }
    /// The power of ten that the ticks leave to the label, so that they stay short.
    int exponent() const;
    QString fullLabel() const;

    /// From data to the axis's own linear coordinate, and back.
    double toAxis(double value) const {
        return logarithmic ? std::log10(value * unit) : (value - origin()) * unit;
    }
    double fromAxis(double at) const {
        return (logarithmic ? std::pow(10, at) : at) / unit + origin();
    }
};

struct Pen {
    static constexpr int ink = -1;     ///< the text's colour
    static constexpr int overlay = -2; ///< what stands out on the chart's heatmap

    int colour = 0;
    int dash = 0;   ///< 0 is solid
    int symbol = 0; ///< 0 is none
    bool thin = false;
};

struct Curve {
    enum class Kind {
        Series, ///< x rises; thinned out when dense, with a few symbols along it
        Path,   ///< in any direction
        Linked, ///< a symbol at every point, and a line through them
        Points,
    };

    QString label; ///< empty: not in the legend
    Pen pen;
    std::vector<double> x; ///< a value that is not a number breaks the line
    std::vector<double> y;
    Kind kind = Kind::Series;
    bool secondAxis = false;
    QString name; ///< in CSV, for a curve without a label
    /// For CSV: the cells' own values, if the curve is drawn through others.
    std::vector<double> cellX;
    std::vector<double> cellY;

    void add(double atX, double atY) {
        x.push_back(atX);
        y.push_back(atY);
    }
};

enum class Palette { Viridis, Inferno, Diverging };

struct Heatmap {
    std::shared_ptr<const Grid> values;
    Axis x; ///< periodic, so it may be shifted
    Axis y;
    Scale colours;
    Palette palette = Palette::Viridis;
    std::vector<double> offset; ///< subtracted at each y, if given
    double shift = 0;           ///< the value at x is shown at x − shift
    bool smoothX = true;
    bool smoothY = true;

    double at(int i, int j) const { return (*values)(i, j) - (offset.empty() ? 0 : offset[j]); }
};

/// A line across the chart at one value, or a shaded band.
struct Marker {
    Qt::Orientation line = Qt::Vertical;
    Range at;
    QString label;
};

struct Chart {
    View view = View::F;
    int species = 0;
    QString title;
    Scale x;
    Scale y;
    std::optional<Scale> second; ///< on the right
    std::optional<Heatmap> heatmap;
    std::vector<Curve> curves;
    std::vector<Marker> markers;
    QString note;    ///< above the plot
    QString message; ///< inside the plot, when there is nothing to draw

    std::vector<Scale*> scales();
};

/// Charts on a grid, whose rows and columns share their edges.
struct Block {
    struct Cell {
        Chart chart;
        int row = 0;
        int column = 0;
    };

    double weight = 1;
    std::vector<double> rows; ///< their relative sizes
    std::vector<double> columns;
    std::vector<Cell> cells;
};

struct Sheet {
    QString title;
    Qt::Orientation flow = Qt::Horizontal; ///< how the blocks follow one another
    std::vector<Block> blocks;

    std::vector<Chart*> charts();
    /// Widens `ranges` to hold every axis of the sheet.
    void collect(Ranges& ranges);
    /// Gives the listed axes these ranges.
    void impose(const Ranges& ranges);
    /// Keeps the sticky axes' `previous` ranges where they still suit, and updates those.
    void steady(Ranges& previous);
};

/// A round range about zero that holds ±amplitude.
Range symmetricRange(double amplitude);
/// The range widened to round numbers.
Range roundRange(Range range);
/// Whole powers of ten, at least two and at most `mostDecades` of them.
Range decadeRange(Range range, int mostDecades = 24);

} // namespace vlasov::ui
