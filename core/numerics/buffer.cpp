#include "core/numerics/buffer.h"

#include <new>
#include <sys/mman.h>

namespace vlasov {
namespace {

constexpr std::align_val_t cacheLine{64};

// Large arrays are mapped directly, so that a dropped frame returns to the system at once and
// the timeline's budget is the process's real footprint.
constexpr std::size_t mappedFrom = std::size_t{1} << 19;

} // namespace

void* allocateAligned(std::size_t bytes) {
    if (bytes < mappedFrom)
        return ::operator new(bytes, cacheLine);
    void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) // NOLINT(performance-no-int-to-ptr)
        throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

void releaseAligned(void* memory, std::size_t bytes) noexcept {
    if (bytes < mappedFrom)
        ::operator delete(memory, cacheLine);
    else
        munmap(memory, bytes);
}

} // namespace vlasov
