#pragma once

#include <cfenv>

namespace vlasov {

/// For a thread that a library has started, before it computes. On Windows such a thread has fewer
/// digits in its x87 unit than the program's own, so results would depend on the thread.
inline void useUsualArithmetic() {
    std::fesetenv(FE_DFL_ENV);
}

} // namespace vlasov
