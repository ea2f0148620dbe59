#include "ui/dialogs/gallery.h"

#include "core/io/catalog.h"
#include "core/io/scenario_file.h"
#include "ui/base/text.h"
#include "ui/plots/curve_geometry.h"
#include "ui/plots/heatmap_image.h"
#include "ui/views/charts.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>
#include <QPainter>
#include <QScrollArea>
#include <QToolButton>

namespace vlasov::ui {
namespace {

constexpr QSize pictureSize(164, 76);
constexpr int tilesInARow = 6;

QImage pictureOf(Scenario scenario, const std::stop_token& stop) {
    scenario.exact.reset();
    ProblemPtr problem = resolve(scenario);
    const View view = defaultViews(*problem)[0];
    // Instabilities need time to grow; everything else is clearest before it has mixed.
    const double time =
        problem->clock.end() * (problem->selfConsistent && view == View::F ? 0.55 : 0.14);
    scenario.numerics.dt = Expression::of(4 * problem->clock.dt());
    problem = resolve(scenario);
    Run run(problem, {1, 0}, stop);
    run.seek(problem->model == Model::Line ? 0 : problem->clock.nearest(time), stop);
    const Scene scene{{run.record(stop)}};

    const QSize size = 2 * pictureSize;
    if (const Chart chart = isPhaseSpace(view) ? phaseSpaceChart(scene, view, 0, 0) : Chart();
        chart.heatmap) {
        QImage image = heatmapImage(*chart.heatmap, chart.x, chart.y, size);
        QPainter painter(&image);
        painter.setPen(QPen(Qt::gray, 3));
        painter.drawRect(image.rect());
        painter.end();
        return image;
    }
    const Chart chart = profileChart(scene);
    QImage image(size, QImage::Format_RGB32);
    image.fill(0x440154);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(0xfde725), 4));
    painter.drawPolyline(pagePoints(chart.curves.back(), {image.rect(), chart.x, chart.y}, 1));
    return image;
}

} // namespace

Gallery::Gallery(const std::function<void(const std::string&)>& open, QWidget* parent)
    : QDialog(parent) {
    setWindowTitle("Gallery");
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    grid->setSpacing(2);
    std::vector<std::pair<Scenario, QToolButton*>> tiles;
    int row = 0;
    int column = 0;
    for (const std::string& name : builtInNames(Resource::Scenario)) {
        const Scenario scenario = loadScenario(name);
        if (tiles.empty() || tiles.back().first.topic != scenario.topic) {
            QLabel* topic = heading(toQt(scenario.topic));
            topic->setFixedWidth(110);
            grid->addWidget(topic, row = tiles.empty() ? 0 : row + 1, column = 0);
        } else if (column == tilesInARow) {
            ++row;
            column = 0;
        }
        auto* tile = described(new QToolButton, toQt(scenario.title), toQt(scenario.description));
        QPixmap blank(pictureSize);
        blank.fill(palette().color(QPalette::Midlight));
        tile->setIcon(blank);
        tile->setIconSize(pictureSize);
        tile->setText(literal(toQt(scenario.title)));
        tile->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
        tile->setAutoRaise(true);
        connect(tile, &QToolButton::clicked, this, [this, open, name] {
            accept();
            open(name);
        });
        grid->addWidget(tile, row, ++column);
        tiles.emplace_back(scenario, tile);
    }
    auto* scroll = described(new QScrollArea, "Cases", {});
    scroll->setWidget(page);
    scroll->setFrameShape(QFrame::NoFrame);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(scroll);
    resizeWithinScreen(*this, {page->sizeHint() + QSize(20, 4)});

    m_painter.start([tiles](const Task& task) {
        for (const auto& [scenario, tile] : tiles)
            task.post([tile = tile, image = pictureOf(scenario, task.stop)] {
                tile->setIcon(QPixmap::fromImage(image));
            });
    });
}

} // namespace vlasov::ui
