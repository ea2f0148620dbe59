#pragma once

#include <functional>
#include <optional>

namespace vlasov::test {

/// How often any thread asks for heap memory during an action, in any library. Unknown where the
/// allocator cannot be wrapped: under a sanitizer, or without the GNU C library.
std::optional<long> allocationsDuring(const std::function<void()>& action);

} // namespace vlasov::test
