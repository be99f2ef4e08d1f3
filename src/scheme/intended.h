/* The stability function that rounded coefficients stand for. */
#ifndef STAB_SCHEME_INTENDED_H
#define STAB_SCHEME_INTENDED_H

#include "algebra/snap.h"

/* Changes P and Q, both 1 at z = 0, as little as possible so that what holds to `tolerance` holds
 * exactly: the order on linear problems, R(∞) = 0 or ±1, and R(z)R(-z) = 1. */
moment_fit intend_stability_function(fmpq_poly_t p, fmpq_poly_t q, double tolerance);

#endif
