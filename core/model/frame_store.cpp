#include "core/model/frame_store.h"

#include <utility>

namespace vlasov {

// Small meshes recompute quickly, so there is no gain in keeping more than a few thousand.
FrameStore::FrameStore(std::size_t budgetBytes, std::size_t frameBytes, long plannedSteps)
    : m_capacity(std::min<std::size_t>(budgetBytes / frameBytes, 2048)) {
    // Fresh memory for a frame costs a good part of a step, so a long run starts thinner.
    while (m_stride < 8 && std::cmp_greater(plannedSteps / m_stride, m_capacity))
        m_stride *= 2;
}

bool FrameStore::wants(long step) const {
    return m_capacity > 0 && step % m_stride == 0 && !m_frames.contains(step);
}

void FrameStore::add(StatePtr state) {
    if (m_capacity == 0)
        return;
    const long step = state->step;
    m_frames[step] = std::move(state);
    while (m_frames.size() > m_capacity) {
        // Of the frames within one stride, the earliest stays.
        m_stride *= 2;
        long lastKept = -1;
        for (auto frame = m_frames.begin(); frame != m_frames.end();) {
            const long interval = frame->first / m_stride;
            frame = interval == lastKept ? m_frames.erase(frame) : std::next(frame);
            lastKept = interval;
        }
    }
}

void FrameStore::dropFrom(long step) {
    m_frames.erase(m_frames.lower_bound(step), m_frames.end());
}

StatePtr FrameStore::atOrBefore(long step) const {
    const auto after = m_frames.upper_bound(step);
    return after == m_frames.begin() ? nullptr : std::prev(after)->second;
}

std::vector<StatePtr> FrameStore::all() const {
    std::vector<StatePtr> frames;
    frames.reserve(m_frames.size());
    for (const auto& [step, state] : m_frames)
        frames.push_back(state);
    return frames;
}

} // namespace vlasov
