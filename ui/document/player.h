#pragma once

#include "ui/document/worker.h"

#include <QObject>
#include <QTimer>

namespace vlasov::ui {

/// The window's side of the worker: run, pause, step and seek go in, and snapshots come out.
class Player : public QObject {
    Q_OBJECT
public:
    explicit Player(QObject* parent = nullptr);

    /// Takes effect with the next fresh run.
    void setOptions(const RunOptions& options) { m_request.options = options; }
    const RunOptions& options() const { return m_request.options; }

    /// Whether these differ from the present problems in no more than their events and ends.
    bool continues(const std::vector<ProblemPtr>& problems) const;
    /// Starts afresh, unless it continues.
    void load(std::vector<ProblemPtr> problems, std::shared_ptr<const RunRecord> resume = {});
    /// Makes the next load() start afresh in any case.
    void forget() { m_forgotten = true; }
    void setPlaying(bool playing);
    void seek(long step);
    /// A multiple of the scenario's own playback speed; infinite for flat out.
    void setPace(double pace);

    const ProblemPtr& problem() const { return m_request.problems.front(); }
    /// Also while it computes its way to a far step.
    bool playing() const { return m_request.playing || m_travelling; }
    /// Whether the run stopped by itself, at its end or at an error, and not by a pause.
    bool ranOut() const { return m_ranOut; }
    /// The step on show, or the one that is about to be.
    long step() const;
    /// The newest snapshot with records, or null.
    const SnapshotPtr& snapshot() const { return m_snapshot; }
    /// Its first record, unless the runs have been started afresh since.
    const RunRecord* record() const;
    /// Whether the latest request has been answered in full.
    bool settled() const { return m_settled; }
    const std::optional<InputError>& failure() const { return m_failure; }

Q_SIGNALS:
    void snapshotChanged();
    void playingChanged(bool playing);
    void failureChanged();

private:
    void sendSoon();
    void send(bool interrupt = true);
    void receive();
    void takeStatus(const Snapshot& snapshot);

    Request m_request;
    double m_pace = 1;
    bool m_travelling = false;
    bool m_ranOut = false;
    bool m_settled = false;
    bool m_unsent = false;
    bool m_forgotten = false;
    std::optional<long> m_destination;
    QTimer m_patience;
    SnapshotPtr m_snapshot;
    std::optional<InputError> m_failure;
    Worker m_worker;
};

} // namespace vlasov::ui
