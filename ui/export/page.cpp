#include "ui/export/page.h"

#include "core/base/text.h"
#include "ui/plots/figure.h"

#include <QBuffer>
#include <QPageLayout>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace vlasov::ui {
namespace {

constexpr double millimetresPerInch = 25.4;
/// Qt's vector writers size text correctly only at this resolution.
constexpr int vectorDpi = 96;

/// Draws in units of a twelfth of the font's size, so that every format has the same layout.
void drawOnto(QPaintDevice& device, double deviceDpi, const Sheet& sheet, const Page& page) {
    Look look{.forExport = true};
    const double inchesPerUnit = page.fontPoints / 72 / look.em();
    look.pixelRatio = page.dpi * inchesPerUnit;
    Figure figure;
    figure.setLook(look);
    figure.setSheet(sheet);
    figure.paintOnto(device, (page.millimetres / millimetresPerInch / inchesPerUnit).toSize(),
                     deviceDpi * inchesPerUnit);
}

} // namespace

QSize Page::pixels() const {
    return (millimetres / millimetresPerInch * dpi).toSize();
}

void Page::check() const {
    if (!(fontPoints >= 3 && fontPoints <= 72))
        throw InputError("font-size", "", "must be from 3 to 72 points");
    if (!(dpi >= 10 && dpi <= 2400))
        throw InputError("dpi", "", "must be from 10 to 2400");
    const double shorter = std::min(millimetres.width(), millimetres.height());
    const double longer = std::max(millimetres.width(), millimetres.height());
    if (!(shorter >= 10 * fontPoints / 72 * millimetresPerInch && longer <= 2000))
        throw InputError(
            "size", "",
            "each side must be at least ten times the font's size, and at most 2000 mm");
    if (longer * shorter * std::pow(dpi / millimetresPerInch, 2) > 64e6 ||
        longer * dpi / millimetresPerInch > 16384)
        throw InputError("dpi", "",
                         "gives over 64 million pixels, or 16384 on a side; lower it or the size");
}

FigureFormat figureFormatOf(const std::filesystem::path& path) {
    const std::array<std::string, 3> endings{".png", ".pdf", ".svg"};
    const auto* found = std::ranges::find(endings, lowerCase(path.extension().string()));
    if (found == endings.end())
        throw InputError(path.string(), "", "a figure's name must end in .png, .pdf or .svg");
    return static_cast<FigureFormat>(found - endings.begin());
}

QImage drawImage(const Sheet& sheet, const Page& page) {
    QImage image(page.pixels(), QImage::Format_RGB32);
    if (image.isNull())
        throw std::runtime_error("there is not enough memory for a picture of this size");
    image.fill(Qt::white);
    drawOnto(image, page.dpi, sheet, page);
    image.setDotsPerMeterX(qRound(page.dpi / millimetresPerInch * 1000));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

QByteArray drawPdf(const Sheet& sheet, const Page& page) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Vlasov Lab");
    writer.setResolution(vectorDpi);
    writer.setPageLayout(
        {QPageSize(page.millimetres, QPageSize::Millimeter, {}, QPageSize::ExactMatch),
         QPageLayout::Portrait,
         {}});
    drawOnto(writer, vectorDpi, sheet, page);
    return buffer.data();
}

QByteArray drawSvg(const Sheet& sheet, const Page& page, const std::optional<Recipe>& recipe) {
    QBuffer buffer;
    QSvgGenerator generator;
    const QSizeF size = page.millimetres / millimetresPerInch * vectorDpi;
    generator.setOutputDevice(&buffer);
    generator.setResolution(vectorDpi);
    generator.setSize(size.toSize());
    generator.setViewBox(QRectF({}, size));
    generator.setTitle("Figure"); // the generator would not escape a user's title
    generator.setDescription("Made with Vlasov Lab");
    drawOnto(generator, vectorDpi, sheet, page);
    QByteArray svg = buffer.data();
    if (recipe)
        svg.insert(svg.indexOf("<defs"), recipe->asSvgMetadata());
    return svg;
}

QByteArray encodePng(QImage image, const std::optional<Recipe>& recipe) {
    if (recipe)
        recipe->attachTo(image);
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw std::runtime_error("the picture could not be encoded as PNG");
    return buffer.data();
}

} // namespace vlasov::ui
