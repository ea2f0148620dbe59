#include "ui/views/scene.h"

#include "core/analysis/labels.h"
#include "core/analysis/spectra.h"
#include "ui/text.h"

namespace vlasov::ui {

Theory Theory::of(const ProblemPtr& problem, const std::stop_token& stop,
                  const std::function<void(const Theory&)>& early) {
    const LinearTheory linear(problem, stop);
    Theory theory{linear.obstacle(), linear.mode(), linear.waveNumber(),
                  linear.roots(linear.waveNumber(), stop), linear.energyCurve(stop)};
    if (early)
        early(theory);
    theory.branch = linear.branch(stop);
    return theory;
}

std::vector<Root> Theory::leading() const {
    std::vector<Root> found;
    for (const Root& root : roots)
        if (found.size() < 2 && root.gamma > roots[0].gamma - 1e-6)
            found.push_back(root);
    return found;
}

QString Theory::excuse() const {
    if (!obstacle.empty())
        return "No linear theory: " + toQt(obstacle) + ".";
    return roots.empty() ? "No root of linear theory can be trusted here." : "";
}

Ranges firstZoom(const Problem& problem) {
    Ranges zoom;
    const Axis& v = problem.species[0].v;
    if (const auto& wanted = problem.velocityZoom;
        wanted && wanted->min < v.max && wanted->max > v.min)
        zoom[{AxisId::Kind::Velocity}] = {std::max(wanted->min, v.min),
                                          std::min(wanted->max, v.max)};
    return zoom;
}

void Scene::relabel() {
    std::vector<ProblemPtr> problems;
    for (const auto* list : {&runs, &pinned})
        for (const RunRecord& record : *list)
            problems.push_back(record.problem);
    labels.clear();
    for (const std::string& label : labelsByDifference(problems))
        labels.push_back(oneLine(label));
}

std::vector<Scene::Entry> Scene::entries(View view) const {
    std::vector<Entry> found;
    int number = 0;
    for (const auto* list : {&runs, &pinned})
        for (const RunRecord& record : *list) {
            if (appliesTo(view, *record.problem) && (list == &runs || view != View::Field))
                found.push_back(
                    {record, number < std::ssize(labels) ? labels[number] : "", number});
            ++number;
        }
    return found;
}

int Scene::mode() const {
    return theory && !theory->energy.t.empty() ? theory->mode : strongestMode(main().rows);
}

WaveMotion Scene::frameOf(const RunRecord& record) const {
    if (!options.waveFrame || record.problem->model != Model::Vlasov)
        return {};
    const Axis& x = record.problem->x;
    WaveMotion motion = waveMotion(record.rows, mode(), x, record.state->step);
    if (record.problem->external &&
        motion.speed != 0) // the plasma's own field is only part of the wave
        motion.distance = troughOf(x, record.profiles.field, mode());
    return motion;
}

} // namespace vlasov::ui
