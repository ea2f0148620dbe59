#pragma once

#include "core/scenario/figure_options.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/widgets.h"

#include <QPointer>

class QCheckBox;

namespace vlasov::ui {

/// Where a form finds the style that it edits. `set` may throw InputError.
struct StyleAccess {
    std::function<figure::Style()> get;
    std::function<void(const figure::Style&)> set;

    /// Throws InputError.
    void assign(const std::string& option, const std::string& subject,
                const std::string& text) const;
    /// Empty for the default.
    std::string shown(const std::string& option, const std::string& subject = {}) const;
};

/// Controls that follow a style's options.
class StyleForm : public QWidget {
public:
    /// Shows the style as it is now.
    void refresh();

protected:
    explicit StyleForm(StyleAccess access);

    const StyleAccess& access() const { return m_access; }
    QFormLayout& form() const { return *m_form; }
    /// From a control that cannot keep a draft.
    void change(const std::function<void(figure::Style&)>& edit);
    /// Runs at every refresh, for as long as the control lives.
    void follow(QWidget* control, const std::function<void()>& update);

    /// `name` is by default the option's label.
    LineField* fieldFor(const std::string& option, const std::string& subject = {},
                        QString name = {});
    /// `values` are the option's for the `items`. Anything else shows as the first.
    QComboBox* choiceFor(const std::string& option, const std::string& subject,
                         const QStringList& items, const std::vector<std::string>& values,
                         QString name = {});
    QCheckBox* tickFor(const QString& name, const QString& help, const std::function<bool()>& isOn,
                       const std::function<void(figure::Style&, bool)>& set);

private:
    StyleAccess m_access;
    QFormLayout* m_form = new QFormLayout;
    QLabel* m_error = errorLabel();
    std::vector<std::pair<QPointer<QWidget>, std::function<void()>>> m_followers;
};

/// The title, font, lines, grid, letters and overlays of a whole figure.
class LookForm : public StyleForm {
public:
    explicit LookForm(const StyleAccess& access);
};

} // namespace vlasov::ui
