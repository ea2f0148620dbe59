#pragma once

#include <QString>
#include <vector>

// Sub- and superscripts in a figure's text. A control character stands before each lowered or
// raised one. oneLine() removes those from users' text, so only markedUp() can make any.
namespace vlasov::ui {

/// Reads v_{th}, x^{2}, \omega, the short forms v_th and x^2, and any of them between dollars.
/// Everything else stays as it is.
QString markedUp(const QString& typed);

/// For where there are no scripts: "v_th".
QString plainText(const QString& marked);

struct TextRun {
    enum class Level { Base, Lowered, Raised };

    QString text;
    Level level = Level::Base;
};
std::vector<TextRun> runsOf(const QString& marked);

/// Whether text may be broken before a position without parting a letter from its mark.
bool mayBreakAt(const QString& marked, qsizetype position);

} // namespace vlasov::ui
