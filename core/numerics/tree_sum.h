#pragma once

#include "core/numerics/buffer.h"

#include <span>

namespace vlasov {

/// Adds up lines that several threads make, pair by pair in a fixed tree, so that the result does
/// not depend on who made which. A thread adds up the branches that it made alone, while they are
/// in its cache.
class TreeSum {
public:
    TreeSum(int parts, std::size_t length, int threads);

    /// Begins a new sum.
    void restart() { ++m_round; }
    /// A line of zeros, for a thread to add a part to.
    double* open(int part);
    void close(int part, int thread);
    /// The sum, or its beginning, once every part is closed.
    void total(std::span<double> sum);

private:
    struct alignas(128) Branch {
        int parts = 0; ///< how many are added up in this one's line
    };
    struct alignas(128) Streak {
        long round = -1;
        int first = 0;
        int end = 0;
    };

    double* line(int part) { return &m_lines[part * m_length]; }
    void join(int part, int gap);
    void complete(int first, int parts);

    std::size_t m_length;
    Buffer m_lines;
    std::vector<Branch> m_branches;
    std::vector<Streak> m_streaks; // the neighbouring parts that each thread closed last
    long m_round = 0;
};

} // namespace vlasov
