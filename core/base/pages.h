#pragma once

#include <cstddef>

namespace vlasov::os {

/// Memory straight from the system, to which it returns at once when it is freed. Throws
/// std::bad_alloc.
void* allocatePages(std::size_t bytes);
void freePages(void* memory, std::size_t bytes) noexcept;

} // namespace vlasov::os
