#pragma once

#include <QMessageBox>
#include <functional>

namespace vlasov::ui {

struct Answer {
    QMessageBox::StandardButton button;
    QString text; ///< if not the button's usual one
    std::function<void()> then;
};

/// Asks in plain text, and does not wait. There is a Cancel button, whether it is listed or not.
/// Enter chooses the first answer, unless that discards something.
QMessageBox* ask(QWidget& parent, const QString& title, const QString& text,
                 const std::vector<Answer>& answers);

} // namespace vlasov::ui
