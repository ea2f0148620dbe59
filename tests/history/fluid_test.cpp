#include "core/history/recording.h"
#include "core/io/run_file.h"
#include "tests/support/testing.h"

#include <QTemporaryDir>
#include <netcdf.h>

namespace vlasov::test {

class FluidTest : public QObject {
    Q_OBJECT

    static constexpr RunOptions logging{1, 0, true};

    /// Two beams of mass 3, of which the last quarter of the box has none.
    static Scenario beams(const std::string& changes) {
        Scenario scenario = scenarioOf("landau", "nv=203&" + changes);
        scenario.species[0].mass = {"3"};
        scenario.species[0].f0 = {"(x < pi)*(2 + sin(k*x))*(0.75*maxwellian(v, -1, 0.5) + "
                                  "0.25*maxwellian(v, 3, 0.5))"};
        return scenario;
    }

    static RunRecord loggedTo(Run& run) {
        run.seek(run.problem()->clock.steps());
        return run.record();
    }

    static bool sameLogs(const FluidLog& a, const FluidLog& b) {
        return std::ranges::equal(a.samples(), b.samples(), [](const auto& one, const auto& other) {
            return one.first == other.first && *one.second == *other.second;
        });
    }

private Q_SLOTS:
    void aRunFileHoldsTheMoments() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("a.nc").toStdString();
        const RunRecord record = finished(resolve(beams("nx=20&t-end=0")));
        saveRun(path, record);
        const auto variable = [&](const char* name) {
            std::vector<double> values(20, -1);
            int file = 0;
            int id = 0;
            nc_open(path.c_str(), NC_NOWRITE, &file);
            if (nc_inq_varid(file, name, &id) == NC_NOERR)
                nc_get_var_double(file, id, values.data());
            nc_close(file);
            return values;
        };
        for (int i = 0; i < 15; ++i) {
            const double n = 2 + std::sin(record.problem->x.centre(i) / 2);
            VERIFY_NEAR(variable("density_electrons")[i], n, 1e-12);
            VERIFY_NEAR(variable("flow_electrons")[i], 0.0, 1e-12);
            VERIFY_NEAR(variable("temperature_electrons")[i], 3 * 3.25, 1e-11);
            VERIFY_NEAR(variable("heat_flux_electrons")[i], 1.5 * n * 6, 1e-10);
        }
        QVERIFY(std::isnan(variable("flow_electrons")[17]) &&
                std::isnan(variable("temperature_electrons")[17]));
        QCOMPARE(variable("heat_flux_electrons")[17], 0.0);

        const RunRecord wave = finished(problemOf("landau", "nx=20&t-end=0"));
        saveRun(path, wave);
        for (int i = 0; i < 20; ++i) // −φ″ = −ε cos kx
            VERIFY_NEAR(variable("potential")[i], -0.04 * std::cos(wave.problem->x.centre(i) / 2),
                        1e-12);
    }

    void theLogSurvivesSavingAndALaterEnd() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("a.nc").toStdString();
        const auto reopened = [&](const RunRecord& record) {
            saveRun(path, record);
            return loadRun(path);
        };
        const ProblemPtr longer = resolve(beams("nx=8&dt=0.01&scheme=P4&splitting=LF2&t-end=11"));
        Run straight(longer, logging);
        const RunRecord whole = loggedTo(straight);
        QCOMPARE(whole.fluid.samples().size(), 276U);
        Run first(resolve(beams("nx=8&dt=0.01&scheme=P4&splitting=LF2&t-end=3")), logging);
        Run second = resumed(reopened(loggedTo(first)), longer, logging);
        QVERIFY(sameLogs(reopened(loggedTo(second)).fluid, whole.fluid));
        QVERIFY(variablesAddedTo(path, *longer).empty());
    }

    void anEventRewritesItsFuture() {
        Scenario scenario = beams("nx=8&dt=0.1&t-end=2");
        Run run(resolve(scenario), logging);
        loggedTo(run);
        scenario.events.push_back({{"1"}, Scenario::Event::Action::Reverse});
        run.amend(resolve(scenario));
        Run fresh(resolve(scenario), logging);
        QVERIFY(sameLogs(loggedTo(run).fluid, loggedTo(fresh).fluid));
    }

    void aFineMeshIsAveraged() {
        Run run(problemOf("landau", "nx=1301&nv=32&t-end=0&eps=0.5"), logging);
        const RunRecord record = run.record();
        const Axis x = FluidLog::placesOf(*record.problem);
        const auto& density =
            record.fluid.samples().at(0)->at(FluidLog::lineOf(0, FluidMoment::Density));
        for (int i = 0; i < x.cells; ++i)
            VERIFY_NEAR(density.at(i), 1 + 0.5 * std::cos(x.centre(i) / 2), 2e-4);
    }
};

REGISTER_TEST(FluidTest)

} // namespace vlasov::test

#include "fluid_test.moc"
