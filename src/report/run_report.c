#include "report/run_report.h"

enum { SHOWN_COMPONENTS = 6 };

static void report_final(report *out, const model *problem, const double complex *values,
                         bool as_list) {
    json_auto_t *list = json_array();
    SCOPED(text, words);
    for (size_t k = 0; k < problem->value_count; k++) {
        json_array_append_new(list, json_of_real(creal(values[k])));
        if (k <= SHOWN_COMPONENTS)
            text_add(&words, "%s%s", k ? ", " : "",
                     k < SHOWN_COMPONENTS ? show_point(values[k], 10).text : "…");
    }
    report_set(out, "final", json_incref(as_list ? list : json_array_get(list, 0)));
    report_row(out, "y at the end", "%s", text_string(&words));
}

void report_solution(report *out, const model *problem, const double complex *values,
                     const double *probe, double error) {
    const double probed = isnan(probe[0]) ? NAN : model_probe(problem, values, probe);
    if (problem->dims)
        report_real(out, "final", NAN);
    else
        report_final(out, problem, values, problem->value_count > 1);
    report_real(out, "probe", probed);
    report_real(out, "error", error);
    if (!isnan(probed))
        report_row(out, "at the probe", "%s", show_real(probed, 10).text);
    if (!isnan(error))
        report_row(out, problem->value_count > 1 ? "largest error" : "error", "%s",
                   show_real(error, 4).text);
}

void report_growth(report *out, const run_result *result, const prediction *expected,
                   const model *problem) {
    report_real(out, "time", result->t);
    report_integer(out, "steps", result->steps);
    report_real(out, "amplitude", result->amplitude);
    report_real(out, "predicted_growth", expected->growth);
    report_real(out, "observed_growth", result->growth);
    report_bool(out, "blew_up", result->blew_up);
    report_row(out, problem->dims ? "largest |u|" : "amplitude", "%s",
               show_real(result->amplitude, 10).text);
    report_row(out, "growth a step", "%s predicted%s, %s observed",
               isnan(expected->growth) ? "none" : show_real(expected->growth, 8).text,
               problem->linear ? "" : " at the start",
               isnan(result->growth) ? "none" : show_real(result->growth, 8).text);
}

static void add_cell(text *line, double value, int digits) {
    text_add_padded(line, isnan(value) ? "" : show_real(value, digits).text, 14);
}

double report_convergence(report *out, const convergence *study, const char *step,
                          strings *warnings) {
    const double *measure = convergence_measure(study);
    const bool exact = !isnan(study->errors[0]);
    double order = NAN;
    json_t *rows = json_array();
    report_line(out, "  %-15s%s%sorder", step, exact ? "error         " : "",
                study->by_changes ? "next change   " : "");
    for (int k = 0; k < REFINEMENTS; k++) {
        const double here = k > 0 && measure[k] > study->noise && isfinite(measure[k - 1])
                                ? log2(measure[k - 1] / measure[k])
                                : NAN;
        SCOPED(text, line);
        add_cell(&line, study->steps[k], 6);
        if (exact)
            add_cell(&line, study->errors[k], 4);
        if (study->by_changes)
            add_cell(&line, study->changes[k], 4);
        add_cell(&line, here, 3);
        report_line(out, "  %s", string_trim(line.bytes));
        json_array_append_new(
            rows, json_pack("{s:o,s:o,s:o,s:o}", "step", json_of_real(study->steps[k]), "error",
                            json_of_real(study->errors[k]), "change",
                            json_of_real(study->changes[k]), "order", json_of_real(here)));
        order = isfinite(here) ? here : order;
    }
    report_set(out, "convergence", rows);
    report_real(out, "observed_order", order);
    if (isnan(order))
        strings_add(warnings,
                    "no order can be observed: the errors are rounding, or the runs blew up");
    else
        report_line(out, "The observed order is %.2f.", order);
    return order;
}
