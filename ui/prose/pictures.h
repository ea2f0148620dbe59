#pragma once

#include <QImage>

namespace vlasov::ui {

/// A picture file's bytes on white, no wider than `width`, at a screen's pixel ratio. Null if they
/// cannot be read.
QImage decodedPicture(const std::string& bytes, int width, double pixelRatio);

} // namespace vlasov::ui
