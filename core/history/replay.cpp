#include "core/history/replay.h"

#include <algorithm>

namespace vlasov {

Replay::Replay(RunRecord record, int threads) : m_record(std::move(record)), m_threads(threads) {}

RunRecord Replay::at(long step, const std::stop_token& stop,
                     const std::function<void(long)>& progress) {
    step = std::clamp(step, 0L, m_record.problem->clock.steps());
    if (step == m_record.state->step && !m_record.profiles.density.empty())
        return m_record;
    StatePtr nearest;
    for (const StatePtr& frame : m_record.frames)
        if (frame->step <= step)
            nearest = frame;
    if (!m_run || m_run->step() > step || (nearest && nearest->step > m_run->step())) {
        if (!m_run) {
            RunRecord start = m_record;
            start.state = nearest ? nearest : m_record.state;
            m_run.emplace(start, RunOptions{m_threads, 0}, stop);
        } else if (nearest) {
            m_run->restore(nearest, stop);
        }
        if (!nearest)
            m_run->seek(0, stop);
    }
    while (m_run->step() < step) {
        m_run->advance(stop);
        if (progress)
            progress(m_run->step());
    }
    return m_run->record(stop);
}

RunRecord withEvenFrames(RunRecord record, long count, int threads, const std::stop_token& stop,
                         const std::function<void(long)>& progress) {
    Replay replay(record, threads);
    record.frames.clear();
    for (const long step : evenlySpacedSteps(0, record.rows.size() - 1, count))
        record.frames.push_back(replay.at(step, stop, progress).state);
    return record;
}

} // namespace vlasov
