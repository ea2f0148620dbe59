#include "tests/support/testing.h"
#include "ui/views/history_thinner.h"

namespace vlasov::test {

class HistoryTest : public QObject {
    Q_OBJECT

    struct Trace {
        ui::Range range;
        std::vector<ui::Curve> curves{2};
    };

    /// A run of 50,000 steps, with made-up rows.
    RunRecord m_record{problemOf("landau", "dt=0.001&t-end=50")};
    long m_reads = 0;

    void growTo(long rows, double pitch) {
        for (long step = m_record.rows.size(); step < rows; ++step)
            m_record.rows.append(
                {.t = m_record.problem->clock.timeAt(step),
                 .electricEnergy = std::sin(pitch * static_cast<double>(step * step))});
        show(rows - 1);
    }

    void show(long step) {
        State state;
        state.step = step;
        m_record.state = std::make_shared<const State>(state);
    }

    /// In full, without a thinner.
    Trace traced(ui::HistoryThinner* thinner) {
        const auto value = [&](const Diagnostics& row, std::size_t n) {
            ++m_reads;
            return n == 0 ? row.electricEnergy : row.t * row.electricEnergy;
        };
        Trace trace;
        trace.range = thinner ? thinner->trace({View::Energy, 0}, m_record, value, trace.curves)
                              : ui::traceHistory(m_record, value, trace.curves);
        return trace;
    }

    void compareWithAFreshStart(ui::HistoryThinner& thinner) {
        ui::HistoryThinner fresh;
        const Trace remembered = traced(&thinner);
        const Trace expected = traced(&fresh);
        const Trace full = traced(nullptr);
        QVERIFY(remembered.range == full.range);
        for (const int n : {0, 1}) {
            const ui::Curve& curve = remembered.curves[n];
            QVERIFY(curve.x == expected.curves[n].x && curve.y == expected.curves[n].y);
            QVERIFY(curve.x.size() <= 8000 && std::ranges::is_sorted(curve.x));
            QVERIFY(curve.x.back() <= full.curves[n].x.back());
            QCOMPARE(std::ranges::max(curve.y), std::ranges::max(full.curves[n].y));
            QCOMPARE(std::ranges::min(curve.y), std::ranges::min(full.curves[n].y));
        }
    }

private Q_SLOTS:
    void init() { m_record.rows = {}; }

    void followsGrowthTravelAndRewriting() {
        ui::HistoryThinner thinner;
        for (const long rows : {1, 12, 300, 9000, 9001, 40'000}) {
            growTo(rows, 1e-3);
            compareWithAFreshStart(thinner);
        }
        show(20'005);
        compareWithAFreshStart(thinner);
        m_record.rows.truncate(10'000);
        growTo(45'000, 7e-4);
        compareWithAFreshStart(thinner);
    }

    void readsOnlyTheLatestRowsAgain() {
        ui::HistoryThinner thinner;
        growTo(40'000, 1e-3);
        traced(&thinner);
        growTo(40'010, 1e-3);
        m_reads = 0;
        traced(&thinner);
        VERIFY_BELOW(m_reads, 1000);
    }

    void aCloseZoomShowsEveryRow() {
        ui::HistoryThinner thinner;
        growTo(40'000, 1e-3);
        thinner.setDetail({20, 23});
        const auto inView = [](const Trace& trace) {
            return std::ranges::count_if(trace.curves[0].x,
                                         [](double t) { return t >= 20 && t <= 23; });
        };
        const Trace zoomed = traced(&thinner);
        QCOMPARE(inView(zoomed), inView(traced(nullptr)));
        VERIFY_BELOW(std::ssize(zoomed.curves[0].x), 10'000);
    }
};

REGISTER_TEST(HistoryTest)

} // namespace vlasov::test

#include "history_test.moc"
