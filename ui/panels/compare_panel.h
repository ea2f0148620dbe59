#pragma once

#include "ui/panels/fields.h"
#include "ui/panels/widgets.h"
#include "ui/run/session.h"

namespace vlasov::ui {

/// Runs up to two variants beside the main run.
class ComparePanel : public QWidget {
public:
    explicit ComparePanel(Session& session);

private:
    void refresh();
    void compare(const Comparison& comparison);
    /// Values that make an instructive start for a setting.
    std::vector<std::string> suggestions(const std::string& setting) const;

    Session& m_session;
    QComboBox* m_setting;
    LineField* m_values;
};

} // namespace vlasov::ui
