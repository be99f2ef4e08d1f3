#include "formula/consistency.h"

#include <string.h>

void pde_clear(pde *self) {
    for (size_t k = 0; k < self->count; k++)
        fraction_clear(&self->items[k].coefficient);
    memory_free(self->items);
    *self = (pde){0};
}

pde_term *pde_add(pde *self, const int *orders, const fraction *coefficient) {
    pde_term *added = APPEND(self->items, self->count);
    memcpy(added->orders, orders, sizeof added->orders);
    added->coefficient = fraction_zero(coefficient->ring);
    fraction_set(&added->coefficient, coefficient);
    return added;
}

bool pde_equal(const pde *a, const pde *b) {
    for (size_t k = 0; k < a->count && a->count == b->count; k++) {
        const fraction *left = &a->items[k].coefficient;
        const fraction *right = &b->items[k].coefficient;
        if (memcmp(a->items[k].orders, b->items[k].orders, sizeof a->items[k].orders) != 0 ||
            !fmpq_mpoly_equal(left->top, right->top, left->ring->context) ||
            !fmpq_mpoly_equal(left->bottom, right->bottom, left->ring->context))
            return false;
    }
    return a->count == b->count;
}

void text_add_derivative(text *out, const int *orders) {
    text_add(out, orders[0] + orders[1] + orders[2] + orders[3] ? "u_" : "u");
    for (int d = 0; d <= MAX_DIMS; d++)
        for (int k = 0; k < orders[d]; k++)
            text_add(out, "%c", "txyz"[d]);
}

static const char *const steps[] = {"dt", "dx", "dy", "dz"};

void step_names(strings *names, bool with_time) {
    for (size_t k = !with_time; k < COUNT_OF(steps); k++)
        strings_add(names, "%s", steps[k]);
}

slong step_variable(const wave_system *system, int index) {
    const strings *names = &system->scheme->over.names;
    const int own = strings_find(names, steps[index]);
    return own >= 0 ? own : strings_find(names, "dx");
}

bool next_derivative(int *orders, int dims, int most) {
    int last = dims - 1;
    while (last >= 0 && orders[last] == 0)
        last--;
    const int tail = orders[dims];
    orders[dims] = 0;
    orders[last + 1] = tail + 1;
    if (last >= 0)
        orders[last]--;
    return last >= 0 || tail < most;
}

void taylor_coefficient(fmpq_mpoly_t result, const wave_system *system, const int *orders) {
    const ring *over = &system->scheme->over;
    LOCAL(fmpq, coefficient);
    LOCAL(fmpq, factor);
    slong degrees[MAX_RING_VARIABLES];
    fmpq_mpoly_degrees_si(degrees, system->phi.p, over->context);
    fmpq_mpoly_zero(result, over->context);
    for (slong k = 0; k < fmpq_mpoly_length(system->phi.p, over->context); k++) {
        ulong exponents[MAX_RING_VARIABLES];
        fmpq_mpoly_get_term_exp_ui(exponents, system->phi.p, k, over->context);
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, system->phi.p, k, over->context);
        for (int d = 0; d <= MAX_DIMS; d++) {
            /* Expanding about the stencil's centre keeps its symmetries. */
            for (int order = 1; order <= orders[d]; order++) {
                fmpq_set_si(factor,
                            2 * (slong)exponents[VARIABLE_SIGMA + d] - degrees[VARIABLE_SIGMA + d],
                            (ulong)(2 * system->divisions[d] * order));
                fmpq_mul(coefficient, coefficient, factor);
            }
            exponents[VARIABLE_SIGMA + d] = 0;
        }
        fmpq_mpoly_push_term_fmpq_ui(result, coefficient, exponents, over->context);
    }
    fmpq_mpoly_sort_terms(result, over->context);
    fmpq_mpoly_combine_like_terms(result, over->context);
}

/* Keeps the terms that vanish most slowly when each variable goes as h^weight; returns their power.
 */
static slong keep_leading(fmpq_mpoly_t p, const slong *weights, const ring *over) {
    LOCAL_MPOLY(kept, over);
    LOCAL(fmpq, coefficient);
    slong least = WORD_MAX;
    for (slong k = 0; k < fmpq_mpoly_length(p, over->context); k++) {
        ulong exponents[MAX_RING_VARIABLES];
        slong power = 0;
        fmpq_mpoly_get_term_exp_ui(exponents, p, k, over->context);
        for (size_t v = 0; v < over->names.count; v++)
            power += weights[v] * (slong)exponents[v];
        if (power < least)
            fmpq_mpoly_zero(kept.p, over->context);
        least = FLINT_MIN(least, power);
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, p, k, over->context);
        if (power == least)
            fmpq_mpoly_set_coeff_fmpq_ui(kept.p, coefficient, exponents, over->context);
    }
    fmpq_mpoly_swap(p, kept.p, over->context);
    return least;
}

