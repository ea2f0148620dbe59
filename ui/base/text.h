#pragma once

#include <QString>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

// Text on its way between the core, which speaks UTF-8, and the screen.
namespace vlasov::ui {

QString toQt(std::string_view text);
std::filesystem::path toPath(const QString& path);

/// Rounded, with a true minus sign and powers of ten: "−2.5×10⁻⁷".
QString prettyNumber(double value, int digits = 4);

QString powerOfTen(int exponent);

/// Roughly: "40 s", "3 min".
QString durationText(double seconds);

/// One line without control characters, which no figure format can hold.
QString oneLine(std::string_view text);

/// Text for a tooltip, which would otherwise be read as HTML and not be wrapped.
QString tooltip(const QString& text);

/// Text for a menu or a button, where '&' would otherwise mark a shortcut.
QString literal(QString text);

/// What was typed into a field, with the locale's decimal comma made a point if it is a number.
std::string typedText(const QString& text);
/// The same for each of several words, with spaces or commas and spaces between them.
std::vector<std::string> typedList(const QString& text);

} // namespace vlasov::ui
