/* The differential equations behind a formula: the one it tends to as the grid is refined, and the
 * modified one that it solves exactly. Both come from Φ with σ = exp(dt ∂t) and e^(iθ) = exp(dx
 * ∂x). */
#ifndef STAB_FORMULA_CONSISTENCY_H
#define STAB_FORMULA_CONSISTENCY_H

#include "formula/system.h"

typedef struct {
    int orders[1 + MAX_DIMS]; /* of the derivative, time first */
    fraction coefficient;
} pde_term;

typedef struct {
    pde_term *items;
    size_t count;
} pde;

void pde_clear(pde *self);
bool pde_equal(const pde *a, const pde *b);
/* "u_txx". */
void text_add_derivative(text *out, const int *orders);

/* The names of the steps, which are to be held as symbols. */
void step_names(strings *names, bool with_time);

/* The terms, summing to zero, that remain as dx → 0; the lowest time derivative has coefficient 1.
 * `dt` is the time step in terms of dx. If it is NULL, dt and dx both vanish, and so do dt/dx and
 * dx²/dt: that gives the equation which the scheme is meant for. */
bool limit_equation(pde *result, const wave_system *system, const fraction *dt, stab_error *error);

typedef struct {
    int time_derivative;         /* the equation is ∂tⁿu = Σ terms, with this n */
    pde terms;                   /* by rising order; zero ones are left out */
    pde leading_error;           /* the parts of them that set the orders */
    int time_order, space_order; /* 0 if none was found */
    bool separable;              /* the terms are sums of powers of the steps, so orders exist */
    bool conditional;            /* some error vanishes only if dt and dx shrink in step */
    bool inconsistent;           /* some error does not vanish on any path */
    const pde_term *first_error; /* the lowest derivative with an error */
} modified;

bool modified_equation(modified *self, const wave_system *system, stab_error *error);
void modified_clear(modified *self);

/* A coefficient's value with every setting applied; false if symbols remain. */
bool coefficient_value(double complex *value, const fraction *coefficient, const formula *scheme);

/* Shared by the two expansions: the coefficient of ∂t^orders[0] ∂x^orders[1]… in Φ, without the
 * powers of the steps, and then those powers' exponents in the ring. */
void taylor_coefficient(fmpq_mpoly_t result, const wave_system *system, const int *orders);
slong step_variable(const wave_system *system, int index);
pde_term *pde_add(pde *self, const int *orders, const fraction *coefficient);
/* Moves to the next derivative in order of total order, up to `most`. */
bool next_derivative(int *orders, int dims, int most);

#endif