static bool multiply_by_steps(fraction *value, const wave_system *system, const int *orders,
                              const fraction *dt, stab_error *error) {
    LOCAL_FRACTION(step, value->ring);
    for (int d = 0; d <= MAX_DIMS; d++) {
        if (d == 0 && dt)
            fraction_set(&step, dt);
        else
            fraction_set_variable(&step, step_variable(system, d));
        if (!fraction_power(&step, orders[d], error) || !fraction_multiply(value, &step, error))
            return false;
    }
    return true;
}

static bool normalise(pde *self, stab_error *error) {
    const pde_term *unit = self->items;
    for (const pde_term *t = self->items; t < self->items + self->count; t++)
        if (t->orders[0] > 0 && (unit->orders[0] == 0 || t->orders[0] < unit->orders[0]))
            unit = t;
    LOCAL_FRACTION(scale, unit->coefficient.ring);
    fraction_set(&scale, &unit->coefficient);
    for (size_t k = 0; k < self->count; k++)
        if (!fraction_divide(&self->items[k].coefficient, &scale, error))
            return false;
    return true;
}

bool limit_equation(pde *result, const wave_system *system, const fraction *dt, stab_error *error) {
    const ring *over = &system->scheme->over;
    slong weights[MAX_RING_VARIABLES] = {0};
    for (int d = 0; d <= MAX_DIMS; d++)
        weights[step_variable(system, d)] = d == 0 ? 3 : 2;
    LOCAL_FRACTION(value, over);
    if (dt)
        fraction_set(&value, dt);
    if (dt && (fraction_is_zero(dt) ||
               keep_leading(value.top, weights, over) <= keep_leading(value.bottom, weights, over)))
        return FAIL(error, "--refine: dt must tend to 0 with dx, as in dt=dx^2");
    slong least = WORD_MAX;
    int orders[1 + MAX_DIMS] = {0};
    do {
        taylor_coefficient(value.top, system, orders);
        fmpq_mpoly_one(value.bottom, over->context);
        if (fraction_is_zero(&value))
            continue;
        if (!multiply_by_steps(&value, system, orders, dt, error))
            return false;
        const slong power =
            keep_leading(value.top, weights, over) - keep_leading(value.bottom, weights, over);
        if (power < least)
            pde_clear(result);
        least = FLINT_MIN(least, power);
        if (power == least)
            pde_add(result, orders, &value);
    } while (next_derivative(orders, system->scheme->dims, 8));
    return result->count
               ? normalise(result, error)
               : FAIL(error, "the formula approximates no derivative up to the limit of order 8");
}

static bool polynomial_value(complex_q_t value, const fmpq_mpoly_t p, const formula *scheme) {
    const ring *over = &scheme->over;
    LOCAL(complex_q, product);
    LOCAL(complex_q, factor);
    for (slong k = 0; k < fmpq_mpoly_length(p, over->context); k++) {
        ulong exponents[MAX_RING_VARIABLES];
        fmpq_mpoly_get_term_exp_ui(exponents, p, k, over->context);
        complex_q_set_double(product, 0);
        fmpq_mpoly_get_term_coeff_fmpq(exponents[VARIABLE_I] ? product->im : product->re, p, k,
                                       over->context);
        for (size_t v = FIRST_PARAMETER; v < over->names.count; v++) {
            if (exponents[v] == 0)
                continue;
            LOCAL_FRACTION(parameter, over);
            if (!formula_parameter(&parameter, scheme, over->names.items[v], NULL, NULL) ||
                !fraction_get_rational(factor->re, &parameter))
                return false;
            fmpq_pow_si(factor->re, factor->re, (slong)exponents[v]);
            complex_q_mul(product, product, factor);
        }
        complex_q_add(value, value, product);
    }
    return true;
}

bool coefficient_value(double complex *value, const fraction *coefficient, const formula *scheme) {
    LOCAL(complex_q, top);
    LOCAL(complex_q, bottom);
    if (!polynomial_value(top, coefficient->top, scheme) ||
        !polynomial_value(bottom, coefficient->bottom, scheme) || complex_q_is_zero(bottom))
        return false;
    complex_q_invert(bottom);
    complex_q_mul(top, top, bottom);
    *value = complex_q_double(top);
    return true;
}
