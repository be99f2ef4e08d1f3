/* Banded linear systems, on LAPACK. */
#ifndef STAB_MARCH_BAND_H
#define STAB_MARCH_BAND_H

#include "base/error.h"

#include <lapacke.h>
#include <stddef.h>

/* Points couple to those up to `reach` away. If `cyclic`, the last are next to the first. */
typedef struct {
    size_t points, reach;
    bool cyclic;
} band_shape;

/* Each point has `block` unknowns, and vectors hold one unknown of every point after another. */
typedef struct {
    band_shape shape;
    size_t block, size, width;
    double *entries, *reordered;
    lapack_int *pivots;
    double largest; /* of the values added */
    bool definite;  /* factored as a symmetric positive definite tridiagonal matrix */
} band;

/* A matrix of zeros. Fails if it would need too much memory. */
bool band_init(band *self, band_shape shape, size_t block, stab_error *error);
void band_clear(band *self);
void band_reset(band *self);

void band_add(band *self, size_t row, size_t row_part, size_t column, size_t column_part,
              double value);
/* False if the matrix is singular to working precision. */
bool band_factor(band *self);
void band_solve(const band *self, double *vector);

#endif
