/* Runge-Kutta-Chebyshev and Runge-Kutta-Legendre methods. Stage j has the stability polynomial
 * a_j + b_j T_j(w0 + w1 z), where T_j = p_j x T_{j-1} - q_j T_{j-2}. */
#include "scheme/families.h"

typedef struct {
    slong stages;
    bool legendre;
    fmpq_t w0, w1;
    rationals a, b;
} stabilised;

static void recurrence(fmpq_t p, fmpq_t q, bool legendre, slong j) {
    fmpq_set_si(p, legendre || j == 1 ? 2 * j - 1 : 2 * j, (ulong)j);
    fmpq_set_si(q, legendre || j == 1 ? j - 1 : j, (ulong)j);
}

/* Moves (previous, current) from T_{j-2}, T_{j-1} to T_{j-1}, T_j, at the polynomial x. */
static void advance(fmpq_poly_t previous, fmpq_poly_t current, const fmpq_poly_t x, bool legendre,
                    slong j) {
    LOCAL(fmpq, p);
    LOCAL(fmpq, q);
    LOCAL(fmpq_poly, product);
    recurrence(p, q, legendre, j);
    fmpq_poly_mul(product, current, x);
    fmpq_poly_scalar_mul_fmpq(product, product, p);
    fmpq_poly_scalar_mul_fmpq(previous, previous, q);
    fmpq_poly_sub(previous, product, previous);
    fmpq_poly_swap(previous, current);
}

/* Sets w1, a and b from T_j and its first two derivatives at w0. */
static void set_constants(stabilised *m, int order) {
    LOCAL(fmpq_poly, x);
    LOCAL(fmpq_poly, previous);
    LOCAL(fmpq_poly, current);
    LOCAL(fmpq, slope);
    LOCAL(fmpq, curvature);
    fmpq_poly_set_fmpq(x, m->w0);
    fmpq_poly_set_coeff_si(x, 1, 1);
    fmpq_poly_one(current);
    fmpq_one(m->a.at);
    for (slong j = 1; j <= m->stages; j++) {
        advance(previous, current, x, m->legendre, j);
        fmpq_poly_truncate(current, 3);
        fmpq_poly_get_coeff_fmpq(m->a.at + j, current, 0);
        fmpq_poly_get_coeff_fmpq(slope, current, 1);
        fmpq_poly_get_coeff_fmpq(curvature, current, 2);
        fmpq_mul_2exp(curvature, curvature, 1);
        fmpq_div(m->b.at + j, curvature, slope);
        fmpq_div(m->b.at + j, m->b.at + j, slope);
    }
    if (order == 1)
        fmpq_inv(m->w1, slope);
    else
        fmpq_div(m->w1, slope, curvature);
    for (slong j = 0; j <= m->stages; j++) {
        if (order == 1)
            fmpq_one(m->b.at + j);
        else if (j < 2)
            fmpq_set(m->b.at + j, m->b.at + 2);
        fmpq_mul(m->a.at + j, m->a.at + j, m->b.at + j);
        fmpq_neg(m->a.at + j, m->a.at + j);
        fmpq_add_si(m->a.at + j, m->a.at + j, 1);
    }
}

/* Y_j = (1 - μ - ν) y + μ Y_{j-1} + ν Y_{j-2} + h μ̃ (F_{j-1} - a_{j-1} F_0). */
static void set_row(tableau *butcher, const stabilised *m, slong j) {
    LOCAL(fmpq, mu);
    LOCAL(fmpq, minus_nu);
    LOCAL(fmpq, mu_tilde);
    fmpq *row = tableau_row(butcher, j);
    recurrence(mu, minus_nu, m->legendre, j);
    fmpq_mul(mu, mu, m->b.at + j);
    fmpq_div(mu, mu, m->b.at + j - 1);
    fmpq_mul(mu_tilde, mu, m->w1);
    fmpq_mul(mu, mu, m->w0);
    fmpq_mul(minus_nu, minus_nu, m->b.at + j);
    fmpq_div(minus_nu, minus_nu, m->b.at + j - 2);
    /* Damped methods have fractions of thousands of digits. Φ keeps them; the tableau need not. */
    rational_shorten(mu, WORKING_BITS);
    rational_shorten(minus_nu, WORKING_BITS);
    fmpq_set(row + j - 1, mu_tilde);
    fmpq_submul(row, mu_tilde, m->a.at + j - 1);
    for (slong k = 0; k < j; k++) {
        fmpq_addmul(row + k, mu, tableau_row(butcher, j - 1) + k);
        fmpq_submul(row + k, minus_nu, tableau_row(butcher, j - 2) + k);
        rational_shorten(row + k, WORKING_BITS);
    }
}

static void set_stability_function(stab_scheme *self, const stabilised *m) {
    LOCAL(fmpq_poly, x);
    LOCAL(fmpq_poly, other);
    LOCAL(fmpq_poly, r);
    fmpq_poly_set_fmpq(x, m->w0);
    fmpq_poly_set_coeff_si(x, 1, 1);
    fmpq_poly_one(r);
    for (slong j = 1; j <= m->stages; j++)
        advance(other, r, x, m->legendre, j);
    /* Damping leaves |R| clear of 1 and the limit insensitive, so a long w1 can be rounded. Only
     * the terms past the order are taken from it. */
    LOCAL(fmpq, w1);
    fmpq_set(w1, m->w1);
    rational_shorten(w1, 128);
    fmpq_poly_rescale(r, r, w1);
    fmpq_poly_scalar_mul_fmpq(r, r, m->b.at + m->stages);
    for (slong k = r->length - 1; !fmpq_equal(w1, m->w1) && k > 0; k--) {
        LOCAL(fmpq, term);
        fmpq_poly_get_coeff_fmpq(term, r, k);
        rational_shorten(term, 160 + 4 * m->stages);
        if (k <= 2)
            fmpq_set_si(term, 1, (ulong)k);
        fmpq_poly_set_coeff_fmpq(r, k, term);
    }
    fmpq_poly_set_coeff_si(r, 0, 1);
    fmpq_poly_one(other);
    scheme_set_ratio(self, r, other);
}

static stab_scheme *build(slong stages, int order, bool legendre) {
    stabilised m = {.stages = stages, .legendre = legendre};
    fmpq_init(m.w0);
    fmpq_init(m.w1);
    rationals_resize(&m.a, stages + 1);
    rationals_resize(&m.b, stages + 1);
    if (order == 2 && !legendre)
        fmpq_set_si(m.w0, 2, (ulong)(13 * stages * stages));
    fmpq_add_si(m.w0, m.w0, 1);
    set_constants(&m, order);

    stab_scheme *self = scheme_new(SCHEME_TABLEAU, EXACT_TOLERANCE);
    tableau_init(&self->butcher, stages);
    fmpq_mul(tableau_row(&self->butcher, 1), m.b.at + 1, m.w1);
    for (slong j = 2; j <= stages; j++)
        set_row(&self->butcher, &m, j);
    tableau_set_nodes(&self->butcher);
    set_stability_function(self, &m);

    fmpq_clear(m.w0);
    fmpq_clear(m.w1);
    rationals_clear(&m.a);
    rationals_clear(&m.b);
    return self;
}

stab_scheme *family_rkc1(slong stages) {
    return build(stages, 1, false);
}
stab_scheme *family_rkc2(slong stages) {
    return build(stages, 2, false);
}
stab_scheme *family_rkl1(slong stages) {
    return build(stages, 1, true);
}
stab_scheme *family_rkl2(slong stages) {
    return build(stages, 2, true);
}
