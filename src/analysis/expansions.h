/* Series about z = 0: of each root, and of the phase and amplitude errors. */
#ifndef STAB_ANALYSIS_EXPANSIONS_H
#define STAB_ANALYSIS_EXPANSIONS_H

#include "scheme/characteristic.h"

/* coefficient·(ωh)^order; the order is 0 if the error vanishes or has no series. */
typedef struct {
    slong order;
    fmpq_t coefficient;
} leading_term_struct;
typedef leading_term_struct leading_term_t[1];

void leading_term_init(leading_term_t term);
void leading_term_clear(leading_term_t term);
DEFINE_LEAVE(leading_term)

/* False if σ = 1 is not a simple root at z = 0. */
bool leading_errors(leading_term_t phase, leading_term_t amplitude, const characteristic *phi);

typedef struct {
    bool principal, exact;
    fmpq_poly_t rational; /* the series, if it is exact */
    double complex *terms;
    slong length;
    /* `branches` roots start together, as terms[0] + (branch_factor·z)^(1/branches) + ... */
    slong branches;
    double complex branch_factor; /* 0 if they part more slowly than that */
} root_series;

typedef struct {
    root_series *items; /* the principal root first */
    size_t count;
} root_expansions;

void expand_roots(root_expansions *self, const characteristic *phi, slong principal_length,
                  slong spurious_length);
void root_expansions_clear(root_expansions *self);

#endif
