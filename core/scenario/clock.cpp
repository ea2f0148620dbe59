#include "core/scenario/clock.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace vlasov {
namespace {

/// Steps until a time. Within round-off of a whole number, it is that number.
double stepsUntil(double time, double dt) {
    const double steps = time / dt;
    const double whole = std::round(steps);
    return std::abs(steps - whole) <= 1e-13 * whole ? whole : steps;
}

} // namespace

Clock::Clock(double dt, double end)
    : m_dt(dt), m_end(end), m_steps(static_cast<long>(std::ceil(stepsUntil(end, dt)))),
      m_lastIsShort(stepsUntil(end, dt) != static_cast<double>(m_steps)) {}

// A time depends on its step alone, never on a running sum; rounding makes 3 × 0.1 read 0.3.
double Clock::timeAt(long step) const {
    if (m_lastIsShort && step >= m_steps)
        return m_end;
    return roundToDigits(static_cast<double>(step) * m_dt, 15);
}

double Clock::lengthOf(long step) const {
    return m_lastIsShort && step == m_steps ? m_end - timeAt(step - 1) : m_dt;
}

long Clock::firstAtOrAfter(double time) const {
    if (time > m_end * (1 + 1e-13))
        return m_steps + 1;
    return std::clamp(static_cast<long>(std::ceil(stepsUntil(time, m_dt))), 0L, m_steps);
}

long Clock::nearest(double time) const {
    const long after = std::min(firstAtOrAfter(std::max(time, 0.0)), m_steps);
    return after > 0 && time - timeAt(after - 1) < timeAt(after) - time ? after - 1 : after;
}

} // namespace vlasov
