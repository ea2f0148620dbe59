#include "ui/window/plot_area.h"

#include "core/base/text.h"
#include "ui/base/text.h"
#include "ui/plots/heatmap_image.h"
#include "ui/views/sheets.h"

#include <QMouseEvent>
#include <QPainter>

namespace vlasov::ui {
namespace {

constexpr double brushRadius = 14; // pixels
constexpr double tracerGap = 16;

QString valuesAt(const Chart& chart, QPointF at) {
    const auto named = [](const QString& name, double value) {
        return name + " = " + prettyNumber(value, 5);
    };
    QStringList parts{named(chart.x.symbol, at.x() * chart.x.unit),
                      named(chart.y.symbol, at.y() * chart.y.unit)};
    if (const auto& map = chart.heatmap) {
        const auto [i, j] = cellAt(*map, at.x(), at.y());
        return (parts << named(map->colours.symbol, map->at(i, j))).join("    ");
    }
    for (const Curve& curve : chart.curves) {
        const bool rising = curve.kind == Curve::Kind::Series || curve.kind == Curve::Kind::Linked;
        if (!rising || curve.x.empty() || at.x() > curve.x.back() || parts.size() > 5)
            continue;
        auto n = std::ranges::lower_bound(curve.x, at.x()) - curve.x.begin();
        n -= n > 0 && at.x() - curve.x[n - 1] < curve.x[n] - at.x() ? 1 : 0;
        parts << (curve.label.isEmpty() ? "curve" : curve.label) + ": " +
                     prettyNumber(curve.y[n], 5);
    }
    return parts.join("    ");
}

} // namespace

PlotArea::PlotArea(Stage& stage) : m_stage(stage) {
    setAccessibleName("Plots");
    setAccessibleDescription(
        "The arrow keys move a pointer, + and − zoom, and Enter starts and ends a drag.");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(400, 280);
    m_rebuild.setSingleShot(true);
    connect(&m_rebuild, &QTimer::timeout, this, &PlotArea::rebuild);
    connect(&stage, &Stage::changed, this, [this] {
        if (!m_rebuild.isActive())
            m_rebuild.start(0);
    });
    connect(&stage, &Stage::runChanged, this, [this] {
        m_steady.clear();
        m_thinner = {};
    });
}

void PlotArea::setTool(Tool tool) {
    m_tool = tool;
    setCursor(tool == Tool::Pan ? Qt::ArrowCursor : Qt::CrossCursor);
}

void PlotArea::rebuild() {
    Scene scene = m_stage.scene();
    const Ranges zoom = std::exchange(scene.options.zoom, {});
    const auto times = zoom.find({AxisId::Kind::Time});
    m_thinner.setDetail(times == zoom.end() ? Range() : times->second);
    scene.thinner = &m_thinner;
    scene.hasTable = true;
    Sheet sheet = sheetOf(scene, m_stage.views());
    sheet.steady(m_steady);
    m_whole.clear();
    sheet.collect(m_whole);
    sheet.impose(zoom);
    setSheet(std::move(sheet));
    if (m_pointer)
        report();
}

void PlotArea::report() {
    const auto chart = m_pointer ? chartAt(*m_pointer) : std::nullopt;
    Q_EMIT readout(m_pointer && chart
                       ? valuesAt(*charts()[*chart], frameOf(*chart).toData(*m_pointer))
                       : QString());
}

void PlotArea::paintEvent(QPaintEvent* event) {
    Figure::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (m_drag && m_drag->tool >= Tool::Tracers) {
        const double width = m_drag->tool == Tool::Tracers ? 6 : 2 * brushRadius;
        painter.setPen(
            QPen(QColor(255, 140, 60, 150), width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        if (m_drag->tool == Tool::Tracers || m_drag->points.size() == 1)
            painter.drawPoints(m_drag->points);
        else
            painter.drawPolyline(m_drag->points);
    }
    if (m_byKeyboard && m_pointer && hasFocus())
        for (const QPen& pen : {QPen(Qt::white, 4), QPen(Qt::black, 2)}) {
            painter.setPen(pen);
            painter.drawEllipse(*m_pointer, 6, 6);
        }
}

void PlotArea::press(QPointF point, Tool tool) {
    m_drag.reset();
    const auto index = chartAt(point);
    if (!index)
        return;
    const Chart& chart = *charts()[*index];
    if (tool == Tool::Measure ? chart.view != View::Energy : !isPhaseSpace(chart.view))
        tool = Tool::Pan;
    m_drag = {tool,     frameOf(*index).box, chart.x,
              chart.y,  chart.species,       chart.heatmap ? chart.heatmap->shift : 0,
              {{point}}};
    update();
}

void PlotArea::moveTo(QPointF point) {
    m_pointer = point;
    report();
    if (!m_drag)
        return;
    Drag& drag = *m_drag;
    const Frame frame{drag.box, drag.x, drag.y};
    if (drag.tool == Tool::Pan) {
        const QPointF moved = point - drag.points[0];
        Ranges zoom = m_stage.options().zoom;
        const auto pan = [&](const Scale& scale, double share) {
            if (zoom.contains(scale.id)) // the whole view has nowhere to go
                rescale(zoom, scale, share, 1 + share);
        };
        pan(drag.x, -moved.x() / drag.box.width());
        pan(drag.y, moved.y() / drag.box.height());
        m_stage.set(&ViewOptions::zoom, zoom);
    } else if (drag.tool == Tool::Measure) {
        const auto [from, to] =
            std::minmax({frame.toData(drag.points[0]).x(), frame.toData(point).x()});
        if (std::abs(point.x() - drag.points[0].x()) > 3) // more than a shaky click
            m_stage.set(&ViewOptions::fitWindow, TimeWindow{from, to});
    } else {
        const double gap = drag.tool == Tool::Tracers ? tracerGap : brushRadius / 3;
        for (QLineF way(drag.points.back(), point); drag.box.contains(point) && way.length() >= gap;
             way.setP1(drag.points.back()))
            drag.points << way.pointAt(gap / way.length());
        update();
    }
}

Scenario::Event PlotArea::eventOf(const Drag& drag) const {
    using Action = Scenario::Event::Action;
    const RunRecord& record = m_stage.scene().main();
    const Frame frame{drag.box, drag.x, drag.y};
    Scenario::Event event{.action = drag.tool == Tool::Tracers ? Action::Tracers : Action::Paint};
    const auto species = std::min<std::size_t>(drag.species, record.problem->species.size() - 1);
    if (species > 0)
        event.species = record.problem->species[species].name;
    for (const QPointF point : drag.points) {
        const QPointF at = frame.toData(point);
        event.points.push_back({roundToDigits(record.problem->x.wrap(at.x() + drag.shift), 6),
                                roundToDigits(at.y(), 6)});
    }
    if (event.action == Action::Paint) {
        event.radius = {roundToDigits(brushRadius / drag.box.width() * drag.x.range.span(), 3),
                        roundToDigits(brushRadius / drag.box.height() * drag.y.range.span(), 3)};
        event.amount =
            roundToDigits((drag.tool == Tool::Paint ? 0.5 : -1) * record.initialPeak[species], 3);
    }
    return event;
}

void PlotArea::release() {
    const auto drag = std::exchange(m_drag, std::nullopt);
    update();
    if (drag && drag->tool >= Tool::Tracers)
        Q_EMIT stroked(eventOf(*drag));
}

void PlotArea::rescale(Ranges& zoom, const Scale& scale, double from, double to) const {
    const auto found = m_whole.find(scale.id);
    if (found == m_whole.end())
        return;
    const Range whole{scale.toAxis(found->second.min), scale.toAxis(found->second.max)};
    const Range now{scale.toAxis(scale.range.min), scale.toAxis(scale.range.max)};
    // Data end with the box and the run. Other axes may widen a little.
    const double spare = scale.id.kind <= AxisId::Kind::Time ? 0 : whole.span();
    const double span = std::min((to - from) * now.span(), whole.span() + 2 * spare);
    if (span < 1e-5 * whole.span())
        return;
    const double start = std::max(std::min(now.min + from * now.span(), whole.max + spare - span),
                                  whole.min - spare);
    if (spare == 0 && span >= whole.span())
        zoom.erase(scale.id);
    else
        zoom[scale.id] = {scale.fromAxis(start), scale.fromAxis(start + span)};
}

void PlotArea::zoomAt(QPointF point, double factor, Qt::KeyboardModifiers modifiers) {
    if (m_rebuild.isActive())
        rebuild();
    Ranges zoom = m_stage.options().zoom;
    const auto around = [&](const Scale& scale, double share) {
        rescale(zoom, scale, share * (1 - factor), share + (1 - share) * factor);
    };
    if (const auto index = chartAt(point)) {
        const Frame frame = frameOf(*index);
        if (!(modifiers & Qt::ControlModifier))
            around(frame.x, (point.x() - frame.box.left()) / frame.box.width());
        if (!(modifiers & Qt::ShiftModifier))
            around(frame.y, (frame.box.bottom() - point.y()) / frame.box.height());
    } else if (const Heatmap* map = colourBarAt(point)) {
        around(map->colours, map->palette == Palette::Diverging ? 0.5
                             : map->colours.logarithmic         ? 1
                                                                : 0);
    }
    m_stage.set(&ViewOptions::zoom, zoom);
}

void PlotArea::mousePressEvent(QMouseEvent* event) {
    m_byKeyboard = false;
    press(event->position(), event->button() == Qt::LeftButton ? m_tool : Tool::Pan);
}

void PlotArea::mouseMoveEvent(QMouseEvent* event) {
    moveTo(event->position());
}

void PlotArea::mouseReleaseEvent(QMouseEvent* /*event*/) {
    release();
}

void PlotArea::mouseDoubleClickEvent(QMouseEvent* event) {
    if (m_tool >= Tool::Tracers)
        return mousePressEvent(event);
    m_stage.set(&ViewOptions::zoom, {});
    m_stage.set(&ViewOptions::fitWindow, std::nullopt);
}

void PlotArea::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    zoomAt(event->position(), std::pow(0.8, std::clamp((turn.x() + turn.y()) / 120.0, -10.0, 10.0)),
           event->modifiers());
}

void PlotArea::keyPressEvent(QKeyEvent* event) {
    static const std::map<int, QPointF> arrows{{Qt::Key_Left, {-1, 0}},
                                               {Qt::Key_Right, {1, 0}},
                                               {Qt::Key_Up, {0, -1}},
                                               {Qt::Key_Down, {0, 1}}};
    QPointF pointer = m_pointer.value_or(charts().empty() ? QPointF() : frameOf(0).box.center());
    const int key = event->key();
    if (const auto arrow = arrows.find(key); arrow != arrows.end()) {
        pointer += arrow->second * (event->modifiers() & Qt::ShiftModifier ? 1 : 12);
        moveTo({std::clamp<double>(pointer.x(), 0, width()),
                std::clamp<double>(pointer.y(), 0, height())});
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        zoomAt(pointer, key == Qt::Key_Minus ? 1.25 : 0.8, {});
    } else if (key != Qt::Key_Return && key != Qt::Key_Enter) {
        return Figure::keyPressEvent(event);
    } else if (m_drag) {
        release();
    } else {
        press(pointer, m_tool);
    }
    m_byKeyboard = true;
    update();
}

void PlotArea::leaveEvent(QEvent* /*event*/) {
    m_pointer.reset();
    report();
}

} // namespace vlasov::ui
