#include "report/limit_report.h"

/* Sets `verdict` from a limit. */
static void report_verdict(report *out, double limit) {
    report_string(out, "verdict",
                  limit == 0     ? "unstable"
                  : isinf(limit) ? "unconditional"
                                 : "conditional");
}

void report_bound(report *out, const limit_context *context, double limit, bool included) {
    const bool conditional = limit > 0 && isfinite(limit);
    const char *relation = included ? "≤" : "<";
    report_verdict(out, limit);
    report_real(out, "limit", limit);
    report_set(out, "limit_included", conditional ? json_boolean(included) : json_null());
    report_real(out, "dt_max", limit * context->time_unit);
    if (limit == 0)
        report_line(out, "%s is unstable: the limit on %s is 0.", context->subject,
                    context->quantity);
    else if (!conditional)
        report_line(out, "%s is unconditionally stable: any %s will do.", context->subject,
                    context->quantity);
    else if (isnan(context->time_unit))
        report_line(out, "%s is stable for %s %s %s.", context->subject, context->quantity,
                    relation, show_real(limit, 8).text);
    else
        report_line(out, "%s is stable for Δt %s %s, that is %s %s %s.", context->subject, relation,
                    show_real(limit * context->time_unit, 8).text, context->quantity, relation,
                    show_real(limit, 8).text);
    if (conditional && !included)
        report_line(out, "At the limit itself two roots meet on the unit circle, and the solution "
                         "grows linearly.");
}

void report_critical_wave(report *out, const wave_limit *limit, int dims) {
    SCOPED(text, where);
    double largest = 0;
    for (int d = 0; d < dims; d++) {
        text_add(&where, "%s%s%s",
                 d          ? ", "
                 : dims > 1 ? "("
                            : "",
                 show_angle(limit->theta[d]).text, d > 0 && d == dims - 1 ? ")" : "");
        largest = fabs(limit->theta[d]) > fabs(largest) ? limit->theta[d] : largest;
    }
    report_real(out, "critical_wavenumber", isinf(limit->limit) ? NAN : largest);
    report_set(out, "critical_wavevector",
               isinf(limit->limit) ? json_null() : json_of_reals(limit->theta, (size_t)dims));
    if (isinf(limit->limit))
        return;
    const char *lead = limit->limit > 0 ? "The limit is set by" : "The instability is in";
    if (limit->approached)
        report_line(out, "%s %s, as kΔx → %s.", lead,
                    largest == 0 ? "long waves" : "a narrow band of waves", text_string(&where));
    else if (dims == 1 && largest != 0)
        report_line(out, "%s kΔx = %s, a wave of %.3g points.", lead, text_string(&where),
                    2 * M_PI / fabs(largest));
    else
        report_line(out, "%s kΔx = %s.", lead, text_string(&where));
}

void report_instability(report *out, const limit_context *context, const wave_problem *strict,
                        const wave_problem *lenient) {
    const double practical = find_wave_limit(lenient).limit;
    const double example = practical < 0.5 || isinf(practical) ? 0.5 : 1.2 * practical;
    const double growth = find_wave_peak(strict, example).growth;
    /* Growth that falls faster than the step can be outrun by refining in time. */
    const bool weak = practical > 0 &&
                      (isinf(practical) ||
                       find_wave_peak(strict, practical / 2).growth - 1 < 0.4 * PRACTICAL_GROWTH);
    report_bool(out, "weak_instability", weak);
    report_real(out, "practical_limit", weak ? practical : NAN);
    report_line(out, "%s at %s = %.3g it grows by %.3g %% a step.",
                weak ? "The instability is weak:" : "It is not weak:", context->quantity, example,
                100 * (growth - 1));
    if (!weak)
        return;
    SCOPED(text, step);
    if (!isnan(context->time_unit))
        text_add(&step, " (Δt ≤ %s)", show_real(practical * context->time_unit, 4).text);
    report_line(out,
                "Practical limit: growth stays under %g %% a step for %s ≤ %s%s; --growth sets "
                "another allowance.",
                100 * PRACTICAL_GROWTH, context->quantity, show_real(practical, 4).text,
                text_string(&step));
}

void report_check(report *out, const limit_context *context, double value, bool stable,
                  double growth) {
    SCOPED(text, subject);
    if (!isnan(context->time_unit))
        text_add(&subject, "Δt = %s (", show_real(value * context->time_unit, 8).text);
    text_add(&subject, "%s = %s%s", context->quantity, show_real(value, 8).text,
             subject.length ? ")" : "");
    report_bool(out, "stable", stable);
    report_real(out, "growth", growth);
    report_line(out, "%s is %s: the largest |σ| is %s%s.", text_string(&subject),
                stable ? "stable" : "unstable", show_real(growth, 8).text,
                !stable && growth < 1 + 5e-8 ? " to these digits" : "");
}
