/* Gauss, Radau and Lobatto methods. Their tableaux are irrational, but R is a Padé approximant. */
#include "scheme/families.h"

enum { SOLVE_BITS = WORKING_BITS + 256 };

/* The numerator of the (top, bottom) approximant of e^z, at z or -z. */
static void pade_numerator(fmpq_poly_t p, slong top, slong bottom, int sign) {
    LOCAL(fmpq, term);
    fmpq_one(term);
    fmpq_poly_one(p);
    for (slong k = 1; k <= top; k++) {
        LOCAL(fmpq, ratio);
        fmpq_set_si(ratio, sign * (top - k + 1), (ulong)(k * (top + bottom - k + 1)));
        fmpq_mul(term, term, ratio);
        fmpq_poly_set_coeff_fmpq(p, k, term);
    }
}

/* The zeros of P_s - P_{s-drop} (or of P_s), moved to [0, 1]. */
static void find_nodes(arb_ptr nodes, slong stages, slong drop) {
    LOCAL(fmpz_poly, p);
    LOCAL(fmpz_poly, lower);
    fmpz_poly_legendre_pt(p, (ulong)stages);
    if (drop)
        fmpz_poly_legendre_pt(lower, (ulong)(stages - drop));
    fmpz_poly_sub(p, p, lower);
    acb_ptr roots = _acb_vec_init(stages);
    arb_fmpz_poly_complex_roots(roots, p, 0, SOLVE_BITS);
    for (slong j = 0; j < stages; j++)
        arb_set(nodes + j, acb_realref(roots + j));
    _acb_vec_clear(roots, stages);
}

/* Column i of the result holds the weights that integrate from 0 to node i, and the last to 1. */
static void integration_weights(arb_mat_t weights, arb_srcptr nodes, slong s,
                                bool first_column_is_b1) {
    LOCAL_MATRIX(arb_mat, table, s, s);
    LOCAL_MATRIX(arb_mat, moments, s, s + 1);
    for (slong k = 0; k < s; k++)
        for (slong j = 0; j <= s; j++) {
            arb_ptr moment = arb_mat_entry(moments, k, j);
            arb_one(moment);
            if (j < s) {
                arb_pow_ui(arb_mat_entry(table, k, j), nodes + j, (ulong)k, SOLVE_BITS);
                arb_pow_ui(moment, nodes + j, (ulong)k + 1, SOLVE_BITS);
            }
            arb_div_si(moment, moment, k + 1, SOLVE_BITS);
        }
    if (first_column_is_b1) {
        /* Lobatto IIIC trades the highest moment for a_i1 = b_1 = 1/(s(s - 1)). */
        for (slong j = 0; j < s; j++)
            arb_set_si(arb_mat_entry(table, s - 1, j), j == 0 ? s * (s - 1) : 0);
        for (slong j = 0; j <= s; j++)
            arb_one(arb_mat_entry(moments, s - 1, j));
    }
    arb_mat_solve(weights, table, moments, SOLVE_BITS);
}

static stab_scheme *build(slong stages, slong drop, slong top, slong bottom) {
    stab_scheme *self = scheme_new(SCHEME_TABLEAU, EXACT_TOLERANCE);
    arb_ptr nodes = _arb_vec_init(stages);
    LOCAL_MATRIX(arb_mat, weights, stages, stages + 1);
    find_nodes(nodes, stages, drop);
    integration_weights(weights, nodes, stages, top == stages - 2);
    tableau_init(&self->butcher, stages);
    for (slong j = 0; j < stages; j++) {
        rational_from_ball(self->butcher.c.at + j, nodes + j);
        for (slong i = 0; i <= stages; i++)
            rational_from_ball(tableau_row(&self->butcher, i) + j, arb_mat_entry(weights, j, i));
    }
    _arb_vec_clear(nodes, stages);

    LOCAL(fmpq_poly, p);
    LOCAL(fmpq_poly, q);
    pade_numerator(p, top, bottom, 1);
    pade_numerator(q, bottom, top, -1);
    scheme_set_ratio(self, p, q);
    return self;
}

stab_scheme *family_gauss(slong stages) {
    return build(stages, 0, stages, stages);
}
stab_scheme *family_radau2a(slong stages) {
    return build(stages, 1, stages - 1, stages);
}
stab_scheme *family_lobatto3a(slong stages) {
    return build(stages, 2, stages - 1, stages - 1);
}
stab_scheme *family_lobatto3c(slong stages) {
    return build(stages, 2, stages - 2, stages);
}
