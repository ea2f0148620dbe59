#include "tests/support/allocations.h"

#include <atomic>
#include <cstdlib>

#if defined(__GLIBC__) && !defined(SANITIZED)

#include <sys/mman.h>

namespace {

std::atomic<bool> countingAllocations = false;
std::atomic<long> allocationCount = 0;

void* counted(void* memory) {
    if (countingAllocations)
        ++allocationCount;
    return memory;
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are the C library's
extern "C" {
void* __libc_malloc(std::size_t bytes);
void* __libc_memalign(std::size_t alignment, std::size_t bytes);

void* malloc(std::size_t bytes) noexcept {
    return counted(__libc_malloc(bytes));
}

void* memalign(std::size_t alignment, std::size_t bytes) noexcept {
    return counted(__libc_memalign(alignment, bytes));
}

void* mmap(void* address, std::size_t bytes, int access, int flags, int file,
           off_t offset) noexcept {
    return counted(mmap64(address, bytes, access, flags, file, offset));
}

void* aligned_alloc(std::size_t alignment, std::size_t bytes) noexcept {
    return memalign(alignment, bytes);
}
}
// NOLINTEND(readability-identifier-naming)

std::optional<long> vlasov::test::allocationsDuring(const std::function<void()>& action) {
    allocationCount = 0;
    countingAllocations = true;
    action();
    countingAllocations = false;
    return allocationCount;
}

#else

std::optional<long> vlasov::test::allocationsDuring(const std::function<void()>& action) {
    action();
    return std::nullopt;
}

#endif
