/* cfl for a typed scheme: its stability, its consistency, and what follows from the two. */
#include "cli/cfl_commands.h"

#include "cli/formula_inputs.h"
#include "report/consistency_report.h"
#include "report/limit_report.h"

#include <string.h>

/* What is known of stability, for Lax's theorem. */
typedef struct {
    double limit; /* NaN if unknown; for a single point, 0 or ∞ */
    char condition[160];
} stability_summary;

static void report_amplification(report *out, const wave_system *system) {
    enum { LONGEST = 600 };
    SCOPED(text, words);
    text_add_amplification(&words, system);
    report_string(out, "amplification", text_string(&words));
    if (words.length <= LONGEST)
        report_line(out, "%s, with θ = kΔx.", text_string(&words));
    else
        report_line(out, "The polynomial for σ is long; --json has it.");
}

static void explain_instability(job *self, report *out, const formula_problem *problem,
                                const limit_context *context, const wave_problem *strict) {
    SCOPED(typed, lenient);
    if (!typed_init(&lenient, &problem->system, problem->parameter, NULL, PRACTICAL_GROWTH, NULL))
        return;
    const wave_problem practical = typed_problem(&lenient);
    report_instability(out, context, strict, &practical);
    const double constant_growth =
        strict->growth(strict->context, (const double[MAX_DIMS]){0}, 0.1) - 1;
    if (constant_growth > 1e-14 && constant_growth < 1e-4)
        strings_add(
            &self->warnings,
            "a constant grows by %.1g a step: if coefficients are rounded, type them as fractions",
            constant_growth);
}

static bool check_point(report *out, const formula *scheme, const wave_problem *waves,
                        double growth) {
    const bool stable = find_wave_limit(waves).limit > 0;
    const wave_peak peak = find_wave_peak(waves, 1);
    report_string(out, "verdict", stable ? NULL : "unstable");
    report_real(out, "limit", NAN);
    report_bool(out, "stable", stable);
    report_real(out, "growth", peak.growth * (1 + growth));
    report_line(out, "At these values %s is %s: the largest |σ| is %s%s%s.", scheme->name,
                stable ? "stable" : "unstable", show_real(peak.growth * (1 + growth), 8).text,
                stable || waves->dims > 1 ? "" : ", at kΔx = ",
                stable || waves->dims > 1 ? "" : show_angle(peak.theta[0]).text);
    return stable;
}

static bool read_checked_value(job *self, const char *parameter, double *value) {
    const char *given = NULL;
    *value = NAN;
    if (!job_choice(self, parameter && string_equal(parameter, "dt") ? "number dt" : "number",
                    &given))
        return false;
    if (given && !parameter)
        return JOB_FAIL(self, "--number gives the free parameter its value, but none is free");
    return !given || job_positive(self, given, value);
}

static bool answer_stability(job *self, report *out, const formula *scheme, const strings *held,
                             stability_summary *summary) {
    SCOPED(formula_problem, problem);
    double growth = 0;
    double value = NAN;
    if (!read_growth(self, &growth) ||
        !make_formula_problem(self, &problem, scheme, held, growth) ||
        !read_checked_value(self, problem.parameter, &value))
        return false;
    const wave_problem waves = typed_problem(&problem.model);
    report_string(out, "parameter", problem.parameter);
    if (!problem.parameter) {
        summary->limit = check_point(out, scheme, &waves, growth) ? INFINITY : 0;
        (void)snprintf(summary->condition, sizeof summary->condition,
                       " with these numbers held fixed");
        self->unstable = self->unstable || (summary->limit == 0 && !held);
        report_amplification(out, &problem.system);
        return true;
    }
    const wave_limit limit = find_wave_limit(&waves);
    const limit_context context = {string_equal(scheme->name, "the formula") ? "The formula"
                                                                             : scheme->name,
                                   problem.parameter, NAN};
    if (!isnan(value)) {
        const bool passes = waves_stable_at(&waves, &limit, value);
        report_check(out, &context, value, passes,
                     find_wave_peak(&waves, value).growth * (1 + growth));
        self->unstable = self->unstable || !passes;
    }
    report_bound(out, &context, limit.limit, limit.included);
    if (string_equal(problem.parameter, "dt"))
        report_real(out, "dt_max", limit.limit);
    report_amplification(out, &problem.system);
    report_critical_wave(out, &limit, waves.dims);
    summary->limit = limit.limit;
    if (isfinite(limit.limit))
        (void)snprintf(summary->condition, sizeof summary->condition, " while %.40s %s %s",
                       problem.parameter, limit.included ? "≤" : "<",
                       show_real(limit.limit, 8).text);
    if (limit.limit == 0 && growth == 0)
        explain_instability(self, out, &problem, &context, &waves);
    return true;
}

static void report_lax(report *out, consistency verdict, const stability_summary *stability) {
    if (verdict == CONSISTENCY_UNKNOWN || isnan(stability->limit))
        return;
    report_set(out, "converges", json_boolean(verdict != INCONSISTENT && stability->limit > 0));
    if (verdict == INCONSISTENT)
        report_line(out, "Lax's theorem does not apply: without consistency, stability gives no "
                         "convergence to the equation meant.");
    else if (stability->limit == 0)
        report_line(out, "Lax's theorem: consistent but unstable, so it does not converge at a "
                         "fixed value of its parameter.");
    else
        report_line(out, "Lax's theorem: consistent and stable, so it converges%s%s.",
                    stability->condition,
                    verdict == CONSISTENT ? "" : ", on paths where the ratio term vanishes");
}

