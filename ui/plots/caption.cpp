#include "ui/plots/caption.h"

#include "ui/plots/chart_painter.h"

#include <QPainter>

namespace vlasov::ui {
namespace {

constexpr double lineHeight = 1.3; // in em
constexpr double sampleLength = 1.9;

} // namespace

Caption::Caption(const Chart& chart, double width, const Look& look)
    : m_chart(chart), m_look(look), m_width(width) {
    place(Role::Title, chart.title);
    for (const Curve& curve : chart.curves)
        place(Role::Legend, curve.label, &curve);
    const QFontMetricsF metrics(look.font());
    for (const QString& paragraph : chart.note.split('\n')) {
        QString line;
        for (const QString& word : paragraph.split(' ')) {
            const QString longer = line.isEmpty() ? word : line + ' ' + word;
            const bool fits = metrics.horizontalAdvance(longer) <= width;
            if (!fits)
                place(Role::Note, line);
            line = fits ? longer : word;
        }
        place(Role::Note, line);
    }
}

void Caption::place(Role role, const QString& text, const Curve* curve) {
    constexpr int mostLines = 8;
    if (text.isEmpty())
        return;
    const QFontMetricsF metrics(m_look.font(role == Role::Title));
    const double sample = curve ? (sampleLength + 0.3) * m_look.em() : 0;
    const QString shown = metrics.elidedText(text, Qt::ElideRight, m_width - sample + 1);
    const double length = sample + metrics.horizontalAdvance(shown);
    if (m_lines == 0 || role == Role::Note || m_end + length > m_width) {
        if (m_lines == mostLines)
            return;
        ++m_lines;
        m_end = 0;
    }
    m_items.push_back({role, shown, curve, m_end, m_lines});
    m_end += length + 0.8 * m_look.em();
}

double Caption::height() const {
    return m_lines * lineHeight * m_look.em();
}

void Caption::paint(QPainter& painter, QPointF bottomLeft) const {
    const double em = m_look.em();
    for (const Item& item : m_items) {
        QPointF at =
            bottomLeft + QPointF(item.left, -em * (0.5 + lineHeight * (m_lines - item.line)));
        if (item.curve) {
            Pen pen = item.curve->pen;
            pen.colour = std::max(pen.colour, Pen::ink);
            const QPointF middle = at + QPointF(sampleLength / 2 * em, -0.35 * em);
            const QPointF half(sampleLength / 2 * em, 0);
            painter.setPen(m_look.penOf(pen, m_chart));
            if (item.curve->kind != Curve::Kind::Points)
                painter.drawLine(middle - half, middle + half);
            if (pen.symbol > 0)
                paintSymbol(painter, middle, pen.symbol, m_look.colourOf(pen, m_chart), m_look);
            at.rx() += (sampleLength + 0.3) * em;
        }
        painter.setFont(m_look.font(item.role == Role::Title));
        painter.setPen(m_look.ink());
        painter.drawText(at, item.text);
    }
}

} // namespace vlasov::ui
