#include "ui/panels/compare_panel.h"

#include "core/base/text.h"
#include "ui/base/text.h"

#include <QVBoxLayout>

namespace vlasov::ui {

ComparePanel::ComparePanel(Document& document) : m_document(document) {
    m_setting = choice(
        "Compare",
        "Run one or two variants in step with this run, which differ from it in one setting.", {},
        [this](int) {
            const std::string setting = m_setting->currentData().toString().toStdString();
            try {
                compare({setting, suggestions(setting)});
            } catch (const InputError& error) {
                m_values->setEnabled(true);
                m_values->mark(error);
            }
        });
    m_values = new LineField(
        "Variants", "The variants' values of that setting: one or two, with a space between.",
        [this](const std::string& text) {
            compare({m_setting->currentData().toString().toStdString(), typedList(toQt(text))});
        });
    m_setting->setMinimumContentsLength(13);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(4);
    layout->addWidget(heading("Side by side"));
    layout->addWidget(sideBySide({m_setting, m_values}));
    layout->addWidget(m_values->detachError());
    connect(&document, &Document::changed, this, &ComparePanel::refresh);
    refresh();
}

std::vector<std::string> ComparePanel::suggestions(const std::string& setting) const {
    const Problem& problem = m_document.problem();
    const auto others = [](std::vector<std::string> names, const std::string& own) {
        std::erase(names, own);
        names.resize(Comparison::mostValues);
        return names;
    };
    if (setting.empty())
        return {};
    if (setting == "scheme")
        return others({"F22", "P6", "P4"}, problem.method.scheme.name());
    if (setting == "splitting")
        return others({"O6-4", "LF2", "O11-6"}, tableOf(problem.splitting).name);
    if (setting == "limiter")
        return {problem.method.limiter ? "off" : "on"};
    if (setting == "filter-sigma")
        return {problem.method.filterSigma > 0 ? "0" : "4"};
    if (setting == "dt")
        return {formatNumber(4 * problem.clock.dt(), 12)};
    if (setting == "nx" || setting == "nv")
        return {std::to_string(
            std::max(4, (setting == "nx" ? problem.x : problem.species[0].v).cells / 4))};
    return {formatNumber(0.75 * problem.parameters.at(setting), 4)};
}

void ComparePanel::compare(const Comparison& comparison) {
    Experiment next = m_document.experiment();
    next.comparison = comparison;
    m_document.endGesture();
    m_document.edit(next, "compare");
}

void ComparePanel::refresh() {
    m_setting->clear();
    m_setting->addItem("one run");
    for (const auto& [label, setting] :
         std::initializer_list<std::pair<QString, QString>>{{"scheme", "scheme"},
                                                            {"splitting", "splitting"},
                                                            {"Δt", "dt"},
                                                            {"cells in x", "nx"},
                                                            {"cells in v", "nv"},
                                                            {"limiter", "limiter"},
                                                            {"filter σ", "filter-sigma"}})
        if (m_document.problem().model != Model::Line ||
            (setting != "nv" && setting != "splitting"))
            m_setting->addItem("vary " + label, setting);
    for (const auto& parameter : m_document.scenario().parameters)
        m_setting->addItem("vary " + toQt(parameter.name), toQt(parameter.name));
    const Comparison& comparison = m_document.experiment().comparison;
    m_setting->setCurrentIndex(std::max(0, m_setting->findData(toQt(comparison.setting))));
    m_values->setValue(joined(comparison.values, " "));
    m_values->setEnabled(!comparison.setting.empty());
}

} // namespace vlasov::ui
