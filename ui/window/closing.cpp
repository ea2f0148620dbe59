#include "ui/window/closing.h"

#include "ui/dialogs/study_dialog.h"

#include <QAction>
#include <QMainWindow>
#include <QMessageBox>

namespace vlasov::ui {
namespace {

/// What closing would lose, and the action that saves it, if one does.
std::pair<QString, QAction*> atStake(const Workbench& bench, const FileActions& actions) {
    if (bench.files.job().running())
        return {"A file is still being read or written.", nullptr};
    for (const QDialog* dialog : bench.window.findChildren<QDialog*>())
        if (const auto* study = dynamic_cast<const StudyDialog*>(dialog); study && study->busy())
            return {"A study is still running.", nullptr};
    if (bench.files.longRunUnsaved())
        return {"This long run has not been saved.", actions.saveRun};
    if (bench.document.edited())
        return {"Your changes to the scenario have not been saved.", actions.saveScenario};
    if (bench.document.leftWorkBehind())
        return {"Your changes to an earlier scenario have not been saved. Undo brings them back.",
                nullptr};
    return {};
}

} // namespace

bool askIfWorkWouldBeLost(const Workbench& bench, const FileActions& actions,
                          const std::function<void()>& closeAnyway) {
    const auto [loss, save] = atStake(bench, actions);
    if (loss.isEmpty())
        return false;
    auto* question = new QMessageBox(QMessageBox::Question, "Close", loss,
                                     QMessageBox::Discard | QMessageBox::Cancel |
                                         (save ? QMessageBox::Save : QMessageBox::NoButton),
                                     &bench.window);
    question->setAttribute(Qt::WA_DeleteOnClose);
    const auto act = [&files = bench.files, save = save, closeAnyway](int answer) {
        if (answer == QMessageBox::Discard)
            closeAnyway();
        if (answer != QMessageBox::Save)
            return;
        save->trigger();
        if (!files.job().running())
            return;
        auto* waiting = new QObject(&files);
        QObject::connect(&files, &Files::saved, waiting, closeAnyway);
        QObject::connect(&files.job(), &Job::runningChanged, waiting, &QObject::deleteLater);
    };
    QObject::connect(question, &QDialog::finished, &bench.window, act, Qt::QueuedConnection);
    question->open();
    return true;
}

} // namespace vlasov::ui
