#include "ui/dialogs/page_form.h"

#include "core/base/text.h"

namespace vlasov::ui {
namespace {

const std::array<Page, 3> presets{{{}, {{86, 65}, 7, 600}, {{178, 100}, 8, 300}}};

} // namespace

PageForm::PageForm() {
    m_preset = choice("Size", "Common sizes. A journal's column is about 86 mm wide.",
                      {"16:9 slide", "One column", "Two columns"},
                      [this](int index) { take(presets.at(index)); });
    m_preset->setPlaceholderText("Your own");
    m_unit =
        choice("Unit", "Of the width and the height.", {"mm", "in"}, [this](int) { take(m_page); });
    const auto field = [this](const QString& name, const QString& help,
                              const std::function<void(Page&, double)>& assign) {
        return new LineField(name, help, [this, assign](const std::string& text) {
            Page page = m_page;
            assign(page, numberIn(text, 0, 10000));
            page.check();
            take(page);
        });
    };
    m_width = field("Width", "On paper.", [this](Page& page, double value) {
        page.millimetres.setWidth(value * millimetresPerUnit());
    });
    m_height = field("Height", "On paper.", [this](Page& page, double value) {
        page.millimetres.setHeight(value * millimetresPerUnit());
    });
    m_font = field("Font / pt", "The size of all text at the figure's printed size.",
                   [](Page& page, double value) { page.fontPoints = value; });
    m_dpi = field("Dots per inch", "Of a PNG or a movie, and of the heatmaps in a PDF or SVG.",
                  [](Page& page, double value) { page.dpi = value; });
    QFormLayout* form = compactForm(this);
    addRow(*form, m_preset);
    addRow(*form, sideBySide({m_width, new QLabel("×"), m_height, m_unit}), " ");
    form->addRow(m_width->detachError());
    form->addRow(m_height->detachError());
    addRow(*form, m_font);
    addRow(*form, sideBySide({m_dpi, m_pixels}), "Dots per inch");
    form->addRow(m_dpi->detachError());
    take(m_page);
}

void PageForm::take(const Page& page) {
    m_page = page;
    const auto* preset = std::ranges::find(presets, page.millimetres, &Page::millimetres);
    m_preset->setCurrentIndex(preset == presets.end() ? -1
                                                      : static_cast<int>(preset - presets.begin()));
    m_width->setValue(formatNumber(page.millimetres.width() / millimetresPerUnit(), 4));
    m_height->setValue(formatNumber(page.millimetres.height() / millimetresPerUnit(), 4));
    m_font->setValue(formatNumber(page.fontPoints));
    m_dpi->setValue(formatNumber(page.dpi));
    m_pixels->setText(QString("%1 × %2").arg(page.pixels().width()).arg(page.pixels().height()));
    Q_EMIT changed();
}

} // namespace vlasov::ui
