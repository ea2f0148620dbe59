#include "core/numerics/sweeper.h"

#include "core/numerics/flush_denormals.h"

#include <algorithm>
#include <cassert>

namespace vlasov {

// Panels are summed in fixed groups, so that the order of additions is the same for any number
// of threads.
Sweeper::Sweeper(const LineMethod& method, Direction direction, int nx, int nv, ThreadPool& pool)
    : m_plan(method, direction == Direction::X ? nx : nv), m_direction(direction),
      m_lines(direction == Direction::X ? nv : nx),
      m_groups(std::min(Grid::tilesFor(m_lines), m_lines <= 1024 ? 16 : 64)),
      m_sumStride(static_cast<std::size_t>(Grid::tilesFor(m_plan.length)) * Grid::tileSide),
      m_pool(pool), m_scratch(pool.threads(), kernel::Scratch(m_plan.length)),
      m_groupSums(m_groups * m_sumStride) {}

bool Sweeper::sweep(const Grid& from, Grid& to, std::span<const double> courant, Link link,
                    std::span<double> sums, const std::stop_token& stop) {
    assert(std::ssize(courant) == m_lines && from.bytes() == to.bytes());
    const bool alongX = m_direction == Direction::X;
    const std::size_t panelStride = alongX ? Grid::tileSize : from.tileStrideX();
    const int panels = Grid::tilesFor(m_lines);

    m_pool.forEach(m_groups, m_sumStride * m_lines, [&](int group, int thread) {
        const FlushDenormals flush;
        double* groupSums = sums.empty() ? nullptr : &m_groupSums[group * m_sumStride];
        if (groupSums)
            std::fill_n(groupSums, m_sumStride, 0.0);
        const int end = (group + 1) * panels / m_groups;
        for (int p = group * panels / m_groups; p < end && !stop.stop_requested(); ++p) {
            const int firstLine = p * Grid::tileSide;
            kernel::advect(m_plan,
                           {.source = from.data() + p * panelStride,
                            .target = to.data() + p * panelStride,
                            .next = from.data() + std::min(p + 1, panels - 1) * panelStride,
                            .tileStride = alongX ? from.tileStrideX() : Grid::tileSize,
                            .lines = std::min(Grid::tileSide, m_lines - firstLine),
                            .transposeSource = alongX && link.first,
                            .transposeTarget = alongX || !link.last,
                            .courant = &courant[firstLine],
                            .sums = groupSums},
                           m_scratch[thread]);
        }
    });
    if (stop.stop_requested())
        return false;
    if (!sums.empty())
        addUpGroups(sums);
    return true;
}

void Sweeper::addUpGroups(std::span<double> sums) {
    for (int gap = 1; gap < m_groups; gap *= 2)
        for (int group = 0; group + gap < m_groups; group += 2 * gap) {
            double* into = &m_groupSums[group * m_sumStride];
            const double* other = into + gap * m_sumStride;
            for (std::size_t i = 0; i < sums.size(); ++i)
                into[i] += other[i];
        }
    std::copy_n(m_groupSums.begin(), sums.size(), sums.begin());
}

} // namespace vlasov
