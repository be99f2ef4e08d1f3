/* libFuzzer's entry. STAB_FUZZ names the target. */
#include "targets.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *name = getenv("STAB_FUZZ");
    const fuzz_target target = name ? find_fuzz_target(name) : NULL;
    stab_error error = {""};
    /* A refusal without a message is a fault too. */
    if (!target || (!target((const char *)data, size, &error) && !*error.message))
        abort();
    return 0;
}
