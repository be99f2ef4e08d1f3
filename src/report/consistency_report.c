#include "report/consistency_report.h"

#include "algebra/printing.h"

enum { REPORTED_ORDER = 4 };

static int total_order(const pde_term *t) {
    return t->orders[0] + t->orders[1] + t->orders[2] + t->orders[3];
}

static void add_terms(text *out, const pde *equation, int most) {
    for (size_t k = 0; k < equation->count; k++) {
        SCOPED(text, derivative);
        text_add_derivative(&derivative, equation->items[k].orders);
        if (total_order(&equation->items[k]) <= most)
            text_add_quotient(out, &equation->items[k].coefficient, text_string(&derivative));
    }
    if (out->length == 0)
        text_add(out, "0");
}

static json_t *json_of_value(double complex value) {
    return cimag(value) == 0 ? json_of_real(creal(value)) : json_of_complex(value);
}

/* Numbers where they are known, and otherwise the symbols. */
static json_t *json_of_terms(const pde *equation, const formula *scheme, int most) {
    json_t *object = json_object();
    for (const pde_term *t = equation->items;
         t && t < equation->items + equation->count && total_order(t) <= most; t++) {
        SCOPED(text, derivative);
        SCOPED(text, symbols);
        double complex value = 0;
        text_add_derivative(&derivative, t->orders);
        text_add_quotient(&symbols, &t->coefficient, "");
        json_object_set_new(object, text_string(&derivative),
                            coefficient_value(&value, &t->coefficient, scheme)
                                ? json_of_value(value)
                                : json_of_text(text_string(&symbols)));
    }
    return object;
}

static void report_values(report *out, const modified *equation, const formula *scheme) {
    double complex values[REPORTED_ORDER] = {0};
    bool known = scheme->dims == 1 && equation->time_derivative == 1;
    for (const pde_term *t = equation->terms.items;
         t && t < equation->terms.items + equation->terms.count && known; t++)
        if (total_order(t) <= REPORTED_ORDER)
            known = coefficient_value(&values[t->orders[1] - 1], &t->coefficient, scheme);
    json_auto_t *list = json_array();
    SCOPED(text, sum);
    for (int m = 0; m < REPORTED_ORDER && known; m++) {
        json_array_append_new(list, json_of_value(values[m]));
        if (values[m] == 0)
            continue;
        const bool negative = cimag(values[m]) == 0 && creal(values[m]) < 0;
        text_add(&sum, cimag(values[m]) != 0 ? "%s(%s) " : "%s%s ",
                 negative     ? (sum.length ? " - " : "-")
                 : sum.length ? " + "
                              : "",
                 show_point(negative ? -values[m] : values[m], 8).text);
        text_add_derivative(&sum, (const int[1 + MAX_DIMS]){0, m + 1});
    }
    report_set(out, "modified_equation", known ? json_incref(list) : json_null());
    if (sum.length)
        report_row(out, "with the values set", "u_t = %s + …", text_string(&sum));
}

static void report_character(report *out, const modified *equation, const formula *scheme) {
    const pde_term *first = equation->first_error;
    const bool turned = fraction_has(&first->coefficient, VARIABLE_I);
    const bool dissipative = (total_order(first) + equation->time_derivative + turned) % 2;
    double complex value = 0;
    SCOPED(text, derivative);
    text_add_derivative(&derivative, first->orders);
    /* u_xx damps with a positive coefficient, and u_xxxx with a negative one. */
    const bool amplifies = dissipative && !turned &&
                           coefficient_value(&value, &first->coefficient, scheme) &&
                           creal(value) * (total_order(first) % 4 ? 1 : -1) < 0;
    report_string(out, "leading_error", dissipative ? "dissipative" : "dispersive");
    report_row(out, "leading error", "in %s: %s", text_string(&derivative),
               amplifies     ? "dissipative, but with the sign that amplifies"
               : dissipative ? "dissipative (it changes amplitudes)"
                             : "dispersive (it changes wave speeds)");
}

static void report_orders(report *out, const modified *equation) {
    SCOPED(text, error);
    add_terms(&error, &equation->leading_error, 100);
    report_row(out, "truncation error", "%s + …", text_string(&error));
    report_string(out, "truncation_error", text_string(&error));
    report_set(out, "time_order",
               equation->time_order ? json_integer(equation->time_order) : json_null());
    report_set(out, "space_order",
               equation->space_order ? json_integer(equation->space_order) : json_null());
    report_row(out, "order", "%s in time, %s in space%s",
               equation->time_order ? show_real(equation->time_order, 3).text : "none found",
               equation->space_order ? show_real(equation->space_order, 3).text : "none found",
               equation->inconsistent  ? "; but a term grows as the steps shrink"
               : equation->conditional ? "; a term in their ratio must vanish too"
                                       : "");
}

consistency report_modified(report *out, const modified *equation, const formula *scheme,
                            bool tied) {
    SCOPED(text, words);
    const int most = equation->first_error && total_order(equation->first_error) > REPORTED_ORDER
                         ? total_order(equation->first_error)
                         : REPORTED_ORDER;
    add_terms(&words, &equation->terms, most);
    report_line(out, "Modified equation: u_%s = %s + …",
                equation->time_derivative == 1 ? "t" : "tt", text_string(&words));
    report_set(out, "modified_terms", json_of_terms(&equation->terms, scheme, most));
    report_values(out, equation, scheme);
    if (!tied || !equation->separable) {
        report_line(
            out, "%s",
            tied ? "The terms are no sums of powers of dt and dx, so no orders are given."
                 : "For the orders, tie the parameters to the steps, as in --set c=a*dt/dx.");
        return CONSISTENCY_UNKNOWN;
    }
    report_orders(out, equation);
    if (equation->first_error)
        report_character(out, equation, scheme);
    return equation->inconsistent  ? INCONSISTENT
           : equation->conditional ? CONSISTENT_ON_SOME_PATHS
                                   : CONSISTENT;
}

consistency report_limit_equation(report *out, const pde *reached, const pde *meant,
                                  const formula *scheme, const char *path) {
    SCOPED(text, limit);
    SCOPED(text, intended);
    const bool same = pde_equal(reached, meant);
    add_terms(&limit, reached, 100);
    add_terms(&intended, meant, 100);
    report_line(out, "As dx → 0 with %s, the scheme tends to %s = 0.", path, text_string(&limit));
    if (same)
        report_line(out, "That is the equation it is meant for: it is consistent on this path.");
    else
        report_line(out, "It is meant for %s = 0, so it is not consistent on this path.",
                    text_string(&intended));
    report_set(out, "limit_equation", json_of_terms(reached, scheme, 100));
    report_bool(out, "consistent", same);
    return same ? CONSISTENT : INCONSISTENT;
}
