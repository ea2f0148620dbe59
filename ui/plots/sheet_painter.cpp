#include "ui/plots/sheet_painter.h"

#include "ui/plots/chart_painter.h"

#include <qcustomplot.h>

namespace vlasov::ui {
namespace {

/// Keeps axis rects where they are put.
class FixedLayout : public QCPLayoutInset {
public:
    void updateLayout() override {}
};

/// Ticks at given places, without numbers.
class FixedTicker : public QCPAxisTicker {
public:
    explicit FixedTicker(const std::vector<double>& places)
        : m_places(places.begin(), places.end()) {}

    void generate(const QCPRange& /*range*/, const QLocale& /*locale*/, QChar /*format*/,
                  int /*precision*/, QVector<double>& ticks, QVector<double>* /*subTicks*/,
                  QVector<QString>* /*labels*/) override {
        ticks = m_places;
    }

private:
    QVector<double> m_places;
};

/// Lies between QCustomPlot's grid and its axes.
class Contents : public QCPLayerable {
public:
    explicit Contents(QCustomPlot* plot) : QCPLayerable(plot, "main") {}

    std::function<void(QPainter&)> paint;

protected:
    void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
    void draw(QCPPainter* painter) override {
        if (paint) // the plot also draws by itself, once
            paint(*painter);
    }
};

void dressFrame(QCPAxisRect& rect, const Look& look) {
    rect.setAutoMargins(QCP::msNone);
    rect.setMargins({});
    rect.setMinimumSize(1, 1);
    const QPen pen(look.faintInk(), look.forExport ? 0.8 : 1);
    // In a fixed order, so that the same figure gives the same file.
    for (const auto side : {QCPAxis::atLeft, QCPAxis::atRight, QCPAxis::atTop, QCPAxis::atBottom}) {
        QCPAxis* axis = rect.axis(side);
        axis->setVisible(true);
        axis->setLayer("axes");
        axis->grid()->setLayer("grid");
        axis->setRange(0, 1);
        axis->setTicks(false);
        axis->setSubTicks(false);
        axis->setTickLabels(false);
        axis->setBasePen(pen);
        axis->setTickPen(pen);
        axis->setTickLength(0, qRound(0.27 * look.em()));
        axis->grid()->setVisible(false);
        axis->grid()->setPen(QPen(look.gridLines(), 1));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
}

void setTicks(QCPAxis& axis, const std::vector<double>& shares, bool grid) {
    axis.setTicker(QSharedPointer<FixedTicker>::create(shares));
    axis.setTicks(true);
    axis.grid()->setVisible(grid);
}

} // namespace

/// Draws frames, ticks and grids straight onto a painter, without the buffer of its own.
class SheetPainter::Plot : public QCustomPlot {
public:
    using QCustomPlot::draw;

    Plot() {
        plotLayout()->clear();
        plotLayout()->addElement(0, 0, m_frames);
    }

    void arrange(const Sheet& sheet, const Layout& layout, const Look& look) {
        setViewport({{}, layout.page});
        int used = 0;
        const auto nextFrame = [&](const QRect& box) -> QCPAxisRect& {
            if (used == m_frames->elementCount())
                m_frames->addElement(new QCPAxisRect(this), QRectF());
            auto& rect = *static_cast<QCPAxisRect*>(m_frames->elementAt(used++));
            dressFrame(rect, look);
            rect.setOuterRect(box);
            return rect;
        };
        for (std::size_t n = 0; n < sheet.charts.size(); ++n) {
            const auto& [box, bar, xTicks, yTicks, rightTicks] = layout.placements[n];
            const Chart& chart = sheet.charts[n];
            const bool grid = sheet.grid && !chart.heatmap && chart.message.isEmpty();
            const QCPAxisRect& rect = nextFrame(box);
            setTicks(*rect.axis(QCPAxis::atBottom), xTicks, grid);
            setTicks(*rect.axis(QCPAxis::atLeft), yTicks, grid);
            setTicks(*(bar.isValid() ? nextFrame(bar) : rect).axis(QCPAxis::atRight), rightTicks,
                     false);
        }
        while (m_frames->elementCount() > used)
            m_frames->removeAt(used);
    }

    // The plot owns these two.
    Contents* contents = new Contents(this);

private:
    FixedLayout* m_frames = new FixedLayout;
};

SheetPainter::SheetPainter() : m_plot(std::make_unique<Plot>()) {}

SheetPainter::~SheetPainter() = default;

void SheetPainter::paint(QPaintDevice& device, const Sheet& sheet, const Layout& layout,
                         const Look& look, double scale) {
    m_plot->arrange(sheet, layout, look);
    m_plot->contents->paint = [&](QPainter& painter) {
        for (std::size_t n = 0; n < sheet.charts.size(); ++n) {
            const Placement& placement = layout.placements[n];
            paintContents(painter, sheet.charts[n], placement.box, look);
            if (const auto& heatmap = sheet.charts[n].heatmap; heatmap && placement.bar.isValid())
                paintColourBar(painter, *heatmap, placement.bar, look);
        }
        for (const Swatch& swatch : layout.swatches)
            paintSwatch(painter, swatch, look);
        Typesetter(look).paint(painter, layout.labels);
    };
    QCPPainter painter(&device);
    if (look.forExport)
        painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic |
                         QCPPainter::pmNoCaching);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    painter.scale(scale, scale);
    if (!look.transparent)
        painter.fillRect(QRect({}, layout.page + QSize(4, 4)), look.paper());
    m_plot->draw(&painter);
    m_plot->contents->paint = {};
}

} // namespace vlasov::ui
