// The views of one plasma, written in any units.

#include "tests/support/maxwellian_plasma.h"
#include "tests/support/testing.h"
#include "ui/base/markup.h"
#include "ui/plots/heatmap_image.h"
#include "ui/views/scales.h"
#include "ui/views/sheets.h"

#include <QImage>

namespace vlasov::test {

class ScalesTest : public QObject {
    Q_OBJECT

    static ui::Scene sceneOf(const Scenario& scenario) {
        const ProblemPtr problem = resolve(scenario);
        return {.runs = {finished(problem)},
                .theory = std::make_shared<const Theory>(Theory::of(problem))};
    }
    static ui::Chart chartOf(const ui::Scene& scene, View view, int part = 0) {
        return ui::sheetOf(scene, {view}).charts.at(part);
    }
    /// How much of an axis the values take up, on the page.
    static double shareOfAxis(const ui::Scale& scale, const std::vector<double>& values) {
        ui::Range seen;
        for (const double value : values)
            seen.include(scale.toAxis(std::clamp(value, scale.range.min, scale.range.max)));
        return seen.span() / (scale.toAxis(scale.range.max) - scale.toAxis(scale.range.min));
    }

private Q_SLOTS:
    void everyViewFramesItsDataAlikeInAnyUnits_data() {
        QTest::addColumn<MaxwellianPlasma::Units>("units");
        QTest::newRow("fast") << MaxwellianPlasma::Units{1.8e-11, 1.3e6, 5.4e-14, 9.1e-31};
        QTest::newRow("slow") << MaxwellianPlasma::Units{4e5, 2e-9, 30, 1e-6};
    }
    void everyViewFramesItsDataAlikeInAnyUnits() {
        QFETCH(MaxwellianPlasma::Units, units);
        MaxwellianPlasma plasma{{{0.9, 0, 1}, {0.1, 4.5, 0.5}}};
        plasma.k = 0.3;
        const ui::Scene plain = sceneOf(plasma.scenario(40));
        plasma.units = units;
        const ui::Scene other = sceneOf(plasma.scenario(40));
        for (const View view :
             {View::F, View::DeltaF, View::MeanF, View::Field, View::Energy, View::Modes,
              View::SpaceTime, View::OmegaK, View::Dispersion, View::Roots}) {
            const ui::Chart a = chartOf(plain, view);
            const ui::Chart b = chartOf(other, view);
            const char* name = infoOf(view).name.c_str();
            QVERIFY2(a.curves.size() == b.curves.size() && a.markers.size() == b.markers.size(),
                     name);
            QVERIFY2(!ui::plainText(b.x.label + b.y.label).contains('_'), name);
            if (!a.curves.empty()) { // axes end at round numbers, which differ with the units
                QVERIFY2(std::abs(shareOfAxis(a.x, a.curves[0].x) -
                                  shareOfAxis(b.x, b.curves[0].x)) < 0.15,
                         name);
                QVERIFY2(std::abs(shareOfAxis(a.y, a.curves[0].y) -
                                  shareOfAxis(b.y, b.curves[0].y)) < 0.35,
                         name);
            }
            if (a.heatmap && b.heatmap) {
                const double top = b.heatmap->values->extent(b.heatmap->offset).second /
                                   b.heatmap->colours.range.max;
                QVERIFY2(top > 0.1 && top < 1.01 && a.heatmap->y.cells == b.heatmap->y.cells, name);
            }
        }
        QCOMPARE(ui::timeText(plain, 40), "t = 40.0");
        QCOMPARE(ui::timeText(other, 40 * units.time),
                 units.time < 1 ? "t = 7.200×10⁻¹⁰" : "t = 1.600×10⁷");
    }

