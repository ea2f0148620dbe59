#include "ui/plots/scale.h"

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
    if (!isLinear() || !std::isnormal(reach) || (reach >= 0.05 && reach < 1e4))
        return 0;
    return static_cast<int>(std::floor(std::log10(std::abs(reach))));
}

QString Scale::fullLabel() const {
    const QString text = origin() == 0 ? label : label + " − ⟨" + label + "⟩";
    if (exponent() == 0)
        return text;
    return (text.contains(' ') ? "(" + text + ")" : text) + " / " + powerOfTen(exponent());
}

double Scale::origin() const {
    return isLinear() && range.span() < 3e-3 * std::abs(mean) ? mean : 0;
}

double Scale::toAxis(double value) const {
    if (isLinear())
        return (value - origin()) * unit;
    return logarithmic() ? std::log10(value * unit) : std::asinh(value / threshold);
}

double Scale::fromAxis(double at) const {
    if (isLinear())
        return at / unit + origin();
    return logarithmic() ? std::pow(10, at) / unit : threshold * std::sinh(at);
}

double Scale::shareOf(double value) const {
    if (isLinear())
        return (value - range.min) / range.span();
    if (logarithmic() && value <= 0)
        return -1e6;
    const double start = toAxis(range.min);
    return (toAxis(value) - start) / (toAxis(range.max) - start);
}

double Scale::valueAt(double share) const {
    return isLinear() ? std::lerp(range.min, range.max, share)
                      : fromAxis(std::lerp(toAxis(range.min), toAxis(range.max), share));
}

Range symmetricRange(double amplitude) {
    if (!std::isfinite(amplitude) || amplitude <= 1e-200)
        return {-1, 1, true};
    const double end = roundUp(amplitude, {1, 1.5, 2, 3, 5, 7});
    return {-end, end};
}

Range roundRange(Range range) {
    const double least = 1e-9 * std::max(-range.min, range.max);
    if (!(least > 1e-200))
        return {range.empty() ? 0.0 : -1.0, 1, true};
    const double step = roundUp(std::max(range.span(), least) / 12);
    range = {step * std::floor(range.min / step + 1e-9), step * std::ceil(range.max / step - 1e-9)};
    return range.span() > 0 ? range : Range{range.min - step, range.max + step};
}

Range decadeRange(Range range, int mostDecades) {
    if (!(range.max > 1e-200))
        return {1e-18, 1e-14, true};
    const double top = std::ceil(std::log10(range.max));
    const double bottom = std::floor(std::log10(std::max(range.min, 1e-300)));
    return {std::pow(10, std::clamp(bottom, top - mostDecades, top - 2)), std::pow(10, top)};
}

} // namespace vlasov::ui
