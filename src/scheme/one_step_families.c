#include "scheme/families.h"

static stab_scheme *blank_tableau(scheme_kind kind, slong stages) {
    stab_scheme *self = scheme_new(kind, EXACT_TOLERANCE);
    tableau_init(&self->butcher, stages);
    return self;
}

static stab_scheme *finish(stab_scheme *self) {
    LOCAL(fmpq_poly, p);
    LOCAL(fmpq_poly, q);
    tableau_set_nodes(&self->butcher);
    tableau_stability_function(p, q, &self->butcher);
    scheme_set_ratio(self, p, q);
    return self;
}

static void set_weight_pair(tableau *butcher, const fmpq_t second) {
    fmpq_set(butcher->b.at + 1, second);
    fmpq_one(butcher->b.at);
    fmpq_sub(butcher->b.at, butcher->b.at, second);
}

stab_scheme *family_theta(const fmpq_t theta) {
    stab_scheme *self = blank_tableau(SCHEME_TABLEAU, 2);
    set_weight_pair(&self->butcher, theta);
    for (slong j = 0; j < 2; j++)
        fmpq_set(tableau_entry(&self->butcher, 1, j), self->butcher.b.at + j);
    /* At θ = 0 the second stage is the explicit new solution, and the method is Euler's. */
    return finish(self);
}

stab_scheme *family_rk2(const fmpq_t alpha) {
    stab_scheme *self = blank_tableau(SCHEME_TABLEAU, 2);
    LOCAL(fmpq, weight);
    fmpq_set(tableau_entry(&self->butcher, 1, 0), alpha);
    fmpq_inv(weight, alpha);
    fmpq_div_2exp(weight, weight, 1);
    set_weight_pair(&self->butcher, weight);
    return finish(self);
}

stab_scheme *family_taylor(slong order) {
    /* Horner's rule as a tableau, so that the method can be run on linear problems. */
    stab_scheme *self = blank_tableau(SCHEME_FUNCTION, order);
    for (slong i = 1; i <= order; i++)
        fmpq_set_si(tableau_row(&self->butcher, i) + i - 1, 1, (ulong)(order - i + 1));
    return finish(self);
}

stab_scheme *family_ssprk2(slong stages) {
    stab_scheme *self = blank_tableau(SCHEME_TABLEAU, stages);
    for (slong i = 1; i <= stages; i++)
        for (slong j = 0; j < i; j++)
            fmpq_set_si(tableau_row(&self->butcher, i) + j, 1,
                        (ulong)(i == stages ? stages : stages - 1));
    return finish(self);
}
