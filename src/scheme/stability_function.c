/* R(z) of a tableau. */
#include "scheme/tableau.h"

/* Past this many bits in a power of the common denominator, exact arithmetic is too slow. */
enum { MOST_EXACT_BITS = 40000, SHORTENED_BITS = 320 };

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

static void find_exactly(fmpq_poly_t p, fmpq_poly_t q, const tableau *self) {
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

/* An explicit method's coefficients are bᵀA^(k-1)1, here to more bits than analysis keeps. */
static void find_closely(fmpq_poly_t p, const tableau *self) {
    const slong s = self->stages;
    const slong bits = WORKING_BITS + 4 * s;
    arb_ptr rows = _arb_vec_init((s + 1) * s);
    arb_ptr vector = _arb_vec_init(s + 1);
    LOCAL(fmpq, term);
    for (slong i = 0; i <= s; i++) {
        arb_one(vector + i);
        for (slong j = 0; j < s; j++)
            arb_set_fmpq(rows + i * s + j, tableau_row(self, i) + j, bits);
    }
    fmpq_poly_one(p);
    for (slong k = 1; k <= s; k++) {
        for (slong i = s; i >= k; i--)
            arb_dot(vector + i, NULL, 0, rows + i * s + k - 1, 1, vector + k - 1, 1, i - k + 1,
                    bits);
        arf_get_fmpq(term, arb_midref(vector + s));
        if (!arb_contains_zero(vector + s))
            fmpq_poly_set_coeff_fmpq(p, k, term);
    }
    _arb_vec_clear(rows, (s + 1) * s);
    _arb_vec_clear(vector, s + 1);
}

static bool is_too_long(const tableau *self) {
    LOCAL(fmpz, common);
    fmpz_one(common);
    for (slong i = 0; i <= self->stages; i++)
        for (slong j = 0; j < self->stages; j++) {
            fmpz_lcm(common, common, fmpq_denref(tableau_row(self, i) + j));
            if ((slong)fmpz_bits(common) * self->stages > MOST_EXACT_BITS)
                return true;
        }
    return false;
}

void tableau_stability_function(fmpq_poly_t p, fmpq_poly_t q, const tableau *self) {
    if (!is_too_long(self)) {
        find_exactly(p, q, self);
    } else if (tableau_is_explicit(self)) {
        find_closely(p, self);
        fmpq_poly_one(q);
    } else {
        SCOPED(tableau, shorter);
        LOCAL(arf, rounded);
        tableau_copy(&shorter, self);
        for (slong i = 0; i <= self->stages; i++)
            for (slong j = 0; j < self->stages; j++) {
                arf_set_fmpq(rounded, tableau_row(self, i) + j, SHORTENED_BITS, ARF_RND_NEAR);
                arf_get_fmpq(tableau_row(&shorter, i) + j, rounded);
            }
        find_exactly(p, q, &shorter);
    }
}
