/* A dense real or complex matrix, by rows. LAPACK, which reads by columns, sees its transpose; that
 * has the same eigenvalues, norms and numerical range. */
#ifndef STAB_BASE_MATRIX_H
#define STAB_BASE_MATRIX_H

#include "base/memory.h"
#include "base/numeric.h"

typedef struct {
    size_t rows, columns;
    bool is_complex;
    double *data; /* complex entries take two places */
} matrix;

void matrix_init(matrix *self, size_t rows, size_t columns, bool is_complex);
void matrix_clear(matrix *self);
void matrix_copy(matrix *self, const matrix *original, bool as_complex);
/* Makes a complex matrix real if every imaginary part is zero. */
void matrix_narrow(matrix *self);

static inline double complex matrix_item(const matrix *self, size_t index) {
    return self->is_complex ? complex_of(self->data[2 * index], self->data[2 * index + 1])
                            : self->data[index];
}

static inline double complex matrix_at(const matrix *self, size_t row, size_t column) {
    return matrix_item(self, row * self->columns + column);
}

static inline void matrix_set_item(matrix *self, size_t index, double complex value) {
    self->data[index << self->is_complex] = creal(value);
    if (self->is_complex)
        self->data[2 * index + 1] = cimag(value);
}

static inline void matrix_set(matrix *self, size_t row, size_t column, double complex value) {
    matrix_set_item(self, row * self->columns + column, value);
}

static inline double complex *matrix_complex_data(const matrix *self) {
    return (double complex *)self->data;
}

/* The next three are for square matrices, all real or all complex. */
void matrix_multiply(matrix *product, const matrix *a, const matrix *b);
/* y = Ax, or Aᴴx. */
void matrix_apply(double complex *y, const matrix *self, const double complex *x, bool adjoint);
/* How far below and above the diagonal the non-zero entries reach. */
void matrix_bandwidths(const matrix *self, size_t *lower, size_t *upper);

double vector_norm(const double complex *x, size_t count);
/* A fixed vector with no structure, as a start for iterations. */
void vector_scramble(double complex *x, size_t count);

#endif
