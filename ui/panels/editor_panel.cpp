#include "ui/panels/editor_panel.h"

#include "core/base/text.h"
#include "core/io/species_edits.h"
#include "core/scenario/vocabulary.h"
#include "ui/base/text.h"
#include "ui/plots/figure.h"
#include "ui/views/charts.h"
#include "ui/widgets/drafts.h"

#include <QAction>
#include <QLineEdit>
#include <QScrollArea>
#include <QTimer>

namespace vlasov::ui {

EditorPanel::EditorPanel(Document& document, QAction* save)
    : m_document(document), m_driver(new Figure) {
    auto* parameter =
        new LineField("New parameter",
                      "A name and a value. Formulas can then use the name, and it gets a slider. A "
                      "formula of x, v or t becomes a definition.",
                      [this](const std::string& text) { addParameter(text); });
    parameter->editor().setPlaceholderText("New name:  a = 0.1  or  phi = a*cos(x)");
    connect(parameter, &Field::finished, this, [parameter] { parameter->clear(); });
    m_driver->setFixedHeight(170);
    describe(*m_driver, "Driver preview", "The external field over the whole box and run.");
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_notice);
    layout->addLayout(m_body);
    layout->addWidget(m_exactNote);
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
    previewDriver();
}

void EditorPanel::refresh() {
    Scenario scenario = m_document.scenario();
    std::vector<CollisionOperator> collisions(scenario.species.size());
    for (std::size_t s = 0; s < collisions.size(); ++s)
        collisions[s] = scenario.species[s].collisions.kind.value_or(CollisionOperator::None);
    if (const Shape shape{scenario.species.size(), m_document.problem().model,
                          namesOf(scenario.definitions, &Scenario::Definition::name), collisions,
                          scenario.field.boltzmann.has_value(), scenario.walls.has_value(),
                          namesOf(scenario.tables, &Scenario::Table::name)};
        std::exchange(m_shape, shape) != shape)
        rebuild();
    for (const Binding& binding : m_bindings)
        binding.field->setValue(binding.access(scenario));
    for (const auto& show : m_switches)
        show(scenario);
    showError(*m_error, {});
    showError(*m_notice, {});
    m_exactNote->setVisible(m_document.exactSetAside());
    if (isVisible())
        previewDriver();
}

Field* EditorPanel::bind(const std::string& key, const QString& name, const QString& help,
                         int lines, const Access& access, const Assign& assign) {
    const auto commit = [this, key, access, assign,
                         index = m_bindings.size()](const std::string& text) {
        Scenario scenario = m_document.scenario();
        if (assign)
            assign(scenario, text);
        else
            access(scenario) = text;
        change(scenario, "edit " + toQt(key), m_bindings[index].field);
    };
    Field* field = lines > 0 ? static_cast<Field*>(new FormulaField(name, help, lines, commit))
                             : new LineField(name, help, commit);
    connect(field, &Field::finished, &m_document, &Document::endGesture);
    m_bindings.push_back({key, access, field});
    return field;
}

void EditorPanel::change(const Scenario& scenario, const QString& what, const void* control) {
    const ProblemPtr before = m_document.player().problem();
    m_document.edit(scenario, what, control);
    if (!sameStart(*before, m_document.problem()))
        m_document.player().setPlaying(false);
}

void EditorPanel::scrollTo(QWidget& label) {
    QTimer::singleShot(0, &label, [this, &label] { // once it has its place
        for (QWidget* outer = parentWidget(); outer; outer = outer->parentWidget())
            if (auto* area = qobject_cast<QScrollArea*>(outer))
                area->ensureWidgetVisible(&label);
    });
}

void EditorPanel::rebuild() {
    std::map<std::string, QString> drafts;
    for (const Binding& binding : m_bindings)
        if (binding.field->refusal())
            drafts[binding.key] = binding.field->text();
    const QWidget* focused = focusWidget();
    const QString focusKey = focused && focused->hasFocus() ? focused->objectName() : QString();
    clearLayout(*m_body);
    m_bindings.clear();
    m_switches.clear();
    auto* page = new QWidget;
    QFormLayout& form = *compactForm(page);
    addRow(form, bind(
                     "title", "Title", "The scenario's name.", 0,
                     [](Scenario & s) -> auto& { return s.title; }));
    const QString ends = "An end of the box: a number, or a formula of the parameters.";
    addRow(form,
           sideBySide({bind(
                           "space.min", "x from", ends, 0,
                           [](Scenario & s) -> auto& { return s.space.min.text; }),
                       bind(
                           "space.max", "x to", ends, 0,
                           [](Scenario & s) -> auto& { return s.space.max.text; })}),
           "x range");
    if (m_shape.model == Model::Vlasov)
        addBoxRow(form);
    addTableRows(form);
    addDefinitionRows(form);
    for (std::size_t s = 0; s < m_shape.species; ++s)
        addSpeciesRows(form, s);
    addFieldRows(form);
    m_body->addWidget(page);
    if (auto* same = focusKey.isEmpty() ? nullptr : page->findChild<QComboBox*>(focusKey))
        same->setFocus();
    for (const Binding& binding : m_bindings)
        if (const auto draft = drafts.find(binding.key); draft != drafts.end())
            binding.field->setDraft(draft->second);
}

