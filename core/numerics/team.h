#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <vector>

namespace vlasov {

/// Shares one short job after another between a leader and helpers that stay at hand.
///
/// A sweep can last less than a general scheduler takes to fork and join, and it is fastest when
/// each core gets the same lines every time. So each member has its own run of pieces, and takes
/// from the far end of another's only when it is through. A helper that is absent or slow delays
/// nothing but the piece that it holds.
class Team {
public:
    using Body = std::function<void(int piece, int member)>;

    explicit Team(int size) : m_members(size) {}

    /// Does a job as member 0, with the first `members`. Throws what a piece threw first. For each
    /// helper that is away, `summon` must get another thread to call help().
    void lead(int pieces, int members, const Body& body,
              const std::function<void(int member)>& summon);

    /// Works until no job has come for a moment, or another team has one.
    void help(int member);

private:
    static constexpr std::size_t apart = 128; // processors fetch cache lines in pairs

    /// The pieces [next, end).
    struct alignas(8) Share {
        int next;
        int end;
    };
    struct Member {
        alignas(apart) std::atomic<Share> share{Share{}};
        const Body* body = nullptr; // valid for whoever holds a piece of the share
        alignas(apart) std::atomic<bool> summoned = false;
    };

    void call(int member, const std::function<void(int)>& summon);
    int workOn(Member& owner, int member, int spared);
    void work(int member, int spared);

    std::vector<Member> m_members;
    alignas(apart) std::atomic<int> m_unfinished = 0;
    alignas(apart) std::atomic<bool> m_failed = false;
    std::exception_ptr m_failure;
};

} // namespace vlasov
