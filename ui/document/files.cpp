#include "ui/document/files.h"

#include "core/analysis/study_runner.h"
#include "core/base/files.h"
#include "core/history/replay.h"
#include "core/io/csv.h"
#include "core/io/run_file.h"
#include "core/io/scenario_file.h"
#include "ui/base/text.h"

#include <QFileInfo>

namespace vlasov::ui {

Files::Files(Document& document, Stage& stage, QStringList recent)
    : m_document(document), m_stage(stage), m_recent(std::move(recent)) {
    connect(&m_job, &Job::failed, this, &Files::failed);
}

void Files::start(const std::function<void(const Task&)>& work) {
    if (m_job.running())
        Q_EMIT failed("Another file is still being read or written. Wait for it, or cancel it in "
                      "the status bar.");
    else
        m_job.start(work);
}

void Files::open(const QString& path) {
    start([this, path](const Task& task) {
        const Source source = Source::load(toPath(QFileInfo(path).absoluteFilePath()).string());
        task.onMainThread([&] {
            show(source);
            remember(path);
        });
    });
}

void Files::show(const Source& source) {
    m_document.open(source.experiment, source.record);
    m_openedFrames = source.record ? std::ssize(source.record->frames) : 0;
    if (source.record)
        m_savedRun = {source.record->problem->scenario, source.record->rows.size()};
    if (source.time) {
        m_document.player().setPlaying(false);
        m_document.player().seek(m_document.problem().clock.nearest(*source.time));
    }
}

void Files::save(const QString& path, const std::function<void(const Task&)>& write,
                 const std::function<void()>& then) {
    start([=, this](const Task& task) {
        checkWritable(toPath(path));
        write(task);
        task.post([=, this] {
            if (then)
                then();
            // Those who wait for the file find the job ended.
            connect(
                &m_job, &Job::succeeded, this, [this, path] { Q_EMIT saved(path); },
                Qt::SingleShotConnection);
        });
    });
}

void Files::saveScenario(const QString& path) {
    Scenario scenario = m_document.scenario();
    const Scenario edited = scenario;
    if (!m_stage.views().empty() && m_stage.views() != defaultViews(m_document.problem()))
        scenario.display.views = m_stage.views();
    save(
        path, [=](const Task&) { writeFile(toPath(path), toToml(scenario)); },
        [=, this] {
            m_document.markSaved(edited);
            remember(path);
        });
}

void Files::saveRun(const QString& path) {
    if (m_stage.scene().runs.empty())
        return;
    const RunRecord record = m_stage.scene().main();
    const int threads = m_document.player().options().threads;
    const bool reopened = sameStart(m_savedRun.first, record.problem->scenario);
    const long frames = std::max(defaultFrameCount(*record.problem), reopened ? m_openedFrames : 0);
    save(
        path,
        [=](const Task& task) {
            const auto progress = [&](long step) {
                task.progress(static_cast<double>(step) / static_cast<double>(record.rows.size()));
            };
            vlasov::saveRun(toPath(path),
                            withEvenFrames(record, frames, threads, task.stop, progress),
                            task.stop);
        },
        [this, path, scenario = record.problem->scenario, rows = record.rows.size()] {
            m_savedRun = {scenario, rows};
            m_document.markSaved(scenario);
            remember(path);
        });
}

void Files::saveDiagnostics(const QString& path) {
    if (!m_stage.scene().runs.empty())
        save(path, [path, record = m_stage.scene().main()](const Task& task) {
            vlasov::saveDiagnostics(toPath(path), *record.problem, record.rows, task.stop);
        });
}

void Files::remember(const QString& path) {
    const QString whole = QFileInfo(path).absoluteFilePath();
    m_recent.removeAll(whole);
    m_recent = (QStringList(whole) + m_recent).mid(0, mostRecent);
}

QString Files::suggestedName() const {
    return QFileInfo(toQt(m_document.experiment().source)).baseName();
}

bool Files::longRunUnsaved() const {
    constexpr double longWork = 1e10; // cells × stages
    if (m_stage.scene().runs.empty())
        return false;
    const RunRecord& record = m_stage.scene().main();
    const long kept = sameStart(m_savedRun.first, record.problem->scenario) ? m_savedRun.second : 1;
    return workOf(*record.problem) * static_cast<double>(record.rows.size() - kept) >
           longWork * static_cast<double>(record.problem->clock.steps());
}

} // namespace vlasov::ui
