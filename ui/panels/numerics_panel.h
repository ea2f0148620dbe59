#pragma once

#include "ui/document/document.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/widgets.h"

class QCheckBox;

namespace vlasov::ui {

/// The scheme, the splitting, the mesh and the time step.
class NumericsPanel : public QWidget {
public:
    explicit NumericsPanel(Document& document);

private:
    void refresh();
    /// Changes a setting under the command line's name for it.
    void change(const std::string& setting, const std::string& value);
    LineField* fieldFor(const std::string& setting, const QString& name, const QString& help);

    Document& m_document;
    QComboBox* m_scheme;
    QComboBox* m_splitting;
    LineField* m_nx;
    LineField* m_nv;
    LineField* m_dt;
    LineField* m_end;
    QCheckBox* m_limiter;
    QCheckBox* m_filter;
    QLabel* m_error = errorLabel();
};

} // namespace vlasov::ui
