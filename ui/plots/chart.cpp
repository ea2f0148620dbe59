#include "ui/plots/chart.h"

#include "ui/base/text.h"

#include <algorithm>

namespace vlasov::ui {
namespace {

double roundUp(double value, std::initializer_list<double> steps = {1, 2, 5}) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    for (const double step : steps)
        if (value <= step * power * (1 + 1e-9))
            return step * power;
    return 10 * power;
}

} // namespace

void Range::include(double value) {
    if (std::isfinite(value)) {
        min = std::min(min, value);
        max = std::max(max, value);
    }
}

void Range::include(const Range& other) {
    include(other.min);
    include(other.max);
}

int Scale::exponent() const {
    const double reach = std::max(origin() - range.min, range.max - origin()) * unit * 1.001;
    if (logarithmic || !std::isnormal(reach) || (reach >= 0.05 && reach < 1e4))
        return 0;
    return static_cast<int>(std::floor(std::log10(std::abs(reach))));
}

QString Scale::fullLabel() const {
    const QString text = origin() == 0 ? label : label + " − ⟨" + label + "⟩";
    if (exponent() == 0)
        return text;
    return text.contains(' ') ? text + "  (× " + powerOfTen(exponent()) + ")"
                              : text + " / " + powerOfTen(exponent());
}

std::vector<Scale*> Chart::scales() {
    std::vector<Scale*> all{&x, &y};
    if (second)
        all.push_back(&*second);
    if (heatmap)
        all.push_back(&heatmap->colours);
    return all;
}

std::vector<Chart*> Sheet::charts() {
    std::vector<Chart*> all;
    for (Block& block : blocks)
        for (Block::Cell& cell : block.cells)
            all.push_back(&cell.chart);
    return all;
}

void Sheet::collect(Ranges& ranges) {
    for (Chart* chart : charts())
        for (const Scale* scale : chart->scales())
            ranges[scale->id].include(scale->range);
}

void Sheet::impose(const Ranges& ranges) {
    for (Chart* chart : charts())
        for (Scale* scale : chart->scales())
            if (const auto found = ranges.find(scale->id);
                found != ranges.end() && !found->second.empty())
                scale->range = found->second;
}

void Sheet::steady(Ranges& previous) {
    for (Chart* chart : charts())
        for (Scale* scale : chart->scales()) {
            if (!scale->sticky)
                continue;
            const Range wanted = scale->range;
            Range& kept = previous[scale->id];
            const bool suits =
                scale->logarithmic ? wanted.max > kept.max / 50 : wanted.span() > kept.span() / 3;
            if (!(suits && kept.contains(wanted.max) &&
                  (scale->logarithmic || kept.contains(wanted.min))))
                kept = wanted;
            scale->range = kept;
        }
}

Range symmetricRange(double amplitude) {
    const double end = roundUp(std::isfinite(amplitude) && amplitude > 1e-200 ? amplitude : 1,
                               {1, 1.5, 2, 3, 5, 7});
    return {-end, end};
}

Range roundRange(Range range) {
    const double least = 1e-9 * std::max(-range.min, range.max);
    if (!(least > 1e-200))
        return {range.empty() ? 0.0 : -1.0, 1};
    const double step = roundUp(std::max(range.span(), least) / 12);
    range = {step * std::floor(range.min / step + 1e-9), step * std::ceil(range.max / step - 1e-9)};
    return range.span() > 0 ? range : Range{range.min - step, range.max + step};
}

Range decadeRange(Range range, int mostDecades) {
    if (!(range.max > 1e-200))
        return {1e-18, 1e-14};
    const double top = std::ceil(std::log10(range.max));
    const double bottom = std::floor(std::log10(std::max(range.min, 1e-300)));
    return {std::pow(10, std::clamp(bottom, top - mostDecades, top - 2)), std::pow(10, top)};
}

} // namespace vlasov::ui
