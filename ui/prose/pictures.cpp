#include "ui/prose/pictures.h"

#include <QBuffer>
#include <QImageReader>
#include <QPainter>
#include <QSvgRenderer>
#include <QXmlStreamReader>

namespace vlasov::ui {
namespace {

bool isSelfContainedSvg(const QByteArray& bytes) {
    QXmlStreamReader xml(bytes);
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::ProcessingInstruction)
            return false; // it may name a style sheet
        for (const QXmlStreamAttribute& attribute : xml.attributes())
            if (xml.name() == u"image" && attribute.name() == u"href" &&
                !attribute.value().startsWith(u"data:"))
                return false;
    }
    return !xml.hasError();
}

/// Blank, of the size at which a picture is shown.
QImage groundFor(QSize own, int width, double pixelRatio) {
    if (own.isEmpty())
        return {};
    const QSize shown = own.scaled(own.boundedTo({width, 3 * width}), Qt::KeepAspectRatio);
    QImage ground((shown * pixelRatio).expandedTo({1, 1}), QImage::Format_RGB32);
    ground.fill(Qt::white);
    return ground;
}

} // namespace

QImage decodedPicture(const std::string& bytes, int width, double pixelRatio) {
    QByteArray data = QByteArray::fromStdString(bytes);
    QBuffer buffer(&data);
    QImageReader reader(&buffer);
    QImage result;
    if (QList<QByteArray>{"png", "jpeg", "gif"}.contains(reader.format())) {
        reader.setAutoTransform(true);
        const QImage whole = reader.read();
        if (result = groundFor(whole.size(), width, pixelRatio); !result.isNull())
            QPainter(&result).drawImage(
                0, 0, whole.scaled(result.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    } else if (isSelfContainedSvg(data)) {
        QSvgRenderer drawing(data);
        if (result = groundFor(drawing.defaultSize(), width, pixelRatio); !result.isNull()) {
            QPainter painter(&result);
            drawing.render(&painter);
        }
    }
    result.setDevicePixelRatio(pixelRatio);
    return result;
}

} // namespace vlasov::ui
