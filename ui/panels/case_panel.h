#pragma once

#include "ui/panels/widgets.h"
#include "ui/run/session.h"

namespace vlasov::ui {

/// Chooses the case and its setup.
class CasePanel : public QWidget {
public:
    CasePanel(Session& session, QAction* gallery);

private:
    void refresh();

    Session& m_session;
    QComboBox* m_cases;
    QComboBox* m_setups;
    QLabel* m_description = plainLabel();
    QLabel* m_error = errorLabel();
    int m_builtIns = 0;
};

} // namespace vlasov::ui
