#include "tests/support/testing.h"
#include "ui/plots/colour_maps.h"
#include "ui/plots/curve_geometry.h"
#include "ui/plots/heatmap_image.h"

#include <QLineF>
#include <hwy/targets.h>
#include <numbers>
#include <random>

namespace vlasov::test {

/// From cells and points to pixels.
class ResamplingTest : public QObject {
    Q_OBJECT

    static double distance(QPointF point, const QPolygonF& line) {
        double least = INFINITY;
        for (qsizetype n = 1; n < line.size(); ++n) {
            const QPointF step = line[n] - line[n - 1];
            const double share = QPointF::dotProduct(point - line[n - 1], step) /
                                 std::max(QPointF::dotProduct(step, step), 1e-300);
            least = std::min(
                least, QLineF(point, line[n - 1] + std::clamp(share, 0.0, 1.0) * step).length());
        }
        return least;
    }

private Q_SLOTS:
    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void heatmapsPutEachCellInItsPlace() {
        auto values = std::make_shared<Grid>(4, 4);
        (*values)(3, 0) = 1;
        ui::Heatmap map{values, {0, 4, 4}, {0, 4, 4}, {.range = {0, 1}}};
        map.smoothX = map.smoothY = false;
        const ui::Scale axis{.range = {0, 4}};
        const ui::ColourTable& colours = ui::colourTable(map.palette);
        const QImage image = ui::heatmapImage(map, axis, axis, {40, 40});
        QCOMPARE(image.pixel(30, 30), colours.back());
        QCOMPARE(image.pixel(29, 30), colours.front());
        QCOMPARE(image.pixel(30, 29), colours.front());
        map.shift = -1;
        QCOMPARE(ui::heatmapImage(map, axis, axis, {40, 40}).pixel(5, 35), colours.back());
    }

    void eachPixelShowsItsCellAtAnySize() {
        std::mt19937 random(5);
        const auto upTo = [&](int most) { return 1 + static_cast<int>(random() % most); };
        const auto targets = hwy::SupportedAndGeneratedTargets();
        for (int trial = 0; trial < 200; ++trial) {
            hwy::SetSupportedTargetsForTest(targets[trial % targets.size()]);
            auto values = std::make_shared<Grid>(upTo(90), upTo(90));
            for (int i = 0; i < values->nx(); ++i)
                for (int j = 0; j < values->nv(); ++j)
                    (*values)(i, j) = upTo(1200) - 100.5;
            ui::Heatmap map{
                values, {0, 1, values->nx()}, {0, 1, values->nv()}, {.range = {0, 1023}}};
            map.smoothX = map.smoothY = false;
            map.shift = std::sqrt(trial + 0.3);
            const ui::Scale axis{.range = {0.01 * std::numbers::pi, 0.3 * std::numbers::pi}};
            const QImage image = ui::heatmapImage(map, axis, axis, {upTo(70), upTo(70)});
            const ui::ColourTable& colours = ui::colourTable(map.palette);
            for (int x = 0; x < image.width(); ++x)
                for (int y = 0; y < image.height(); ++y) {
                    const auto [i, j] = ui::cellAt(map, axis.valueAt((x + 0.5) / image.width()),
                                                   axis.valueAt(1 - (y + 0.5) / image.height()));
                    QCOMPARE(image.pixel(x, y),
                             colours[std::clamp(static_cast<int>(map.at(i, j)), 0, 1023)]);
                }
        }
    }

    void aSmoothFieldKeepsItsValuesAtAnySize() {
        const auto field = [](double x, double y) {
            return std::sin(2 * std::numbers::pi * x) * y;
        };
        for (const int cells : {48, 101, 700}) {
            auto values = std::make_shared<Grid>(cells, cells + 5);
            const ui::Heatmap map{values, {0, 1, cells}, {0, 1, cells + 5}, {.range = {-1, 1}}};
            for (int i = 0; i < cells; ++i)
                for (int j = 0; j < cells + 5; ++j)
                    (*values)(i, j) = field(map.x.centre(i), map.y.centre(j));
            const ui::Scale x{.range = {0, 1}};
            const ui::Scale y{.range = {0.1, 0.9}};
            for (const int pixels : {61, 130, 333}) {
                const auto shares = ui::heatmapShares(map, x, y, {pixels, pixels});
                QCOMPARE(std::ssize(shares.back()), pixels);
                double error = 0;
                for (int p = 0; p < pixels; ++p)
                    for (int q = 0; q < pixels; ++q)
                        error = std::max(error, std::abs(2 * shares[p][q] - 1 -
                                                         field((p + 0.5) / pixels,
                                                               y.valueAt(1 - (q + 0.5) / pixels))));
                // Averages take whole cells, so they may be half a cell off.
                VERIFY_BELOW(error, cells < pixels ? 1e-4 : 4.0 / cells);
            }
        }
    }

    void thinningKeepsASpike() {
        ui::Curve curve;
        for (int n = 0; n < 100'000; ++n)
            curve.add(n, n == 54'321 ? 1 : 0);
        const ui::Scale x{.range = {0, 1e5}};
        const ui::Scale y{.range = {0, 1}};
        const QPolygonF points = ui::pagePoints(curve, {{0, 0, 100, 100}, x, y}, 1);
        QVERIFY(points.size() <= 202);
        QVERIFY(points.contains({54.321, 0}));
    }

    void aSimplifiedLinePassesEveryPoint() {
        std::mt19937 random(9);
        std::normal_distribution<double> normal;
        for (int trial = 0; trial < 200; ++trial) {
            QPolygonF line{QPointF()};
            double angle = 0;
            for (int n = 0; n < 150; ++n) { // with stops, and turns that go straight back
                angle += random() % 30 == 0 ? std::numbers::pi
                                            : std::pow(0.3, trial % 7) * normal(random);
                const double step = random() % 10 == 0 ? 0 : std::pow(2, trial % 9 - 6);
                line.append(line.back() + step * QPointF(std::cos(angle), std::sin(angle)));
            }
            const QPolygonF fewer = ui::simplified(line, 0.1);
            QVERIFY(fewer.front() == line.front() && fewer.back() == line.back());
            for (const QPointF point : line)
                VERIFY_BELOW(distance(point, fewer), 0.1 + 1e-9);
            const QList<QPointF> earlier = ui::simplified(line.first(100), 0.1);
            QCOMPARE(earlier.first(earlier.size() - 1), fewer.first(earlier.size() - 1));
        }
    }

    void aSmoothLineKeepsFewPoints() {
        QPolygonF line;
        for (int n = 0; n < 2000; ++n)
            line.append({n / 2.0, 100 * std::sin(n / 300.0)});
        VERIFY_BELOW(ui::simplified(line, 0.1).size(), 80);
    }
};

REGISTER_TEST(ResamplingTest)

} // namespace vlasov::test

#include "resampling_test.moc"
