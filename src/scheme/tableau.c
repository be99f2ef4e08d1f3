#include "scheme/tableau.h"

void tableau_init(tableau *self, slong stages) {
    tableau_clear(self);
    self->stages = stages;
    rationals_resize(&self->a, stages * stages);
    rationals_resize(&self->b, stages);
    rationals_resize(&self->c, stages);
}

void tableau_clear(tableau *self) {
    rationals_clear(&self->a);
    rationals_clear(&self->b);
    rationals_clear(&self->c);
    rationals_clear(&self->b2);
    self->stages = 0;
}

void tableau_copy(tableau *self, const tableau *source) {
    self->stages = source->stages;
    rationals_copy(&self->a, &source->a);
    rationals_copy(&self->b, &source->b);
    rationals_copy(&self->c, &source->c);
    rationals_copy(&self->b2, &source->b2);
}

void tableau_row_sum(fmpq_t sum, const tableau *self, slong row) {
    fmpq_zero(sum);
    for (slong j = 0; j < self->stages; j++)
        fmpq_add(sum, sum, tableau_row(self, row) + j);
}

void tableau_set_nodes(tableau *self) {
    for (slong i = 0; i < self->stages; i++)
        tableau_row_sum(self->c.at + i, self, i);
}

slong tableau_upper_count(const tableau *self, slong offset) {
    slong count = 0;
    for (slong i = 0; i < self->stages; i++)
        for (slong j = i + offset; j < self->stages; j++)
            count += !fmpq_is_zero(tableau_entry(self, i, j));
    return count;
}

bool tableau_is_explicit(const tableau *self) {
    return tableau_upper_count(self, 0) == 0;
}

bool tableau_is_fsal(const tableau *self, double tolerance) {
    for (slong j = 0; j < self->stages; j++) {
        const double last = rational_double(tableau_entry(self, self->stages - 1, j));
        if (!fmpq_is_zero(tableau_entry(self, 0, j)) ||
            !nearly_equal(last, rational_double(self->b.at + j), fmax(tolerance, 1e-15)))
            return false;
    }
    return true;
}

/* det(I - zA). */
static void denominator(fmpq_poly_t q, const tableau *self, const fmpz_mat_t scaled,
                        const fmpz_t scale) {
    if (tableau_upper_count(self, 1) == 0) {
        LOCAL(fmpq_poly, factor);
        fmpq_poly_one(q);
        for (slong i = 0; i < self->stages; i++) {
            fmpq_poly_set_fmpq(factor, tableau_entry(self, i, i));
            fmpq_poly_mul(factor, factor, q);
            fmpq_poly_shift_left(factor, factor, 1);
            fmpq_poly_sub(q, q, factor);
        }
        return;
    }
    LOCAL(fmpz_poly, integer);
    LOCAL(fmpq, shrink);
    fmpz_mat_charpoly(integer, scaled);
    fmpz_poly_reverse(integer, integer, self->stages + 1);
    fmpq_poly_set_fmpz_poly(q, integer);
    fmpq_one(shrink);
    fmpq_div_fmpz(shrink, shrink, scale);
    fmpq_poly_rescale(q, q, shrink);
}

void tableau_stability_function(fmpq_poly_t p, fmpq_poly_t q, const tableau *self) {
    const slong s = self->stages;
    /* Over one denominator, the products below need no greatest common divisors. */
    LOCAL_MATRIX(fmpq_mat, extended, s + 1, s);
    LOCAL_MATRIX(fmpz_mat, scaled, s + 1, s);
    LOCAL(fmpz, scale);
    for (slong i = 0; i <= s; i++)
        for (slong j = 0; j < s; j++)
            fmpq_set(fmpq_mat_entry(extended, i, j), tableau_row(self, i) + j);
    fmpq_mat_get_fmpz_mat_matwise(scaled, scale, extended);
    fmpz_mat_t square;
    fmpz_mat_window_init(square, scaled, 0, 0, s, s);
    denominator(q, self, square, scale);
    fmpz_mat_window_clear(square);

    /* R = 1 + Σ z^k bᵀA^(k-1)1, and P = QR has degree s at most. */
    LOCAL(fmpz_poly, series);
    LOCAL(fmpq, shrink);
    fmpz *vector = _fmpz_vec_init(s + 1);
    fmpz *next = _fmpz_vec_init(s + 1);
    for (slong i = 0; i < s; i++)
        fmpz_one(vector + i);
    fmpz_poly_one(series);
    for (slong k = 1; k <= s; k++) {
        for (slong i = 0; i <= s; i++)
            _fmpz_vec_dot(next + i, fmpz_mat_entry(scaled, i, 0), vector, s);
        fmpz_poly_set_coeff_fmpz(series, k, next + s);
        _fmpz_vec_swap(vector, next, s + 1);
    }
    _fmpz_vec_clear(vector, s + 1);
    _fmpz_vec_clear(next, s + 1);
    fmpq_poly_set_fmpz_poly(p, series);
    fmpq_one(shrink);
    fmpq_div_fmpz(shrink, shrink, scale);
    fmpq_poly_rescale(p, p, shrink);
    fmpq_poly_mullow(p, p, q, s + 1);
}
