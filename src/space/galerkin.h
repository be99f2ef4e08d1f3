/* The upwind discontinuous Galerkin derivative, in Legendre modes on cells of width 1. Its symbol
 * is the matrix S(θ) = A + e^(-iθ) B, where B couples a cell to the one upwind. */
#ifndef STAB_SPACE_GALERKIN_H
#define STAB_SPACE_GALERKIN_H

#include "algebra/exact.h"

/* B has rank one, so det(λ - S) = own(λ) + e^(-iθ) upwind(λ). */
void galerkin_dispersion(fmpq_poly_t own, fmpq_poly_t upwind, int degree);

/* The degree + 1 eigenvalues, from those polynomials' rounded coefficients. */
void galerkin_values(double complex *values, const double *own, const double *upwind, int degree,
                     double theta);
/* The same at e^(iθ) = `phase`, with real parts accurate even where they are of order θ^(2K+2). */
void galerkin_exact(complex_q_struct *values, const fmpq_poly_t own, const fmpq_poly_t upwind,
                    const complex_q_t phase);

/* The modified wavenumber of the eigenvalue that carries the wave θ, for 0 ≤ θ ≤ (degree + 1)π. */
double complex galerkin_wavenumber(const double complex *values, int degree, double theta);

#endif
