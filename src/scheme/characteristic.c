#include "scheme/characteristic.h"

void characteristic_init(characteristic *self, slong degree) {
    characteristic_clear(self);
    *self = (characteristic){degree, NEW(fmpq_poly_struct, degree + 1)};
    for (slong k = 0; k <= degree; k++)
        fmpq_poly_init(self->by_power + k);
}

void characteristic_clear(characteristic *self) {
    for (slong k = 0; self->by_power && k <= self->degree; k++)
        fmpq_poly_clear(self->by_power + k);
    memory_free(self->by_power);
    *self = (characteristic){0};
}

slong characteristic_z_degree(const characteristic *self) {
    slong degree = 0;
    for (slong k = 0; k <= self->degree; k++)
        degree = FLINT_MAX(degree, fmpq_poly_degree(self->by_power + k));
    return degree;
}

void characteristic_of_ratio(characteristic *self, const fmpq_poly_t p, const fmpq_poly_t q) {
    LOCAL(fmpq_poly, common);
    LOCAL(fmpq, scale);
    characteristic_init(self, 1);
    fmpq_poly_gcd(common, p, q);
    fmpq_poly_div(self->by_power, p, common);
    fmpq_poly_div(self->by_power + 1, q, common);
    fmpq_poly_neg(self->by_power, self->by_power);
    fmpq_poly_get_coeff_fmpq(scale, self->by_power + 1, 0);
    for (slong k = 0; k < 2; k++)
        fmpq_poly_scalar_div_fmpq(self->by_power + k, self->by_power + k, scale);
}

void characteristic_ratio(fmpq_poly_t p, fmpq_poly_t q, const characteristic *self) {
    LOCAL(fmpq, scale);
    fmpq_poly_get_coeff_fmpq(scale, self->by_power + 1, 0);
    fmpq_poly_scalar_div_fmpq(q, self->by_power + 1, scale);
    fmpq_poly_scalar_div_fmpq(p, self->by_power, scale);
    fmpq_poly_neg(p, p);
}

void characteristic_z_coefficient(fmpq_poly_t result, const characteristic *self, slong power) {
    LOCAL(fmpq, coefficient);
    fmpq_poly_zero(result);
    for (slong k = 0; k <= self->degree; k++) {
        fmpq_poly_get_coeff_fmpq(coefficient, self->by_power + k, power);
        fmpq_poly_set_coeff_fmpq(result, k, coefficient);
    }
}

void characteristic_scaled(characteristic *result, const characteristic *self,
                           const fmpq_t factor) {
    LOCAL(fmpq, power);
    characteristic_init(result, self->degree);
    for (slong k = 0; k <= self->degree; k++) {
        fmpq_pow_si(power, factor, k);
        fmpq_poly_scalar_mul_fmpq(result->by_power + k, self->by_power + k, power);
    }
}

/* Φ and ∂Φ/∂σ along the series σ(z). */
static void substitute(fmpq_poly_t value, fmpq_poly_t slope, const characteristic *self,
                       const fmpq_poly_t root, slong length) {
    fmpq_poly_zero(value);
    fmpq_poly_zero(slope);
    for (slong k = self->degree; k >= 0; k--) {
        fmpq_poly_mullow(slope, slope, root, length);
        fmpq_poly_add_series(slope, slope, value, length);
        fmpq_poly_mullow(value, value, root, length);
        fmpq_poly_add_series(value, value, self->by_power + k, length);
    }
}

bool characteristic_series(fmpq_poly_t series, const characteristic *self, const fmpq_t start,
                           slong length) {
    LOCAL(fmpq_poly, value);
    LOCAL(fmpq_poly, slope);
    LOCAL(fmpq_poly, correction);
    fmpq_poly_set_fmpq(series, start);
    substitute(value, slope, self, series, 1);
    if (!fmpq_poly_is_zero(value) || fmpq_poly_is_zero(slope))
        return false;
    /* Each step of Newton's method doubles the number of right terms. */
    for (slong known = 1; known < length;) {
        known = self->degree == 1 ? length : FLINT_MIN(2 * known, length);
        substitute(value, slope, self, series, known);
        fmpq_poly_div_series(correction, value, slope, known);
        fmpq_poly_sub(series, series, correction);
    }
    return true;
}

bool principal_series(fmpq_poly_t series, const characteristic *self, slong length) {
    LOCAL(fmpq, one);
    fmpq_one(one);
    return characteristic_series(series, self, one, length);
}
