#pragma once

#include "core/scenario/study.h"
#include "ui/panels/widgets.h"
#include "ui/run/session.h"

class QLineEdit;
class QSpinBox;

namespace vlasov::ui {

/// Chooses a study: a named one, or a refinement or sweep of the window's scenario.
class StudyForm : public QWidget {
public:
    explicit StudyForm(Session& session);
    /// Throws InputError.
    Study study() const;

private:
    void showKind();
    void takeScenario();
    void suggestRange();

    Session& m_session;
    QFormLayout* m_form;
    QComboBox* m_kind;
    QLabel* m_description = plainLabel();
    QLineEdit* m_schemes;
    QLineEdit* m_splittings;
    QSpinBox* m_levels;
    QComboBox* m_parameter;
    QLineEdit* m_from;
    QLineEdit* m_to;
    QSpinBox* m_points;
};

} // namespace vlasov::ui
