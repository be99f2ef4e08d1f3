/* Local minimisation of functions that may be infinite or jump. */
#ifndef STAB_ALGEBRA_MINIMISE_H
#define STAB_ALGEBRA_MINIMISE_H

#include <stddef.h>

typedef double (*objective)(void *context, const double *point);

/* Golden-section search in (low, high), from `*point` where the value is `value`. Moves the point,
 * and returns a value that is no larger. */
double minimise_line(objective f, void *context, double *point, double value, double low,
                     double high, double tolerance);

/* The same in several variables, by Nelder and Mead's simplex of first size `step`. */
double minimise_space(objective f, void *context, double *point, double value, size_t dims,
                      double step, double tolerance);

#endif
