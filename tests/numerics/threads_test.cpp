#include "core/numerics/team.h"
#include "core/numerics/tree_sum.h"
#include "tests/support/testing.h"

#include <random>
#include <thread>

namespace vlasov::test {

/// Uses plain threads in place of oneTBB's, so that ThreadSanitizer can judge it, and so that there
/// can be more of them than cores.
class ThreadsTest : public QObject {
    Q_OBJECT

    static std::vector<std::jthread> helpersOf(Team& team, int size) {
        std::vector<std::jthread> helpers;
        for (int member = 1; member < size; ++member)
            helpers.emplace_back([&team, member](const std::stop_token& stop) {
                for (; !stop.stop_requested(); std::this_thread::yield())
                    team.help(member);
            });
        return helpers;
    }

    static void noSummons(int /*member*/) {}

    /// Keeps the leader in its piece until a helper has had one.
    static void waitFor(const std::atomic<bool>& helped) {
        const QDeadlineTimer deadline(60'000);
        while (!helped && !deadline.hasExpired())
            std::this_thread::yield();
    }

private Q_SLOTS:
    void everyPieceIsDoneOnce_data() {
        QTest::addColumn<int>("present");
        QTest::newRow("no helper comes") << 1;
        QTest::newRow("one of four comes") << 2;
        QTest::newRow("all come") << 5;
    }
    void everyPieceIsDoneOnce() {
        QFETCH(int, present);
        Team team(5);
        const auto helpers = helpersOf(team, present);
        std::mt19937 random(1);
        for (int job = 0; job < 300; ++job) {
            std::vector<int> visits(random() % 40);
            const auto pieces = static_cast<int>(visits.size());
            std::atomic<bool> helped = present == 1 || pieces < 5;
            team.lead(
                pieces, 5,
                [&](int piece, int member) {
                    visits[piece] += member < present ? 1 : 100;
                    if (member > 0)
                        helped = true;
                    waitFor(helped);
                },
                noSummons);
            QVERIFY(helped);
            QCOMPARE(visits, std::vector(visits.size(), 1));
        }
    }

    void aHelpersErrorReachesTheLeaderOnce() {
        Team team(2);
        const auto helpers = helpersOf(team, 2);
        std::atomic<bool> helped = false;
        const auto failInHelper = [&](int /*piece*/, int member) {
            if (member == 0)
                return waitFor(helped);
            helped = true;
            throw std::range_error("from a helper");
        };
        QVERIFY_THROWS_EXCEPTION(std::range_error, team.lead(8, 2, failInHelper, noSummons));
        std::atomic<int> done = 0;
        team.lead(
            8, 2, [&](int, int) { ++done; }, noSummons);
        QCOMPARE(done.load(), 8);
    }

    void anIdleHelperLeavesAndCanBeSummonedAgain() {
        Team team(2);
        int summonses = 0;
        const auto job = [&] {
            team.lead(
                4, 2, [](int, int) {}, [&](int) { ++summonses; });
        };
        job();
        job();
        QCOMPARE(summonses, 1);
        team.help(1);
        job();
        QCOMPARE(summonses, 2);
    }

    void aTeamAddsUpASum() {
        constexpr int parts = 21;
        Team team(3);
        const auto helpers = helpersOf(team, 3);
        TreeSum sum(parts, 1, 3);
        for (int round = 0; round < 200; ++round) {
            std::atomic<bool> helped = false;
            const auto addPart = [&](int part, int member) {
                *sum.open(part) += part + round;
                sum.close(part, member);
                if (member > 0)
                    helped = true;
                waitFor(helped);
            };
            sum.restart();
            team.lead(parts, 3, addPart, noSummons);
            double total = 0;
            sum.total({&total, 1});
            QCOMPARE(total, parts * ((parts - 1) / 2.0 + round));
        }
    }

    void aSumDoesNotDependOnWhoAddsWhat() {
        std::mt19937 random(2);
        for (int parts = 1; parts <= 33; ++parts) {
            std::vector<double> terms(parts);
            for (double& term : terms)
                term = std::exp(std::uniform_real_distribution(-9.0, 9.0)(random));
            std::vector<double> tree = terms;
            for (int gap = 1; gap < parts; gap *= 2)
                for (int part = 0; part + gap < parts; part += 2 * gap)
                    tree[part] += tree[part + gap];

            TreeSum sum(parts, 1, 3);
            for (int round = 0; round < 40; ++round) {
                std::vector<int> order(parts);
                std::iota(order.begin(), order.end(), 0);
                std::rotate(order.begin(), order.begin() + random() % parts, order.end());
                std::reverse(order.begin() + random() % parts, order.end());
                sum.restart();
                int thread = 0;
                for (const int part : order) {
                    thread = random() % 6 == 0 ? static_cast<int>(random() % 3) : thread;
                    *sum.open(part) += terms[part];
                    sum.close(part, thread);
                }
                double total = 0;
                sum.total({&total, 1});
                QVERIFY(total == tree[0]);
            }
        }
    }
};

REGISTER_TEST(ThreadsTest)

} // namespace vlasov::test

#include "threads_test.moc"
