/* Butcher tableaux and the forms that convert to them. */
#ifndef STAB_SCHEME_TABLEAU_H
#define STAB_SCHEME_TABLEAU_H

#include "algebra/exact.h"

typedef struct {
    slong stages;
    rationals a; /* by rows */
    rationals b, c;
    rationals b2; /* the embedded weights; empty if there are none */
} tableau;

/* All zero, without embedded weights. */
void tableau_init(tableau *self, slong stages);
void tableau_clear(tableau *self);
void tableau_copy(tableau *self, const tableau *source);

static inline fmpq *tableau_entry(const tableau *self, slong row, slong column) {
    return self->a.at + row * self->stages + column;
}

/* Row `stages` is b, as in the Shu-Osher form. */
static inline fmpq *tableau_row(const tableau *self, slong row) {
    return row == self->stages ? self->b.at : tableau_entry(self, row, 0);
}

void tableau_set_nodes(tableau *self);
/* Non-zero entries on and above the diagonal that lies `offset` right of the main one. */
slong tableau_upper_count(const tableau *self, slong offset);
bool tableau_is_explicit(const tableau *self);
/* Whether the last stage is the new solution, so that its slope serves the next step too. */
bool tableau_is_fsal(const tableau *self, double tolerance);

/* R = P/Q, not yet in lowest terms. */
void tableau_stability_function(fmpq_poly_t p, fmpq_poly_t q, const tableau *self);

#endif
