#pragma once

#include "core/io/experiment.h"
#include "ui/document/player.h"

#include <QUndoStack>

namespace vlasov::ui {

/// The experiment in the window, with its history of edits and the player that runs it.
///
/// Whatever would change the experiment throws InputError instead if the result is not valid.
class Document : public QObject {
    Q_OBJECT
public:
    /// It has no problem() until the first open().
    Document();

    const Experiment& experiment() const { return m_experiment; }
    const Scenario& scenario() const { return m_experiment.scenario; }
    const Problem& problem() const { return *m_player.problem(); }
    Player& player() { return m_player; }
    const Player& player() const { return m_player; }
    QUndoStack& history() { return m_history; }

    /// Takes another experiment, and runs it from its start or shows a record of it.
    void open(const Experiment& experiment, std::shared_ptr<const RunRecord> record = {});
    /// Edits in a row with the same `what` are undone together, until endGesture().
    void edit(const Experiment& experiment, const QString& what);
    void edit(const Scenario& scenario, const QString& what);
    void endGesture() { ++m_gesture; }
    /// Records an event at the time on show.
    void intervene(Scenario::Event event);

    /// At the end time, these two move it on.
    void play();
    void stepForward();
    void reset();

    /// Whether the scenario differs from what was last opened or saved.
    bool edited() const { return scenario() != m_saved; }
    /// Whether opening something else has left unsaved formulas or events in the undo history.
    bool leftWorkBehind() const { return m_leftWork; }
    void markSaved(const Scenario& scenario);

Q_SIGNALS:
    void changed();

private:
    class Edit;

    void apply(const Experiment& experiment, const Scenario& saved);
    void push(const Experiment& experiment, const Scenario& saved, const QString& what);
    void extendIfAtEnd();

    Experiment m_experiment;
    Scenario m_saved;
    std::shared_ptr<const RunRecord> m_record; // for the next apply()
    bool m_leftWork = false;
    int m_gesture = 0;
    Player m_player;
    QUndoStack m_history;
};

} // namespace vlasov::ui
