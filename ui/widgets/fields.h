#pragma once

#include "core/base/errors.h"

#include <QWidget>
#include <functional>

class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace vlasov::ui {

/// Text that is handed on when edited. If that throws InputError, the text stays as typed and
/// the cause appears below it.
class Field : public QWidget {
public:
    using Commit = std::function<void(const std::string&)>;

    /// Shows the model's value, unless that is what the user's text already stands for.
    void setValue(const std::string& value);
    virtual void mark(const std::optional<InputError>& error);
    bool hasError() const;
    /// Hands over the label for errors, to be placed where there is more room.
    QWidget* detachError();

protected:
    Field(QWidget* editor, Commit commit);
    void commit(const std::string& text);
    virtual void display(const QString& text) = 0;

private:
    Commit m_commit;
    QLabel* m_error;
    bool m_detached = false;
    std::optional<std::string> m_value;
};

/// One line, handed on with Enter or when the focus leaves.
class LineField : public Field {
public:
    LineField(const QString& name, const QString& help, Commit commit);
    QLineEdit& editor() const;

private:
    void display(const QString& text) override;
};

/// A formula of several lines, handed on at every key, with a fault underlined where it is.
class FormulaField : public Field {
public:
    FormulaField(const QString& name, const QString& help, int lines, Commit commit);
    void mark(const std::optional<InputError>& error) override;

private:
    QPlainTextEdit& editor() const;
    void display(const QString& text) override;
};

/// Throws InputError unless the text is a number within the limits.
double numberIn(const std::string& text, double least, double most);

} // namespace vlasov::ui
