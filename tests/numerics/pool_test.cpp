#include "core/numerics/thread_pool.h"
#include "tests/support/testing.h"

#include <thread>

namespace vlasov::test {

class PoolTest : public QObject {
    Q_OBJECT
    static constexpr std::size_t large = 1 << 20;

private Q_SLOTS:
    void mayGoAtOnceAfterAJob() {
        std::atomic<int> done = 0;
        for (int round = 0; round < 1000; ++round)
            ThreadPool().forEach(4, large, [&](int, int) { ++done; });
        QCOMPARE(done.load(), 4000);
    }

    void sharesALongJob() {
        ThreadPool pool(2);
        if (pool.threads() < 2)
            QSKIP("there is only one core");
        for (int round = 0; round < 50; ++round) {
            std::this_thread::sleep_for(
                std::chrono::microseconds(8 * round)); // as the helper leaves
            std::atomic<bool> helped = false;
            const QDeadlineTimer deadline(60'000);
            pool.forEach(2, large, [&](int, int thread) {
                if (thread == 1)
                    helped = true;
                while (!helped && !deadline.hasExpired())
                    std::this_thread::yield();
            });
            QVERIFY(helped);
        }
    }

    void aThreadsNumberIsItsOwnAmongCallersAndInNestedJobs() {
        ThreadPool pool;
        std::vector<std::atomic<int>> users(pool.threads());
        std::atomic<int> clashes = 0;
        std::atomic<int> done = 0;
        const auto piece = [&](int, int thread) {
            clashes += users[thread]++;
            std::this_thread::sleep_for(std::chrono::microseconds(50));
            pool.forEach(2, large, [&](int, int inner) {
                clashes += inner == thread ? 0 : 1;
                ++done;
            });
            --users[thread];
        };
        const auto call = [&] {
            for (int job = 0; job < 50; ++job)
                pool.forEach(8, large, piece);
        };
        std::jthread other(pool.threads() > 1 ? std::function(call) : [] {});
        call();
        other.join();
        QCOMPARE(clashes.load(), 0);
        QCOMPARE(done.load(), pool.threads() > 1 ? 1600 : 800);
    }
};

REGISTER_TEST(PoolTest)

} // namespace vlasov::test

#include "pool_test.moc"
