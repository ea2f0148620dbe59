#include "core/history/replay.h"
#include "tests/support/allocations.h"
#include "tests/support/testing.h"

#include <random>
#include <thread>

namespace vlasov::test {

class RunTest : public QObject {
    Q_OBJECT

    static Scenario eventful() {
        Scenario scenario = scenarioOf("buneman", "nx=13&nv=40&dt=0.3&t-end=20&eps=0.1");
        scenario.events = {
            {.t = {"2"}, .action = Scenario::Event::Action::Tracers, .points = {{1, 2}}},
            {.t = {"7"}, .action = Scenario::Event::Action::Kick, .formula = {"0.1*cos(k*x)"}}};
        return scenario;
    }

private Q_SLOTS:
    void resultsDoNotDependOnThreads() {
        for (const std::string scheme : {"F22", "P6"}) {
            const ProblemPtr problem =
                problemOf("two-stream", "nx=200&nv=333&eps=0.1&t-end=1&scheme=" + scheme);
            const RunRecord one = finished(problem, 1);
            const RunRecord all = finished(problem, 0);
            QVERIFY(*one.state == *all.state);
            QVERIFY(sameRows(one.rows, all.rows));
        }
    }

    void aStepAllocatesNothing_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("changes");
        for (const char* changes : {"nx=64&nv=256", "nx=8&nv=8192", "nx=96&nv=200",
                                    "nv=257&scheme=P6", "splitting=O14-6", "splitting=VP5-6"})
            QTest::newRow(changes) << "landau" << changes;
        for (const char* name : {"keen", "ion-acoustic", "rotation", "advection-gaussians"})
            QTest::newRow(name) << name << "";
    }
    void aStepAllocatesNothing() {
        QFETCH(QString, name);
        QFETCH(QString, changes);
        std::optional<Simulation> simulation;
        const auto atStart = allocationsDuring([&] {
            simulation.emplace(problemOf(name.toStdString(), changes.toStdString()),
                               SimulationOptions{1});
            simulation->step();
        });
        if (!atStart)
            QSKIP("allocations cannot be counted in this build");
        QVERIFY(*atStart > 0);
        const auto later = allocationsDuring([&] {
            simulation->step();
            simulation->step();
        });
        QCOMPARE(later.value_or(-1), 0);
    }

    void anyStepComesBackExactlyWithinTheBudget() {
        const ProblemPtr problem = resolve(eventful());
        std::vector<State> states;
        for (Simulation straight(problem);; straight.step()) {
            states.push_back(straight.state());
            if (straight.finished())
                break;
        }
        std::mt19937 random(7);
        for (const std::size_t frames : {0, 1, 5}) {
            Run run(problem, {1, frames * problem->stateBytes()});
            for (int jump = 0; jump < 30; ++jump) {
                const std::size_t step = random() % states.size();
                run.seek(static_cast<long>(step));
                QVERIFY(run.simulation().state() == states[step]);
                QVERIFY(run.record().frames.size() <= frames + 1); // the last row's is extra
                const std::size_t other = random() % states.size();
                QVERIFY(*Replay(run.record()).at(static_cast<long>(other)).state == states[other]);
            }
        }
    }

    void oneReplayVisitsStepsInAnyOrder() {
        const ProblemPtr problem = resolve(eventful());
        Run whole(problem);
        whole.seek(problem->clock.steps());
        const auto states = whole.record().frames;
        std::mt19937 random(13);
        for (const long stride : {1, 3, 1000}) {
            Run run(problem, {.frameStride = stride});
            run.seek(30);
            QCOMPARE(std::ssize(run.record().frames), std::max(30 / stride + 1, 2L));
            Replay replay(run.record());
            for (int jump = 0; jump < 40; ++jump) {
                const std::size_t step = random() % states.size();
                const RunRecord record = replay.at(static_cast<long>(step));
                QVERIFY(*record.state == *states[step]);
                QCOMPARE(record.frames.back()->step, record.rows.size() - 1);
            }
        }
    }

    void framesFillTheirBudgetAndLeaveNoWideGap() {
        constexpr long capacity = 10;
        FrameStore store(capacity, 1, capacity);
        for (long step = 0; step < 3000; ++step) {
            State state;
            state.step = step;
            if (store.wants(step))
                store.add(std::make_shared<const State>(state));
            const auto frames = store.all();
            QCOMPARE(std::ssize(frames), std::min(step + 1, capacity));
            QCOMPARE(frames[0]->step, 0);
            for (std::size_t n = 1; n < frames.size(); ++n)
                QVERIFY(frames[n]->step - frames[n - 1]->step <= 1 + 2 * step / capacity);
        }
    }

    void amendingEqualsStartingAfresh() {
        std::mt19937 random(11);
        Scenario scenario = eventful();
        Run run(resolve(scenario), {1, 4 * resolve(scenario)->stateBytes()});
        for (int change = 0; change < 25; ++change) {
            run.seek(static_cast<long>(random() % 70));
            if (random() % 3 == 0)
                scenario.numerics.tEnd = Expression::of(static_cast<double>(random() % 250) / 10);
            else if (random() % 2 == 0 && !scenario.events.empty())
                scenario.events.pop_back();
            else
                scenario.events.push_back({Expression::of(static_cast<double>(random() % 15))});
            const ProblemPtr problem = resolve(scenario);
            run.amend(problem);
            run.seek(problem->clock.steps());
            const RunRecord fresh = finished(problem);
            QVERIFY(run.simulation().state() == *fresh.state);
            QVERIFY(sameRows(run.rows(), fresh.rows));
        }
    }

    void aCancelledStepLeavesNoTrace() {
        const ProblemPtr problem = problemOf("two-stream", "splitting=O14-6&eps=0.1&t-end=1");
        Simulation simulation(problem);
        int cancelled = 0;
        for (int wait = 0; !simulation.finished(); wait += 200) {
            const State before = simulation.state();
            std::stop_source stop;
            if (wait == 0)
                stop.request_stop();
            const std::jthread stopper([&] {
                std::this_thread::sleep_for(std::chrono::microseconds(wait));
                stop.request_stop();
            });
            try {
                simulation.step(stop.get_token());
            } catch (const Cancelled&) {
                ++cancelled;
                QVERIFY(simulation.state() == before);
                simulation.step();
            }
        }
        QVERIFY(cancelled > 0);
        QVERIFY(simulation.state() == *finished(problem).state);
    }

    void aRunThatTurnsInfiniteKeepsItsLastGoodState() {
        Scenario scenario = scenarioOf("landau", "setup=paper");
        scenario.field.external = {"0.01*sqrt(2.5 - t)"};
        Run run(resolve(scenario));
        try {
            run.seek(60);
            QFAIL("the run went on");
        } catch (const NumericalError& error) {
            VERIFY_CONTAINS(error.what(), "step 3");
            VERIFY_CONTAINS(error.what(), "external field");
        }
        scenario.numerics.tEnd = {"2"};
        QVERIFY(*run.record().state == *finished(resolve(scenario)).state);
    }
};

REGISTER_TEST(RunTest)

} // namespace vlasov::test

#include "run_test.moc"
