#include "base/memory.h"

#include <flint/flint.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_BLOCK = 8 << 20 };

/* Faulting a large matrix in by small pages is slow, above all in a virtual machine.
 * The advice covers whole pages, as a mapping that is split in two cannot be resized in place. */
static void *with_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (bytes >= LARGE_BLOCK) {
        const size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)block - before, before + bytes, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return block;
}

void *memory_new(size_t count, size_t size) {
    return with_huge_pages(flint_calloc(count ? count : 1, size), count * size);
}

void *memory_copy(const void *source, size_t count, size_t size) {
    void *copy = memory_new(count, size);
    if (count)
        memcpy(copy, source, count * size);
    return copy;
}

void memory_free(void *block) {
    flint_free(block);
}

void memory_release(void *pointer_to_block) {
    void *block = NULL;
    memcpy(&block, pointer_to_block, sizeof block);
    flint_free(block);
}

void *memory_resize(void *items, size_t count, size_t size) {
    return with_huge_pages(flint_realloc(items, (count ? count : 1) * size), count * size);
}

void *memory_extend(void *items, size_t count, size_t size) {
    /* The capacity is implied: the next power of two, and at least four. */
    if (!items || (count >= 4 && (count & (count - 1)) == 0))
        items = memory_resize(items, count < 4 ? 4 : 2 * count, size);
    memset((char *)items + count * size, 0, size);
    return items;
}
