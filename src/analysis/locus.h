/* The boundary locus: the points z at which some root σ is e^(iθ). */
#ifndef STAB_ANALYSIS_LOCUS_H
#define STAB_ANALYSIS_LOCUS_H

#include "analysis/amplification.h"

typedef struct {
    double theta;
    double complex z, velocity; /* dz/dθ; |σ| < 1 lies to its left */
    bool jumped;                /* the branch went through infinity on its way here */
} locus_point;

/* All branches for θ from just above 0 to just below π; the rest is their mirror image. */
typedef struct {
    size_t branches, samples;
    locus_point *points; /* by sample, then branch */
    bool doubtful;       /* some root did not converge */
} locus;

/* `largest_step` in θ sets how smooth the curves are. */
void locus_trace(locus *self, const amplification *phi, double largest_step);
void locus_clear(locus *self);

/* The point at `theta` on the branch through the nearby point `from`. */
locus_point locus_move(const amplification *phi, const locus_point *from, double theta);
/* Whether the branch leaves for infinity at this end of the range of θ. */
bool locus_escapes(const locus_point *end);

#endif
