#pragma once

#include "ui/base/recipe.h"
#include "ui/plots/chart.h"

#include <QImage>
#include <QSizeF>
#include <filesystem>

namespace vlasov::ui {

/// The paper that a figure is drawn on. It is always white.
struct Page {
    QSizeF millimetres{254, 142.875};
    double fontPoints = 9;
    double dpi = 192;

    QSize pixels() const;
    /// Throws InputError if the page is too small for its font, or has too many pixels.
    void check() const;
};

enum class FigureFormat { Png, Pdf, Svg };

/// By the path's ending. Throws InputError.
FigureFormat figureFormatOf(const std::filesystem::path& path);

// These draw with widgets, so they belong on the main thread.
QImage drawImage(const Sheet& sheet, const Page& page);
QByteArray drawPdf(const Sheet& sheet, const Page& page);
QByteArray drawSvg(const Sheet& sheet, const Page& page, const std::optional<Recipe>& recipe);

QByteArray encodePng(QImage image, const std::optional<Recipe>& recipe = {});

} // namespace vlasov::ui
