#include "core/analysis/warnings.h"

#include "core/model/formula_syntax.h"
#include "core/model/text.h"
#include "core/numerics/fft.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace vlasov {
namespace {

using Kind = Warning::Kind;
constexpr double twoPi = 2 * std::numbers::pi;

std::string rough(double value) {
    return formatNumber(value, 3);
}

std::string ofSpecies(const Problem& problem, std::size_t s) {
    return problem.species.size() > 1 ? "f of " + problem.species[s].name : "f";
}

int finer(int cells, double factor) {
    while (factor > 1 && cells < limits::axisCells) {
        cells *= 2;
        factor /= 2;
    }
    return std::min(cells, limits::axisCells);
}

/// The size of the wiggle from cell to cell in a periodic line: a tenth difference, scaled so
/// that a zigzag keeps its height while waves of eight cells shrink by 10⁴.
double zigzag(std::vector<double> line) {
    for (int order = 0; order < 10; ++order) {
        const double first = line.front();
        for (std::size_t k = 0; k + 1 < line.size(); ++k)
            line[k] = (line[k + 1] - line[k]) / 2;
        line.back() = (first - line.back()) / 2;
    }
    return std::max(std::ranges::max(line), -std::ranges::min(line));
}

/// The mode in which the start differs most from its average; 0 if it is uniform.
int perturbedMode(const Grid& f) {
    Fourier fourier(f.nx());
    std::vector<double> line(f.nx());
    std::vector<double> size(f.nx() / 2 + 1);
    for (int j = 0; j < f.nv(); j += 1 + f.nv() / 64) {
        for (int i = 0; i < f.nx(); ++i)
            line[i] = f(i, j);
        const auto amplitudes = fourier.analyse(line);
        for (std::size_t m = 0; m < size.size(); ++m)
            size[m] += std::abs(amplitudes[m]);
    }
    const auto largest = std::max_element(size.begin() + 1, size.end());
    return *largest > 1e-14 * size[0] ? static_cast<int>(largest - size.begin()) : 0;
}

/// The jump in value, or in slope over a cell, between the box's ends.
template <class Function>
double seam(const Axis& x, Function&& function) {
    const double h = 1e-4 * x.spacing();
    const double slopeAtStart = (function(x.min + h) - function(x.min)) / h;
    const double slopeAtEnd = (function(x.max) - function(x.max - h)) / h;
    return std::max(std::abs(function(x.max) - function(x.min)),
                    std::abs(slopeAtEnd - slopeAtStart) * x.spacing() / 4);
}

/// Fades a formula, near both ends of the box, into `atEnds`, or into zero if that is empty.
Expression madePeriodic(const Problem& problem, const Expression& formula,
                        const std::string& atEnds) {
    const std::string window = "exp(-((x - (" + formatNumber((problem.x.min + problem.x.max) / 2) +
                               "))/" + formatNumber(0.41 * problem.x.length(), 6) + ")^16)";
    return {atEnds.empty() ? "(" + formula.text + ") * " + window
                           : atEnds + " + ((" + formula.text + ") - " + atEnds + ") * " + window};
}

/// A formula with a number in place of every x.
std::string atPosition(const Expression& formula, double x) {
    std::string text;
    for (const auto& token : tokenizeFormula(formula.text))
        text += token.text == "x" ? "(" + formatNumber(x) + ")" : token.text;
    return "(" + text + ")";
}

std::optional<Warning> unevenStart(const Problem& problem, std::size_t s, const Grid& f) {
    Evaluator f0(problem.species[s].f0);
    const Axis& v = problem.species[s].v;
    double jump = 0;
    for (int j = 0; j < v.cells; ++j)
        jump = std::max(jump, seam(problem.x, [&](double x) { return f0(x, v.centre(j)); }));
    const auto [low, high] = f.extent(f.meanOverX());
    if (!(jump > 1e-3 * (high - low) + 1e-11 * f.extent().second))
        return std::nullopt;
    Scenario remedied = problem.scenario;
    Expression& formula = remedied.species[s].f0;
    formula = madePeriodic(problem, formula, atPosition(formula, problem.x.min));
    return Warning{Kind::UnevenStart, "f0 is not periodic on the box",
                   "The box is a ring: what leaves on the right enters on the left. The initial " +
                       ofSpecies(problem, s) +
                       " does not join up there, and the seam sends out short waves "
                       "that nobody asked for. Best make the box a whole number of wavelengths.",
                   "Blend the ends", remedied};
}

std::optional<Warning> unevenDriver(const Problem& problem) {
    if (!problem.external || problem.model != Model::Vlasov)
        return std::nullopt;
    Evaluator field(*problem.external);
    double jump = 0;
    double largest = 0;
    for (int n = 0; n <= 97; ++n) {
        const auto now = [&](double x) { return field(x, 0, problem.clock.end() * n / 97); };
        jump = std::max(jump, seam(problem.x, now));
        for (int i = 0; i < problem.x.cells; i += 1 + problem.x.cells / 32)
            largest = std::max(largest, std::abs(now(problem.x.centre(i))));
    }
    if (!(jump > 1e-3 * largest))
        return std::nullopt;
    Scenario remedied = problem.scenario;
    remedied.field.external = madePeriodic(problem, remedied.field.external, "");
    return Warning{
        Kind::UnevenDriver, "The driver is not periodic on the box",
        "The box is a ring, but the external field does not join up at its ends, so particles "
        "get a jolt there. Best give the driver a whole number of wavelengths in the box.",
        "Fade it out at the ends", remedied};
}

std::optional<Warning> thinBeam(const Problem& problem, std::size_t s, const Grid& f) {
    const auto mean = f.meanOverX();
    const double edge = mean.front() + mean.back();
    if (problem.model != Model::Vlasov || zigzag(mean) < 0.003 * std::ranges::max(mean) + edge)
        return std::nullopt;
    Scenario remedied = problem.scenario;
    const int cells = remedied.species[s].v.cells = finer(f.nv(), 4);
    return Warning{
        Kind::ThinBeam, "A beam is thinner than the mesh can hold",
        "At the start, " + ofSpecies(problem, s) +
            " changes sharply within a cell or two in v. "
            "The method will smear that out, as if the beam were warmer than you made it.",
        "Use " + std::to_string(cells) + " cells in v", remedied};
}

// A stable step is no accurate one: these limits keep each splitting's frequency within about 1 %.
std::optional<Warning> longStep(const Problem& problem, const State& start) {
    if (!problem.selfConsistent)
        return std::nullopt;
    double squared = 0;
    for (std::size_t s = 0; s < problem.species.size(); ++s) {
        const auto& species = problem.species[s];
        const auto mean = start.f[s].meanOverX();
        squared += species.charge * species.charge / species.mass * species.v.spacing() *
                   std::reduce(mean.begin(), mean.end());
    }
    const double frequency = std::sqrt(squared);
    const double limit = 0.52 * std::sqrt(tableOf(problem.splitting).stages()) / frequency;
    if (problem.clock.dt() <= limit)
        return std::nullopt;
    Scenario remedied = problem.scenario;
    remedied.numerics.dt = Expression::of(roundToDigits(limit / 3, 1));
    return Warning{Kind::LongStep, "Δt is too long for the plasma period",
                   "The plasma oscillates once in " + rough(twoPi / frequency) +
                       " time units, which is only " +
                       rough(twoPi / frequency / problem.clock.dt()) + " steps. With so few, " +
                       tableOf(problem.splitting).name +
                       " gets frequencies wrong and may invent an instability.",
                   "Set Δt = " + remedied.numerics.dt.text, remedied};
}

std::optional<Warning> recurrence(const Problem& problem, const State& start) {
    int mode = problem.external ? 1 : 0;
    for (const Grid& f : start.f)
        mode = std::max(mode, perturbedMode(f));
    const double time = recurrenceTime(problem, mode);
    if (mode == 0 || time > problem.clock.end())
        return std::nullopt;
    Scenario remedied = problem.scenario;
    for (std::size_t s = 0; s < problem.species.size(); ++s) {
        const Axis& v = problem.species[s].v;
        remedied.species[s].v.cells = finer(
            v.cells, 1.1 * problem.clock.end() * problem.waveNumber(mode) * v.spacing() / twoPi);
    }
    return Warning{
        Kind::Recurrence, "The wave recurs at t = " + rough(time),
        "Ripples in f grow ever finer in v. At t = 2π/(kΔv) = " + rough(time) +
            " their wavelength is exactly one cell, the mesh mistakes them for no ripple at all, "
            "and the damped wave seems to come back. That is the mesh, not the plasma.",
        "Use more cells in v", remedied};
}

std::optional<Warning> velocityEdge(const Problem& problem, std::size_t s, const Grid& f,
                                    double peak) {
    double edge = 0;
    for (int i = 0; i < f.nx(); ++i)
        edge = std::max({edge, f(i, 0), f(i, f.nv() - 1)});
    if (problem.model != Model::Vlasov || edge < 1e-3 * peak)
        return std::nullopt;
    const Axis& v = problem.species[s].v;
    Scenario remedied = problem.scenario;
    remedied.species[s].v = {Expression::of(v.min - v.length() / 4),
                             Expression::of(v.max + v.length() / 4),
                             std::min(v.cells * 3 / 2, limits::axisCells)};
    return Warning{
        Kind::VelocityEdge, "Particles reach the edge of the velocity range",
        "At the edge, " + ofSpecies(problem, s) + " is " + formatNumber(100 * edge / peak, 2) +
            " % of its peak. The range wraps round, so a particle that leaves at the top comes "
            "back at the bottom, which no real particle does.",
        "Widen the range", remedied};
}

} // namespace

