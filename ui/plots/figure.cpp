#include "ui/plots/figure.h"

#include "ui/plots/axes.h"
#include "ui/plots/caption.h"
#include "ui/plots/chart_painter.h"

#include <qcustomplot.h>

namespace vlasov::ui {
namespace {

/// Keeps axis rects where they are put.
class FixedLayout : public QCPLayoutInset {
public:
    void updateLayout() override {}
};

/// Lets a plot draw straight onto a painter, without the buffer of its own.
class Plot : public QCustomPlot {
public:
    using QCustomPlot::draw;
};

} // namespace

/// Puts the charts' data between QCustomPlot's grid and its axes.
class Figure::Contents : public QCPLayerable {
public:
    Contents(QCustomPlot* plot, const Figure& figure)
        : QCPLayerable(plot, "main"), m_figure(figure) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
    void draw(QCPPainter* painter) override { m_figure.paintCharts(*painter); }

private:
    const Figure& m_figure;
};

Figure::Figure(QWidget* parent) : QWidget(parent), m_plot(std::make_unique<Plot>()) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    m_plot->plotLayout()->clear();
    m_plot->plotLayout()->addElement(0, 0, new FixedLayout);
    new Contents(m_plot.get(), *this); // the plot owns it
}

Figure::~Figure() = default;

void Figure::setSheet(Sheet sheet) {
    m_sheet = std::move(sheet);
    m_charts = m_sheet.charts();
    m_placements = layOut(m_sheet, size(), m_look);
    update();
}

void Figure::setLook(const Look& look) {
    m_look = look;
    update();
    Q_EMIT lookChanged();
}

Frame Figure::frameOf(std::size_t chart) const {
    return {m_placements[chart].box, m_charts[chart]->x, m_charts[chart]->y};
}

std::optional<std::size_t> Figure::chartAt(QPointF point) const {
    for (std::size_t n = 0; n < m_placements.size(); ++n)
        if (QRectF(m_placements[n].box).contains(point))
            return n;
    return std::nullopt;
}

const Heatmap* Figure::colourBarAt(QPointF point) const {
    for (std::size_t n = 0; n < m_placements.size(); ++n)
        if (const auto& map = m_charts[n]->heatmap;
            map && QRectF(m_placements[n].bar).adjusted(0, 0, 3 * m_look.em(), 0).contains(point))
            return &*map;
    return nullptr;
}

void Figure::arrange(QSize page) {
    m_placements = layOut(m_sheet, page, m_look);
    m_plot->setViewport({{}, page});
    auto* layout = static_cast<FixedLayout*>(m_plot->plotLayout()->elementAt(0));
    int used = 0;
    const auto nextFrame = [&](const QRect& box) -> QCPAxisRect& {
        if (used == layout->elementCount())
            layout->addElement(new QCPAxisRect(m_plot.get()), QRectF());
        auto& rect = *static_cast<QCPAxisRect*>(layout->elementAt(used++));
        dressFrame(rect, m_look);
        rect.setOuterRect(box);
        return rect;
    };
    for (std::size_t n = 0; n < m_charts.size(); ++n) {
        const Chart& chart = *m_charts[n];
        const auto& [box, bar, captionWidth] = m_placements[n];
        const QCPAxisRect& rect = nextFrame(box);
        const bool grid = !chart.heatmap && chart.message.isEmpty();
        dressAxis(*rect.axis(QCPAxis::atBottom), chart.x, box.width(), grid, m_look);
        dressAxis(*rect.axis(QCPAxis::atLeft), chart.y, box.height(), grid, m_look);
        if (chart.second)
            dressAxis(*rect.axis(QCPAxis::atRight), *chart.second, box.height(), false, m_look);
        if (chart.heatmap && bar.isValid())
            dressAxis(*nextFrame(bar).axis(QCPAxis::atRight), chart.heatmap->colours, bar.height(),
                      false, m_look);
    }
    while (layout->elementCount() > used)
        layout->removeAt(used);
}

void Figure::paintCharts(QPainter& painter) const {
    const double em = m_look.em();
    painter.setPen(m_look.ink());
    painter.setFont(m_look.font(true));
    if (const int width = m_plot->viewport().width(); !m_sheet.title.isEmpty())
        painter.drawText(QRectF(0, 0, width, 2 * em), Qt::AlignCenter,
                         QFontMetricsF(m_look.font(true))
                             .elidedText(m_sheet.title, Qt::ElideMiddle, width - em));
    for (std::size_t n = 0; n < m_charts.size(); ++n) {
        const Chart& chart = *m_charts[n];
        const QRectF box = m_placements[n].box;
        const QRectF bar = m_placements[n].bar;
        paintContents(painter, chart, box, m_look);
        Caption(chart, m_placements[n].captionWidth, m_look).paint(painter, box.topLeft());
        painter.setPen(m_look.ink());
        const auto beside = [&](const Scale& scale, double edge, double side) {
            if (scale.labelled)
                paintLabel(painter, scale.fullLabel(),
                           {edge + side * labelBeside(scale) * em, box.center().y()}, -90, m_look);
        };
        if (chart.x.labelled)
            paintLabel(painter, chart.x.fullLabel(),
                       {box.center().x(), box.bottom() + labelBelow * em}, 0, m_look);
        beside(chart.y, box.left(), -1);
        if (chart.second)
            beside(*chart.second, box.right(), 1);
        if (chart.heatmap && bar.isValid()) {
            paintColourBar(painter, chart.heatmap->palette, bar);
            const QString label = chart.heatmap->colours.fullLabel();
            const double middle =
                std::min(bar.center().x(), bar.right() + 3.3 * em - labelLength(label, m_look) / 2);
            paintLabel(painter, label, {middle, bar.top() - 1.05 * em}, 0, m_look);
        }
    }
}

void Figure::paintOnto(QPaintDevice& device, QSize page, double scale) {
    arrange(page);
    QCPPainter painter(&device);
    if (m_look.forExport)
        painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic |
                         QCPPainter::pmNoCaching);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    painter.scale(scale, scale);
    painter.fillRect(QRect({}, page + QSize(2, 2)), m_look.paper());
    static_cast<Plot&>(*m_plot).draw(&painter);
}

void Figure::paintEvent(QPaintEvent* /*event*/) {
    m_look.pixelRatio = devicePixelRatioF();
    m_plot->setBufferDevicePixelRatio(m_look.pixelRatio);
    paintOnto(*this, size(), 1);
}

} // namespace vlasov::ui
