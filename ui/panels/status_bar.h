#pragma once

#include "ui/base/job.h"
#include "ui/document/document.h"

#include <QStatusBar>

class QLabel;
class QMenu;
class QToolButton;

namespace vlasov::ui {

/// The solver's rate, the warnings, and the progress of work on files.
class StatusBar : public QStatusBar {
public:
    StatusBar(Document& document, Job& fileJob);

private:
    void refresh();
    void fillWarnings();

    Document& m_document;
    QLabel* m_rate;
    QToolButton* m_warnings;
    QMenu* m_popup;
};

} // namespace vlasov::ui
