#include "core/base/encoding.h"
#include "tests/support/testing.h"

#include <QStringEncoder>
#include <random>

namespace vlasov::test {

class EncodingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void unicodeAgreesWithQt() {
        std::mt19937 random(3);
        std::u32string points = U"a";
        while (points.size() < 3000)
            if (const char32_t point = random() % 0x110000 >> random() % 16;
                !QChar::isSurrogate(point))
                points += point;
        const QString text = QString::fromStdU32String(points);
        for (const auto& [ours, qt] : {std::pair(Encoding::Utf8, QStringConverter::Utf8),
                                       {Encoding::Utf16Little, QStringConverter::Utf16LE},
                                       {Encoding::Utf16Big, QStringConverter::Utf16BE},
                                       {Encoding::Utf32Little, QStringConverter::Utf32LE},
                                       {Encoding::Utf32Big, QStringConverter::Utf32BE}}) {
            const std::string bytes = QByteArray(QStringEncoder(qt)(text)).toStdString();
            QVERIFY(recoded(text.toStdString(), Encoding::Utf8, ours) == bytes);
            QVERIFY(recoded(bytes, ours, Encoding::Utf8) == text.toStdString());
        }
    }

    void windows1252GoesBothWays() {
        const std::string bytes = "\x80 \x93\xE9\x94 \x96 \x8E\x9F\xB5";
        QVERIFY(recoded(bytes, Encoding::Windows1252, Encoding::Utf8) == "€ “é” – ŽŸµ");
        QVERIFY(recoded("€ “é” – ŽŸµ", Encoding::Utf8, Encoding::Windows1252) == bytes);
        QVERIFY(!recoded("γ", Encoding::Utf8, Encoding::Windows1252));
    }

    void brokenBytesAreRefused() {
        using namespace std::string_literals;
        for (const auto& [bytes, encoding] : {std::pair("caf\xC3"s, Encoding::Utf8),
                                              {"\xC0\xAF", Encoding::Utf8},
                                              {"\xED\xA0\x80", Encoding::Utf8},
                                              {"\xF4\x90\x80\x80", Encoding::Utf8},
                                              {"abc", Encoding::Utf16Big},
                                              {"\xD8\x01", Encoding::Utf16Big},
                                              {"\xD8\x01\x20\x20", Encoding::Utf16Big},
                                              {"\xDC\x01\xDC\x01", Encoding::Utf16Big},
                                              {"\0\0\x11\0"s, Encoding::Utf32Little},
                                              {"\x81", Encoding::Windows1252}})
            QVERIFY2(!recoded(bytes, encoding, Encoding::Utf8),
                     QByteArray::fromStdString(bytes).toHex());
    }
};

REGISTER_TEST(EncodingTest)

} // namespace vlasov::test

#include "encoding_test.moc"
