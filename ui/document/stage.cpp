#include "ui/document/stage.h"

namespace vlasov::ui {

Stage::Stage(Document& document) : m_document(document) {
    connect(&document.player(), &Player::snapshotChanged, this, &Stage::takeSnapshot);
    connect(this, &Stage::changed, &m_measurer, &Measurer::update);
    connect(&m_measurer, &Measurer::measured, this, [this](const auto& result) {
        m_scene.measurement = result;
        Q_EMIT changed();
    });
}

void Stage::takeSnapshot() {
    const Snapshot& snapshot = *m_document.player().snapshot();
    const bool otherRun = std::exchange(m_run, snapshot.run) != snapshot.run;
    m_scene.runs = snapshot.records;
    if (m_scene.runs[0].problem != m_problem)
        takeProblem(m_scene.runs[0].problem);
    if (otherRun)
        Q_EMIT runChanged();
    Q_EMIT changed();
}

void Stage::takeProblem(const ProblemPtr& problem) {
    const ProblemPtr before = std::exchange(m_problem, problem);
    const std::string& source = m_document.experiment().source;
    const bool otherCase =
        std::exchange(m_source, source) != source || !before || before->model != problem->model;
    if (otherCase || defaultViews(*before) != defaultViews(*problem))
        m_views = defaultViews(*problem);
    if (otherCase) {
        m_scene.options.fitWindow.reset();
        m_scene.options.waveFrame = false;
        m_scene.options.mode.reset();
        m_scene.theory.reset();
        m_theoryProblem.reset();
        if (std::exchange(m_pinnedForLesson, false))
            m_scene.pinned.clear();
    }
    if (otherCase || before->x.length() != problem->x.length())
        m_scene.options.zoom = firstZoom(*problem);
    m_scene.relabel();
    updateTheory();
    Q_EMIT settingsChanged();
}

void Stage::updateTheory() {
    if (!m_problem || (m_theoryProblem && sameTheory(*m_theoryProblem, *m_problem) &&
                       m_theoryMode == m_scene.chosenMode()))
        return;
    m_theoryProblem = m_problem;
    m_theoryMode = m_scene.chosenMode();
    m_theory.start([this, problem = m_problem, mode = m_theoryMode](const Task& task) {
        const auto show = [&](const Theory& theory) {
            task.post([this, shared = std::make_shared<const Theory>(theory)] {
                m_scene.theory = shared;
                Q_EMIT changed();
            });
        };
        show(Theory::of(problem, mode, task.stop, show));
    });
}

void Stage::setViews(std::vector<View> views) {
    m_views = std::move(views);
    announceSettings();
}

void Stage::announceSettings() {
    updateTheory();
    Q_EMIT settingsChanged();
    Q_EMIT changed();
}

void Stage::pin() {
    if (m_scene.runs.empty())
        return;
    m_pinnedForLesson = false;
    if (m_scene.pinned.size() == mostPins)
        m_scene.pinned.erase(m_scene.pinned.begin());
    m_scene.pinned.emplace_back(m_scene.runs[0]).frames.clear();
    m_scene.relabel();
    announceSettings();
}

void Stage::pinBaseline() {
    if (m_scene.runs.size() != 1 || !m_scene.pinned.empty() ||
        m_scene.problem().scenario != m_document.experiment().base ||
        2 * m_scene.main().state->step < m_scene.problem().clock.steps())
        return;
    pin();
    m_pinnedForLesson = true;
}

void Stage::clearPins() {
    m_scene.pinned.clear();
    m_scene.relabel();
    announceSettings();
}

} // namespace vlasov::ui