void EditorPanel::addDefinitionRows(QFormLayout& form) {
    if (!m_shape.definitions.empty())
        form.addRow(heading("Definitions"));
    for (std::size_t n = 0; n < m_shape.definitions.size(); ++n) {
        const std::string& name = m_shape.definitions[n];
        auto* title = new QHBoxLayout;
        title->addWidget(plainLabel(toQt(name)), 1);
        title->addWidget(button("Remove", "Takes this definition out, if nothing uses it.",
                                [this, n] { attempt(*m_error, [&] { removeDefinition(n); }); }));
        form.addRow(title);
        form.addRow(bind(
            "definitions." + name, toQt(name),
            "Any other formula can use this one by its name, or with other "
            "arguments in brackets.",
            2, [n](Scenario & s) -> auto& { return s.definitions[n].formula.text; }));
    }
}

void EditorPanel::removeDefinition(std::size_t index) {
    Scenario scenario = m_document.scenario();
    scenario.definitions.erase(scenario.definitions.begin() + static_cast<long>(index));
    removeUnused(m_shape.definitions[index], scenario, "remove definition");
}

void EditorPanel::removeUnused(const std::string& name, const Scenario& without,
                               const QString& what) {
    try {
        change(without, what);
    } catch (const InputError& error) {
        throw InputError("", "", inQuotes(name) + " is still used by " + error.key());
    }
}

void EditorPanel::addSpeciesRows(QFormLayout& form, std::size_t species) {
    using Species = Scenario::Species;
    const auto field = [&](const std::string& key, const QString& name, const QString& help,
                           int lines, std::string& (*access)(Species&), const Assign& assign = {}) {
        return bind(
            entryKey("species", species) + "." + key, name, help, lines,
            [ species,
              access ](Scenario & scenario) -> auto& { return access(scenario.species[species]); },
            assign);
    };
    form.addRow(heading("Species " + QString::number(species + 1)));
    QPushButton* remove =
        button("Remove", "Takes this species out, with its events.",
               [this, species] { attempt(*m_error, [&] { removeSpecies(species); }); });
    remove->setEnabled(m_shape.species > 1);
    addRow(form,
           sideBySide({field(
                           "name", "Name", "Shown on the plots and used in files.", 0,
                           [](Species & s) -> auto& { return s.name; },
                           [species](Scenario& scenario, const std::string& name) {
                               renameSpecies(scenario, species, name);
                           }),
                       remove}),
           "Name");
    if (m_shape.model == Model::Vlasov)
        addRow(form,
               sideBySide({field(
                               "charge", "Charge", "In elementary charges: −1 for electrons.", 0,
                               [](Species & s) -> auto& { return s.charge.text; }),
                           field(
                               "mass", "Mass", "In electron masses.", 0,
                               [](Species & s) -> auto& { return s.mass.text; })}),
               "q, m");
    const QString ends = "An end of the velocity range. f should be negligible there.";
    if (m_shape.model != Model::Line)
        addRow(
            form,
            sideBySide(
                {field(
                     "v_min", "v from", ends, 0, [](Species & s) -> auto& { return s.v.min.text; }),
                 field(
                     "v_max", "v to", ends, 0, [](Species & s) -> auto& { return s.v.max.text; })}),
            "v range");
    addStartRows(form, species);
    if (m_shape.model != Model::Vlasov)
        return;
    addFeedRows(form, species);
    addCollisionRows(form, species);
}

void EditorPanel::addSpecies() {
    Scenario scenario = m_document.scenario();
    std::string name = "ions";
    for (int n = 2; std::ranges::count(scenario.species, name, &Scenario::Species::name) > 0; ++n)
        name = "ions" + std::to_string(n);
    scenario.species.push_back(
        {name, {"1"}, {"25"}, {{"-2"}, {"2"}, 256}, {"maxwellian(v, 0, 0.2)"}});
    change(scenario, "add species");
}

// The later species move up, so their drafts would have no place.
void EditorPanel::removeSpecies(std::size_t species) {
    for (const Binding& binding : m_bindings)
        if (binding.key.starts_with(entryKey("species", species)))
            binding.field->discard();
    requireTyped(*this);
    Scenario scenario = m_document.scenario();
    vlasov::removeSpecies(scenario, species);
    change(scenario, "remove species");
}

void EditorPanel::addParameter(const std::string& text) {
    const auto sign = text.find('=');
    if (text.empty())
        return;
    if (sign == std::string::npos)
        throw InputError("", "", "write a name and a value, such as a = 0.1");
    Scenario scenario = m_document.scenario();
    const Constants& parameters = m_document.problem().parameters;
    const std::string name(trimmed(text.substr(0, sign)));
    const Expression value{typedText(toQt(text.substr(sign + 1)))};
    if (parameters.contains(name) || std::ranges::count(m_shape.definitions, name) > 0 ||
        std::ranges::count(m_shape.tables, name) > 0)
        throw InputError("", "", "the name " + inQuotes(name) + " is taken");
    const Formula formula = formulaIn(scenario, value, name, parameters, "xvt");
    const bool varies = formula.uses('x') || formula.uses('v') || formula.uses('t');
    if (varies)
        scenario.definitions.push_back({name, value});
    else
        scenario.parameters.push_back({name, value});
    change(scenario, varies ? "add definition" : "add parameter");
}

void EditorPanel::previewDriver() {
    const Problem& problem = m_document.problem();
    const bool driven = problem.external && problem.model == Model::Vlasov;
    m_driver->setVisible(driven);
    if (driven)
        m_driver->setSheet({.charts = {driverChart(problem)}});
}

} // namespace vlasov::ui
