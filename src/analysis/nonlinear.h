/* What a tableau guarantees beyond linear problems. */
#ifndef STAB_ANALYSIS_NONLINEAR_H
#define STAB_ANALYSIS_NONLINEAR_H

#include "scheme/tableau.h"

/* `noise` is the relative uncertainty of the coefficients. */

/* Kraaijevanger's radius of absolute monotonicity. */
double ssp_coefficient(const tableau *butcher, double noise);
/* Whether b ≥ 0 and BA + AᵀB - bbᵀ is positive semidefinite. */
bool is_algebraically_stable(const tableau *butcher, double noise);

#endif
