#pragma once

#include "ui/document/source.h"
#include "ui/document/stage.h"

namespace vlasov::ui {

/// Opens and saves for the window, in the background.
class Files : public QObject {
    Q_OBJECT
public:
    static constexpr int mostRecent = 8;

    Files(Document& document, Stage& stage, QStringList recent);

    void open(const QString& path);
    void show(const Source& source);
    void saveScenario(const QString& path);
    void saveRun(const QString& path);
    void saveDiagnostics(const QString& path);
    /// `then` runs on the window's thread once the file is whole.
    void save(const QString& path, const std::function<void(const Task&)>& write,
              const std::function<void()>& then = {});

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
    void remember(const QString& path);

    Document& m_document;
    Stage& m_stage;
    QStringList m_recent;
    std::pair<Scenario, long> m_savedRun;
    long m_openedFrames = 0; // saving a run again must not thin it out
    Job m_job;
};

} // namespace vlasov::ui