/* c and r have their usual meanings unless the user says otherwise. */
static bool tie_usual_parameters(job *self, formula *scheme) {
    static const char *const ties[][2] = {{"c", "c=a*dt/dx"}, {"r", "r=α*dt/dx^2"}};
    for (size_t k = 0; k < COUNT_OF(ties); k++) {
        if (!formula_uses(scheme, ties[k][0]) || formula_setting(scheme, ties[k][0]) ||
            formula_uses(scheme, "dt"))
            continue;
        strings_add(&self->warnings, "taking %s; --set ties it otherwise", ties[k][1]);
        if (!formula_set(scheme, ties[k][1], &self->error))
            return false;
    }
    return true;
}

static bool answer_refinement(job *self, report *out, const formula *scheme,
                              const wave_system *symbolic, consistency *verdict) {
    SCOPED(strings, held);
    SCOPED(wave_system, on_path);
    SCOPED(pde, reached);
    SCOPED(pde, meant);
    LOCAL_FRACTION(dt, &scheme->over);
    step_names(&held, false);
    if (!wave_system_init(&on_path, scheme, &held, &self->error) ||
        !formula_parameter(&dt, scheme, "dt", &held, &self->error) ||
        !limit_equation(&reached, &on_path, &dt, &self->error) ||
        !limit_equation(&meant, symbolic, NULL, &self->error))
        return false;
    *verdict = report_limit_equation(out, &reached, &meant, scheme, job_value(self, "refine"));
    return true;
}

/* The equations' own parameters whose settings still hold symbols, with the steps as given. */
static void list_tied(strings *tied, const formula *scheme, bool refining) {
    SCOPED(strings, steps);
    if (refining)
        step_names(&steps, true);
    for (size_t k = 0; k < scheme->setting_count; k++) {
        LOCAL_FRACTION(value, &scheme->over);
        double complex number = 0;
        const char *name = scheme->settings[k].name;
        if (formula_uses(scheme, name) && formula_parameter(&value, scheme, name, &steps, NULL) &&
            (!coefficient_value(&number, &value, scheme) ||
             (refining && fraction_has(&value, strings_find(&scheme->over.names, "dt")))))
            strings_add(tied, "%s", name);
    }
}

/* On a path where the parameter grows without bound, no finite limit is kept. */
static void follow_path(stability_summary *stability, const formula *scheme, const strings *tied) {
    SCOPED(strings, held);
    LOCAL_FRACTION(value, &scheme->over);
    step_names(&held, false);
    const slong dx = strings_find(&scheme->over.names, "dx");
    if (tied->count != 1 || !formula_parameter(&value, scheme, tied->items[0], &held, NULL) ||
        stability->limit == 0 || isinf(stability->limit))
        return;
    LOCAL(fmpq, fixed);
    const bool grows = fmpq_mpoly_degree_si(value.bottom, dx, scheme->over.context) >
                       fmpq_mpoly_degree_si(value.top, dx, scheme->over.context);
    if (grows || (fraction_get_rational(fixed, &value) &&
                  rational_double(fixed) > stability->limit * (1 + 1e-12)))
        stability->limit = -1;
}

static bool answer_consistency(job *self, report *out, const formula *scheme) {
    SCOPED(strings, steps);
    SCOPED(strings, tied);
    SCOPED(wave_system, symbolic);
    consistency verdict = CONSISTENCY_UNKNOWN;
    const bool refining = job_has(self, "refine");
    step_names(&steps, true);
    if (!wave_system_init(&symbolic, scheme, &steps, &self->error))
        return false;
    if (job_flag(self, "modified")) {
        SCOPED(modified, equation);
        if (scheme->dims == 0)
            return JOB_FAIL(self, "--modified needs a space index");
        if (!modified_equation(&equation, &symbolic, &self->error))
            return false;
        verdict = report_modified(out, &equation, scheme,
                                  system_degree(&symbolic, step_variable(&symbolic, 0)) > 0);
    }
    if (refining && !answer_refinement(self, out, scheme, &symbolic, &verdict))
        return false;
    stability_summary stability = {.limit = NAN};
    list_tied(&tied, scheme, refining);
    if (!answer_stability(self, out, scheme, &tied, &stability))
        report_line(out, "Stability is not decided: %s.", self->error.message);
    if (refining)
        follow_path(&stability, scheme, &tied);
    if (stability.limit < 0 && verdict == CONSISTENT) {
        report_bool(out, "converges", false);
        report_line(out,
                    "Lax's theorem: this path leaves the stable range, so it does not converge.");
    } else {
        report_lax(out, verdict, &stability);
    }
    return true;
}

static bool answer(job *self, const char *given) {
    SCOPED(formula, scheme);
    const char *refinement = job_value(self, "refine");
    const bool expanding = refinement || job_has(self, "modified");
    if (!load_formula(self, &scheme, given))
        return false;
    if (refinement &&
        !(name_starts(refinement, "dt") && refinement[2 + strspn(refinement + 2, " ")] == '='))
        return JOB_FAIL(self, "--refine takes dt in terms of dx, as in dt=dx^2");
    if (refinement && !formula_set(&scheme, refinement, &self->error))
        return FAIL_AT(&self->error, "--refine: ");
    if ((expanding && !tie_usual_parameters(self, &scheme)) ||
        !formula_finish(&scheme, &self->error))
        return false;
    report *out = job_add_report(self);
    stability_summary unused = {0};
    report_string(out, "formula", given);
    return expanding ? answer_consistency(self, out, &scheme)
                     : answer_stability(self, out, &scheme, NULL, &unused);
}

bool cfl_formula(job *self) {
    SCOPED(strings, names);
    read_formula_names(self, &names);
    for (size_t k = 0; k < names.count; k++)
        if (!answer(self, names.items[k]))
            return false;
    return true;
}
