/* stabplot's figures of eigenvalues and matrices. */
#include "cli/plot_commands.h"

#include "cli/eigen_inputs.h"
#include "report/spectrum_report.h"
#include "view/spectrum_views.h"

/* The step to draw when none is given: the limit, or where there is none, one that fills the page.
 */
static double choose_step(plot_job *self, size_t index, const eigen_problem *problem,
                          double given) {
    SCOPED(step_limit, limit);
    find_step_limit(&limit, &self->list.regions[index], problem->eigenvalues.values,
                    problem->eigenvalues.count);
    const double radius = spectral_radius(&problem->eigenvalues);
    const double largest = limit.first.high;
    const double step = !isnan(given)                      ? given
                        : largest > 0 && isfinite(largest) ? largest
                        : radius > 0                       ? (largest > 0 ? 3 : 1) / radius
                                                           : 1;
    report *out = job_add_report(self->work);
    report_string(out, "name", self->list.subjects[index].name);
    report_real(out, "dt_max", largest / problem->rate);
    report_real(out, "dt", step / problem->rate);
    report_line(out, "%s: the eigenvalues allow h = %s; drawn at h = %s.",
                self->list.subjects[index].name, show_real(largest / problem->rate, 8).text,
                show_real(step / problem->rate, 8).text);
    report_spectrum(out, &problem->eigenvalues, &limit, problem->rate, &self->work->warnings);
    return step / problem->rate;
}

/* Figures are labelled in the user's units. */
static void restore_units(eigen_problem *problem) {
    for (size_t k = 0; k < problem->eigenvalues.count; k++)
        problem->eigenvalues.values[k] *= problem->rate;
    for (size_t k = 0; problem->is_operator && k < problem->a.rows * problem->a.rows; k++)
        problem->a.data[k] *= problem->rate;
    problem->rate = 1;
}

bool plot_spectrum(plot_job *self) {
    job *work = self->work;
    const bool pseudo = string_equal(self->view, "pseudospectrum");
    SCOPED(eigen_problem, problem);
    double given = NAN;
    double steps[MAX_LIST_ITEMS] = {0};
    long side = 100;
    if (pseudo && self->list.count > 1)
        return JOB_FAIL(work, "--pseudospectrum takes one scheme");
    if (!load_eigen_problem(work, &problem) || !read_eigen_step(work, &problem, &given) ||
        (pseudo && !job_integer(work, "resolution", 10, MAX_RESOLUTION, &side)) ||
        !job_check_unused(work) ||
        (pseudo && !eigen_problem_matrix(work, &problem, MAX_DRAWN_MATRIX_SIZE)) ||
        !solve_eigen_problem(work, &problem))
        return false;
    if (given * spectral_radius(&problem.eigenvalues) > 1e15)
        return JOB_FAIL(work, "|λh| is past the limit of 1e15 for a figure");
    for (size_t k = 0; k < self->list.count; k++)
        steps[k] = choose_step(self, k, &problem, given);
    restore_units(&problem);
    view_spectrum(&work->drawing, self->list.subjects, steps, self->list.count,
                  &problem.eigenvalues, &self->request);
    return !pseudo || add_pseudospectrum(&work->drawing, &problem.a, steps[0], (size_t)side,
                                         &work->watcher, &work->error);
}

bool plot_modes(plot_job *self) {
    job *work = self->work;
    SCOPED(eigen_problem, problem);
    double given = NAN;
    if (!load_eigen_problem(work, &problem) || !read_eigen_step(work, &problem, &given) ||
        !job_check_unused(work) || !eigen_problem_matrix(work, &problem, MAX_DRAWN_MATRIX_SIZE) ||
        !solve_eigen_problem(work, &problem))
        return false;
    restore_units(&problem);
    view_modes(&work->drawing, &problem.a, &problem.eigenvalues,
               problem.is_operator ? grid_first_node(&problem.mesh) : 1, &self->request);
    return true;
}

bool plot_stiffness(plot_job *self) {
    job *work = self->work;
    SCOPED(eigen_problem, problem);
    double sizes[MAX_LIST_ITEMS] = {4, 8, 16, 32, 64, 128, 256};
    size_t count = 7;
    if (!load_operator(work, &problem) || !job_reals(work, "n", sizes, MAX_LIST_ITEMS, &count))
        return false;
    qsort(sizes, count, sizeof *sizes, compare_doubles);
    panel *part = figure_add_panel(&work->drawing, "N", "largest |λ| / smallest |λ|");
    const bool heat =
        !transport_advects(&problem.space.model) && problem.mesh.ends[0].kind != END_PERIODIC;
    path *ratios = panel_add(part, SERIES_POINTS, 0, "stiffness ratio");
    path *estimate = heat ? panel_add(part, SERIES_LINE, STYLE_REFERENCE, "4N²/π²") : NULL;
    for (size_t k = 0; k < count; k++) {
        if (sizes[k] < 2 || sizes[k] > MAX_LIST_LENGTH / 10.0 || sizes[k] != floor(sizes[k]))
            return JOB_FAIL(work, "--n takes whole numbers from 2 to the limit of %d here",
                            MAX_LIST_LENGTH / 10);
        spectrum_clear(&problem.eigenvalues);
        matrix_clear(&problem.a);
        problem.mesh.intervals = (size_t)sizes[k];
        if (!solve_eigen_problem(work, &problem))
            return false;
        path_add_xy(ratios, sizes[k], stiffness_ratio(&problem.eigenvalues));
        if (heat)
            path_add_xy(estimate, sizes[k], pow(2 * sizes[k] / M_PI, 2));
    }
    part->x.logarithmic = part->y.logarithmic = true;
    panel_fit(part);
    apply_request(part, &self->request);
    figure_set_title(&work->drawing, "Stiffness of %s", problem.description);
    return true;
}
