/* When to stop Newton's method. */
#ifndef STAB_MARCH_NEWTON_H
#define STAB_MARCH_NEWTON_H

#include <stdbool.h>

enum { MAX_NEWTON_STEPS = 50 };

/* The correction is negligible, or is small and has stopped shrinking because it is rounding. */
static inline bool newton_has_converged(double change, double previous_change, double size) {
    return change <= 1e-13 * size || (change <= 1e-7 * size && change >= previous_change / 1.5);
}

#endif