double recurrenceTime(const Problem& problem, int mode) {
    double time = std::numeric_limits<double>::infinity();
    if (problem.model == Model::Vlasov && !problem.potential && mode > 0)
        for (const auto& species : problem.species)
            time = std::min(time, twoPi / (problem.waveNumber(mode) * species.v.spacing()));
    return time;
}

std::vector<Warning> warningsAtStart(const Problem& problem, const State& start) {
    std::vector<Warning> warnings;
    const auto add = [&](const std::optional<Warning>& warning) {
        if (warning)
            mergeWarnings(warnings, {*warning});
    };
    add(longStep(problem, start));
    add(unevenDriver(problem));
    for (std::size_t s = 0; s < start.f.size(); ++s) {
        add(unevenStart(problem, s, start.f[s]));
        add(thinBeam(problem, s, start.f[s]));
    }
    add(recurrence(problem, start));
    return warnings;
}

std::vector<Warning> warningsNow(const Problem& problem, const State& state) {
    std::vector<Warning> warnings;
    for (std::size_t s = 0; s < state.f.size(); ++s) {
        const Grid& f = state.f[s];
        constexpr int sampledLines = 24;
        double peak = 0;
        double alongV = 0;
        double alongX = 0;
        std::vector<double> line(f.nv());
        for (int i = 0; i < f.nx(); i += 1 + f.nx() / sampledLines) {
            f.copyLine(i, line);
            peak = std::max(peak, std::ranges::max(line));
            alongV = std::max(alongV, zigzag(line) - line.front() - line.back());
        }
        line.resize(f.nx());
        for (int j = 0; j < f.nv(); j += 1 + f.nv() / sampledLines) {
            for (int i = 0; i < f.nx(); ++i)
                line[i] = f(i, j);
            peak = std::max(peak, std::ranges::max(line));
            alongX = std::max(alongX, zigzag(line));
        }
        if (const auto warning = velocityEdge(problem, s, f, peak))
            mergeWarnings(warnings, {*warning});
        const double visible = 0.01 * peak;
        if (std::max(alongX, alongV) <= visible)
            continue;
        Scenario remedied = problem.scenario;
        remedied.space.cells = finer(f.nx(), alongX > visible / 4 ? 2 : 1);
        if (problem.model != Model::Line)
            remedied.species[s].v.cells = finer(f.nv(), alongV > visible / 4 ? 2 : 1);
        mergeWarnings(
            warnings,
            {{Kind::MeshScale, "Features have reached the mesh scale",
              "By t = " + rough(state.time) + ", " + ofSpecies(problem, s) +
                  " has structure only a few cells wide. The method blurs what it cannot "
                  "hold, so the L² norm and the entropy drift. Large features stay right.",
              "Refine the mesh", remedied}});
    }
    return warnings;
}

std::vector<Warning> mergeWarnings(std::vector<Warning>& known, const std::vector<Warning>& found) {
    std::vector<Warning> added;
    for (const Warning& warning : found)
        if (std::ranges::find(known, warning.kind, &Warning::kind) == known.end()) {
            known.push_back(warning);
            added.push_back(warning);
        }
    return added;
}

} // namespace vlasov
