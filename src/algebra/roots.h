/* Complex roots of polynomials. Coefficients are in rising powers. */
#ifndef STAB_ALGEBRA_ROOTS_H
#define STAB_ALGEBRA_ROOTS_H

#include "algebra/exact.h"

/* p(z)/p'(z), by whatever evaluation is accurate for the polynomial. */
typedef double complex (*newton_step)(const void *polynomial, double complex z);

/* Improves estimates of all the roots at once (Aberth and Ehrlich), keeping their order. Returns
 * the last relative correction. */
double roots_polish(double complex *roots, size_t degree, newton_step step, const void *polynomial);

/* All `degree` roots; those lost with a vanishing leading coefficient are infinite. */
void roots_find(double complex *roots, const double complex *coefficients, size_t degree);

double largest_modulus(const double complex *values, size_t count);

/* Estimates from GSL, whose solver takes real coefficients only. False if it cannot be used. */
bool roots_estimate(double complex *roots, const double complex *coefficients, size_t degree);

/* The roots of an exact polynomial, to a double's accuracy and repeated by multiplicity. */
void roots_exact(double complex *roots, const fmpq_poly_t p);

/* Roots to a double's accuracy, even repeated ones, from coefficients good to `bits`. */
void roots_of_balls(double complex *roots, const acb_poly_t p, slong bits);

#endif
