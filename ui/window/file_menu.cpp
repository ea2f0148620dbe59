#include "core/base/files.h"
#include "core/version.h"
#include "ui/base/text.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/gallery.h"
#include "ui/widgets/save_dialog.h"
#include "ui/window/action.h"
#include "ui/window/menus.h"

#include <QFileDialog>
#include <QMainWindow>
#include <QMenu>
#include <QMessageBox>
#include <QStatusBar>

namespace vlasov::ui {
namespace {

void openOnce(QDialog* dialog) {
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->open();
}

void fillRecent(QMenu& menu, const Files& files, Door& door) {
    menu.clear();
    for (const QString& path : files.recent())
        menu.addAction(literal(path), &menu, [&door, path] { door.open(path); });
    if (menu.isEmpty())
        menu.addAction("None yet")->setEnabled(false);
}

} // namespace

FileActions fillFileMenu(QMenu& menu, const Workbench& bench) {
    FileActions actions{};
    addCommand(menu, "&New", "A plain plasma to make your own from, in the Editor.",
               QKeySequence::New, [=] { bench.door.openNew(); });
    actions.gallery =
        addCommand(menu, "&Gallery…", "Choose a case by its picture.", {"Ctrl+G"}, [=] {
            openOnce(new Gallery([=](const std::string& name) { bench.door.openBuiltIn(name); },
                                 &bench.window));
        });
    addCommand(
        menu, "&Open…",
        "A scenario, a saved run, or an exported PNG or SVG. You can also drop one on the window.",
        QKeySequence::Open, [=] {
            const QString path = QFileDialog::getOpenFileName(
                &bench.window, "Open", toQt(bench.document.file().parent_path().string()),
                "Scenarios, runs and figures (*.toml *.nc *.png *.svg);;All files (*)");
            if (!path.isEmpty())
                bench.importer.open(path);
        });
    addCommand(menu, "Use &my data…",
               "A table of two columns, or a netCDF array over x and v. You can also drop one on "
               "the window.",
               {}, [=] { bench.importer.choose(); });
    QMenu* recent = menu.addMenu("Open &recent");
    QObject::connect(recent, &QMenu::aboutToShow, recent,
                     [=] { fillRecent(*recent, bench.files, bench.door); });
    addCommand(menu, "Re&vert", "Drops your changes, and reads the file or the case again.", {},
               [=] { bench.door.revert(); });
    menu.addSeparator();
    addCommand(
        menu, "&Save",
        "The settings and your interventions as a small text file, which replays to the bit.",
        QKeySequence::Save, [=] { bench.saver.save(); });
    actions.saveAs = addCommand(menu, "Save &as…",
                                "Saves the scenario under a new name, and goes on with that file.",
                                {"Ctrl+Shift+S"}, [=] { bench.saver.saveAs(); });
    addCommand(menu, "Save r&un…",
               "The history and the state, to go on later or to read from Python.", {"Ctrl+Alt+S"},
               [=] { bench.saver.saveRun(); });
    addCommand(menu, "Save &diagnostics…", "Energies, norms and errors at every step, as CSV.", {},
               [=] { bench.saver.saveDiagnostics(); });
    menu.addSeparator();

    const auto plan = [=] {
        return FigurePlan{bench.stage.scene(), bench.document.experiment().comparison,
                          bench.stage.views(), styleOf(bench),
                          bench.document.player().options().threads};
    };
    const auto keep = [=](const figure::Style& style, const std::vector<View>& views) {
        if (views.empty())
            keepStyle(bench, style);
        else
            bench.stage.setViews(views);
    };
    actions.exportFigure = addCommand(
        menu, "&Export…", "A figure for a paper or a slide, a movie, or the data behind the plots.",
        {"Ctrl+E"}, [=] {
            bench.guarded([&] {
                bench.document.player().setPlaying(false);
                if (bench.stage.busy())
                    bench.window.statusBar()->showMessage(
                        "Export opens once theory and the pinned runs are there.", 4000);
                bench.stage.whenComplete([=] {
                    openOnce(
                        new ExportDialog(plan(), bench.files.suggestedName(), keep, &bench.window));
                });
            });
        });
    auto* copying = new Job(&menu);
    const auto say = [=](const QString& text) {
        bench.window.statusBar()->showMessage(text, 15000);
    };
    QObject::connect(copying, &Job::failed, copying, say);
    actions.copyFigure = addCommand(
        menu, "&Copy figure", "Puts the figure on the clipboard, as Export would draw it.",
        {"Ctrl+Alt+C"}, [=] {
            bench.guarded([&] {
                bench.stage.whenComplete([=] {
                    copying->start([say, made = plan()](const Task& task) {
                        const FigureDraft draft = draftOf(made, task);
                        copyFigure(draft, task);
                        task.post([say, remarks = draft.remarks] {
                            say("The figure is on the clipboard. " + remarks.join(' '));
                        });
                    });
                });
            });
        });
    addCommand(menu, "Save &window picture…", "A screenshot of the whole window, as PNG.", {}, [=] {
        const QImage picture = bench.window.grab().toImage();
        if (const QString path = askSavePath(&bench.window, "Save window picture",
                                             bench.files.suggestedName(), {"PNG picture (*.png)"});
            !path.isEmpty())
            bench.files.save(path, [=](const Task&) {
                writeFile(toPath(path), encodePng(picture).toStdString());
            });
    });
    menu.addSeparator();
    addCommand(menu, "&Quit", "Closes Vlasov Lab.", {"Ctrl+Q"}, [=] { bench.window.close(); });
    return actions;
}

void fillHelpMenu(QMenu& menu, const Workbench& bench) {
    const auto page = [&](const QString& title, const QString& help, const QKeySequence& shortcut,
                          const QString& text) {
        addCommand(menu, title, help, shortcut, [=] {
            openOnce(new QMessageBox(QMessageBox::NoIcon, QString(title).remove('&'), text,
                                     QMessageBox::Close, &bench.window));
        });
    };
    page("&Mouse and keys", "How to zoom, pan and reach into the plots.",
         QKeySequence::HelpContents,
         "<table cellspacing=6><tr><td><b>Space</b><td>Run or pause<tr><td><b>. and ,</b><td>One "
         "step on or back"
         "<tr><td><b>Wheel</b><td>Zoom. With Shift only across, with Ctrl only up and down. Over a "
         "colour bar, its range"
         "<tr><td><b>Drag</b><td>Pan a zoomed plot, or use the chosen tool<tr><td><b>Double "
         "click</b><td>Back to the whole view"
         "<tr><td><b>Right click</b><td>A plot's axes, colours, titles and legend"
         "<tr><td><b>Arrows, + −, Enter</b><td>In the plots: move a pointer, zoom, start and end a "
         "drag"
         "<tr><td><b>F8</b><td>Explain the warnings<tr><td><b>F5</b><td>Present; Esc "
         "returns</table>");
    page("&About", "The version, the method's source and the licence.", {},
         QString("<h3>Vlasov Lab %1</h3><p>The method is that of Güçlü, Christlieb and Hitchon, "
                 "<i>Arbitrarily high order "
                 "Convected Scheme solution of the Vlasov-Poisson system</i>.</p><p>Free software "
                 "under the GNU General Public "
                 "License, version 3 or later, without any warranty.</p>")
             .arg(programVersion));
}

} // namespace vlasov::ui
