#pragma once

#include "ui/run/job.h"
#include "ui/run/session.h"

#include <QStatusBar>

class QLabel;
class QMenu;
class QToolButton;

namespace vlasov::ui {

/// The Courant numbers, the solver's rate, the warnings, and the progress of work on files.
class StatusBar : public QStatusBar {
public:
    StatusBar(Session& session, Job& fileJob);

private:
    void refresh();
    void fillWarnings();

    Session& m_session;
    QLabel* m_courant;
    QLabel* m_rate;
    QToolButton* m_warnings;
    QMenu* m_popup;
};

/// A progress bar with a cancel button, on show while a job runs.
QWidget* progressOf(Job& job);

} // namespace vlasov::ui
