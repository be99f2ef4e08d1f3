/* The boundary of the stability region: the arcs of the locus on which no other root is outside
 * the unit circle, joined into curves that keep the stable set on their left. */
#ifndef STAB_ANALYSIS_BOUNDARY_H
#define STAB_ANALYSIS_BOUNDARY_H

#include "analysis/locus.h"
#include "base/path.h"

/* The step in θ that gives smooth figures. */
#define BOUNDARY_STEP 0.04

typedef struct {
    locus_point *points;
    size_t count;
    bool from_infinity, to_infinity;
} arc;

typedef struct {
    const amplification *phi;
    locus whole;
    arc *arcs; /* those with 0 < θ < π */
    size_t count;
    path curves; /* on the boundary: every point has its largest |σ| within 1e-8 of 1 */
    path rings;  /* closed, if need be far away, so that they wind once round the stable set */
    bool unbounded;
    bool has_specks; /* islands too small for doubles to outline were left out */
    double area;
} boundary;

/* Keeps `phi`. */
void boundary_trace(boundary *self, const amplification *phi, double largest_step);
void boundary_clear(boundary *self);

/* Adds one branch of the locus for θ from 0 to 2π, whether or not it borders the stable set. */
void boundary_branch(path *curve, const boundary *self, size_t branch);
/* The least angle in degrees, up to 90, between the negative real axis and a boundary point. */
double boundary_least_angle(const boundary *self);

#endif
