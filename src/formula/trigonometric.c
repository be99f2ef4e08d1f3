/* Φ in sines and cosines, as on the blackboard. */
#include "formula/system.h"

#include "algebra/printing.h"

#include <string.h>

/* The part of a coefficient that goes with one angle m·θ, where m counts halves of a shift. */
typedef struct {
    slong m[MAX_DIMS];
    mpoly cosine, sine;
} harmonic;

typedef struct {
    harmonic *items;
    size_t count;
} harmonics;

static void harmonics_clear(harmonics *self) {
    for (size_t k = 0; k < self->count; k++) {
        mpoly_clear(&self->items[k].cosine);
        mpoly_clear(&self->items[k].sine);
    }
    memory_free(self->items);
}

static harmonic *harmonic_for(harmonics *self, const slong *m, const ring *over) {
    for (size_t k = 0; k < self->count; k++)
        if (!memcmp(self->items[k].m, m, sizeof self->items[k].m))
            return &self->items[k];
    harmonic *added = APPEND(self->items, self->count);
    *added = (harmonic){{m[0], m[1], m[2]}, mpoly_zero(over), mpoly_zero(over)};
    return added;
}

static int by_size(const void *left, const void *right) {
    const slong *a = ((const harmonic *)left)->m;
    const slong *b = ((const harmonic *)right)->m;
    slong difference = labs(a[0]) + labs(a[1]) + labs(a[2]) - labs(b[0]) - labs(b[1]) - labs(b[2]);
    for (int d = 0; d < MAX_DIMS && difference == 0; d++)
        difference = b[d] - a[d];
    return (difference > 0) - (difference < 0);
}

/* `centre` is twice the exponent that is to become angle 0. */
static void split_into_harmonics(harmonics *self, const fmpq_mpoly_t p, const slong *centre,
                                 const ring *over) {
    LOCAL_MPOLY(piece, over);
    LOCAL(fmpq, coefficient);
    for (slong k = 0; k < fmpq_mpoly_length(p, over->context); k++) {
        ulong exponents[MAX_RING_VARIABLES];
        slong m[MAX_DIMS];
        slong sign = 0;
        fmpq_mpoly_get_term_exp_ui(exponents, p, k, over->context);
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, p, k, over->context);
        for (int d = 0; d < MAX_DIMS; d++) {
            m[d] = 2 * (slong)exponents[VARIABLE_SHIFT + d] - centre[d];
            sign = sign ? sign : (m[d] > 0) - (m[d] < 0);
            m[d] *= sign;
            exponents[VARIABLE_SHIFT + d] = 0;
        }
        harmonic *h = harmonic_for(self, m, over);
        for (int part = 0; part < 2; part++) {
            fmpq_mpoly_struct *sum = part ? h->sine.p : h->cosine.p;
            fmpq_mpoly_zero(piece.p, over->context);
            fmpq_mpoly_set_coeff_fmpq_ui(piece.p, coefficient, exponents, over->context);
            fmpq_mpoly_add(sum, sum, piece.p, over->context);
            mpoly_reduce_unit(sum, over);
            exponents[VARIABLE_I]++;
            fmpq_mul_si(coefficient, coefficient, sign);
        }
    }
    if (self->count)
        qsort(self->items, self->count, sizeof *self->items, by_size);
}

static void add_angle(text *out, const char *function, const harmonic *h,
                      const wave_system *system) {
    static const char *const names[] = {"θx", "θy", "θz"};
    SCOPED(text, angle);
    LOCAL(fmpq, multiple);
    for (int d = 0; d < MAX_DIMS; d++) {
        fmpq_set_si(multiple, h->m[d], 2 * (ulong)system->divisions[1 + d]);
        if (h->m[d])
            text_add_term(&angle, multiple, system->scheme->dims > 1 ? names[d] : "θ",
                          angle.length == 0);
    }
    if (angle.length)
        text_add(out, strpbrk(angle.bytes, " (") ? "%s(%s)" : "%s %s", function, angle.bytes);
}

