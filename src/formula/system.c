#include "formula/system.h"

#include "formula/terms.h"

void wave_system_clear(wave_system *self) {
    for (size_t k = 0; self->entries && k < self->size * self->size; k++)
        mpoly_clear(&self->entries[k]);
    memory_free(self->entries);
    mpoly_clear(&self->phi);
    *self = (wave_system){0};
}

static long fractional(long offset) {
    return (offset % OFFSET_UNIT + OFFSET_UNIT) % OFFSET_UNIT;
}

/* Whether two terms are of one unknown, if fractions in the first `told` indices tell them apart.
 */
static bool same_unknown(const term *a, const term *b, int told) {
    for (int k = 0; k < told; k++)
        if (fractional(a->offsets[k]) != fractional(b->offsets[k]))
            return false;
    return string_equal(a->field, b->field);
}

static size_t number_unknowns(size_t *columns, const terms *list, int told) {
    size_t firsts[MAX_EQUATIONS + 1];
    size_t count = 0;
    for (size_t k = 0; k < list->count; k++) {
        for (columns[k] = 0; columns[k] < count && !same_unknown(&list->items[firsts[columns[k]]],
                                                                 &list->items[k], told);)
            columns[k]++;
        if (columns[k] == count && count <= MAX_EQUATIONS)
            firsts[count++] = k;
    }
    return count;
}

/* u[n+1/2] may be an unknown of its own, as in ADI, or just u half a step on. The reading with as
 * many unknowns as equations is the one that was meant. */
static bool choose_unknowns(size_t *columns, int *told, const terms *list, size_t equations,
                            stab_error *error) {
    const int readings[] = {1 + MAX_DIMS, 1, 0};
    for (size_t k = 0; k < COUNT_OF(readings); k++) {
        *told = readings[k];
        if (number_unknowns(columns, list, *told) == equations)
            return true;
    }
    const size_t unknowns = number_unknowns(columns, list, 1 + MAX_DIMS);
    return FAIL(error,
                "too %s equations: %zu for %s%zu unknown%s; each field, and each half level of "
                "one, needs one equation, which holds at every point",
                unknowns > equations ? "few" : "many", equations,
                unknowns > MAX_EQUATIONS ? "at least " : "", unknowns, unknowns == 1 ? "" : "s");
}

/* Turns offsets into exponents from 0 up. */
static void make_exponents(wave_system *self, terms *list, int told) {
    for (int k = 0; k <= MAX_DIMS; k++) {
        ulong unit = OFFSET_UNIT;
        long lowest = 0;
        for (term *t = list->items; t < list->items + list->count; t++) {
            if (k < told)
                t->offsets[k] -= fractional(t->offsets[k]);
            unit = n_gcd(unit, (ulong)labs(t->offsets[k]));
            lowest = FLINT_MIN(lowest, t->offsets[k]);
        }
        self->divisions[k] = OFFSET_UNIT / (long)unit;
        for (term *t = list->items; t < list->items + list->count; t++)
            t->offsets[k] = (t->offsets[k] - lowest) / (long)unit;
    }
}

static bool fill_row(wave_system *self, const terms *list, const size_t *columns, size_t row,
                     stab_error *error) {
    const ring *over = &self->scheme->over;
    LOCAL_FRACTION(scale, over);
    LOCAL_FRACTION(scaled, over);
    LOCAL_MPOLY(shift, over);
    fmpq_mpoly_one(scale.top, over->context);
    /* The first pass finds a common denominator, and the second uses it. */
    for (size_t k = 0; k < 2 * list->count; k++) {
        const term *t = &list->items[k % list->count];
        if (t->equation != row)
            continue;
        fraction_set(&scaled, &t->coefficient);
        if (!fraction_multiply(&scaled, &scale, error))
            return false;
        if (k < list->count) {
            LOCAL_FRACTION(missing, over);
            fraction_set_polynomial(&missing, scaled.bottom);
            if (!fraction_multiply(&scale, &missing, error))
                return false;
            continue;
        }
        ulong exponents[MAX_RING_VARIABLES] = {0};
        for (int d = 0; d <= MAX_DIMS; d++)
            exponents[VARIABLE_SIGMA + d] = (ulong)t->offsets[d];
        mpoly_set_monomial(shift.p, exponents, over);
        fmpq_mpoly_mul(shift.p, shift.p, scaled.top, over->context);
        mpoly *entry = &self->entries[row * self->size + columns[k % list->count]];
        fmpq_mpoly_add(entry->p, entry->p, shift.p, over->context);
    }
    return true;
}

