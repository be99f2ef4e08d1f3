/* cfl on a non-uniform grid: von Neumann's limit, with each point's own Δx and speed. */
#include "cli/cfl_commands.h"

#include "analysis/lines.h"
#include "cli/eigen_inputs.h"
#include "report/limit_report.h"

typedef struct {
    double time_unit; /* the Δt at which the local number is 1 */
    double x, dx;
} tightest_point;

/* One point for each sign of the speed, since a fixed stencil treats the two differently. */
static void find_tightest(tightest_point *tightest, const matrix *grid_points, double coefficient,
                          int derivative) {
    const size_t n = grid_points->rows;
    const size_t width = grid_points->columns;
    tightest[0] = tightest[1] = (tightest_point){INFINITY, NAN, NAN};
    for (size_t k = 0; k < n; k++) {
        const double *row = grid_points->data + k * width;
        const double dx = fmin(k > 0 ? fabs(row[0] - *(row - width)) : INFINITY,
                               k + 1 < n ? fabs(row[width] - row[0]) : INFINITY);
        const double local = width > 1 ? row[1] : coefficient;
        const tightest_point here = {(derivative == 1 ? dx : dx * dx) / fabs(local), row[0], dx};
        if (here.time_unit < tightest[local < 0].time_unit * (1 - 1e-12))
            tightest[local < 0] = here;
    }
}

typedef struct {
    const char *space;
    transport models[2]; /* for positive and negative speeds */
    tightest_point tightest[2];
    double step, growth;
    bool diffusion;
} grid_question;

static void grid_question_clear(grid_question *self) {
    transport_clear(&self->models[0]);
    transport_clear(&self->models[1]);
}

static void answer(job *self, const grid_question *q, const stab_scheme *scheme) {
    SCOPED(region, stable);
    region_init(&stable, scheme, q->growth);
    lines discrete[2] = {{&stable, &q->models[0]}, {&stable, &q->models[1]}};
    wave_limit limits[2] = {{.limit = INFINITY}, {.limit = INFINITY}};
    bool passes = true;
    double growth = 0;
    for (int side = 0; side < 2; side++) {
        if (isinf(q->tightest[side].time_unit))
            continue;
        const wave_problem waves = lines_problem(&discrete[side]);
        const double number = q->step / q->tightest[side].time_unit;
        limits[side] = find_wave_limit(&waves);
        if (isnan(number))
            continue;
        passes = passes && waves_stable_at(&waves, &limits[side], number);
        growth = fmax(growth, find_wave_peak(&waves, number).growth * (1 + q->growth));
    }
    const double steps[2] = {limits[0].limit * q->tightest[0].time_unit,
                             limits[1].limit * q->tightest[1].time_unit};
    const int side = steps[0] == steps[1] ? q->tightest[1].time_unit < q->tightest[0].time_unit
                                          : steps[1] < steps[0];
    const tightest_point *point = &q->tightest[side];
    OWNED char *words = string_format("%s with %s on this grid", scheme->name, q->space);
    const limit_context context = {words, q->diffusion ? "αΔt/Δx²" : "|u|Δt/Δx", point->time_unit};
    report *out = job_add_report(self);
    report_string(out, "scheme", scheme->name);
    if (!isnan(q->step))
        report_check(out, &context, q->step / point->time_unit, passes, growth);
    self->unstable = self->unstable || !passes;
    report_bound(out, &context, limits[side].limit, limits[side].included);
    report_real(out, "critical_x", point->x);
    report_line(out,
                "The tightest point is x = %s, where Δx = %s. The analysis is local: it freezes Δx "
                "and the coefficient there.",
                show_real(point->x, 8).text, show_real(point->dx, 6).text);
    report_critical_wave(out, &limits[side], 1);
}

bool cfl_grid(job *self, scheme_list *list) {
    SCOPED(grid_question, q);
    SCOPED(strings, spaces);
    SCOPED(matrix, points);
    int diffusion = 0;
    double tolerance = 0;
    double coefficient = NAN;
    q.step = NAN;
    if (!read_space_names(self, &spaces) ||
        !job_word(self, "pde", "advection, diffusion", &diffusion) ||
        !read_tolerance(self, &tolerance) || !read_growth(self, &q.growth) ||
        !job_positive(self, "dt", &q.step) ||
        !read_data_file(self, "grid", read_grid, &points, NULL))
        return false;
    const char *name = diffusion ? "diffusivity" : "speed";
    if (spaces.count > 1)
        return JOB_FAIL(self, "--grid takes one operator at a time");
    if (points.columns == 1 && !job_has(self, name))
        return JOB_FAIL(self, "the grid has only x; add a second column, or --%s", name);
    if ((points.columns == 1 && !job_real(self, name, &coefficient)) || !job_check_unused(self))
        return false;
    q.space = spaces.items[0];
    q.diffusion = diffusion;
    find_tightest(q.tightest, &points, coefficient, 1 + diffusion);
    if (isinf(q.tightest[0].time_unit) && isinf(q.tightest[1].time_unit))
        return JOB_FAIL(self, "the %s is zero everywhere, so any step is stable", name);
    if (diffusion && isfinite(q.tightest[1].time_unit))
        return JOB_FAIL(self, "the diffusivity is negative at x = %g", q.tightest[1].x);
    for (int side = 0; side < 2; side++)
        if (!transport_load(&q.models[side], diffusion ? NULL : q.space, diffusion ? q.space : NULL,
                            tolerance, &self->error) ||
            !transport_set_sizes(&q.models[side], 1, (const double[]){1},
                                 (const double[]){side ? -1 : 1}, 1, &self->error))
            return false;
    job_take_warnings(self, diffusion ? &q.models[0].second.warnings : &q.models[0].first.warnings);
    for (size_t k = 0; k < list->count; k++)
        answer(self, &q, list->schemes[k]);
    return true;
}
