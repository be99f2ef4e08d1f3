#include "report/spectrum_report.h"

#include "spectrum/numerical_range.h"
#include "spectrum/transient.h"

/* The sizes up to which powers are taken unasked, and when a step is to be checked. */
enum { UNASKED_POWERS_SIZE = 300, CHECKED_POWERS_SIZE = 1100, SHOWN_RANGES = 4 };

static void report_ranges(report *out, const ranges *stable, double rate) {
    json_t *list = json_array();
    SCOPED(text, words);
    size_t shown = 0;
    for (const range *r = stable->items; r && r < stable->items + stable->count; r++) {
        json_array_append_new(list,
                              json_of_reals((const double[]){r->low / rate, r->high / rate}, 2));
        if (r->low > 0 && shown++ < SHOWN_RANGES)
            text_add(&words, "%s%s to %s", shown > 1 ? ", " : "", show_real(r->low / rate, 8).text,
                     show_real(r->high / rate, 8).text);
    }
    report_set(out, "stable_ranges", list);
    if (shown)
        report_line(out, "Larger steps are stable again from %s%s.", text_string(&words),
                    shown > SHOWN_RANGES ? " and more (see --json)" : "");
}

void report_spectrum(report *out, const spectrum *eigenvalues, const step_limit *limit, double rate,
                     strings *warnings) {
    const double radius = spectral_radius(eigenvalues);
    const double stiffness = stiffness_ratio(eigenvalues);
    const bool limited = !isnan(creal(limit->limiting));
    report_set(out, "limiting_eigenvalue",
               limited ? json_of_complex(limit->limiting * rate) : json_null());
    if (limited)
        report_line(out, "The limiting eigenvalue is %s.",
                    show_point(limit->limiting * rate, 8).text);
    report_ranges(out, &limit->stable, rate);
    report_integer(out, "eigenvalue_count", (long)eigenvalues->count);
    report_real(out, "spectral_radius", radius * rate);
    report_real(out, "stiffness_ratio", stiffness);
    report_integer(out, "growing_modes", (long)limit->growing);
    if (eigenvalues->count > 1 && radius > 0)
        report_line(out, "%zu eigenvalues: spectral radius %s, stiffness ratio %s.",
                    eigenvalues->count, show_real(radius * rate, 8).text,
                    show_real(stiffness, 6).text);
    if (limit->growing)
        report_line(out,
                    "%zu mode%s in the problem itself (Re λ > 0), limiting the step as the mirror "
                    "image would.",
                    limit->growing, limit->growing == 1 ? " grows" : "s grow");
    if (limit->sampled)
        strings_add(warnings, "with so many eigenvalues and stages, most were tested at the limit "
                              "only, so narrow unstable ranges below it may be missed");
    if (eigenvalues->uncertainty > 1e-6 * radius)
        strings_add(warnings,
                    "the computed eigenvalues are ill-conditioned and may be wrong by %.1g (the "
                    "spectral radius is %.3g): do not trust the limit that rests on them",
                    eigenvalues->uncertainty * rate, radius * rate);
}

static void report_safe_step(report *out, const non_normal_question *q, const safe_step *safe) {
    report_real(out, "dt_safe", safe->step > 0 ? safe->step / q->rate : NAN);
    report_real(out, "numerical_abscissa", safe->abscissa * q->rate);
    if (safe->abscissa > 0)
        report_line(out,
                    "No step is provably safe: the numerical range reaches Re λ = %s, so the exact "
                    "solution itself can grow at first.",
                    show_real(safe->abscissa * q->rate, 4).text);
    else if (isinf(safe->step))
        report_line(out, "Every step is safe: the numerical range stays in the region.");
    else if (safe->step > 0)
        report_line(out,
                    "The safe step is Δt ≤ %s, at which the numerical range fits in the region.",
                    show_real(safe->step / q->rate, 6).text);
    else
        report_line(out, "No step was found at which the numerical range fits in the region.");
    if (!safe->sharp)
        report_line(out, "That rests on a coarse outer bound of the range%s.",
                    q->thorough ? "" : "; --thorough sharpens it");
}

static void report_transient(report *out, const non_normal_question *q, double safe) {
    const bool asked = !isnan(q->step);
    const double step = asked ? q->step : 0.75 * q->limit->first.high;
    const size_t size = q->a->rows * (size_t)q->stable->phi.degree;
    if (asked)
        report_real(out, "transient_growth",
                    q->limit->growing || !ranges_contain(&q->limit->stable, step) ? INFINITY : NAN);
    if (q->limit->growing || !isfinite(step) || step == 0 ||
        !ranges_contain(&q->limit->stable, step) || (!asked && step <= safe))
        return;
    if (size > (q->thorough ? MAX_MATRIX_SIZE
                : asked     ? CHECKED_POWERS_SIZE
                            : UNASKED_POWERS_SIZE)) {
        if (size <= MAX_MATRIX_SIZE)
            report_line(out, "Transient growth is costly at this size; --thorough finds it.");
        return;
    }
    const transient found = find_transient(q->a, region_amplification(q->stable), step, q->watcher);
    if (asked)
        report_real(out, "transient_growth", found.growth);
    if (found.growth > 1.005)
        report_line(out,
                    "At Δt = %s, which the eigenvalues allow, a solution can grow by %s%.3g in "
                    "%.0f step%s.",
                    show_real(step / q->rate, 6).text, found.ended ? "" : "at least ", found.growth,
                    found.steps, found.steps == 1 ? "" : "s");
}

void report_non_normal(report *out, const non_normal_question *q, strings *warnings) {
    const safe_step safe = find_safe_step(q->a, q->stable, q->thorough, q->watcher);
    SCOPED(text, advice);
    if (safe.step > 0 && safe.step < q->limit->first.high)
        text_add(&advice, "; Δt ≤ %s is safe", show_real(safe.step / q->rate, 6).text);
    strings_add(warnings,
                "the matrix is non-normal, so its eigenvalues alone may allow too large a step%s",
                text_string(&advice));
    report_safe_step(out, q, &safe);
    report_transient(out, q, safe.step);
}
