#pragma once

#include "ui/run/document.h"
#include "ui/run/stage.h"

namespace vlasov::ui {

/// Opens and saves for the window, in the background.
class Files : public QObject {
    Q_OBJECT
public:
    Files(Session& session, Stage& stage, QStringList recent);

    void open(const QString& path);
    void show(const Document& document);
    void saveScenario(const QString& path);
    void saveRun(const QString& path);
    void saveDiagnostics(const QString& path);
    void savePicture(const QString& path, const QImage& picture);

    Job& job() { return m_job; }
    const QStringList& recent() const { return m_recent; }
    /// A name for new files, without an ending.
    QString suggestedName() const;
    /// Whether closing would lose something like half a minute of computing, or more.
    bool longRunUnsaved() const;

Q_SIGNALS:
    void saved(const QString& path);
    void failed(const QString& message);

private:
    void start(const std::function<void(const Task&)>& work);
    /// `then` runs on the window's thread once the file is whole.
    void save(const QString& path, const std::function<void(const Task&)>& write,
              const std::function<void()>& then = {});
    void remember(const QString& path);

    Session& m_session;
    Stage& m_stage;
    QStringList m_recent;
    std::pair<Scenario, long> m_savedRun;
    long m_openedFrames = 0; // saving a run again must not thin it out
    Job m_job;
};

} // namespace vlasov::ui
