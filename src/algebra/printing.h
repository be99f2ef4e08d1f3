/* Polynomials and fractions in symbols, for people to read. */
#ifndef STAB_ALGEBRA_PRINTING_H
#define STAB_ALGEBRA_PRINTING_H

#include "algebra/fraction.h"

/* Adds p × `factor` to the sum in `out`, with its sign, and in brackets if it needs them. Adds
 * nothing if p is zero. */
void text_add_product(text *out, const fmpq_mpoly_t p, const char *factor, const ring *over);
/* The same for a fraction. */
void text_add_quotient(text *out, const fraction *value, const char *factor);

#endif
