#include "ui/document/document.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "ui/base/text.h"

namespace vlasov::ui {

class Document::Edit : public QUndoCommand {
public:
    Edit(Document& document, Experiment after, Scenario saved, const QString& what)
        : QUndoCommand(what), m_document(document), m_before(document.m_experiment),
          m_after(std::move(after)), m_savedBefore(document.m_saved),
          m_savedAfter(std::move(saved)), m_gesture(document.m_gesture) {}

    void redo() override { go(m_after, m_savedAfter); }
    void undo() override { go(m_before, m_savedBefore); }
    int id() const override { return m_gesture; }

    bool mergeWith(const QUndoCommand* other) override {
        if (other->text() != text())
            return false;
        m_after = static_cast<const Edit*>(other)->m_after;
        return true;
    }

private:
    // Only opening changes what counts as saved.
    void go(const Experiment& experiment, const Scenario& saved) {
        m_document.apply(experiment, m_savedBefore == m_savedAfter ? m_document.m_saved : saved);
    }

    Document& m_document;
    Experiment m_before;
    Experiment m_after;
    Scenario m_savedBefore;
    Scenario m_savedAfter;
    int m_gesture;
};

Document::Document() {
    m_history.setUndoLimit(200);
}

void Document::apply(const Experiment& experiment, const Scenario& saved) {
    const bool restarts = !sameStart(experiment.scenario, scenario()) ||
                          experiment.comparison != m_experiment.comparison;
    m_experiment = experiment;
    m_saved = saved;
    m_player.load(experiment.problems(), std::exchange(m_record, nullptr));
    if (restarts && m_player.ranOut())
        m_player.setPlaying(true);
    Q_EMIT changed();
}

void Document::push(const Experiment& experiment, const Scenario& saved, const QString& what) {
    m_history.push(new Edit(*this, experiment, saved, what));
}

void Document::open(const Experiment& experiment, std::shared_ptr<const RunRecord> record) {
    experiment.problems();
    const auto formulas = [](const Scenario& of) {
        return namesOf(of.species, [](const auto& species) { return species.f0.text; });
    };
    m_leftWork |= formulas(scenario()) != formulas(m_saved) || scenario().field != m_saved.field ||
                  scenario().events != m_saved.events;
    const bool resumes = record != nullptr;
    m_record = std::move(record);
    m_player.setPlaying(false);
    endGesture();
    push(experiment, experiment.scenario, "open " + oneLine(experiment.scenario.title));
    endGesture();
    if (resumes)
        return;
    m_player.seek(0);
    m_player.setPlaying(true);
}

void Document::edit(const Experiment& experiment, const QString& what) {
    if (experiment == m_experiment)
        return;
    experiment.problems();
    if (toToml(experiment.scenario).size() > limits::fileBytes)
        throw InputError("", "", "the scenario would outgrow the 1 MB that a file may have");
    push(experiment, m_saved, what);
}

void Document::edit(const Scenario& scenario, const QString& what) {
    Experiment next = m_experiment;
    next.scenario = scenario;
    edit(next, what);
}

void Document::intervene(Scenario::Event event) {
    const long step = m_player.step();
    const Clock& clock = problem().clock;
    const double rounded = roundToDigits(clock.timeAt(step), 12);
    event.t = Expression::of(clock.firstAtOrAfter(rounded) == step ? rounded : clock.timeAt(step));
    Scenario next = scenario();
    next.events.push_back(event);
    endGesture();
    edit(next, toQt(ruleOf(event.action).name));
    endGesture();
    m_player.seek(step);
}

void Document::extendIfAtEnd() {
    const Clock& clock = problem().clock;
    if (m_player.step() < clock.steps())
        return;
    Scenario next = scenario();
    next.numerics.tEnd =
        Expression::of(roundToDigits(std::max(2 * clock.end(), clock.end() + clock.dt()), 12));
    endGesture();
    edit(next, "carry on");
}

void Document::play() {
    extendIfAtEnd();
    m_player.setPlaying(true);
}

void Document::stepForward() {
    const long step = m_player.step();
    m_player.setPlaying(false);
    extendIfAtEnd();
    m_player.seek(step + 1);
}

void Document::reset() {
    m_player.setPlaying(false);
    m_player.seek(0);
}

void Document::markSaved(const Scenario& scenario) {
    m_saved = scenario;
    m_leftWork = false;
    Q_EMIT changed();
}

} // namespace vlasov::ui
