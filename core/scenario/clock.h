#pragma once

namespace vlasov {

/// The times of a run's steps. If Δt does not divide the end time, the last step is shortened.
class Clock {
public:
    Clock() = default;
    Clock(double dt, double end);

    double dt() const { return m_dt; }
    double end() const { return m_end; }
    long steps() const { return m_steps; }
    /// How many steps have the full length Δt.
    long fullSteps() const { return m_lastIsShort ? m_steps - 1 : m_steps; }

    double timeAt(long step) const;
    /// The length of the step that ends at `step`.
    double lengthOf(long step) const;
    /// The first step boundary at or after a time; steps() + 1 if the run ends before it.
    long firstAtOrAfter(double time) const;
    long nearest(double time) const;

    bool operator==(const Clock&) const = default;

private:
    double m_dt = 1;
    double m_end = 0;
    long m_steps = 0;
    bool m_lastIsShort = false;
};

} // namespace vlasov
