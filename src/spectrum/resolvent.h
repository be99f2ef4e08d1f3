/* The smallest singular value of z - A at many points z: one Schur form, and then inverse Lanczos
 * iteration with two triangular solves a step. */
#ifndef STAB_SPECTRUM_RESOLVENT_H
#define STAB_SPECTRUM_RESOLVENT_H

#include "base/error.h"
#include "base/matrix.h"
#include "base/progress.h"

/* To about three digits, but only roughly where they are several times `ceiling`. Values below
 * 1e-70 of the matrix's norm are given as that. */
bool smallest_singular_values(double *values, const matrix *a, const double complex *points,
                              size_t count, double ceiling, const progress *watcher,
                              stab_error *error);

#endif
