#pragma once

#include "ui/document/document.h"
#include "ui/widgets/widgets.h"

namespace vlasov::ui {

/// Chooses the case and its setup.
class CasePanel : public QWidget {
public:
    /// `open` hears of a chosen case's name.
    CasePanel(Document& document, QAction* gallery,
              const std::function<void(const std::string&)>& open);
    /// Without the description, and the setup unless one is chosen.
    void setBrief(bool brief);

private:
    void showSetup();
    void refresh();

    Document& m_document;
    QComboBox* m_cases;
    QComboBox* m_setups;
    QLabel* m_description = plainLabel();
    QLabel* m_error = errorLabel();
    int m_builtIns = 0;
    bool m_brief = false;
};

} // namespace vlasov::ui
