#include "core/numerics/thread_pool.h"

#include "core/numerics/team.h"

#include <algorithm>
#include <tbb/info.h>
#include <tbb/task_arena.h>

namespace vlasov {

/// oneTBB lends the threads, so that all pools together use no more than there are cores.
struct ThreadPool::Arena {
    explicit Arena(int threads) : workers(threads), team(std::make_shared<Team>(threads)) {}

    tbb::task_arena workers;
    std::shared_ptr<Team> team; // a helper may outlive the pool by a moment
    std::atomic_flag busy;
};

ThreadPool::ThreadPool(int threads)
    : m_threads(threads > 0 ? std::min(threads, cores()) : cores()) {
    if (m_threads > 1)
        m_arena = std::make_unique<Arena>(m_threads);
}

ThreadPool::~ThreadPool() = default;

int ThreadPool::cores() {
    return tbb::info::default_concurrency();
}

void ThreadPool::run(int pieces, std::size_t cells, const std::function<void(int, int)>& body) {
    constexpr std::size_t worthAThread = 8192;
    const auto members =
        static_cast<int>(std::min<std::size_t>(std::min(m_threads, pieces), cells / worthAThread));
    if (pieces < 2 || members < 2 || m_arena->busy.test_and_set(std::memory_order_acquire)) {
        for (int piece = 0; piece < pieces; ++piece)
            body(piece, 0);
        return;
    }

    const auto release = [](std::atomic_flag* busy) { busy->clear(std::memory_order_release); };
    const std::unique_ptr<std::atomic_flag, decltype(release)> hold(&m_arena->busy);
    for (int member = 1; member < members; ++member)
        if (m_arena->team->summon(member))
            m_arena->workers.enqueue([team = m_arena->team, member] { team->help(member); });
    m_arena->team->lead(pieces, members, body);
}

} // namespace vlasov
