/* Errors and convergence, for marched and boundary-value problems alike. */
#include "cli/run_commands.h"

double largest_change(const double complex *coarse, const double complex *fine, size_t count,
                      size_t stride) {
    double largest = 0;
    for (size_t k = 0; k < count; k++)
        largest = fmax(largest, cabs(coarse[k] - fine[k * stride]));
    return largest;
}

bool measure_error(run_job *self, const model *problem, const double complex *values, double t,
                   double *error) {
    const reference truth = {problem, &self->problem.exact};
    const bool given = function_is_given(truth.given);
    SCRATCH(double complex, exact, problem->value_count);
    *error = NAN;
    if (!reference_values(exact, &truth, t))
        return true;
    for (size_t k = 0; k < problem->value_count; k++) {
        if (!complex_is_finite(exact[k]))
            return !given || JOB_FAIL(self->work, "--exact is not finite at t = %g", t);
        /* What the user gives is real, and is compared with the real part. */
        if (given)
            exact[k] += complex_of(0, cimag(values[k]));
    }
    *error = largest_change(values, exact, problem->value_count, 1);
    return true;
}

void present_study(run_job *self, report *out, const convergence *study, const char *name,
                   const char *step) {
    figure *drawing = &self->work->drawing;
    const double order = report_convergence(out, study, step, &self->work->warnings);
    if (!self->draws)
        return;
    panel *part =
        drawing->panel_count
            ? drawing->panels
            : figure_add_panel(drawing, step,
                               study->by_changes ? "change on halving the step" : "error");
    path *curve = panel_add(part, SERIES_MARKED, (int)part->layer_count,
                            isnan(order) ? "%s" : "%s, slope %.2f", name, order);
    for (int k = 0; k < REFINEMENTS; k++)
        if (convergence_measure(study)[k] > 0)
            path_add_xy(curve, study->steps[k], convergence_measure(study)[k]);
    part->x.logarithmic = part->y.logarithmic = true;
    panel_fit(part);
    apply_request(part, &self->request);
    figure_set_title(drawing, "Convergence: %s", self->problem.equation);
}
