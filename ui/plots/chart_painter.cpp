#include "ui/plots/chart_painter.h"

#include "ui/plots/heatmap_image.h"

#include <QPainter>
#include <numbers>

namespace vlasov::ui {
namespace {

void paintHeatmap(QPainter& painter, const Heatmap& heatmap, const Frame& frame, const Look& look) {
    const Range x = frame.x.range;
    const Range y{std::max(frame.y.range.min, heatmap.y.min),
                  std::min(frame.y.range.max, heatmap.y.max)};
    if (!(y.span() > 0))
        return;
    const QRectF target(QPointF(frame.box.left(), std::round(frame.pageY(y.max))),
                        QPointF(frame.box.right(), std::round(frame.pageY(y.min))));
    painter.drawImage(target,
                      heatmapImage(heatmap, x, y, (target.size() * look.pixelRatio).toSize()));
}

// Qt's rasteriser needs seconds for one long zigzag, but only milliseconds for its short pieces.
void paintLine(QPainter& painter, const QPolygonF& line, QPen pen, const Look& look) {
    const qsizetype piece = look.forExport ? 400 : 8;
    double travelled = 0;
    for (qsizetype first = 0; first + 1 < line.size(); first += piece) {
        const qsizetype last = std::min(first + piece, line.size() - 1);
        if (pen.style() == Qt::CustomDashLine)
            pen.setDashOffset(travelled / pen.widthF());
        painter.setPen(pen);
        painter.drawPolyline(&line[first], static_cast<int>(last - first + 1));
        for (qsizetype n = first; n < last; ++n)
            travelled += QLineF(line[n], line[n + 1]).length();
    }
}

void paintCurve(QPainter& painter, const Curve& curve, const Chart& chart, const QRectF& box,
                const Look& look) {
    const Frame frame{box, chart.x, curve.secondAxis && chart.second ? *chart.second : chart.y};
    const QPolygonF points = pagePoints(curve, frame, look.forExport ? 0.25 : 1);
    const QRectF reach = box.adjusted(-0.01, -0.01, 0.01, 0.01);
    if (curve.kind != Curve::Kind::Points)
        for (const QPolygonF& line : clipped(points, reach))
            paintLine(painter, line, look.penOf(curve.pen, chart), look);
    if (curve.pen.symbol == 0)
        return;
    const double gap = curve.kind == Curve::Kind::Series ? 6 * look.em() : 0;
    double next = box.left() + gap * (curve.pen.symbol % 5 + 0.5) / 5;
    for (const QPointF point : points)
        if (std::isfinite(point.x() + point.y()) && (gap == 0 || point.x() >= next)) {
            if (reach.contains(point) && chart.heatmap) { // a rim sets it off from any colour
                painter.setPen(QPen(Qt::white, 0.8 * look.em(), Qt::SolidLine, Qt::RoundCap));
                painter.drawPoint(point);
            }
            if (reach.contains(point))
                paintSymbol(painter, point, curve.pen.symbol, look.colourOf(curve.pen, chart),
                            look);
            next += gap == 0 ? 0 : gap * (1 + std::floor((point.x() - next) / gap));
        }
}

void paintMarkers(QPainter& painter, const Chart& chart, const Frame& frame, const Look& look) {
    const QRectF& box = frame.box;
    const QColor colour = chart.heatmap ? look.colourOf({Pen::overlay}, chart) : look.faintInk();
    const double em = look.em();
    double labelled = -1e9;
    for (const Marker& marker : chart.markers) {
        const bool upright = marker.line == Qt::Vertical;
        const Range seen = (upright ? chart.x : chart.y).range;
        const Range at{std::max(marker.at.min, seen.min), std::min(marker.at.max, seen.max)};
        if (at.empty())
            continue;
        const QRectF band = upright ? QRectF(QPointF(frame.pageX(at.min), box.top()),
                                             QPointF(frame.pageX(at.max), box.bottom()))
                                    : QRectF(QPointF(box.left(), frame.pageY(at.max)),
                                             QPointF(box.right(), frame.pageY(at.min)));
        if (marker.at.span() == 0) {
            painter.setPen(QPen(colour, em / 14, Qt::DashLine));
            painter.drawLine(band.topLeft(), band.bottomRight());
        } else if (band.height() < 0.3 * em) {
            continue;
        } else if (chart.heatmap) { // a shade would falsify the colours, so a bracket stands in
            const double right = band.right() - 0.5 * em;
            painter.setPen(QPen(colour, em / 9));
            painter.drawPolyline(QPolygonF({{right - 0.5 * em, band.top()},
                                            {right, band.top()},
                                            {right, band.bottom()},
                                            {right - 0.5 * em, band.bottom()}}));
        } else {
            painter.fillRect(band, QColor(240, 170, 30, 45));
        }
        painter.setPen(colour);
        const double length = labelLength(marker.label, look);
        if (marker.label.isEmpty() ||
            std::abs((upright ? band.left() : band.top()) - labelled) < 1.2 * em)
            continue;
        labelled = upright ? band.left() : band.top();
        if (!upright) {
            const QPointF centre(box.left() + 0.6 * em + length / 2,
                                 std::max(band.top(), box.top() + 1.6 * em) - 0.9 * em);
            if (chart.heatmap) // whatever colours lie below
                painter.fillRect(QRectF(centre - QPointF(length / 2 + 0.2 * em, 0.55 * em),
                                        QSizeF(length + 0.4 * em, 1.35 * em)),
                                 colour.lightness() > 128 ? QColor(0, 0, 0, 130)
                                                          : QColor(255, 255, 255, 170));
            paintLabel(painter, marker.label, centre, 0, look);
        } else if (length < box.height() - em) {
            const double side = band.left() + 1.5 * em < box.right() ? 0.75 : -0.75;
            paintLabel(painter, marker.label,
                       {band.left() + side * em, box.top() + 0.4 * em + length / 2}, -90, look);
        }
    }
}

} // namespace

void paintContents(QPainter& painter, const Chart& chart, const QRectF& box, const Look& look) {
    const Frame frame{box, chart.x, chart.y};
    painter.setBrush(Qt::NoBrush);
    if (chart.heatmap)
        paintHeatmap(painter, *chart.heatmap, frame, look);
    painter.setRenderHint(QPainter::Antialiasing);
    paintMarkers(painter, chart, frame, look);
    for (const Curve& curve : chart.curves)
        paintCurve(painter, curve, chart, box, look);
    painter.setFont(look.font());
    painter.setPen(look.faintInk());
    if (!chart.message.isEmpty())
        painter.drawText(box.adjusted(look.em(), 0, -look.em(), 0),
                         Qt::AlignCenter | Qt::TextWordWrap, chart.message);
}

void paintColourBar(QPainter& painter, Palette palette, const QRectF& box) {
    const ColourTable& table = colourTable(palette);
    QImage image(8, 256, QImage::Format_RGB32);
    for (int row = 0; row < image.height(); ++row)
        for (int column = 0; column < image.width(); ++column)
            image.setPixel(column, row,
                           table[table.size() - 1 - row * table.size() / image.height()]);
    painter.drawImage(box, image);
}

void paintSymbol(QPainter& painter, QPointF centre, int symbol, const QColor& colour,
                 const Look& look) {
    struct Shape {
        int corners;
        double turn; // of the first corner from the top, in half turns
        double size;
    };
    constexpr std::array<Shape, 5> shapes{
        {{16, 0, 1}, {4, 0.25, 1.25}, {3, 0, 1.4}, {4, 0, 1.3}, {3, 1, 1.4}}};
    const Shape shape = shapes[(symbol - 1) % shapes.size()];
    const double radius = 0.25 * look.em() * shape.size;
    QPolygonF outline;
    for (int corner = 0; corner < shape.corners; ++corner) {
        const double angle = std::numbers::pi * (shape.turn + 2.0 * corner / shape.corners);
        outline.append(centre + radius * QPointF(std::sin(angle), -std::cos(angle)));
    }
    // The second round of shapes is larger and hollow, so that it can ring the first.
    const bool hollow = symbol > std::ssize(shapes);
    if (hollow)
        for (QPointF& point : outline)
            point = centre + 1.9 * (point - centre);
    painter.setPen(hollow ? QPen(colour, look.em() / 12) : QPen(Qt::NoPen));
    painter.setBrush(hollow ? QBrush() : QBrush(colour));
    painter.drawPolygon(outline);
    painter.setBrush(Qt::NoBrush);
}

double labelLength(const QString& label, const Look& look) {
    return QFontMetricsF(look.font()).horizontalAdvance(QString(label).remove("_{").remove('}'));
}

void paintLabel(QPainter& painter, const QString& label, QPointF centre, double angle,
                const Look& look) {
    if (label.isEmpty())
        return;
    // Every second part is a subscript.
    const QStringList parts = QString(label).replace("_{", "}").split('}');
    std::array fonts{look.font(), look.font()};
    fonts[1].setPixelSize(look.fontPixels * 3 / 4);
    std::vector<double> starts{0};
    for (qsizetype n = 0; n < parts.size(); ++n)
        starts.push_back(starts.back() + QFontMetricsF(fonts[n % 2]).horizontalAdvance(parts[n]));
    painter.save();
    painter.translate(centre);
    painter.rotate(angle);
    for (qsizetype n = 0; n < parts.size(); ++n) {
        painter.setFont(fonts[n % 2]);
        painter.drawText(
            QPointF(starts[n] - starts.back() / 2, (n % 2 == 0 ? 0.35 : 0.6) * look.em()),
            parts[n]);
    }
    painter.restore();
}

} // namespace vlasov::ui
