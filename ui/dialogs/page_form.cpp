#include "ui/dialogs/page_form.h"

#include "core/base/text.h"
#include "ui/base/text.h"
#include "ui/export/page_fit.h"
#include "ui/words/figure_options.h"

#include <QLineEdit>

namespace vlasov::ui {

PageForm::PageForm(const StyleAccess& access)
    : StyleForm(access), m_unit(choice("Unit", "Of the width and the height.", {"mm", "in"},
                                       [this](int) { refresh(); })) {
    addPresets();
    addSize();
    for (const auto& [name, member] :
         {std::pair("font-size", &figure::Paper::fontPoints), {"dpi", &figure::Paper::dpi}}) {
        const OptionWords& words = wordsOf(figure::optionNamed(name));
        auto* field =
            new LineField(toQt(words.label), toQt(words.help) + ".",
                          [this, name = name](const std::string& text) { assign(name, text); });
        follow(field,
               [this, field, member = member] { field->setValue(formatNumber(paper().*member)); });
        addRow(form(), field);
    }
    addRow(form(),
           choiceFor("ground", {}, {"White", "Dark", "Transparent"}, figure::groundNames()));
}

void PageForm::assign(const std::string& option, const std::string& text) {
    figure::Style style = access().get();
    figure::optionNamed(option).assign(style, {}, text);
    smallestPageOf(style.paper.value_or(figure::Paper())).check();
    access().set(style);
    refresh();
}

void PageForm::addPresets() {
    const auto& presets = figure::presets();
    QComboBox* box = choice(
        "Preset",
        "Common pages. A journal's column is about 86 mm wide, and gets the height that its panels "
        "need.",
        toQt(namesOf(presets, [](const figure::Preset& preset) { return titleOf(preset); })),
        [this](int index) {
            change([&](figure::Style& style) {
                figure::optionNamed("preset").assign(style, {}, figure::presets().at(index).name);
            });
        });
    box->setPlaceholderText("Your own");
    follow(box, [this, box, &presets] {
        figure::Paper own = paper();
        own.ground = figure::Ground::White;
        const auto found = std::ranges::find(presets, own, &figure::Preset::paper);
        box->setCurrentIndex(found == presets.end() ? -1
                                                    : static_cast<int>(found - presets.begin()));
    });
    addRow(form(), box);
}

void PageForm::addSize() {
    const auto setSize = [this](double width, std::optional<double> height) {
        assign("size", formatNumber(width) + (height ? "x" + formatNumber(*height) : ""));
    };
    const auto lengthIn = [this](const std::string& text) {
        return numberIn(text, 0, 10000) * millimetresPerUnit();
    };
    auto* width = new LineField("Width", "On paper.", [=, this](const std::string& text) {
        setSize(lengthIn(text), paper().height);
    });
    auto* height = new LineField(
        "Height", "On paper. Empty for as much as the panels need.",
        [=, this](const std::string& text) {
            setSize(paper().width, text.empty() ? std::nullopt : std::optional(lengthIn(text)));
        });
    height->editor().setPlaceholderText("to fit");
    follow(width, [=, this] {
        const auto shown = [this](double length) {
            return formatNumber(length / millimetresPerUnit(), 4);
        };
        const auto own = paper().height;
        width->setValue(shown(paper().width));
        height->setValue(own ? shown(*own) : "");
    });
    addRow(form(), sideBySide({width, new QLabel("×"), height, m_unit}), "Size");
    form().addRow(width->detachError());
    form().addRow(height->detachError());
}

} // namespace vlasov::ui
