// The Editor's rows for what acts on the particles.

#include "ui/panels/editor_panel.h"

#include <QCheckBox>

namespace vlasov::ui {

void EditorPanel::addFieldRows(QFormLayout& form) {
    if (m_shape.model != Model::Vlasov) {
        const auto flow = [](Scenario & scenario) -> auto& {
            return scenario.flow ? *scenario.flow : scenario.flow.emplace();
        };
        form.addRow(heading("Flow"));
        addRow(form, bind(
                         "flow.u", "Speed in x", "A formula of v.",
                         0, [=](Scenario & s) -> auto& { return flow(s).u.text; }));
        if (m_shape.model == Model::Plane)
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
        if (!attempt(*m_error, [&] { change(scenario, "switch the own field"); }))
            m_showSwitches();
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

} // namespace vlasov::ui
