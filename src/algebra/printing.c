#include "algebra/printing.h"

static bool is_step(const char *name) {
    return name[0] == 'd' && is_letter(name[1]) && !name[2];
}

/* Adds the variables whose exponents have the given sign; steps come last, as in "a² dt". */
static void list_powers(strings *factors, const slong *exponents, int sign, const ring *over) {
    for (size_t k = 0; k < 2 * over->names.count; k++) {
        const size_t v = k % over->names.count;
        if (exponents[v] * sign <= 0 || is_step(over->names.items[v]) != (k >= over->names.count))
            continue;
        SCOPED(text, power);
        text_add_power(&power, over->names.items[v], exponents[v] * sign);
        strings_add(factors, "%s", text_string(&power));
    }
}

static void list_number(strings *factors, const fmpq_t number) {
    SCOPED(text, digits);
    text_add_rational(&digits, number);
    if (!fmpq_is_one(number))
        strings_add(factors, "%s", text_string(&digits));
}

static void add_joined(text *out, const strings *factors) {
    for (size_t k = 0; k < factors->count; k++)
        text_add(out, "%s%s", k ? " " : "", factors->items[k]);
}

/* One term, such as "- 3 a dt²/(2 dx)", times `factor`. */
static void add_monomial(text *out, const fmpq_t coefficient, const slong *exponents,
                         const char *factor, const ring *over) {
    SCOPED(strings, above);
    SCOPED(strings, below);
    LOCAL(fmpq, top);
    LOCAL(fmpq, bottom);
    fmpq_abs(top, coefficient);
    fmpq_one(bottom);
    if (rational_is_short(top))
        fmpz_swap(fmpq_denref(top), fmpq_numref(bottom));
    list_number(&above, top);
    list_number(&below, bottom);
    list_powers(&above, exponents, 1, over);
    list_powers(&below, exponents, -1, over);
    if (above.count == 0 && (below.count || !*factor))
        strings_add(&above, "1");
    const bool bracket = below.count && *factor;
    text_add(out, "%s%s",
             fmpq_sgn(coefficient) < 0 ? (out->length ? " - " : "-")
             : out->length             ? " + "
                                       : "",
             bracket ? "(" : "");
    add_joined(out, &above);
    text_add(out, "%s", below.count > 1 ? "/(" : below.count ? "/" : "");
    add_joined(out, &below);
    text_add(out, "%s%s%s%s", below.count > 1 ? ")" : "", bracket ? ")" : "",
             above.count && *factor ? " " : "", factor);
}

/* p, divided by the monomial with exponents `under`. */
static void add_sum(text *out, const fmpq_mpoly_t p, const slong *under, const char *factor,
                    const ring *over) {
    const slong length = fmpq_mpoly_length(p, over->context);
    const bool bracket = length > 1 && *factor;
    SCOPED(text, inner);
    LOCAL(fmpq, coefficient);
    for (slong k = length - 1; k >= 0; k--) {
        slong exponents[MAX_RING_VARIABLES] = {0};
        fmpq_mpoly_get_term_exp_si(exponents, p, k, over->context);
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, p, k, over->context);
        for (size_t v = 0; v < over->names.count; v++)
            exponents[v] -= under[v];
        add_monomial(bracket ? &inner : out, coefficient, exponents, bracket ? "" : factor, over);
    }
    if (bracket)
        text_add(out, "%s(%s) %s", out->length ? " + " : "", text_string(&inner), factor);
}

void text_add_product(text *out, const fmpq_mpoly_t p, const char *factor, const ring *over) {
    add_sum(out, p, (const slong[MAX_RING_VARIABLES]){0}, factor, over);
}

void text_add_quotient(text *out, const fraction *value, const char *factor) {
    const ring *over = value->ring;
    if (fmpq_mpoly_length(value->bottom, over->context) == 1) {
        slong under[MAX_RING_VARIABLES] = {0};
        fmpq_mpoly_get_term_exp_si(under, value->bottom, 0, over->context);
        add_sum(out, value->top, under, factor, over);
        return;
    }
    SCOPED(text, top);
    SCOPED(text, bottom);
    text_add_product(&top, value->top, "", over);
    text_add_product(&bottom, value->bottom, "", over);
    text_add(out, "%s(%s)/(%s)%s%s", out->length ? " + " : "", text_string(&top),
             text_string(&bottom), *factor ? " " : "", factor);
}
