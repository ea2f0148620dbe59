#include "core/numerics/sweeper.h"

#include "core/numerics/flush_denormals.h"

#include <algorithm>
#include <cassert>

namespace vlasov {

// Threads share out groups of panels. The groups are fixed, and so is the order of additions.
Sweeper::Sweeper(const LineMethod& method, Direction direction, int nx, int nv, ThreadPool& pool)
    : m_plan(method, direction == Direction::X ? nx : nv), m_direction(direction),
      m_lines(direction == Direction::X ? nv : nx), m_groups(std::min(Grid::tilesFor(m_lines), 32)),
      m_paddedLength(static_cast<std::size_t>(Grid::tilesFor(m_plan.length)) * Grid::tileSide),
      m_pool(pool), m_scratch(pool.threads(), kernel::Scratch(m_plan.length)),
      m_sum(m_groups, m_paddedLength, pool.threads()) {}

bool Sweeper::sweep(const Grid& from, Grid& to, std::span<const double> courant, Link link,
                    std::span<double> sums, const std::stop_token& stop) {
    assert(std::ssize(courant) == m_lines && from.bytes() == to.bytes());
    const bool alongX = m_direction == Direction::X;
    const kernel::Panel first{.source = from.data(),
                              .target = to.data(),
                              .tileStride = alongX ? from.tileStrideX() : Grid::tileSize,
                              .transposeSource = alongX && link.first,
                              .transposeTarget = alongX || !link.last,
                              .courant = courant.data()};
    const std::size_t panelStride = alongX ? Grid::tileSize : from.tileStrideX();
    const bool summing = !sums.empty();
    m_sum.restart();

    // Captures are copies, so that another core finds them all in one place.
    const auto sweepGroup = [this, first, panelStride, summing, stop](int group, int thread) {
        const FlushDenormals flush;
        const int panels = Grid::tilesFor(m_lines);
        kernel::Panel panel = first;
        panel.sums = summing ? m_sum.open(group) : nullptr;
        const int end = (group + 1) * panels / m_groups;
        for (int p = group * panels / m_groups; p < end && !stop.stop_requested(); ++p) {
            panel.source = first.source + p * panelStride;
            panel.target = first.target + p * panelStride;
            panel.next = p + 1 < panels ? panel.source + panelStride : panel.source;
            panel.lines = std::min(Grid::tileSide, m_lines - p * Grid::tileSide);
            panel.courant = first.courant + p * Grid::tileSide;
            kernel::advect(m_plan, panel, m_scratch[thread]);
        }
        if (summing)
            m_sum.close(group, thread);
    };
    m_pool.forEach(m_groups, m_paddedLength * m_lines, sweepGroup);
    if (stop.stop_requested())
        return false;
    if (summing)
        m_sum.total(sums);
    return true;
}

} // namespace vlasov
