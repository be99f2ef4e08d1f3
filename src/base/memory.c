#include "base/memory.h"

#include <flint/flint.h>
#include <string.h>

void *memory_new(size_t count, size_t size) {
    return flint_calloc(count ? count : 1, size);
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
    return flint_realloc(items, (count ? count : 1) * size);
}

void *memory_extend(void *items, size_t count, size_t size) {
    /* The capacity is implied: the next power of two, and at least four. */
    if (!items || (count >= 4 && (count & (count - 1)) == 0))
        items = memory_resize(items, count < 4 ? 4 : 2 * count, size);
    memset((char *)items + count * size, 0, size);
    return items;
}
