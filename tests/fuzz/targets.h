/* The parsers as functions of raw bytes, for libFuzzer and for replaying what it found. */
#ifndef STAB_TESTS_FUZZ_TARGETS_H
#define STAB_TESTS_FUZZ_TARGETS_H

#include "base/error.h"

#include <stddef.h>

/* Whether the input was accepted. If not, `error` says why. */
typedef bool (*fuzz_target)(const char *bytes, size_t length, stab_error *error);

/* "expression", "formula", "method" or "matrix"; NULL for any other name. */
fuzz_target find_fuzz_target(const char *name);

#endif
