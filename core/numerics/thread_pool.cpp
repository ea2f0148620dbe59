#include "core/numerics/thread_pool.h"

#include <algorithm>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace vlasov {

struct ThreadPool::Arena : tbb::task_arena {
    using tbb::task_arena::task_arena;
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
    constexpr std::size_t worthSharing = 16384;
    if (!m_arena || cells < worthSharing || pieces < 2) {
        for (int piece = 0; piece < pieces; ++piece)
            body(piece, 0);
        return;
    }

    m_arena->execute([&] {
        tbb::parallel_for(tbb::blocked_range<int>(0, pieces), [&](const auto& range) {
            const int thread = tbb::this_task_arena::current_thread_index();
            for (int piece = range.begin(); piece < range.end(); ++piece)
                body(piece, thread);
        });
    });
}

} // namespace vlasov
