/* The stable steps for a set of eigenvalues. */
#ifndef STAB_SPECTRUM_STEP_LIMIT_H
#define STAB_SPECTRUM_STEP_LIMIT_H

#include "analysis/region.h"

typedef struct {
    ranges stable;
    range first;             /* from 0 to the limit */
    double complex limiting; /* NaN if nothing limits the step */
    size_t
        growing;  /* eigenvalues right of the imaginary axis, which count as their mirror images */
    bool sampled; /* most eigenvalues were tested at the limit only, not at every smaller step */
} step_limit;

void find_step_limit(step_limit *self, region *stable, const double complex *values, size_t count);
void step_limit_clear(step_limit *self);

/* The largest |σ(hλ)|, with growing modes mirrored. */
double growth_at_step(region *stable, const double complex *values, size_t count, double step);

#endif
