#pragma once

#include "core/scenario/lesson_text.h"

#include <QColor>
#include <QImage>
#include <functional>

class QTextDocument;

namespace vlasov::ui {

/// How Markdown is set.
struct ProseStyle {
    QColor ink;
    int width = 0; ///< of a line, which formulas and pictures are fitted to
    /// Whether code is plain mathematics, as in lessons: a paragraph of it is an equation.
    bool readsPlainMath = false;
    /// By its name in the text; null if there is none. Without this, pictures are left out.
    std::function<QImage(const std::string&)> picture;
};

/// Sets Markdown with its tables, LaTeX and pictures, but without HTML, in the document's font.
void setProse(QTextDocument& document, const QString& markdown, const ProseStyle& style);

/// The LaTeX of a formula in Markdown, without the marks of a quote that it stands in.
QString latexOf(const lesson::Verbatim& formula, std::string_view markdown);

/// A tooltip in which λ_D has its subscript.
QString tooltipWithIndices(const QString& text);

/// So that Markdown shows it as it is.
QString literalProse(QString text);

} // namespace vlasov::ui