/* One step of Bareiss's elimination, in which I is a variable like any other. */
static bool eliminate(mpoly *work, size_t n, size_t k, stab_error *error) {
    const ring *over = work->ring;
    LOCAL_MPOLY(cross, over);
    for (size_t i = k + 1; i < n; i++)
        for (size_t j = k + 1; j < n; j++) {
            fmpq_mpoly_struct *entry = work[i * n + j].p;
            if (!mpoly_multiply(entry, entry, work[k * n + k].p, over, error) ||
                !mpoly_multiply(cross.p, work[i * n + k].p, work[k * n + j].p, over, error))
                return false;
            fmpq_mpoly_sub(entry, entry, cross.p, over->context);
            if (k > 0)
                fmpq_mpoly_divides(entry, entry, work[(k - 1) * n + k - 1].p, over->context);
        }
    return true;
}

static bool find_determinant(wave_system *self, stab_error *error) {
    const ring *over = &self->scheme->over;
    const size_t n = self->size;
    SCOPED(wave_system, copy);
    copy = (wave_system){.size = n, .entries = NEW(mpoly, n * n)};
    mpoly *work = copy.entries;
    for (size_t k = 0; k < n * n; k++) {
        work[k] = mpoly_zero(over);
        fmpq_mpoly_set(work[k].p, self->entries[k].p, over->context);
    }
    for (size_t k = 0; k < n; k++) {
        size_t pivot = k;
        while (pivot < n && fmpq_mpoly_is_zero(work[pivot * n + k].p, over->context))
            pivot++;
        if (pivot == n)
            return true;
        for (size_t j = 0; j < n; j++)
            fmpq_mpoly_swap(work[k * n + j].p, work[pivot * n + j].p, over->context);
        if (!eliminate(work, n, k, error))
            return false;
    }
    fmpq_mpoly_set(self->phi.p, work[n * n - 1].p, over->context);
    mpoly_reduce_unit(self->phi.p, over);
    return true;
}

static void remove_content(mpoly *phi) {
    const ring *over = phi->ring;
    LOCAL_MPOLY(common, over);
    slong sigma = VARIABLE_SIGMA;
    fmpq_mpoly_term_content(common.p, phi->p, over->context);
    fmpq_mpoly_divides(phi->p, phi->p, common.p, over->context);
    if (fmpq_mpoly_content_vars(common.p, phi->p, &sigma, 1, over->context))
        fmpq_mpoly_divides(phi->p, phi->p, common.p, over->context);
}

bool wave_system_init(wave_system *self, const formula *scheme, const strings *held,
                      stab_error *error) {
    SCOPED(terms, list);
    if (!collect_terms(&list, scheme, held, error))
        return false;
    SCRATCH(size_t, columns, list.count);
    int told = 0;
    if (!choose_unknowns(columns, &told, &list, scheme->count, error))
        return false;
    const size_t n = scheme->count;
    *self = (wave_system){scheme,         n, NEW(mpoly, n * n), mpoly_zero(&scheme->over), {0},
                          list.has_source};
    for (size_t k = 0; k < n * n; k++)
        self->entries[k] = mpoly_zero(&scheme->over);
    make_exponents(self, &list, told);
    for (size_t row = 0; row < n; row++)
        if (!fill_row(self, &list, columns, row, error))
            return false;
    if (!find_determinant(self, error))
        return false;
    if (fmpq_mpoly_is_zero(self->phi.p, scheme->over.context))
        return FAIL(
            error,
            "the equations do not determine the fields: one follows from the others, or is empty");
    remove_content(&self->phi);
    const slong degree = system_degree(self, VARIABLE_SIGMA);
    if (degree == 0)
        return FAIL(
            error,
            "the formula does not step in time: it needs a field at two levels, such as n+1 and n");
    return degree <= MAX_FORMULA_LEVELS ||
           FAIL(error, "the formula has %ld roots σ, past the limit of %d", degree,
                MAX_FORMULA_LEVELS);
}

slong system_degree(const wave_system *self, slong variable) {
    return fmpq_mpoly_degree_si(self->phi.p, variable, self->scheme->over.context);
}

void system_parameters(strings *names, const wave_system *self) {
    const strings *all = &self->scheme->over.names;
    for (size_t k = FIRST_PARAMETER; k < all->count; k++)
        if (system_degree(self, (slong)k) > 0)
            strings_add(names, "%s", all->items[k]);
}
