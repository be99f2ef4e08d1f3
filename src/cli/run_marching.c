/* stabrun for initial-value problems: each scheme at each step. */
#include "cli/run_commands.h"

#include "cli/inputs.h"

typedef struct {
    scheme_list list;
    const stab_scheme *schemes[MAX_LIST_ITEMS]; /* NULL for ADI */
    size_t scheme_count;
    double steps[MAX_LIST_ITEMS];
    size_t step_count;
    bool adapts, converges;
    run_plan common;
} marching;

static void marching_clear(marching *self) {
    scheme_list_clear(&self->list);
}

static size_t run_count(const marching *self) {
    return self->scheme_count * self->step_count;
}

static bool check_scheme(run_job *self, const stab_scheme *scheme) {
    job *work = self->work;
    if (scheme->kind != SCHEME_FUNCTION)
        return true;
    if (scheme->butcher.stages == 0)
        return JOB_FAIL(
            work,
            "%.100s is only a stability function; a run needs a tableau or multistep coefficients",
            scheme->name);
    if (scheme->linear.order > 2 && self->problem.kind != PROBLEM_OSCILLATOR &&
        self->problem.kind != PROBLEM_SYSTEM && !job_has(work, "lambda"))
        strings_add(&work->warnings,
                    "%s is run by Horner's rule, which has order 2 only unless the problem is "
                    "linear with constant data",
                    scheme->name);
    return true;
}

static bool read_schemes(run_job *self, marching *m) {
    job *work = self->work;
    SCOPED(strings, names);
    if (!read_scheme_names(work, &names))
        return false;
    if (names.count > MAX_LIST_ITEMS)
        return JOB_FAIL(work, "past the limit of %d schemes", MAX_LIST_ITEMS);
    for (size_t k = 0; k < names.count; k++, m->scheme_count++) {
        if (name_equal(names.items[k], "adi")) {
            if (self->problem.marched.dims != 2)
                return JOB_FAIL(work, "adi is for diffusion with --dims 2");
            continue;
        }
        if (!load_schemes(work, &m->list, &(strings){names.items + k, 1}))
            return false;
        m->schemes[k] = m->list.schemes[m->list.count - 1];
        if (!check_scheme(self, m->schemes[k]))
            return false;
    }
    return true;
}

static bool read_steps(run_job *self, marching *m) {
    job *work = self->work;
    const model *problem = &self->problem.marched;
    const char *given = NULL;
    if (!job_choice(work, problem->waves ? "dt number" : "dt", &given))
        return false;
    if (!given)
        return JOB_FAIL(work, "give the step, as in --dt 0.01%s",
                        problem->waves ? " or --number 0.5" : "");
    if (!job_reals(work, given, m->steps, MAX_LIST_ITEMS, &m->step_count))
        return false;
    const bool by_number = string_equal(given, "number");
    for (size_t k = 0; k < m->step_count; k++) {
        if (m->steps[k] <= 0)
            return JOB_FAIL(work, "--%s must be positive, not %g", given, m->steps[k]);
        if (by_number && problem->waves)
            m->steps[k] *= problem->waves->time_unit;
    }
    m->adapts = by_number && self->problem.kind == PROBLEM_BURGERS;
    m->common.relax = 1;
    if (m->adapts && !job_positive(work, "relax", &m->common.relax))
        return false;
    return m->common.relax <= 1 || JOB_FAIL(work, "--relax is a weight, from 0 to 1");
}

static bool read_duration(run_job *self, marching *m) {
    job *work = self->work;
    const char *given = NULL;
    int start = 0;
    if (!job_choice(work, "steps until", &given) ||
        !job_integer(work, "steps", 1, MAX_MARCHED_STEPS, &m->common.steps) ||
        !job_positive(work, "until", &m->common.end) ||
        !job_word(work, "start", "accurate, euler", &start))
        return false;
    if (!given)
        return JOB_FAIL(work, "say how long to run, with --steps N or --until T");
    m->common.euler_start = start;
    m->common.watcher = &work->watcher;
    m->converges = job_flag(work, "converge");
    if (m->converges && m->adapts && m->common.steps)
        return JOB_FAIL(work, "--converge with an adapted step needs --until");
    for (size_t k = 0; k < m->step_count; k++) {
        const double count =
            (m->common.steps ? (double)m->common.steps : m->common.end / m->steps[k]) *
            (m->converges ? 16 : 1);
        if (count > MAX_MARCHED_STEPS ||
            count * (double)self->problem.marched.shape.points > MAX_RUN_WORK ||
            count * m->steps[k] > 1e100)
            return JOB_FAIL(work,
                            "the run is past the limit of %g steps, of %g steps times unknowns, or "
                            "of t = 1e100",
                            (double)MAX_MARCHED_STEPS, MAX_RUN_WORK);
    }
    return true;
}

