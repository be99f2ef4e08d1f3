/* A polynomial in σ, the shifts and up to two parameters, laid out for evaluation at many waves. */
#ifndef STAB_FORMULA_COMPILED_H
#define STAB_FORMULA_COMPILED_H

#include "algebra/pencil.h"
#include "formula/system.h"
#include "space/wave.h"

typedef struct {
    slong sigma, shifts[MAX_DIMS], powers[2];
    bool imaginary;
    fmpz_t integer; /* the coefficient, over a denominator that all terms share */
    double rounded;
} compiled_term;

typedef struct {
    compiled_term *terms;
    size_t count;
    slong degree, widths[MAX_DIMS], parameter_degrees[2];
    long divisions[MAX_DIMS];
} compiled;

/* `variables` are the two parameters' places in the ring, or -1. σ is replaced by `stretch`·σ. */
void compile(compiled *self, const fmpq_mpoly_t p, const wave_system *system,
             const slong *variables, const fmpq_t stretch);
void compiled_clear(compiled *self);

/* The exact pencil in the first parameter. */
void compiled_pencil(pencil *result, const compiled *self, const wave *at);
/* The shifts' share of each term, times its coefficient. */
void compiled_phases(double complex *phases, const compiled *self, const double *theta);
/* The coefficients of the powers of σ. */
void compiled_coefficients(double complex *coefficients, const compiled *self,
                           const double complex *phases, double first, double second);

#endif
