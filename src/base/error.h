#ifndef STAB_BASE_ERROR_H
#define STAB_BASE_ERROR_H

#include <stab/stab.h>
#include <stdbool.h>

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))

/* Fills `error`, which may be NULL. Control characters are replaced, so it stays one line. */
void error_set(stab_error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts the place of a failure, such as "FILE:LINE: ", before its message. */
void error_prefix(stab_error *error, const char *format, ...) PRINTF_LIKE(2, 3);

#define FAIL(error, ...) (error_set(error, __VA_ARGS__), false)
#define FAIL_AT(error, ...) (error_prefix(error, __VA_ARGS__), false)

#endif
