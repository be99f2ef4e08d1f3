#include "cli/run_commands.h"

#include "algebra/roots.h"

/* Conditions on the slope are held in units of Δx. */
static void halve_spacing(pde_setup *setup) {
    setup->mesh.intervals *= 2;
    for (int side = 0; side < 2; side++) {
        if (setup->mesh.ends[side].kind != END_MIXED)
            continue;
        setup->mesh.ends[side].a /= 2;
        setup->end_scale[side] /= 2;
    }
}

static void present_solution(run_job *self, report *out, const model *shape,
                             const double complex *values, int iterations, double error) {
    const double largest = largest_modulus(values, shape->value_count);
    report_line(out, "%s on %zu intervals: solved in %d Newton step%s.", self->problem.equation,
                shape->intervals, iterations, iterations == 1 ? "" : "s");
    report_integer(out, "newton_steps", iterations);
    report_solution(out, shape, values, self->problem.probe, error);
    report_real(out, "amplitude", largest);
    report_row(out, "largest |y|", "%s", show_real(largest, 10).text);
    if (!self->draws || job_has(self->work, "converge"))
        return;
    panel *part = figure_add_panel(&self->work->drawing, "x", "y");
    draw_profile(
        panel_add(part, shape->intervals < 45 ? SERIES_MARKED : SERIES_LINE, 0, "computed"), shape,
        values);
    panel_last(part)->listed = !isnan(error);
    finish_run_view(part, &(reference){shape, &self->problem.exact}, 0, true, &self->request);
    figure_set_title(&self->work->drawing, "%s", self->problem.equation);
}

bool run_bvp(run_job *self) {
    job *work = self->work;
    pde_setup *setup = &self->problem.setup;
    const int runs = job_flag(work, "converge") ? REFINEMENTS : 1;
    convergence study = {.changes[REFINEMENTS - 1] = NAN,
                         .by_changes = !function_is_given(&self->problem.exact)};
    OWNED double complex *coarser = NULL;
    if (setup->mesh.intervals << (runs - 1) > MAX_LIST_LENGTH)
        return JOB_FAIL(work, "the finest grid is past the limit of %d intervals", MAX_LIST_LENGTH);
    if (!job_check_unused(work))
        return false;
    report *out = job_add_report(work);
    for (int k = 0; k < runs; k++, halve_spacing(setup)) {
        model shape;
        int iterations = 0;
        SCRATCH(double complex, values, setup->mesh.intervals + 1);
        if (!solve_bvp(&shape, values, &iterations, setup, &self->problem.slope, &work->error) ||
            !measure_error(self, &shape, values, 0, &study.errors[k]))
            return false;
        if (k == 0)
            present_solution(self, out, &shape, values, iterations, study.errors[0]);
        else
            study.changes[k - 1] = largest_change(coarser, values, shape.intervals / 2 + 1, 2);
        study.steps[k] = pde_spacing(setup);
        study.noise =
            10 * DBL_EPSILON * (double)shape.intervals * largest_modulus(values, shape.value_count);
        memory_free(coarser);
        coarser = values;
        values = NULL;
    }
    if (runs > 1)
        present_study(self, out, &study, "central differences", "Δx");
    return true;
}
