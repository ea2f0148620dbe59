#include "ui/plots/sheet_layout.h"

#include "ui/plots/caption.h"
#include "ui/plots/chart_painter.h"

#include <numeric>

namespace vlasov::ui {
namespace {

/// One row or column of a block.
struct Track {
    double before = 0;
    double after = 0;
    double start = 0;
    double size = 0;
};

void share(std::vector<Track>& tracks, const std::vector<double>& weights, double start,
           double room, double least) {
    for (const Track& track : tracks)
        room -= track.before + track.after;
    const double total = std::reduce(weights.begin(), weights.end());
    for (std::size_t n = 0; n < tracks.size(); ++n) {
        Track& track = tracks[n];
        track.start = std::round(start + track.before);
        track.size = std::round(std::max(least, room * weights[n] / total));
        start = track.start + track.size + track.after;
    }
}

bool hasBar(const Chart& chart) {
    return chart.heatmap && chart.heatmap->colours.labelled;
}

double roomOnTheRight(const Chart& chart) {
    if (hasBar(chart))
        return 5;
    return chart.second ? labelBeside(*chart.second) + 1.4 : 1.1;
}

void layOutBlock(const Block& block, const QRectF& area, const Look& look,
                 std::vector<Placement>& placements) {
    const double em = look.em();
    std::vector<Track> columns(block.columns.size());
    for (const auto& [chart, row, column] : block.cells) {
        Track& track = columns[column];
        track.before =
            std::max(track.before, em * (chart.y.labelled ? labelBeside(chart.y) + 0.9 : 0.6));
        track.after = std::max(track.after, em * roomOnTheRight(chart));
    }
    share(columns, block.columns, area.left(), area.width(), em);
    // A colour bar's label stands above it, and ends with the column.
    const auto captionWidth = [&](const Chart& chart, int column) {
        const double label =
            hasBar(chart)
                ? std::max(labelLength(chart.heatmap->colours.fullLabel(), look), 4.5 * em) +
                      0.5 * em
                : 0;
        return std::max(columns[column].size + columns[column].after - 0.3 * em - label, em);
    };
    // A side plot's numbers hang into the empty corner below it.
    const auto overhangs = [&](int row, int column) {
        return row + 1 < std::ssize(block.rows) &&
               std::ranges::none_of(block.cells, [&](const Block::Cell& cell) {
                   return cell.row == row + 1 && cell.column == column;
               });
    };

    std::vector<Track> rows(block.rows.size());
    for (const auto& [chart, row, column] : block.cells) {
        Track& track = rows[row];
        const double caption = Caption(chart, captionWidth(chart, column), look).height();
        track.before =
            std::max(track.before, std::max(caption, hasBar(chart) ? 1.3 * em : 0) + 0.6 * em);
        track.after =
            std::max(track.after,
                     em * (chart.x.labelled && !overhangs(row, column) ? labelBelow + 0.9 : 0.4));
    }
    share(rows, block.rows, area.top(), area.height(), em);

    for (const auto& [chart, row, column] : block.cells) {
        const QRectF box(columns[column].start, rows[row].start, columns[column].size,
                         rows[row].size);
        const QRectF bar(box.right() + 0.5 * em, box.top(), 0.9 * em, box.height());
        placements.push_back(
            {box.toRect(), hasBar(chart) ? bar.toRect() : QRect(), captionWidth(chart, column)});
    }
}

} // namespace

double labelBeside(const Scale& scale) {
    if (scale.logarithmic)
        return scale.withinADecade() ? 6 : 3.9; // for 5.55×10⁻⁵, or only 10⁻¹⁶
    const double reach = std::max(-scale.range.min, scale.range.max);
    const double span = scale.range.span() * scale.unit;
    if (scale.range.span() < 2e-3 * reach && scale.origin() == 0) // zoomed far in
        return 5.6;
    return scale.id.kind <= AxisId::Kind::Time && span > 0.7 && span < 2000 ? 3.2 : 4.2;
}

std::vector<Placement> layOut(const Sheet& sheet, QSize page, const Look& look) {
    QRectF rest(QPointF(), page);
    rest.setTop(sheet.title.isEmpty() ? 0 : 1.9 * look.em());
    double weight = 0;
    for (const Block& block : sheet.blocks)
        weight += block.weight;
    std::vector<Placement> placements;
    for (const Block& block : sheet.blocks) {
        QRectF area = rest;
        if (sheet.flow == Qt::Horizontal) {
            area.setWidth(rest.width() * block.weight / weight);
            rest.setLeft(area.right());
        } else {
            area.setHeight(rest.height() * block.weight / weight);
            rest.setTop(area.bottom());
        }
        weight -= block.weight;
        layOutBlock(block, area, look, placements);
    }
    return placements;
}

} // namespace vlasov::ui
