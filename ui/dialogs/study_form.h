#pragma once

#include "core/scenario/study.h"
#include "ui/document/document.h"
#include "ui/widgets/widgets.h"

class QLineEdit;
class QSpinBox;

namespace vlasov::ui {

/// Chooses a study: a named one, or a refinement or sweep of the window's scenario.
class StudyForm : public QWidget {
public:
    explicit StudyForm(Document& document);
    /// Throws InputError.
    Study study() const;

private:
    void showKind();
    void takeScenario();
    void suggestRange();

    Document& m_document;
    QFormLayout* m_form;
    QComboBox* m_kind;
    QLabel* m_description = plainLabel();
    QLineEdit* m_schemes;
    QLineEdit* m_splittings;
    QSpinBox* m_levels;
    QComboBox* m_parameter;
    QComboBox* m_column;
    QLineEdit* m_from;
    QLineEdit* m_to;
    QSpinBox* m_points;
};

} // namespace vlasov::ui
