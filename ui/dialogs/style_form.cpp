#include "ui/dialogs/style_form.h"

#include "ui/base/text.h"
#include "ui/words/figure_options.h"

#include <QCheckBox>
#include <QFontDatabase>
#include <QLineEdit>

namespace vlasov::ui {
namespace {

QString helpOf(const std::string& option) {
    return toQt(wordsOf(figure::optionNamed(option)).help) + ".";
}

QString labelOf(const std::string& option) {
    return toQt(wordsOf(figure::optionNamed(option)).label);
}

} // namespace

void StyleAccess::assign(const std::string& option, const std::string& subject,
                         const std::string& text) const {
    figure::Style style = get();
    figure::optionNamed(option).assign(style, subject, text);
    set(style);
}

std::string StyleAccess::shown(const std::string& option, const std::string& subject) const {
    for (const auto& [own, text] : figure::optionNamed(option).show(get()))
        if (own == subject)
            return text;
    return {};
}

StyleForm::StyleForm(StyleAccess access) : m_access(std::move(access)) {
    m_form->setVerticalSpacing(4);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 6, 6, 6);
    column->addWidget(m_error);
    column->addLayout(m_form);
    column->addStretch();
}

void StyleForm::refresh() {
    std::erase_if(m_followers,
                  [this](const auto& follower) { return !isAncestorOf(follower.first); });
    for (const auto& [control, update] : m_followers)
        update();
}

void StyleForm::change(const std::function<void(figure::Style&)>& edit) {
    attempt(*m_error, [&] {
        figure::Style style = m_access.get();
        edit(style);
        m_access.set(style);
    });
    refresh();
}

void StyleForm::follow(QWidget* control, const std::function<void()>& update) {
    m_followers.emplace_back(control, update);
    update();
}

LineField* StyleForm::fieldFor(const std::string& option, const std::string& subject,
                               QString name) {
    auto* field = new LineField(
        name.isEmpty() ? labelOf(option) : std::move(name), helpOf(option),
        [=, this](const std::string& text) { m_access.assign(option, subject, text); });
    follow(field, [=, this] { field->setValue(m_access.shown(option, subject)); });
    return field;
}

QComboBox* StyleForm::choiceFor(const std::string& option, const std::string& subject,
                                const QStringList& items, const std::vector<std::string>& values,
                                QString name) {
    QComboBox* box =
        choice(name.isEmpty() ? labelOf(option) : std::move(name), helpOf(option), items,
               [=, this](int index) {
                   change([&](figure::Style& style) {
                       figure::optionNamed(option).assign(style, subject, values.at(index));
                   });
               });
    follow(box, [=, this] {
        const std::string shown = m_access.shown(option, subject);
        const auto found = std::ranges::find(values, shown.substr(0, shown.find(':')));
        box->setCurrentIndex(found == values.end() ? 0 : static_cast<int>(found - values.begin()));
    });
    return box;
}

QCheckBox* StyleForm::tickFor(const QString& name, const QString& help,
                              const std::function<bool()>& isOn,
                              const std::function<void(figure::Style&, bool)>& set) {
    auto* box = described(new QCheckBox(name), name, help);
    connect(box, &QCheckBox::clicked, this,
            [=, this](bool on) { change([&](figure::Style& style) { set(style, on); }); });
    follow(box, [=] { box->setChecked(isOn()); });
    return box;
}

LookForm::LookForm(const StyleAccess& access) : StyleForm(access) {
    addRow(form(), fieldFor("title"));
    QStringList fonts = QFontDatabase::families();
    if (const QString own = oneLine(access.get().font); !own.isEmpty() && !fonts.contains(own))
        fonts.prepend(own);
    std::vector<std::string> families{""};
    std::ranges::transform(fonts, std::back_inserter(families), &QString::toStdString);
    addRow(form(), choiceFor("font", {}, QStringList("Standard") + fonts, families));
    LineField* lines = fieldFor("line-width");
    lines->editor().setPlaceholderText("automatic");
    addRow(form(), lines);
    addRow(form(), choiceFor("letters", {}, {"In a strip", "Always", "Never"}, {"", "on", "off"}));
    form().addRow(tickFor(
        labelOf("grid"), helpOf("grid"), [access] { return access.get().grid; },
        [](figure::Style& style, bool on) { style.grid = on; }));
    form().addRow(heading("Theory draws"));
    for (std::size_t n = 0; n < figure::overlayNames().size(); ++n) {
        const auto overlay = static_cast<figure::Overlay>(n);
        form().addRow(tickFor(
            toQt(titleOf(overlay)), "Whether the plots show this.",
            [=] { return !access.get().hidden.contains(overlay); },
            [=](figure::Style& style, bool on) { setShown(style, overlay, on); }));
    }
    form().addRow(plainLabel("Titles, labels and legends take subscripts as v_{th}, superscripts "
                             "as x^{2}, and Greek letters as \\omega."));
}

} // namespace vlasov::ui
