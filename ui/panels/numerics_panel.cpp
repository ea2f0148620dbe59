#include "ui/panels/numerics_panel.h"

#include "core/base/text.h"
#include "ui/base/text.h"

#include <QCheckBox>
#include <QGridLayout>

namespace vlasov::ui {

NumericsPanel::NumericsPanel(Document& document) : m_document(document) {
    const auto chooser = [this](const std::string& setting, const QString& name,
                                const QString& help, const std::vector<std::string>& names) {
        return choice(name, help, toQt(names), [this, setting, names](int index) {
            attempt(*m_error, [&] { change(setting, names[index]); });
        });
    };
    const auto toggle = [this](const std::string& setting, const QString& name, const QString& help,
                               const std::array<std::string, 2>& values) {
        auto* box = described(new QCheckBox(name), name, help);
        connect(box, &QCheckBox::clicked, this, [this, setting, values](bool on) {
            attempt(*m_error, [&] { change(setting, values[on ? 1 : 0]); });
        });
        return box;
    };
    m_scheme = chooser("scheme", "Scheme",
                       "How f is moved along a line. The number is the order of accuracy. P uses "
                       "nearby cells and is fast; "
                       "F uses the whole line and keeps the finest detail. P2 is the classic, very "
                       "diffusive scheme.",
                       namesOf(Scheme::all(), &Scheme::name));
    m_splitting = chooser(
        "splitting", "Splitting",
        "How moves in x and in v take turns within a step. The last digit is the order in time: "
        "a higher one costs more for each step, but allows much longer steps.",
        namesOf(splittingTables(), &SplittingTable::name));
    m_nx = fieldFor("nx", "Cells in x", "More cells resolve shorter waves, and take longer.");
    m_nv =
        new LineField("Cells in v",
                      "More cells hold finer filaments and put off recurrence. For several "
                      "species, give one number for all, or one for each with spaces between.",
                      [this](const std::string& text) {
                          const QStringList counts = toQt(text).split(' ', Qt::SkipEmptyParts);
                          Scenario scenario = m_document.scenario();
                          if (counts.size() != 1 && counts.size() != std::ssize(scenario.species))
                              throw InputError("", "", "needs one number, or one for each species");
                          for (int s = 0; s < std::ssize(scenario.species); ++s) {
                              Overrides checked;
                              checked.set("nv", counts[s % counts.size()].toStdString());
                              scenario.species[s].v.cells = checked.nv.value_or(0);
                          }
                          m_document.endGesture();
                          m_document.edit(scenario, "change nv");
                      });
    m_dt = fieldFor("dt", "Δt",
                    "The time step. The method is stable for any Courant number, but the step must "
                    "be well below a plasma period (2π). It may be a formula such as 0.5*dx.");
    m_end = fieldFor("t-end", "End time",
                     "Where the run stops. Changing it keeps what has been computed, and Run at "
                     "the end doubles it.");
    m_limiter =
        toggle("limiter", "Limiter",
               "Keeps f from going negative, by never taking more out of a cell than it holds.",
               {"off", "on"});
    m_filter = toggle("filter-sigma", "Filter",
                      "Damps only the very shortest waves of the F schemes, so that ringing from a "
                      "sharp edge stays near it.",
                      {"0", "4"});

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(4);
    grid->addWidget(heading("Numerics"), 0, 0, 1, 4);
    int place = 0;
    for (QWidget* control :
         std::initializer_list<QWidget*>{m_scheme, m_splitting, m_nx, m_nv, m_dt, m_end}) {
        auto* label =
            described(new QLabel(control->accessibleName()), {}, control->accessibleDescription());
        label->setMinimumHeight(m_scheme->sizeHint().height());
        grid->addWidget(label, 1 + place / 2, place % 2 * 2, Qt::AlignTop);
        grid->addWidget(control, 1 + place / 2, place % 2 * 2 + 1, Qt::AlignTop);
        control->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        grid->setColumnStretch(place++ % 2 * 2 + 1, 1);
    }
    grid->addWidget(m_limiter, 4, 0, 1, 2);
    grid->addWidget(m_filter, 4, 2, 1, 2);
    grid->addWidget(m_error, 5, 0, 1, 4);
    // Two narrow fields share each row, so their errors go below, where there is room.
    for (LineField* field : {m_nx, m_nv, m_dt, m_end})
        grid->addWidget(field->detachError(), grid->rowCount(), 0, 1, 4);
    connect(&document, &Document::changed, this, &NumericsPanel::refresh);
    refresh();
}

LineField* NumericsPanel::fieldFor(const std::string& setting, const QString& name,
                                   const QString& help) {
    return new LineField(name, help,
                         [this, setting](const std::string& text) { change(setting, text); });
}

void NumericsPanel::change(const std::string& setting, const std::string& value) {
    Overrides overrides;
    overrides.set(setting, value);
    m_document.endGesture();
    m_document.edit(overrides.appliedTo(m_document.scenario()), "change " + toQt(setting));
}

void NumericsPanel::refresh() {
    const Scenario& scenario = m_document.scenario();
    const LineMethod& method = scenario.numerics.method;
    const bool line = m_document.problem().model == Model::Line;
    m_scheme->setCurrentText(toQt(method.scheme.name()));
    m_splitting->setCurrentText(toQt(tableOf(scenario.numerics.splitting).name));
    m_splitting->setEnabled(!line);
    m_nx->setValue(std::to_string(scenario.space.cells));
    m_nv->setValue(
        line ? ""
             : joined(namesOf(scenario.species,
                              [](const auto& one) { return std::to_string(one.v.cells); }),
                      " "));
    m_nv->setEnabled(!line);
    m_dt->setValue(scenario.numerics.dt.text);
    m_end->setValue(scenario.numerics.tEnd.text);
    m_limiter->setChecked(method.limiter);
    m_filter->setChecked(method.filterSigma > 0);
    m_filter->setEnabled(method.scheme.family == Scheme::Family::Fourier);
    showError(*m_error, {});
}

} // namespace vlasov::ui
