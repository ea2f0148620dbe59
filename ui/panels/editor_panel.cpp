#include "ui/panels/editor_panel.h"

#include "core/base/text.h"
#include "ui/base/text.h"
#include "ui/plots/figure.h"
#include "ui/views/charts.h"

#include <QAction>
#include <QCheckBox>
#include <QLineEdit>

namespace vlasov::ui {

EditorPanel::EditorPanel(Document& document, QAction* save)
    : m_document(document), m_driver(new Figure) {
    auto* parameter =
        new LineField("New parameter",
                      "A name and a value. Formulas can then use the name, and it gets a slider.",
                      [this](const std::string& text) { addParameter(text); });
    parameter->editor().setPlaceholderText("New parameter, such as  a = 0.1");
    connect(&document, &Document::changed, parameter, [parameter] { parameter->setValue(""); });
    m_driver->setFixedHeight(170);
    describe(*m_driver, "Driver preview", "The external field over the whole box and run.");
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(m_body);
    layout->addWidget(m_driver);
    layout->addWidget(parameter);
    layout->addWidget(m_error);
    layout->addWidget(
        sideBySide({button("Add species", "Adds ions, which you can then change.",
                           [this] { attempt(*m_error, [this] { addSpecies(); }); }),
                    button("Save as…", save->statusTip(), [save] { save->trigger(); })}));
    layout->addStretch();
    connect(&document, &Document::changed, this, &EditorPanel::refresh);
    connect(&document.player(), &Player::failureChanged, this, [this] {
        const auto& failure = m_document.player().failure();
        for (const Binding& binding : m_bindings)
            if (failure && failure->key() == binding.key)
                binding.field->mark(failure);
    });
}

void EditorPanel::setDark(bool dark) {
    m_driver->setLook({.dark = dark, .fontPixels = 10});
}

void EditorPanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void EditorPanel::refresh() {
    if (!isVisible())
        return;
    Scenario scenario = m_document.scenario();
    if (const std::pair shape(scenario.species.size(), m_document.problem().model);
        std::exchange(m_shape, shape) != shape)
        rebuild();
    for (const Binding& binding : m_bindings)
        binding.field->setValue(binding.access(scenario));
    if (m_showSwitches)
        m_showSwitches();
    showError(*m_error, {});
    previewDriver();
}

Field* EditorPanel::bind(const std::string& key, const QString& name, const QString& help,
                         int lines, const Access& access) {
    const auto commit = [this, key, access](const std::string& text) {
        Scenario scenario = m_document.scenario();
        access(scenario) = text;
        change(scenario, "edit " + toQt(key));
    };
    Field* field = lines > 0 ? static_cast<Field*>(new FormulaField(name, help, lines, commit))
                             : new LineField(name, help, commit);
    m_bindings.push_back({key, access, field});
    return field;
}

void EditorPanel::change(const Scenario& scenario, const QString& what) {
    Scenario next = scenario;
    // An exact solution, given for another flow, would show errors that are none.
    const Scenario& before = m_document.scenario();
    if (next.field != before.field || next.flow != before.flow || next.species.size() > 1)
        next.exact.reset();
    resolve(next);
    m_document.player().setPlaying(false);
    m_document.edit(next, what);
}

void EditorPanel::rebuild() {
    clearLayout(*m_body);
    m_bindings.clear();
    m_showSwitches = {};
    auto* page = new QWidget;
    QFormLayout& form = *compactForm(page);
    addRow(form, bind(
                     "title", "Title", "The scenario's name.", 0,
                     [](Scenario & s) -> auto& { return s.title; }));
    const QString ends = "An end of the periodic box: a number, or a formula of the parameters.";
    addRow(form,
           sideBySide({bind(
                           "space.min", "x from", ends, 0,
                           [](Scenario & s) -> auto& { return s.space.min.text; }),
                       bind(
                           "space.max", "x to", ends, 0,
                           [](Scenario & s) -> auto& { return s.space.max.text; })}),
           "x range");
    for (std::size_t s = 0; s < m_shape.first; ++s)
        addSpeciesRows(form, s);
    addFieldRows(form);
    m_body->addWidget(page);
}

void EditorPanel::addSpeciesRows(QFormLayout& form, std::size_t species) {
    using Species = Scenario::Species;
    const auto field = [&](const std::string& key, const QString& name, const QString& help,
                           int lines, std::string& (*access)(Species&)) {
        return bind(
            entryKey("species", species) + "." + key, name, help, lines,
            [ species,
              access ](Scenario & scenario) -> auto& { return access(scenario.species[species]); });
    };
    form.addRow(heading("Species " + QString::number(species + 1)));
    QPushButton* remove = button("Remove", "Takes this species out.", [this, species] {
        Scenario scenario = m_document.scenario();
        scenario.species.erase(scenario.species.begin() + static_cast<long>(species));
        m_document.endGesture();
        attempt(*m_error, [&] { change(scenario, "remove species"); });
    });
    remove->setEnabled(m_shape.first > 1);
    addRow(form,
           sideBySide({field(
                           "name", "Name", "Shown on the plots and used in files.", 0,
                           [](Species & s) -> auto& { return s.name; }),
                       remove}),
           "Name");
    if (m_shape.second == Model::Vlasov)
        addRow(form,
               sideBySide({field(
                               "charge", "Charge", "In elementary charges: −1 for electrons.", 0,
                               [](Species & s) -> auto& { return s.charge.text; }),
                           field(
                               "mass", "Mass", "In electron masses.", 0,
                               [](Species & s) -> auto& { return s.mass.text; })}),
               "q, m");
    const QString ends = "An end of the velocity range. f should be negligible there.";
    if (m_shape.second != Model::Line)
        addRow(
            form,
            sideBySide(
                {field(
                     "v_min", "v from", ends, 0, [](Species & s) -> auto& { return s.v.min.text; }),
                 field(
                     "v_max", "v to", ends, 0, [](Species & s) -> auto& { return s.v.max.text; })}),
            "v range");
    form.addRow(plainLabel("f at t = 0"));
    form.addRow(field(
        "f0", "f0",
        "A formula of x, v and the parameters. maxwellian(v, drift, thermal speed) has unit "
        "density.",
        4, [](Species & s) -> auto& { return s.f0.text; }));
}

void EditorPanel::addFieldRows(QFormLayout& form) {
    if (m_shape.second != Model::Vlasov) {
        const auto flow = [](Scenario & scenario) -> auto& {
            return scenario.flow ? *scenario.flow : scenario.flow.emplace();
        };
        form.addRow(heading("Flow"));
        addRow(form, bind(
                         "flow.u", "Speed in x", "A formula of v.",
                         0, [=](Scenario & s) -> auto& { return flow(s).u.text; }));
        if (m_shape.second == Model::Plane)
            addRow(form, bind(
                             "flow.a", "Speed in v", "A formula of x and t.",
                             0, [=](Scenario & s) -> auto& { return flow(s).a.text; }));
        return;
    }
    form.addRow(heading("Field"));
    auto* own = described(new QCheckBox("The plasma's own field acts"), "Own field",
                          "Without it, particles feel only the given fields below.");
    connect(own, &QCheckBox::clicked, this, [this](bool on) {
        Scenario scenario = m_document.scenario();
        scenario.field.selfConsistent = on;
        m_document.endGesture();
        attempt(*m_error, [&] { change(scenario, "switch the own field"); });
    });
    m_showSwitches = [this, own] { own->setChecked(m_document.scenario().field.selfConsistent); };
    form.addRow(own);
    addRow(form, bind(
                     "field.potential", "φ(x)",
                     "A given potential that does not change in time. It may be empty.", 0,
                     [](Scenario & s) -> auto& { return s.field.potential.text; }));
    form.addRow(plainLabel("Driver E(x, t)"));
    form.addRow(bind(
        "field.external", "Driver",
        "An external field, such as 0.01*sin(k*x - 1.2*t). It may be empty.", 3,
        [](Scenario & s) -> auto& { return s.field.external.text; }));
}

void EditorPanel::addSpecies() {
    Scenario scenario = m_document.scenario();
    std::string name = "ions";
    for (int n = 2; std::ranges::count(scenario.species, name, &Scenario::Species::name) > 0; ++n)
        name = "ions" + std::to_string(n);
    scenario.species.push_back(
        {name, {"1"}, {"25"}, {{"-2"}, {"2"}, 256}, {"maxwellian(v, 0, 0.2)"}});
    m_document.endGesture();
    change(scenario, "add species");
}

void EditorPanel::addParameter(const std::string& text) {
    const auto parts = split(text, '=');
    if (text.empty())
        return;
    if (parts.size() != 2)
        throw InputError("", "", "write a name and a value, such as a = 0.1");
    Scenario scenario = m_document.scenario();
    const std::string name(trimmed(parts[0]));
    if (m_document.problem().parameters.contains(name))
        throw InputError("", "", "there is already a parameter " + inQuotes(name));
    scenario.parameters.push_back({name, {typedText(toQt(parts[1]))}});
    m_document.endGesture();
    change(scenario, "add parameter");
}

void EditorPanel::previewDriver() {
    const Problem& problem = m_document.problem();
    const bool driven = problem.external && problem.model == Model::Vlasov;
    m_driver->setVisible(driven);
    if (driven)
        m_driver->setSheet({.blocks = {{1, {1}, {1}, {{driverChart(problem)}}}}});
}

} // namespace vlasov::ui
