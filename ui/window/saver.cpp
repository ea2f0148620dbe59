#include "ui/window/saver.h"

#include "ui/base/text.h"
#include "ui/widgets/question.h"
#include "ui/widgets/save_dialog.h"
#include "ui/widgets/widgets.h"

namespace vlasov::ui {
namespace {

/// Then what was opened must stay as it is.
bool isBranchOfFile(const Document& document) {
    return document.scenario().numerics.tStart != document.experiment().base.numerics.tStart;
}

} // namespace

void Saver::askForPath(const QString& title, const QString& filter,
                       const std::function<void(const QString&)>& write) const {
    guarded([&] {
        const QString ending = filter.section('*', 1).chopped(1);
        if (const QString path = askSavePath(
                &window, title,
                files.suggestedName() + (isBranchOfFile(document) ? "-branch" : "") + ending,
                {filter});
            !path.isEmpty())
            write(path);
    });
}

void Saver::save(const Files::Then& then) const {
    if (files.writing()) // which may give the document its file
        return files.afterWriting([this, then] { save(then); });
    if (document.file().empty() || isBranchOfFile(document))
        return saveAs(then);
    guarded([&] {
        const QString path = toQt(document.file().string());
        const auto write = [this, path, then] { files.saveScenario(path, then); };
        const std::string& setup = document.experiment().setup;
        const bool foreign = files.changedOnDisk();
        if (!foreign && setup.empty())
            return write();
        ask(window, "Save",
            foreign ? path + " has been changed by another program since it was opened."
                    : "The setup “" + oneLine(setup) +
                          "” is on show. Its values would replace the file's own.",
            {{QMessageBox::Save, "Save as…", [this, then] { saveAs(then); }},
             {QMessageBox::Discard, "Overwrite", write}});
    });
}

void Saver::saveAs(const Files::Then& then) const {
    askForPath("Save as", "Scenario (*.toml)",
               [&](const QString& path) { files.saveScenario(path, then); });
}

void Saver::saveRun(const Files::Then& then) const {
    askForPath("Save run", "Run file (*.nc)",
               [&](const QString& path) { files.saveRun(path, then); });
}

void Saver::saveDiagnostics() const {
    askForPath("Save diagnostics", "CSV (*.csv)",
               [&](const QString& path) { files.saveDiagnostics(path); });
}

} // namespace vlasov::ui
