#pragma once

#include "ui/window/importer.h"
#include "ui/window/plot_area.h"
#include "ui/window/preferences.h"

class QMainWindow;
class QMenu;
class QToolBar;

namespace vlasov::ui {

/// What the menus act on.
struct Workbench {
    QMainWindow& window;
    Document& document;
    Stage& stage;
    Files& files;
    PlotArea& plots;
    const Saver& saver;
    Door& door;
    Guarded guarded;
    Preferences& preferences;
    Importer& importer;
    /// Writes the student's progress to the settings' file.
    std::function<void()> keepProgress;
    std::function<void()> writeLesson;
};

/// The document's style, with the latest paper if it has none of its own.
figure::Style styleOf(const Workbench& bench);
/// Throws InputError.
void keepStyle(const Workbench& bench, figure::Style style);

struct FileActions {
    QAction* gallery;
    QAction* saveAs;
    QAction* exportFigure;
    QAction* copyFigure;
};

// Each fills its menu, and puts what is used most on a tool bar.
FileActions fillFileMenu(QMenu& menu, const Workbench& bench);
void fillEditMenu(QMenu& menu, const Workbench& bench);
void fillRunMenu(QMenu& menu, QToolBar& bar, const Workbench& bench);
void fillPlotsMenu(QMenu& menu, QToolBar& bar, const Workbench& bench);
/// Also makes the menu that a right click on a plot opens, which shares the actions for figures.
void addFigureMenus(QMenu& menu, const Workbench& bench, const FileActions& actions);
void fillToolsMenu(QMenu& menu, QToolBar& bar, const Workbench& bench);
void fillHelpMenu(QMenu& menu, const Workbench& bench);

} // namespace vlasov::ui
