#pragma once

#include "ui/document/stage.h"
#include "ui/plots/figure.h"

#include <QTimer>

namespace vlasov::ui {

/// What dragging over a plot does. Where a tool has no meaning, dragging pans.
enum class Tool { Pan, Measure, Tracers, Paint, Erase };

/// The live figure, with zoom, pan, a readout and the tools, by mouse or by keyboard.
class PlotArea : public Figure {
    Q_OBJECT
public:
    explicit PlotArea(Stage& stage);
    void setTool(Tool tool);

Q_SIGNALS:
    void readout(const QString& text);
    void stroked(const vlasov::Scenario::Event& event);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    /// A drag keeps its own copy of the axes, since the charts are rebuilt under it.
    struct Drag {
        Tool tool;
        QRectF box;
        Scale x;
        Scale y;
        int species;
        double shift;
        QPolygonF points;
    };

    void rebuild();
    void press(QPointF point, Tool tool);
    void moveTo(QPointF point);
    void release();
    Scenario::Event eventOf(const Drag& drag) const;
    /// Shows the part of a scale between two shares of its present range.
    void rescale(Ranges& zoom, const Scale& scale, double from, double to) const;
    void zoomAt(QPointF point, double factor, Qt::KeyboardModifiers modifiers);
    void report();

    Stage& m_stage;
    Tool m_tool = Tool::Pan;
    Ranges m_steady;
    Ranges m_whole;
    HistoryThinner m_thinner;
    std::optional<Drag> m_drag;
    std::optional<QPointF> m_pointer;
    bool m_byKeyboard = false;
    QTimer m_rebuild;
};

} // namespace vlasov::ui