static prediction predict_and_warn(run_job *self, const run_plan *plan, const char *name) {
    const prediction expected = predict_run(&self->problem.marched, plan->scheme, plan->step);
    if (expected.unstable)
        strings_add(&self->work->warnings,
                    "%s is unstable at Δt = %s, as its limit here is %s; running all the same",
                    name, show_real(plan->step, 8).text, show_real(expected.limit, 8).text);
    job_show_warnings(self->work);
    return expected;
}

/* A PDE's exact solution includes the error in space, so its order in time is taken from changes.
 */
static bool study_convergence(run_job *self, report *out, run_plan plan, const char *name,
                              run_result *coarse, double error) {
    const model *problem = &self->problem.marched;
    convergence study = {{plan.step},
                         {coarse->blew_up ? INFINITY : error},
                         {[REFINEMENTS - 1] = NAN},
                         0,
                         isnan(error) || problem->dims > 0};
    for (int k = 1; k < REFINEMENTS; k++) {
        SCOPED(run_result, fine);
        study.steps[k] = plan.step /= 2;
        plan.steps *= 2;
        plan.courant /= 2;
        if (!run_model(&fine, problem, &plan, &self->work->error) ||
            !measure_error(self, problem, fine.values, fine.t, &study.errors[k]))
            return false;
        study.changes[k - 1] =
            coarse->blew_up || fine.blew_up
                ? INFINITY
                : largest_change(coarse->values, fine.values, problem->value_count, 1);
        if (fine.blew_up)
            study.errors[k] = INFINITY;
        study.noise = 20 * DBL_EPSILON * sqrt((double)fine.steps) * fine.amplitude;
        const run_result held = *coarse;
        *coarse = fine;
        fine = held;
    }
    if (isnan(error))
        study.errors[0] = NAN;
    present_study(self, out, &study, name, "Δt");
    return true;
}

static bool run_one(run_job *self, const marching *m, size_t index, double *end) {
    job *work = self->work;
    const model *problem = &self->problem.marched;
    run_plan plan = m->common;
    plan.scheme = m->schemes[index / m->step_count];
    plan.step = m->steps[index % m->step_count];
    const char *name = plan.scheme ? plan.scheme->name : "adi";
    if (m->adapts && plan.scheme && plan.scheme->kind == SCHEME_MULTISTEP)
        strings_add(&work->warnings, "%s needs equal steps, so its first one is kept", name);
    else if (m->adapts)
        plan.courant = plan.step / problem->waves->time_unit;
    OWNED char *legend = m->step_count > 1
                             ? string_format("%s, Δt = %s", name, show_real(plan.step, 4).text)
                             : string_copy(name);
    run_recorder recorder = {.part = work->drawing.panels,
                             .name = legend,
                             .style = (int)index,
                             .alone = run_count(m) == 1,
                             .stride = 1};
    plan.watch = self->draws && !m->converges ? record_run : NULL;
    plan.context = &recorder;
    const prediction expected = predict_and_warn(self, &plan, name);
    SCOPED(run_result, result);
    double error = NAN;
    if (!run_model(&result, problem, &plan, &work->error) ||
        !measure_error(self, problem, result.values, result.t, &error))
        return false;
    report *out = job_add_report(work);
    report_string(out, "scheme", name);
    report_real(out, "dt", plan.step);
    report_line(out, "%s %s t = %s, after %ld step%s %s %s.", name,
                result.stopped   ? "blew up, and was stopped at"
                : result.blew_up ? "blew up by"
                                 : "reached",
                show_real(result.t, 8).text, result.steps, result.steps == 1 ? "" : "s",
                plan.courant > 0 ? "starting from" : "of", show_real(plan.step, 8).text);
    report_solution(out, problem, result.values, self->problem.probe, error);
    report_growth(out, &result, &expected, problem);
    *end = fmax(*end, result.t);
    return !m->converges || study_convergence(self, out, plan, legend, &result, error);
}

bool run_marching(run_job *self) {
    job *work = self->work;
    const model *problem = &self->problem.marched;
    SCOPED(marching, m);
    double end = 0;
    if (!read_schemes(self, &m) || !read_steps(self, &m) || !read_duration(self, &m) ||
        !job_check_unused(work))
        return false;
    panel *part = self->draws && !m.converges ? start_run_view(&work->drawing, problem) : NULL;
    for (size_t k = 0; k < run_count(&m); k++)
        if (!run_one(self, &m, k, &end))
            return false;
    if (!part)
        return true;
    finish_run_view(part, &(reference){problem, &self->problem.exact}, end, run_count(&m) == 1,
                    &self->request);
    SCOPED(text, title);
    text_add(&title, "%s", self->problem.equation);
    if (run_count(&m) == 1 && problem->dims == 1)
        text_add(&title, " by %s", m.schemes[0]->name);
    else if (problem->dims)
        text_add(&title, " at t = %s", show_real(end, 4).text);
    if (m.step_count == 1 && !m.adapts)
        text_add(&title, ", Δt = %s", show_real(m.steps[0], 4).text);
    figure_set_title(&work->drawing, "%s", text_string(&title));
    return true;
}
