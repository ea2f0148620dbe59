#pragma once

#include <functional>
#include <optional>

namespace vlasov::test {

/// How often any thread calls new, malloc, memalign or mmap during an action. Unknown where
/// those cannot be wrapped: under a sanitizer, or without the GNU C library.
std::optional<long> allocationsDuring(const std::function<void()>& action);

} // namespace vlasov::test
