#include "ui/plots/figure.h"

namespace vlasov::ui {

Figure::Figure(QWidget* parent) : QWidget(parent) {
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void Figure::setSheet(Sheet sheet) {
    m_sheet = std::move(sheet);
    layOut();
}

void Figure::setLook(const Look& look) {
    if (std::exchange(m_wanted, look) == look)
        return;
    m_layouters.clear();
    layOut();
}

void Figure::layOut() {
    constexpr int smallest = 6;
    for (m_look = m_wanted;; m_look.fontPixels -= 1 + m_look.fontPixels / 14) {
        Layouter& layouter = m_layouters.try_emplace(m_look.fontPixels, m_look).first->second;
        m_layout = layouter.layOut(m_sheet, size());
        if (m_layout.fits || m_look.fontPixels <= smallest)
            break;
    }
    update();
}

Frame Figure::frameOf(std::size_t chart) const {
    return {m_layout.placements[chart].box, charts()[chart].x, charts()[chart].y};
}

std::optional<std::size_t> Figure::chartAt(QPointF point) const {
    const auto chart = chartNear(point);
    return chart && frameOf(*chart).box.contains(point) ? chart : std::nullopt;
}

std::optional<std::size_t> Figure::chartNear(QPointF point) const {
    const auto distance = [&](const Placement& placement) {
        const QRectF box = placement.box | placement.bar;
        return std::hypot(std::max({box.left() - point.x(), 0.0, point.x() - box.right()}),
                          std::max({box.top() - point.y(), 0.0, point.y() - box.bottom()}));
    };
    const auto& all = m_layout.placements;
    if (all.empty())
        return std::nullopt;
    return std::ranges::min_element(all, {}, distance) - all.begin();
}

const Heatmap* Figure::colourBarAt(QPointF point) const {
    for (std::size_t n = 0; n < m_layout.placements.size(); ++n)
        if (const auto& map = charts()[n].heatmap;
            map && m_layout.placements[n].bar.isValid() &&
            QRectF(m_layout.placements[n].bar).adjusted(0, 0, 3 * m_look.em(), 0).contains(point))
            return &*map;
    return nullptr;
}

void Figure::paintEvent(QPaintEvent* /*event*/) {
    m_look.pixelRatio = devicePixelRatioF();
    m_painter.paint(*this, m_sheet, m_layout, m_look);
}

void Figure::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

} // namespace vlasov::ui
