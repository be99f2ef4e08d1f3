#include "base/matrix.h"

#include <cblas.h>

void matrix_init(matrix *self, size_t rows, size_t columns, bool is_complex) {
    matrix_clear(self);
    *self = (matrix){rows, columns, is_complex, NEW(double, (rows * columns) << is_complex)};
}

void matrix_clear(matrix *self) {
    memory_free(self->data);
    *self = (matrix){0};
}

void matrix_copy(matrix *self, const matrix *original, bool as_complex) {
    matrix_init(self, original->rows, original->columns, as_complex || original->is_complex);
    for (size_t k = 0; k < self->rows * self->columns; k++)
        matrix_set_item(self, k, matrix_item(original, k));
}

void matrix_narrow(matrix *self) {
    const size_t count = self->rows * self->columns;
    for (size_t k = 0; self->is_complex && k < count; k++)
        if (self->data[2 * k + 1] != 0)
            return;
    for (size_t k = 0; self->is_complex && k < count; k++)
        self->data[k] = self->data[2 * k];
    self->is_complex = false;
    self->data = memory_resize(self->data, count, sizeof(double));
}

void matrix_multiply(matrix *product, const matrix *a, const matrix *b) {
    const int n = (int)a->rows;
    const double complex one = 1;
    const double complex zero = 0;
    matrix result = {0};
    matrix_init(&result, a->rows, a->rows, a->is_complex);
    if (a->is_complex)
        cblas_zgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, &one, a->data, n, b->data,
                    n, &zero, result.data, n);
    else
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a->data, n, b->data, n,
                    0, result.data, n);
    matrix_clear(product);
    *product = result;
}

void matrix_apply(double complex *y, const matrix *self, const double complex *x, bool adjoint) {
    const int n = (int)self->rows;
    const double complex one = 1;
    const double complex zero = 0;
    /* To a real matrix, a complex vector is two columns. */
    if (self->is_complex)
        cblas_zgemm(CblasRowMajor, adjoint ? CblasConjTrans : CblasNoTrans, CblasNoTrans, n, 1, n,
                    &one, self->data, n, x, 1, &zero, y, 1);
    else
        cblas_dgemm(CblasRowMajor, adjoint ? CblasTrans : CblasNoTrans, CblasNoTrans, n, 2, n, 1,
                    self->data, n, (const double *)x, 2, 0, (double *)y, 2);
}

void matrix_bandwidths(const matrix *self, size_t *lower, size_t *upper) {
    *lower = *upper = 0;
    for (size_t i = 0; i < self->rows; i++) {
        for (size_t j = 0; j + *lower < i; j++)
            if (matrix_at(self, i, j) != 0)
                *lower = i - j;
        for (size_t j = self->rows - 1; j > i + *upper; j--)
            if (matrix_at(self, i, j) != 0)
                *upper = j - i;
    }
}

double vector_norm(const double complex *x, size_t count) {
    return cblas_dznrm2((int)count, x, 1);
}

void vector_scramble(double complex *x, size_t count) {
    for (size_t k = 0; k < count; k++)
        x[k] = unit_complex(2.399963229728653 * (double)((k + 1) * (k + 3) % 1000003)) /
               sqrt((double)count);
}
