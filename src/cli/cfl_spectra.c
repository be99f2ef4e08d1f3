/* cfl for eigenvalues, matrices and operators on a grid with ends. */
#include "cli/cfl_commands.h"

#include "analysis/lines.h"
#include "cli/eigen_inputs.h"
#include "report/limit_report.h"
#include "report/scheme_report.h"
#include "report/spectrum_report.h"

typedef struct {
    job *work;
    eigen_problem *problem;
    const char *scheme;
    region *stable;
    double step, growth;
    bool thorough;
} spectrum_question;

static double eigen_growth(const spectrum_question *q) {
    return growth_at_step(q->stable, q->problem->eigenvalues.values, q->problem->eigenvalues.count,
                          q->step) *
           (1 + q->growth);
}

static void answer_directly(report *out, const spectrum_question *q, const step_limit *limit) {
    OWNED char *words = string_format("%s on %s", q->scheme, q->problem->description);
    const limit_context context = {words, "Δt", NAN};
    if (!isnan(q->step))
        report_check(out, &context, q->step, ranges_contain(&limit->stable, q->step),
                     eigen_growth(q));
    report_bound(out, &context, limit->first.high, limit->first.high_included);
    const double radius = spectral_radius(&q->problem->eigenvalues);
    report_real(out, "limit", isinf(limit->first.high) ? INFINITY : limit->first.high * radius);
    report_real(out, "dt_max", limit->first.high);
}

/* Ends can only hide an instability of the interior for a while, so the stricter limit holds. */
static void answer_with_waves(report *out, const spectrum_question *q, const step_limit *limit) {
    const space_problem *space = &q->problem->space;
    lines discrete = {q->stable, &space->model};
    const wave_problem waves = lines_problem(&discrete);
    const wave_limit interior = find_wave_limit(&waves);
    OWNED char *words = string_format("%s with %s and N = %zu", q->scheme, q->problem->description,
                                      q->problem->mesh.intervals);
    const limit_context context = {words, space->quantity,
                                   space->physical ? space->model.time_unit : NAN};
    if (!isnan(q->step)) {
        const bool by_eigenvalues = ranges_contain(&limit->stable, q->step);
        const bool by_waves = waves_stable_at(&waves, &interior, q->step);
        report_check(out, &context, q->step, by_eigenvalues && by_waves,
                     by_eigenvalues && !by_waves
                         ? find_wave_peak(&waves, q->step).growth * (1 + q->growth)
                         : eigen_growth(q));
    }
    const bool stricter = limit->first.high < interior.limit * (1 - RANGE_TOLERANCE);
    report_bound(out, &context, stricter ? limit->first.high : interior.limit,
                 stricter ? limit->first.high_included : interior.included);
    report_real(out, "eigenvalue_limit", limit->first.high);
    report_real(out, "von_neumann_limit", interior.limit);
    report_line(out, "The eigenvalues allow %s = %s, and von Neumann analysis allows %s.",
                space->quantity, show_real(limit->first.high, 8).text,
                show_real(interior.limit, 8).text);
    report_critical_wave(out, &interior, 1);
}

static bool answer(const spectrum_question *q) {
    job *work = q->work;
    eigen_problem *problem = q->problem;
    SCOPED(step_limit, limit);
    find_step_limit(&limit, q->stable, problem->eigenvalues.values, problem->eigenvalues.count);
    report *out = job_add_report(work);
    report_string(out, "scheme", q->scheme);
    (problem->is_operator ? answer_with_waves : answer_directly)(out, q, &limit);
    work->unstable = work->unstable || json_is_false(json_object_get(out->json, "stable"));
    report_spectrum(out, &problem->eigenvalues, &limit, problem->rate, &work->warnings);
    report_real(out, "dt_safe", NAN);
    report_real(out, "transient_growth", NAN);
    warn_of_forgiveness(q->stable, q->scheme, &work->warnings);
    /* For an operator von Neumann's limit already guards against misleading eigenvalues, and pure
     * diffusion is symmetric once its end points are weighted. */
    const transport *model = &problem->space.model;
    if (problem->is_operator &&
        (!transport_advects(model) || model->first.kind == STENCIL_GALERKIN ||
         (!q->thorough && problem->eigenvalues.count > 1000)))
        return true;
    if (problem->eigenvalues.normal)
        return true;
    if (!eigen_problem_matrix(work, problem, MAX_MATRIX_SIZE))
        return false;
    report_non_normal(out,
                      &(non_normal_question){&problem->a, q->stable, &limit, q->step, problem->rate,
                                             q->thorough, &work->watcher},
                      &work->warnings);
    return true;
}

bool cfl_spectra(job *self, scheme_list *list) {
    SCOPED(eigen_problem, problem);
    spectrum_question q = {
        .work = self, .problem = &problem, .thorough = job_flag(self, "thorough")};
    if (!read_growth(self, &q.growth) || !load_eigen_problem(self, &problem) ||
        !read_eigen_step(self, &problem, &q.step) || !job_check_unused(self) ||
        !solve_eigen_problem(self, &problem))
        return false;
    for (size_t k = 0; k < list->count; k++) {
        SCOPED(region, stable);
        region_init(&stable, list->schemes[k], q.growth);
        q.scheme = list->schemes[k]->name;
        q.stable = &stable;
        if (!answer(&q))
            return false;
    }
    return true;
}
