#include "core/base/pages.h"

#include "core/base/windows/api.h"

#include <new>

namespace vlasov::os {

void* allocatePages(std::size_t bytes) {
    void* memory = VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
    if (!memory)
        throw std::bad_alloc();
    return memory;
}

void freePages(void* memory, std::size_t /*bytes*/) noexcept {
    VirtualFree(memory, 0, MEM_RELEASE);
}

} // namespace vlasov::os
