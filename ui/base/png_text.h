#pragma once

#include <QByteArray>

namespace vlasov::ui {

/// The text under a keyword in any of a PNG's three kinds of text chunk, wherever it stands. Qt
/// finds only some. Empty if there is none, or if it unpacks to more than `limit` bytes.
QByteArray pngText(const QByteArray& png, const QByteArray& keyword, qsizetype limit);

} // namespace vlasov::ui