    void axesClaimOnlyTheUnitsThatHold() {
        const auto labels = [](Scenario scenario) {
            scenario.numerics.tEnd = {"0"};
            const ui::Scene scene{{finished(resolve(scenario))}};
            return ui::plainText(QStringList{ui::positionScale(scene).label,
                                             ui::velocityScale(scene, 0).label,
                                             ui::timeScale(scene, View::Energy).label}
                                     .join("; "));
        };
        for (const char* name :
             {"landau", "two-stream", "bump-on-tail", "ion-acoustic", "buneman", "keen"})
            QCOMPARE(labels(scenarioOf(name)), "x / λ_D; v / v_th; ω_p t");
        QCOMPARE(labels(broughtCase("dense-plasma")), "x; v / v_th; t");
        QCOMPARE(labels(broughtCase("kick-wraps")), "x; v; ω_p t");
        QCOMPARE(labels(broughtCase("cold-beams")), "x; v; ω_p t");
    }

    void aDensePlasmasWavesAndEnergyAreOnTheAxes() {
        const ui::Scene scene = sceneOf(broughtCase("dense-plasma"));
        QVERIFY(chartOf(scene, View::OmegaK).y.range.contains(-1.5 * 14.157));
        QVERIFY(chartOf(scene, View::Energy).y.range.contains(1e-13));
    }

    void aFieldBeyondSinglePrecisionIsOnItsAxis() {
        Scenario scenario = scenarioOf("landau", "nx=16&dt=1e-24&t-end=0");
        scenario.species[0].f0.text = "1e45*" + scenario.species[0].f0.text;
        const ui::Chart chart = chartOf({{finished(resolve(scenario))}}, View::Field);
        QVERIFY(shareOfAxis(chart.y, chart.curves[0].y) > 0.3 && chart.y.range.max > 1e43);
    }

    void aLongBoxShowsBohmAndGross() {
        const ui::Scene scene = sceneOf(broughtCase("long-box"));
        const ui::Chart chart = chartOf(scene, View::OmegaK);
        const ui::Heatmap map = chart.heatmap.value_or(ui::Heatmap());
        QVERIFY(chart.x.range.max > 0.9);
        std::vector<double> line(map.y.cells);
        map.values->copyLine(19, line); // k = 0.25
        const auto ridge = static_cast<int>(std::ranges::max_element(line) - line.begin());
        VERIFY_NEAR(std::abs(map.y.centre(ridge)), 1.107, 0.02);
        const ui::Chart dispersion = chartOf(scene, View::Dispersion);
        QVERIFY(dispersion.message.isEmpty() && dispersion.curves.at(0).x.back() > 0.9);
    }

    void anEmptyDispersionViewSaysWhy() {
        VERIFY_CONTAINS(
            chartOf(sceneOf(scenarioOf("landau", "eps=0.9&t-end=0")), View::Dispersion, 1).message,
            "far from uniform");
        VERIFY_CONTAINS(chartOf(sceneOf(scenarioOf("landau", "k=30&t-end=0")), View::Roots).message,
                        "strongly damped");
    }

    void thinBeamsStayVisible_data() {
        QTest::addColumn<Scenario>("scenario");
        Scenario scenario = broughtCase("cold-beams");
        scenario.numerics.tEnd = {"55"};
        QTest::newRow("wound up") << scenario;
        scenario.numerics.tEnd = {"0"};
        scenario.species[0].v = {{"-20"}, {"20"}, 16384};
        QTest::newRow("thinner than a pixel") << scenario;
    }
    void thinBeamsStayVisible() {
        QFETCH(Scenario, scenario);
        const ui::Chart chart = chartOf({{finished(resolve(scenario))}}, View::F);
        const QImage image =
            ui::heatmapImage(chart.heatmap.value_or(ui::Heatmap()), chart.x, chart.y, {40, 300});
        for (int column = 0; column < image.width(); ++column) {
            int brightest = 0;
            for (int row = 0; row < image.height(); ++row)
                brightest = std::max(brightest, qGreen(image.pixel(column, row)));
            QVERIFY2(brightest > 100, qPrintable(QString::number(brightest))); // of 1 to 231
        }
    }
};

REGISTER_TEST(ScalesTest)

} // namespace vlasov::test

#include "scales_test.moc"
