#pragma once

#include <QImage>

namespace vlasov::ui {

/// A size rounded up to even sides, which H.264 needs.
QSize videoSizeOf(QSize picture);

/// An opaque picture of 32 bits as the planes Y, Cb and Cr of BT.709, in the range of television
/// and with colour at half the resolution. An odd last row or column is repeated. This is faster
/// than ffmpeg's accurate conversion, and leaves 3/8 of the bytes to send.
void toVideoPlanes(const QImage& picture, QByteArray& planes);

} // namespace vlasov::ui
