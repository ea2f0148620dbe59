#include "ui/plots/axis_text.h"

#include <algorithm>

namespace vlasov::ui {
namespace {

constexpr double besideTicks = 0.5; // em

/// The length that keeps a title of a few letters on one line.
double wholeIfShort(double width, double em) {
    return width < 5 * em ? width - 0.5 * em : 0;
}

} // namespace

AxisText::AxisText(const Scale& scale, Qt::Orientation direction, Typesetter& type)
    : m_type(&type), m_direction(direction), m_title(scale.fullLabel()),
      m_ruler(std::make_shared<const Ruler>(scale, direction, type)),
      m_leastLength(
          std::max({m_ruler->leastLength(), 0.4 * type.widthOf(m_title),
                    wholeIfShort(type.widthOf(m_title), type.em()),
                    std::min(type.longestWordOf(m_title) - 0.5 * type.em(), 12 * type.em())})),
      m_ticks(&m_ruler->ticksFor(0)) {}

void AxisText::fit(double length, double slack) {
    m_ticks = &m_ruler->ticksFor(length);
    m_lines = m_type->wrapped(m_title, length + slack);
}

double AxisText::numbersDepth() const {
    return m_direction == Qt::Vertical
               ? (besideTicks + 0.15) * m_type->em() + m_ticks->widest
               : reachBelow * m_type->em() + m_type->ascent() + m_type->descent();
}

double AxisText::titleDepth() const {
    return static_cast<double>(m_lines.texts.size()) * m_type->lineHeight();
}

std::pair<double, double> AxisText::overhang(double length) const {
    const Tick& first = m_ticks->ticks.front();
    const Tick& last = m_ticks->ticks.back();
    return {first.width / 2 - first.share * length, last.width / 2 - (1 - last.share) * length};
}

std::vector<double> AxisText::shares() const {
    std::vector<double> all;
    std::ranges::transform(m_ticks->ticks, std::back_inserter(all), &Tick::share);
    return all;
}

void AxisText::placeBelow(const QRectF& box, Layout& layout) const {
    const double baseline = box.bottom() + numbersDepth() - m_type->descent();
    for (const auto& [share, text, width] : m_ticks->ticks)
        layout.labels.push_back({text, {box.left() + share * box.width() - width / 2, baseline}});
    double top = box.bottom() + numbersDepth();
    for (const QString& line : m_lines.texts) {
        layout.labels.push_back(
            {line, {box.center().x() - m_type->widthOf(line) / 2, top + m_type->baseline()}});
        top += m_type->lineHeight();
    }
}

void AxisText::placeBeside(const QRectF& box, int side, double depth, Layout& layout) const {
    const double em = m_type->em();
    const double highest = box.top() - reachAbove * em + m_type->ascent();
    const double lowest = box.bottom() + reachBelow * em - m_type->descent();
    for (const auto& [share, text, width] : m_ticks->ticks) {
        const double left =
            side < 0 ? box.left() - besideTicks * em - width : box.right() + besideTicks * em;
        const double baseline = box.bottom() - share * box.height() + 0.36 * em;
        layout.labels.push_back({text, {left, std::min(std::max(baseline, highest), lowest)}});
    }
    double left = side < 0 ? box.left() - depth - titleDepth() : box.right() + depth;
    for (const QString& line : m_lines.texts) {
        layout.labels.push_back(
            {line,
             {left + m_type->baseline(), box.center().y() + m_type->widthOf(line) / 2},
             Label::Face::Plain,
             true});
        left += m_type->lineHeight();
    }
}

} // namespace vlasov::ui
