/* Allocation, and variables that release themselves when they go out of scope. */
#ifndef STAB_BASE_MEMORY_H
#define STAB_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* These share FLINT's allocator and its response to exhaustion, and never return NULL. Sizes that
 * come from users are checked against base/bounds.h first. Memory is zeroed. */
void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *source, size_t count, size_t size) __attribute__((returns_nonnull));
void memory_free(void *block);
void memory_release(void *pointer_to_block);

/* Makes room for item number `count`, in an array that has only ever grown through this call. */
void *memory_extend(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

#define NEW(type, count) ((type *)memory_new((size_t)(count), sizeof(type)))

/* Appends a zeroed item to `items` and yields its address. */
#define APPEND(items, count)                                                                       \
    ((items) = memory_extend(items, count, sizeof *(items)), &(items)[(count)++])

/* A pointer that is freed at the end of its scope. */
#define OWNED __attribute__((cleanup(memory_release)))
#define SCRATCH(type, name, count) OWNED type *name = NEW(type, count)

/* A zeroed struct on which `type_clear` runs at the end of its scope. */
#define SCOPED(type, name) __attribute__((cleanup(type##_clear))) type name = {0}

#endif
