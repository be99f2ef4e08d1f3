#include "algebra/weights.h"

bool weights_from_moments(rationals *weights, const rationals *nodes, const rationals *moments) {
    const slong n = nodes->count;
    LOCAL_MATRIX(fmpq_mat, table, n, n);
    LOCAL_MATRIX(fmpq_mat, wanted, n, 1);
    LOCAL_MATRIX(fmpq_mat, solution, n, 1);
    for (slong k = 0; k < n; k++) {
        for (slong j = 0; j < n; j++)
            fmpq_pow_si(fmpq_mat_entry(table, k, j), nodes->at + j, k);
        fmpq_set(fmpq_mat_entry(wanted, k, 0), moments->at + k);
    }
    if (!fmpq_mat_solve_fraction_free(solution, table, wanted))
        return false;
    rationals_resize(weights, n);
    for (slong j = 0; j < n; j++)
        fmpq_set(weights->at + j, fmpq_mat_entry(solution, j, 0));
    return true;
}

bool derivative_weights(rationals *weights, const rationals *nodes, slong derivative) {
    SCOPED(rationals, moments);
    rationals_resize(&moments, nodes->count);
    fmpz_fac_ui(fmpq_numref(moments.at + derivative), (ulong)derivative);
    return weights_from_moments(weights, nodes, &moments);
}

void consecutive_nodes(rationals *nodes, slong first, slong count) {
    rationals_resize(nodes, count);
    for (slong j = 0; j < count; j++)
        fmpq_set_si(nodes->at + j, first + j, 1);
}
