#pragma once

#include <cmath>

namespace vlasov {

/// Neumaier's compensated sum: invariants must show the scheme's error, not the summation's.
class Sum {
public:
    Sum& operator+=(double term) {
        const double next = m_sum + term;
        m_lost += std::abs(m_sum) >= std::abs(term) ? (m_sum - next) + term : (term - next) + m_sum;
        m_sum = next;
        return *this;
    }
    double value() const { return m_sum + m_lost; }

private:
    double m_sum = 0;
    double m_lost = 0;
};

} // namespace vlasov
