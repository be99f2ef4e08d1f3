#include "march/derivative.h"

#include <cblas.h>

static bool make_dense(line_derivative *self, stab_error *error) {
    if (self->dense)
        return true;
    if (self->size > MAX_DENSE_RUN_SIZE)
        return FAIL(
            error,
            "%.100s needs a full matrix here, and %zu unknowns are past the limit of %d for that",
            self->operator->operator->name, self->size, MAX_DENSE_RUN_SIZE);
    self->dense = NEW(double, self->size * self->size);
    return assemble_derivative(self->dense, self->operator, & self->mesh, self->leftward, error);
}

static bool factor_left_side(line_derivative *self, stab_error *error) {
    grid_row row;
    const band_shape shape = {self->size, (size_t)self->placed.left_reach,
                              self->mesh.ends[0].kind == END_PERIODIC};
    if (!band_init(&self->left, shape, 1, error))
        return false;
    for (size_t i = 0; i < self->size; i++) {
        stencil_row(&row, &self->placed, i, true);
        for (size_t k = 0; k < row.count; k++)
            band_add(&self->left, i, 0, row.columns[k], 0, row.weights[k]);
    }
    self->scratch = NEW(double, self->size);
    return band_factor(&self->left) || FAIL(error, "%.100s: the left side is singular on this grid",
                                            self->operator->operator->name);
}

bool derivative_init(line_derivative *self, const symbol *operator, const grid * mesh,
                     bool leftward, stab_error *error) {
    *self = (line_derivative){
        .operator= operator, .mesh = * mesh, .leftward = leftward, .size = grid_unknowns(mesh)};
    if (operator->operator->kind == STENCIL_SPECTRAL)
        return make_dense(self, error);
    return place_stencil(&self->placed, operator->operator, & self->mesh, leftward, error) &&
           (self->placed.left_reach == 0 || factor_left_side(self, error));
}

void derivative_clear(line_derivative *self) {
    band_clear(&self->left);
    memory_free(self->dense);
    memory_free(self->scratch);
}

static size_t stencil_reach(const placed_stencil *placed) {
    return (size_t)FLINT_MAX(-placed->first, placed->first + placed->count - 1);
}

static bool is_full(const line_derivative *self) {
    return self->placed.count == 0 || self->placed.left_reach > 0;
}

size_t derivative_reach(const line_derivative *self) {
    return !self->operator? 0 : is_full(self) ? self->size - 1 : stencil_reach(&self->placed);
}

static void add_end_row(double *out, const line_derivative *self, size_t i, double factor,
                        const double *u, const double *ends) {
    grid_row row;
    stencil_row(&row, &self->placed, i, false);
    out[i] += factor * grid_row_apply(&row, u, ends);
}

static void add_right_side(double *out, const line_derivative *self, double factor, const double *u,
                           const double *ends) {
    const placed_stencil *placed = &self->placed;
    const size_t margin = FLINT_MIN(stencil_reach(placed), self->size);
    const size_t inner_end = FLINT_MAX(self->size - margin, margin);
    for (size_t i = 0; i < margin; i++)
        add_end_row(out, self, i, factor, u, ends);
    for (size_t i = margin; i < inner_end; i++) {
        const double *near = u + (long)i + placed->first;
        double sum = 0;
        for (long k = 0; k < placed->count; k++)
            sum += placed->right[k] * near[k];
        out[i] += factor * sum;
    }
    for (size_t i = inner_end; i < self->size; i++)
        add_end_row(out, self, i, factor, u, ends);
}

void derivative_add(double *out, const line_derivative *self, double factor, const double *u,
                    const double *ends) {
    const int n = (int)self->size;
    if (self->placed.count == 0) {
        cblas_dgemv(CblasColMajor, CblasNoTrans, n, n, factor, self->dense, n, u, 1, 1, out, 1);
    } else if (self->placed.left_reach == 0) {
        add_right_side(out, self, factor, u, ends);
    } else {
        for (size_t k = 0; k < self->size; k++)
            self->scratch[k] = 0;
        add_right_side(self->scratch, self, factor, u, ends);
        band_solve(&self->left, self->scratch);
        for (size_t k = 0; k < self->size; k++)
            out[k] += self->scratch[k];
    }
}

bool derivative_entries(const entry_sink *sink, line_derivative *self, double factor,
                        const double *scales, stab_error *error) {
    const size_t n = self->size;
    grid_row row;
    if (is_full(self) && !make_dense(self, error))
        return false;
    for (size_t i = 0; i < n; i++) {
        if (!is_full(self))
            stencil_row(&row, &self->placed, i, false);
        for (size_t k = 0; k < (is_full(self) ? n : row.count); k++) {
            const size_t j = is_full(self) ? k : row.columns[k];
            sink->add(sink->context, i, j,
                      factor * (scales ? scales[j] : 1) *
                          (is_full(self) ? self->dense[i + n * j] : row.weights[k]));
        }
    }
    return true;
}
