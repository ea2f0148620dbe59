#include "core/numerics/team.h"

#include <chrono>
#include <hwy/cache_control.h>
#include <thread>
#include <utility>

namespace vlasov {
namespace {

using namespace std::chrono_literals;

/// Longer than any gap between two sweeps.
constexpr auto lingering = 200us;
/// About what a piece loses by moving to a core that does not have its data.
constexpr auto patience = 4us;

/// Spins until something holds, or gives up.
template <class Condition>
bool within(std::chrono::microseconds time, const Condition& holds) {
    using Time = std::chrono::steady_clock;
    if (holds())
        return true;
    for (const auto limit = Time::now() + time; Time::now() < limit;)
        for (int spin = 0; spin < 32; ++spin) {
            hwy::Pause();
            if (holds())
                return true;
        }
    return false;
}

} // namespace

void Team::lead(int pieces, int members, const Body& body) {
    m_unfinished.store(pieces, std::memory_order_relaxed);
    for (int member = 0; member < members; ++member) {
        const auto boundary = [&](long n) { return static_cast<int>(n * pieces / members); };
        m_members[member].body = &body;
        m_members[member].share.store({boundary(member), boundary(member + 1)},
                                      std::memory_order_release);
    }
    const auto finished = [&] { return m_unfinished.load(std::memory_order_acquire) == 0; };
    work(0, 1);
    if (!within(patience, finished))
        work(0, 0);
    while (!within(lingering, finished))
        std::this_thread::yield();
    if (m_failed.load(std::memory_order_relaxed)) {
        m_failed = false;
        std::rethrow_exception(std::exchange(m_failure, nullptr));
    }
}

bool Team::summon(int member) {
    std::atomic<bool>& summoned = m_members[member].summoned;
    return !summoned.load(std::memory_order_relaxed) && !summoned.exchange(true);
}

void Team::help(int member) {
    Member& self = m_members[member];
    const auto hasWork = [&] {
        const Share share = self.share.load(std::memory_order_relaxed);
        return share.next < share.end;
    };
    while (within(lingering, hasWork))
        work(member, 1);
    self.summoned = false;
}

/// Does a member's own pieces, and then the others' but for the last `spared` of each.
void Team::work(int member, int spared) {
    const auto size = static_cast<int>(m_members.size());
    for (int n = 0; n < size; ++n)
        if (const int done = workOn(m_members[(member + n) % size], member, n == 0 ? 0 : spared))
            if (m_unfinished.fetch_sub(done, std::memory_order_release) == done)
                break;
}

/// Returns the number of pieces taken.
int Team::workOn(Member& owner, int member, int spared) {
    const bool own = &owner == &m_members[member];
    int taken = 0;
    for (Share left = owner.share.load(std::memory_order_relaxed); left.next + spared < left.end;) {
        const Share rest = own ? Share{left.next + 1, left.end} : Share{left.next, left.end - 1};
        if (!owner.share.compare_exchange_weak(left, rest, std::memory_order_acquire))
            continue;
        ++taken;
        try {
            if (!m_failed.load(std::memory_order_relaxed))
                (*owner.body)(own ? left.next : rest.end, member);
        } catch (...) {
            if (!m_failed.exchange(true))
                m_failure = std::current_exception();
        }
        left = rest;
    }
    return taken;
}

} // namespace vlasov
