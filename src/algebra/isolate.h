/* The positive roots of an integer polynomial, located exactly by Descartes' rule of signs. */
#ifndef STAB_ALGEBRA_ISOLATE_H
#define STAB_ALGEBRA_ISOLATE_H

#include "algebra/exact.h"

/* An open interval with exactly one root, and none at its ends. */
typedef struct {
    arf_t low, high;
} bracket;

typedef struct {
    bracket *items;
    size_t count;
} brackets;

void brackets_clear(brackets *self);

/* Divides out repeated factors and roots at zero. */
void make_squarefree(fmpz_poly_t p);

/* Sorted brackets, each narrower than a double's rounding. `p` comes from make_squarefree. */
void isolate_positive_roots(brackets *roots, const fmpz_poly_t p);

int sign_at(const fmpz_poly_t p, const arf_t x);

#endif
