/* A typed formula as a problem for von Neumann analysis. */
#ifndef STAB_ANALYSIS_TYPED_H
#define STAB_ANALYSIS_TYPED_H

#include "analysis/wave_limit.h"
#include "formula/compiled.h"

typedef struct {
    const wave_system *system;
    bool varies; /* without a parameter, a wave is stable for every step or for none */
    compiled phi;
    compiled distinct; /* Φ without repeated factors, whose roots doubles can find accurately */
    compiled *entries;
} typed;

/* `first` and `second` name the parameters left in the system, or are NULL. Roots may reach
 * 1 + `growth`. Fails if the exact test would take too long. */
bool typed_init(typed *self, const wave_system *system, const char *first, const char *second,
                double growth, stab_error *error);
void typed_clear(typed *self);

wave_problem typed_problem(typed *self);
/* The distinct roots σ of one wave. */
void typed_roots(double complex *roots, const void *context, const double *theta, double step);

#endif
