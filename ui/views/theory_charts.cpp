#include "ui/text.h"
#include "ui/views/charts.h"
#include "ui/views/scales.h"

namespace vlasov::ui {
namespace {

/// A straight line on the energy's log axis. The energy's rate is twice the amplitude's.
Curve exponential(const QString& label, Pen pen, TimeWindow window, double lnEnergyAtZero,
                  double gamma) {
    Curve curve{label, pen};
    for (int n = 0; n <= 50; ++n) {
        const double t = std::lerp(window.from, window.to, n / 50.0);
        curve.add(t, std::exp(std::clamp(lnEnergyAtZero + 2 * gamma * t, -600.0, 600.0)));
    }
    return curve;
}

QString fixedPoint(double value, int decimals) {
    const bool zero = std::abs(value) < 0.5 * std::pow(10, -decimals);
    return QString::number(zero ? 0 : value, 'f', decimals).replace('-', "−");
}

QString besideTheory(const QString& symbol, double measured, std::optional<double> expected) {
    QString text = symbol + " = " + fixedPoint(measured, 4);
    if (!expected)
        return text;
    text += ", theory " + fixedPoint(*expected, 4);
    if (const auto percent = percentOff(measured, *expected); percent && std::abs(*expected) > 5e-5)
        text += QString(" (%1%2 %)").arg(*percent >= 0.005 ? "+" : "", fixedPoint(*percent, 2));
    return text;
}

void addMeasurement(Chart& chart, const Scene& scene) {
    const RunRecord& record = scene.main();
    auto window = scene.options.fitWindow;
    if (!window)
        window =
            proposeWindow(record.rows, scene.mode(),
                          std::min(record.state->step + 1, record.problem->firstIntervention()));
    if (!window) {
        chart.note = "No clean exponential yet. Run on, or drag over the plot to fit any stretch.";
        return;
    }
    chart.markers.push_back({Qt::Vertical, {window->from, window->to}});
    window->to = std::min(window->to, record.state->time);
    const auto fit = fitRate(record.rows, scene.mode(), *window);
    if (!fit) {
        chart.note = "Too little to fit: cover two peaks, or a stretch without any.";
        return;
    }
    std::optional<double> omega;
    std::optional<double> gamma;
    if (scene.theory && !scene.theory->roots.empty()) {
        // The run may show another wave than the least damped one.
        const Root nearest = std::ranges::min(scene.theory->roots, {}, [&](const Root& root) {
            return std::hypot(std::abs(root.omega) - std::abs(fit->root.omega),
                              root.gamma - fit->root.gamma);
        });
        omega = std::copysign(nearest.omega, fit->root.omega);
        gamma = nearest.gamma;
    }
    chart.curves.push_back(
        exponential("fit", {3, 0}, *window, fit->lnEnergyAtZero, fit->root.gamma));
    chart.note = besideTheory("ω", fit->root.omega, omega) + "\n" +
                 besideTheory("γ", fit->root.gamma, gamma) +
                 "\nγ is the amplitude's rate; W has 2γ.";
}

/// Whether a chart of the theory has something to draw. If not, it says why.
bool canDraw(Chart& chart, const Scene& scene) {
    chart.title = toQt(infoOf(chart.view).title);
    chart.message = scene.theory ? scene.theory->excuse() : "Computing…";
    return scene.theory && scene.theory->obstacle.empty();
}

} // namespace

void addLinearTheory(Chart& chart, const Scene& scene) {
    if (const Theory* theory = scene.shownTheory()) {
        chart.note = theory->excuse();
        const auto& [t, energy] = theory->energy;
        if (!t.empty())
            chart.curves.push_back({"linear theory", {Pen::ink, 2, 0, true}, t, energy});
        if (!t.empty() && !theory->roots.empty()) {
            // The line touches the linear curve's crests once the other roots have died away.
            const double gamma = theory->roots[0].gamma;
            const double end = std::min(t.back(), 9 / std::abs(gamma));
            double level = -1e300;
            for (std::size_t n = 0; n < t.size(); ++n)
                if (t[n] >= end / 2 && t[n] <= end)
                    level = std::max(level, std::log(energy[n]) - 2 * gamma * t[n]);
            chart.curves.push_back(exponential("ω = " + fixedPoint(theory->roots[0].omega, 3) +
                                                   ", γ = " + fixedPoint(gamma, 4),
                                               {4, 4, 0, true}, {0, t.back()}, level, gamma));
        }
    }
    if (scene.options.measure)
        addMeasurement(chart, scene);
}

Chart dispersionChart(const Scene& scene) {
    const View view = View::Dispersion;
    const Problem& problem = scene.problem();
    Chart chart{view,
                0,
                {},
                waveNumberScale(scene, view, {0, 2.7 * problem.waveNumber(scene.mode())}),
                rateScale(scene, ownY(view), "|ω|", {0, 2})};
    if (!canDraw(chart, scene) || !scene.theory->branch)
        return chart;
    const auto& [ks, leading] = *scene.theory->branch;
    Curve omega{"|ω|", {0, 0}, {}, {}, Curve::Kind::Path};
    Curve gamma{"γ", {1, 1}, {}, {}, Curve::Kind::Path, true};
    Range frequencies{0, 0.01};
    Range rates{0, 0};
    std::optional<Range> unstable;
    for (std::size_t n = 0; n < ks.size(); ++n) {
        const Root root = leading[n].value_or(Root{NAN, NAN});
        if (n > 0 &&
            std::abs(std::abs(root.omega) - omega.y.back()) > 0.25) // another branch takes the lead
            omega.add(NAN, NAN);
        omega.add(ks[n], std::abs(root.omega));
        gamma.add(ks[n], root.gamma);
        frequencies.include(1.05 * std::abs(root.omega));
        rates.include(1.05 * root.gamma);
        const bool grows = root.gamma > 1e-5;
        const double half = (ks[1] - ks[0]) / 2;
        if (grows)
            unstable = Range{unstable ? unstable->min : ks[n] - half, ks[n] + half};
        if (unstable && (!grows || n + 1 == ks.size()))
            chart.markers.push_back(
                {Qt::Vertical, *std::exchange(unstable, std::nullopt), "unstable"});
    }
    if (rates.span() == 0)
        return chart;
    chart.message.clear();
    chart.curves = {
        omega,
        gamma,
        {{}, {1, 2, 0, true}, {0, chart.x.range.max}, {0, 0}, Curve::Kind::Path, true, "γ = 0"}};
    for (int m = 1; problem.waveNumber(m) < chart.x.range.max; ++m)
        chart.markers.push_back({Qt::Vertical,
                                 {problem.waveNumber(m), problem.waveNumber(m)},
                                 "mode " + QString::number(m)});
    frequencies = roundRange(frequencies);
    chart.y = rateScale(scene, ownY(view), "|ω|", {-0.03 * frequencies.max, frequencies.max});
    chart.second = rateScale(scene, {AxisId::Kind::Second, 0, view}, "γ", roundRange(rates));
    return chart;
}

Chart rootsChart(const Scene& scene) {
    const View view = View::Roots;
    Chart chart{view};
    Range frequencies{-0.2, 0.2};
    Range rates{-0.05, 0.05};
    if (canDraw(chart, scene) && !scene.theory->roots.empty()) {
        Curve all{"k = " + prettyNumber(scene.theory->k), {0, 0, 1}, {}, {}, Curve::Kind::Points};
        Curve first{"leading", {1, 0, 6}, {}, {}, Curve::Kind::Points};
        for (const Root& root : scene.theory->roots) {
            all.add(root.omega, root.gamma);
            frequencies.include({-1.2 * root.omega, 1.2 * root.omega});
            rates.include(1.25 * root.gamma);
        }
        for (const Root& root : scene.theory->leading())
            first.add(root.omega, root.gamma);
        chart.curves = {all, first};
        chart.markers = {{Qt::Horizontal, {0, 1e9}, "growing"}};
    }
    chart.x = rateScale(scene, ownX(view), "ω", roundRange(frequencies));
    chart.y = rateScale(scene, ownY(view), "γ", roundRange(rates));
    return chart;
}

} // namespace vlasov::ui
