#include "ui/widgets/fields.h"

#include "core/base/text.h"
#include "ui/base/text.h"
#include "ui/widgets/widgets.h"

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QVBoxLayout>

namespace vlasov::ui {

Field::Field(QWidget* editor, Commit commit) : m_commit(std::move(commit)), m_error(errorLabel()) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addWidget(editor);
    layout->addWidget(m_error);
    setFocusProxy(editor);
}

void Field::setValue(const std::string& value) {
    if (m_value == value && (hasFocus() || !hasError()))
        return;
    m_value = value;
    display(toQt(value));
    mark({});
}

void Field::mark(const std::optional<InputError>& error) {
    const QString subject = m_detached ? accessibleName() + ": " : "";
    showError(*m_error, error ? subject + toQt(error->cause()) : QString());
}

bool Field::hasError() const {
    return !m_error->isHidden();
}

QWidget* Field::detachError() {
    m_detached = true;
    layout()->removeWidget(m_error);
    return m_error;
}

void Field::commit(const std::string& text) {
    const auto before = std::exchange(m_value, text);
    try {
        mark({});
        m_commit(text);
    } catch (const InputError& error) {
        m_value = before;
        mark(error);
    }
}

LineField::LineField(const QString& name, const QString& help, Commit commit)
    : Field(new QLineEdit, std::move(commit)) {
    describe(*this, name, help);
    editor().setMinimumWidth(40);
    connect(&editor(), &QLineEdit::editingFinished, this, [this] {
        if (!editor().isModified())
            return;
        editor().setModified(false);
        this->commit(typedText(editor().text()));
    });
}

QLineEdit& LineField::editor() const {
    return *static_cast<QLineEdit*>(focusProxy());
}

void LineField::display(const QString& text) {
    editor().setText(text);
    editor().setCursorPosition(0);
}

FormulaField::FormulaField(const QString& name, const QString& help, int lines, Commit commit)
    : Field(new QPlainTextEdit, std::move(commit)) {
    describe(*this, name, help);
    editor().setTabChangesFocus(true);
    editor().setFixedHeight(lines * editor().fontMetrics().lineSpacing() + 14);
    connect(&editor(), &QPlainTextEdit::textChanged, this, [this] {
        const QString text = editor().toPlainText();
        this->commit(text.trimmed().isEmpty() ? "" : text.toStdString());
    });
}

QPlainTextEdit& FormulaField::editor() const {
    return *static_cast<QPlainTextEdit*>(focusProxy());
}

void FormulaField::display(const QString& text) {
    const QSignalBlocker quiet(editor());
    editor().setPlainText(text);
}

void FormulaField::mark(const std::optional<InputError>& error) {
    QList<QTextEdit::ExtraSelection> marks;
    if (error && error->position) {
        QTextEdit::ExtraSelection mark{QTextCursor(editor().document()), {}};
        mark.cursor.setPosition(
            std::max(0, std::min(*error->position, editor().document()->characterCount() - 2)));
        mark.cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
        mark.format.setBackground(QColor(0xd92d20));
        mark.format.setForeground(Qt::white);
        mark.format.setFontUnderline(true);
        marks << mark;
    }
    editor().setExtraSelections(marks);
    Field::mark(error);
}

double numberIn(const std::string& text, double least, double most) {
    const auto value = parseNumber(text);
    if (!value || *value < least || *value > most)
        throw InputError(
            "", "", "must be a number from " + formatNumber(least) + " to " + formatNumber(most));
    return *value;
}

} // namespace vlasov::ui