/* Returns whether it wrote more than a single term. */
static bool add_coefficient(text *out, const fmpq_mpoly_t p, const slong *centre,
                            const wave_system *system) {
    const ring *over = &system->scheme->over;
    SCOPED(harmonics, parts);
    SCOPED(text, sum);
    split_into_harmonics(&parts, p, centre, over);
    for (size_t k = 0; k < 2 * parts.count; k++) {
        const harmonic *h = &parts.items[k < parts.count ? k : k - parts.count];
        SCOPED(text, factor);
        add_angle(&factor, k < parts.count ? "cos" : "sin", h, system);
        text_add_product(&sum, k < parts.count ? h->cosine.p : h->sine.p, text_string(&factor),
                         over);
    }
    text_add(out, "%s", sum.length ? sum.bytes : "0");
    return strchr(text_string(&sum), ' ') != NULL;
}

/* Centres the leading coefficient's angles, and makes its simplest term 1. */
static void normalise(fmpq_mpoly_t phi, slong *centre, const wave_system *system) {
    const ring *over = &system->scheme->over;
    LOCAL_MPOLY(lead, over);
    LOCAL_MPOLY(lowest, over);
    LOCAL(fmpq, scale);
    mpoly_coefficient(lead.p, system->phi.p, VARIABLE_SIGMA, system_degree(system, VARIABLE_SIGMA),
                      over);
    fmpq_mpoly_term_content(lowest.p, lead.p, over->context);
    for (int d = 0; d < MAX_DIMS; d++)
        centre[d] = fmpq_mpoly_degree_si(lead.p, VARIABLE_SHIFT + d, over->context) +
                    fmpq_mpoly_degree_si(lowest.p, VARIABLE_SHIFT + d, over->context);
    SCOPED(harmonics, parts);
    split_into_harmonics(&parts, lead.p, centre, over);
    if (parts.count == 0)
        return;
    const fmpq_mpoly_struct *first = fmpq_mpoly_is_zero(parts.items->cosine.p, over->context)
                                         ? parts.items->sine.p
                                         : parts.items->cosine.p;
    fmpq_mpoly_get_term_coeff_fmpq(scale, first, fmpq_mpoly_length(first, over->context) - 1,
                                   over->context);
    fmpq_mpoly_scalar_div_fmpq(phi, system->phi.p, scale, over->context);
}

static void add_ratio(text *out, const fmpq_mpoly_t phi, const slong *centre,
                      const wave_system *self) {
    const ring *over = &self->scheme->over;
    LOCAL_MPOLY(part, over);
    SCOPED(text, top);
    SCOPED(text, bottom);
    mpoly_coefficient(part.p, phi, VARIABLE_SIGMA, 1, over);
    add_coefficient(&bottom, part.p, centre, self);
    mpoly_coefficient(part.p, phi, VARIABLE_SIGMA, 0, over);
    fmpq_mpoly_neg(part.p, part.p, over->context);
    const bool long_top = add_coefficient(&top, part.p, centre, self);
    if (string_equal(text_string(&bottom), "1"))
        text_add(out, "σ = %s", text_string(&top));
    else
        text_add(out, long_top ? "σ = (%s) / (%s)" : "σ = %s / (%s)", text_string(&top),
                 text_string(&bottom));
}

void text_add_amplification(text *out, const wave_system *self) {
    const ring *over = &self->scheme->over;
    const slong degree = system_degree(self, VARIABLE_SIGMA);
    LOCAL_MPOLY(phi, over);
    LOCAL_MPOLY(part, over);
    slong centre[MAX_DIMS];
    normalise(phi.p, centre, self);
    if (degree == 1) {
        add_ratio(out, phi.p, centre, self);
        return;
    }
    for (slong k = degree; k >= 0; k--) {
        SCOPED(text, factor);
        mpoly_coefficient(part.p, phi.p, VARIABLE_SIGMA, k, over);
        if (fmpq_mpoly_is_zero(part.p, over->context))
            continue;
        const bool bracket = add_coefficient(&factor, part.p, centre, self);
        const bool negative = !bracket && *text_string(&factor) == '-';
        const char *words = text_string(&factor) + negative;
        text_add(out, "%s", k == degree ? (negative ? "-" : "") : negative ? " - " : " + ");
        if (k == 0 || !string_equal(words, "1"))
            text_add(out, bracket ? "(%s)" : "%s", words);
        text_add_power(out, "σ", k);
    }
    text_add(out, " = 0");
}
