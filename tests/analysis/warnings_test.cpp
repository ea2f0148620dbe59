#include "core/analysis/warnings.h"
#include "core/io/catalog.h"
#include "tests/support/testing.h"

namespace vlasov::test {

class WarningsTest : public QObject {
    Q_OBJECT
    using Kind = Warning::Kind;

    static std::vector<Warning> warningsOf(const Scenario& scenario, double shareOfRun = 1) {
        Simulation simulation(resolve(scenario), {0, false});
        const Problem& problem = *simulation.problem();
        auto warnings = warningsAtStart(problem, simulation.state());
        while (simulation.state().time < shareOfRun * problem.clock.end()) {
            simulation.step();
            if (simulation.state().step % 10 == 1)
                mergeWarnings(warnings, warningsNow(problem, simulation.state()));
        }
        return warnings;
    }

private Q_SLOTS:
    void firesAndItsRemedySilencesIt_data() {
        QTest::addColumn<Kind>("kind");
        QTest::addColumn<Scenario>("scenario");
        const auto row = [](const char* name, Kind kind, const std::string& changes,
                            void (*edit)(Scenario&) = nullptr) {
            Scenario scenario = scenarioOf("landau", "nx=16&dt=0.25&t-end=3&" + changes);
            if (edit)
                edit(scenario);
            QTest::newRow(name) << kind << scenario;
        };
        row("edge", Kind::VelocityEdge, "", [](Scenario& s) {
            s.species[0].v = {{"-3"}, {"3"}, 128};
        });
        row("recurrence", Kind::Recurrence, "nv=32&t-end=40");
        row("mesh scale", Kind::MeshScale, "eps=0.3&nv=64&t-end=12");
        row("long step", Kind::LongStep, "dt=1&splitting=LF2");
        row("uneven f0", Kind::UnevenStart, "",
            [](Scenario& s) { s.species[0].f0 = {"(1 + 0.01*sin(0.6*x))*exp(-v^2/2)"}; });
        row("uneven driver", Kind::UnevenDriver, "",
            [](Scenario& s) { s.field.external = {"0.01*sin(0.6*x - t)"}; });
        row("thin beam", Kind::ThinBeam, "", [](Scenario& s) {
            s.species[0].f0 = {"maxwellian(v, 0, 1) + 0.1*maxwellian(v, 4, 0.04)"};
        });
    }
    void firesAndItsRemedySilencesIt() {
        QFETCH(Kind, kind);
        QFETCH(Scenario, scenario);
        const auto warnings = warningsOf(scenario);
        const auto found = std::ranges::find(warnings, kind, &Warning::kind);
        QVERIFY(found != warnings.end());
        QCOMPARE(std::ranges::count(warningsOf(found->remedied), kind, &Warning::kind), 0);
    }

    void builtInCasesWarnOnlyToTeach_data() {
        QTest::addColumn<std::string>("name");
        for (const std::string& name : builtInNames(Resource::Scenario))
            QTest::newRow(name.c_str()) << name;
    }
    void builtInCasesWarnOnlyToTeach() {
        QFETCH(std::string, name);
        const std::map<std::string, std::vector<Kind>> taught{
            {"free-streaming", {Kind::Recurrence, Kind::MeshScale}},
            {"trapped-filamentation", {Kind::MeshScale}},
            {"advection-square", {Kind::MeshScale}}};
        const auto kinds = [&](double shareOfRun) {
            std::vector<Kind> found;
            for (const Warning& warning : warningsOf(scenarioOf(name), shareOfRun))
                found.push_back(warning.kind);
            return found;
        };
        const auto all = kinds(1);
        if (all == std::vector{Kind::MeshScale} && problemOf(name)->selfConsistent)
            QVERIFY(kinds(0.25).empty()); // filaments, once the wave has trapped particles
        else
            QVERIFY(all == (taught.contains(name) ? taught.at(name) : std::vector<Kind>()));
    }
};

REGISTER_TEST(WarningsTest)

} // namespace vlasov::test

#include "warnings_test.moc"
