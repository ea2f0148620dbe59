#include "core/numerics/tree_sum.h"

#include <algorithm>
#include <bit>

namespace vlasov {

TreeSum::TreeSum(int parts, std::size_t length, int threads)
    : m_length(length), m_lines(parts * length), m_branches(parts), m_streaks(threads) {}

double* TreeSum::open(int part) {
    m_branches[part].parts = 1;
    std::fill_n(line(part), m_length, 0.0);
    return line(part);
}

void TreeSum::close(int part, int thread) {
    Streak& streak = m_streaks[thread];
    if (streak.round != m_round || streak.end != part)
        streak = {m_round, part, part};
    const int end = ++streak.end;
    for (int gap = 1; end % (2 * gap) == 0 && end - 2 * gap >= streak.first; gap *= 2)
        join(end - 2 * gap, gap);
}

void TreeSum::total(std::span<double> sum) {
    complete(0, static_cast<int>(std::bit_ceil(m_branches.size())));
    std::copy_n(line(0), sum.size(), sum.begin());
}

void TreeSum::join(int part, int gap) {
    std::transform(line(part), line(part) + m_length, line(part + gap), line(part), std::plus());
    m_branches[part].parts = 2 * gap;
}

void TreeSum::complete(int first, int parts) {
    if (m_branches[first].parts >= parts)
        return;
    const int half = parts / 2;
    complete(first, half);
    if (first + half < std::ssize(m_branches)) {
        complete(first + half, half);
        join(first, half);
    }
}

} // namespace vlasov
