#pragma once

#include "ui/plots/curve_geometry.h"
#include "ui/plots/sheet_layout.h"

#include <QWidget>

class QCustomPlot;

namespace vlasov::ui {

/// Draws a sheet, as a widget or onto any painter.
class Figure : public QWidget {
    Q_OBJECT
public:
    explicit Figure(QWidget* parent = nullptr);
    ~Figure() override;

    void setSheet(Sheet sheet);
    void setLook(const Look& look);
    const Look& look() const { return m_look; }
    const std::vector<Chart*>& charts() const { return m_charts; }
    /// Where a chart was last drawn.
    Frame frameOf(std::size_t chart) const;
    std::optional<std::size_t> chartAt(QPointF point) const;

    const Heatmap* colourBarAt(QPointF point) const;

    /// Draws a page of the given size, with `scale` of the device's dots to each of its units.
    void paintOnto(QPaintDevice& device, QSize page, double scale);

Q_SIGNALS:
    void lookChanged();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    class Contents;

    void arrange(QSize page);
    void paintCharts(QPainter& painter) const;

    Sheet m_sheet;
    Look m_look;
    std::vector<Chart*> m_charts;
    std::vector<Placement> m_placements;
    std::unique_ptr<QCustomPlot> m_plot;
};

} // namespace vlasov::ui
