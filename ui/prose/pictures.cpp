#include "ui/prose/pictures.h"

#include <QBuffer>
#include <QImageReader>
#include <QPainter>

namespace vlasov::ui {

QImage decodedPicture(const std::string& bytes, int width, double pixelRatio) {
    QByteArray data = QByteArray::fromStdString(bytes);
    QBuffer buffer(&data);
    QImageReader reader(&buffer);
    if (!QList<QByteArray>{"png", "jpeg", "gif"}.contains(reader.format()))
        return {};
    reader.setAutoTransform(true);
    const QImage whole = reader.read();
    if (whole.isNull())
        return {};
    const QSize shown =
        whole.size().scaled(whole.size().boundedTo({width, 3 * width}), Qt::KeepAspectRatio);
    QImage result((shown * pixelRatio).expandedTo({1, 1}), QImage::Format_RGB32);
    result.fill(Qt::white);
    QPainter(&result).drawImage(
        0, 0, whole.scaled(result.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    result.setDevicePixelRatio(pixelRatio);
    return result;
}

} // namespace vlasov::ui
