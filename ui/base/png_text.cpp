#include "ui/base/png_text.h"

#include <QtEndian>
#include <zlib.h>

namespace vlasov::ui {
namespace {

QByteArray unpacked(const QByteArray& packed, qsizetype limit) {
    QByteArray text(limit, Qt::Uninitialized);
    auto size = static_cast<uLongf>(limit);
    const int status =
        uncompress(reinterpret_cast<Bytef*>(text.data()), &size,
                   reinterpret_cast<const Bytef*>(packed.constData()), packed.size());
    return status == Z_OK ? text.left(static_cast<qsizetype>(size)) : QByteArray();
}

} // namespace

QByteArray pngText(const QByteArray& png, const QByteArray& keyword, qsizetype limit) {
    constexpr qsizetype signature = 8;
    constexpr qsizetype frame = 12; // a chunk's length, type and checksum
    for (qsizetype at = signature, size = 0; at + frame <= png.size(); at += frame + size) {
        size = qFromBigEndian<quint32>(png.constData() + at);
        if (size <= keyword.size() || png.mid(at + 8, keyword.size() + 1) != keyword + '\0')
            continue;
        const QByteArray type = png.mid(at + 4, 4);
        QByteArray rest = png.mid(at + 8, size).mid(keyword.size() + 1);
        if (type == "tEXt")
            return rest;
        if (type == "zTXt")
            return unpacked(rest.mid(1), limit);
        if (type == "iTXt") { // two flags, a language and a translated keyword come first
            const QByteArray text = rest.mid(rest.indexOf('\0', rest.indexOf('\0', 2) + 1) + 1);
            return rest.startsWith('\0') ? text : unpacked(text, limit);
        }
    }
    return {};
}

} // namespace vlasov::ui
