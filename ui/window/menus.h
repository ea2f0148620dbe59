#pragma once

#include "ui/window/door.h"
#include "ui/window/plot_area.h"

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
};

struct FileActions {
    QAction* gallery;
    QAction* saveAs;
    QAction* exportFigure;
};

// Each fills its menu, and puts what is used most on a tool bar.
FileActions fillFileMenu(QMenu& menu, const Workbench& bench);
void fillEditMenu(QMenu& menu, const Workbench& bench);
void fillRunMenu(QMenu& menu, QToolBar& bar, const Workbench& bench);
void fillPlotsMenu(QMenu& menu, QToolBar& bar, const Workbench& bench);
void fillToolsMenu(QMenu& menu, QToolBar& bar, const Workbench& bench);
void fillHelpMenu(QMenu& menu, const Workbench& bench);

} // namespace vlasov::ui
