/* From rounded coefficients to the ones that were meant. */
#ifndef STAB_ALGEBRA_SNAP_H
#define STAB_ALGEBRA_SNAP_H

#include "algebra/exact.h"

/* An order condition met to this relative accuracy counts as met, unless the user says otherwise.
 */
#define DEFAULT_TOLERANCE 1e-6
/* For coefficients of our own, which are exact or good to WORKING_BITS. */
#define EXACT_TOLERANCE 1e-80

/* Makes the smallest relative change to x after which the first `count` rows of
 * `conditions`·(x, 1) are exactly zero. Zero entries stay zero. False, with x unchanged, if that
 * is impossible or would change an entry by far more than `tolerance`. */
bool snap_to_conditions(rationals *x, const fmpq_mat_t conditions, slong count, double tolerance);

/* How well Σ right_j f(first + j) approximates Σ left_j f⁽ᵐ⁾(first + j). A multistep method and a
 * compact stencil are both of this form. */
typedef struct {
    int order;       /* below 1 if inconsistent */
    double residual; /* the largest relative one among the conditions met */
    double miss;     /* the relative residual of the first condition that fails */
} moment_fit;

/* Finds the order at `tolerance` and makes the conditions that are met exact. */
moment_fit snap_moments(rationals *right, rationals *left, int derivative, double tolerance);

/* The coefficient of f⁽ᵏ⁾ in the Taylor series of the formula's error about the point `centre`. */
void moment_error(fmpq_t error, const rationals *right, const rationals *left, int derivative,
                  slong k, const fmpq_t centre);

#endif
