#include "ui/base/text.h"

#include "core/base/text.h"

#include <QLocale>
#include <cmath>

namespace vlasov::ui {

QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

std::filesystem::path toPath(const QString& path) {
    return path.toStdString();
}

QString prettyNumber(double value, int digits) {
    const double size = std::abs(value);
    if (size == 0 || !std::isfinite(size))
        return QString::number(size);
    const QString sign = value < 0 ? "−" : "";
    if (size >= 0.99999e-3 && size < 1e5)
        return sign + QString::number(roundToDigits(size, digits), 'g', 15);
    const QStringList parts = QString::number(size, 'e', digits - 1).split('e');
    const QString mantissa = QString::number(parts[0].toDouble(), 'g', 15);
    const QString power = powerOfTen(parts[1].toInt());
    return sign + (mantissa == "1" ? power : mantissa + "×" + power);
}

QString powerOfTen(int exponent) {
    QString power = "10";
    for (const QChar digit : QString::number(exponent))
        power += digit == '-' ? QChar(u'⁻') : QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹")[digit.digitValue()];
    return power;
}

QString durationText(double seconds) {
    if (seconds < 90)
        return QString::number(std::ceil(seconds)) + " s";
    return seconds < 5400 ? QString::number(std::round(seconds / 60)) + " min"
                          : QString::number(seconds / 3600, 'f', 1) + " h";
}

QString oneLine(std::string_view text) {
    QString line = toQt(text);
    for (QChar& letter : line)
        if (letter.category() == QChar::Other_Control || letter.unicode() >= 0xFFFE)
            letter = ' ';
    return line;
}

QString tooltip(const QString& text) {
    return text.isEmpty() ? text : "<p>" + text.toHtmlEscaped() + "</p>";
}

QString literal(QString text) {
    return text.replace('&', "&&");
}

std::string typedText(const QString& text) {
    const std::string plain = text.trimmed().toStdString();
    const std::string pointed = text.trimmed().replace(QLocale().decimalPoint(), ".").toStdString();
    return parseNumber(pointed) ? pointed : plain;
}

std::vector<std::string> typedList(const QString& text) {
    std::vector<std::string> words;
    for (const QString& word : text.split(' ', Qt::SkipEmptyParts))
        words.push_back(typedText(word.endsWith(',') ? word.chopped(1) : word));
    return words;
}

} // namespace vlasov::ui
