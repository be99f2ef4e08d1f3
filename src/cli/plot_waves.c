/* stabplot's reports and figures of space operators, alone or under a time scheme. */
#include "cli/plot_commands.h"

#include "analysis/lines.h"
#include "cli/formula_inputs.h"
#include "report/space_report.h"

typedef struct {
    stencil stencils[MAX_LIST_ITEMS];
    symbol symbols[MAX_LIST_ITEMS];
} operator_list;

static void operator_list_clear(operator_list *self) {
    for (size_t k = 0; k < MAX_LIST_ITEMS; k++) {
        symbol_clear(&self->symbols[k]);
        stencil_clear(&self->stencils[k]);
    }
}

bool plot_operators(plot_job *self) {
    job *work = self->work;
    SCOPED(strings, names);
    SCOPED(operator_list, list);
    int diffusion = 0;
    double tolerance = 0;
    if (self->list.count)
        return JOB_FAIL(
            work, "--%s with --space is about the operator alone; leave out '%.60s', or try --gain",
            self->view, self->list.schemes[0]->name);
    if (!job_word(work, "pde", "advection, diffusion", &diffusion))
        return false;
    long derivative = 1 + diffusion;
    if (!read_space_names(work, &names) || !read_tolerance(work, &tolerance) ||
        !job_integer(work, "derivative", 1, MAX_DERIVATIVE, &derivative))
        return false;
    for (size_t k = 0; k < names.count; k++) {
        if (!stencil_load(&list.stencils[k], names.items[k], (int)derivative, tolerance,
                          &work->error) ||
            !symbol_init(&list.symbols[k], &list.stencils[k], &work->error))
            return false;
        job_take_warnings(work, &list.stencils[k].warnings);
        if (string_equal(self->view, "info"))
            report_operator(job_add_report(work), &list.symbols[k]);
    }
    if (string_equal(self->view, "wavenumber"))
        view_wavenumber(&work->drawing, list.symbols, names.count, &self->request);
    return true;
}

/* A fully discrete scheme, whose curves are drawn at several values of its number. */
typedef struct {
    const char *name;
    const char *quantity; /* NULL if nothing varies */
    wave_problem problem;
    size_t root_count;
    void (*roots)(double complex *roots, const void *context, const double *theta, double number);
    double number;
} wave_family;

/* In several dimensions the waves drawn are the diagonal ones. */
static void diagonal_roots(double complex *roots, void *context, double theta) {
    const wave_family *family = context;
    family->roots(roots, family->problem.context, (const double[]){theta, theta, theta},
                  family->number);
}

static void diagonal_gain(double complex *roots, void *context, double theta) {
    const wave_family *family = context;
    *roots = family->problem.growth(family->problem.context, (const double[]){theta, theta, theta},
                                    family->number);
}

static bool read_numbers(job *work, const wave_family *family, double *numbers, size_t *count) {
    if (!family->quantity) {
        numbers[(*count)++] = 1;
        return true;
    }
    if (!job_reals(work, "number", numbers, MAX_LIST_ITEMS, count))
        return false;
    for (size_t k = 0; k < *count; k++)
        if (numbers[k] <= 0)
            return JOB_FAIL(work, "--number must be positive, not %g", numbers[k]);
    if (*count)
        return true;
    const double limit = find_wave_limit(&family->problem).limit;
    for (*count = 0; *count < 3; ++*count)
        numbers[*count] = ldexp(limit > 0 && isfinite(limit) ? limit : 1, (int)*count - 2);
    return true;
}

static bool draw_family(plot_job *self, wave_family *family, bool alone) {
    job *work = self->work;
    const bool dispersion = string_equal(self->view, "dispersion");
    panel *part = &work->drawing.panels[0];
    double numbers[MAX_LIST_ITEMS];
    size_t count = 0;
    if (!read_numbers(work, family, numbers, &count))
        return false;
    const bool shared_number = !alone && count == 1;
    for (size_t k = 0; k < count; k++) {
        OWNED char *value = family->quantity ? string_format("%s = %s", family->quantity,
                                                             show_real(numbers[k], 4).text)
                                             : string_copy("the values set");
        OWNED char *name =
            string_format("%s%s%s", alone ? "" : family->name, alone || shared_number ? "" : ", ",
                          shared_number ? "" : value);
        const wave_curve curve = {name, dispersion ? diagonal_roots : diagonal_gain, family,
                                  dispersion ? family->root_count : 1};
        const int style = (int)part->layer_count - 1;
        family->number = numbers[k];
        if (!dispersion)
            draw_gain(part, &curve, style);
        else if (!draw_dispersion(part, &curve, style))
            return JOB_FAIL(
                work, "%.100s: long waves do not travel, so there is no phase speed; try --gain",
                family->name);
        figure_set_title(&work->drawing, "%s%s%s%s",
                         dispersion ? "Relative phase speed" : "Gain in one step",
                         alone           ? " of "
                         : shared_number ? " at "
                                         : "",
                         alone           ? family->name
                         : shared_number ? value
                                         : "",
                         family->problem.dims > 1 ? ", for diagonal waves" : "");
    }
    return true;
}

static bool draw_lines(plot_job *self) {
    job *work = self->work;
    SCOPED(strings, spaces);
    if (self->list.count == 0)
        return JOB_FAIL(work, "--%s needs a scheme with --space, or a --formula", self->view);
    if (!read_space_names(work, &spaces))
        return false;
    const size_t cells = self->list.count * spaces.count;
    for (size_t cell = 0; cell < cells; cell++) {
        const subject *scheme = &self->list.subjects[cell / spaces.count];
        SCOPED(space_problem, space);
        if (!load_space_problem(work, &space, spaces.items[cell % spaces.count]))
            return false;
        lines discrete = {scheme->stable, &space.model};
        OWNED char *name =
            string_format("%s + %s", scheme->name, spaces.items[cell % spaces.count]);
        wave_family family = {name,
                              space.quantity,
                              lines_problem(&discrete),
                              (size_t)scheme->stable->phi.degree,
                              lines_roots,
                              0};
        if (!draw_family(self, &family, cells == 1))
            return false;
    }
    return true;
}

static bool draw_formulas(plot_job *self) {
    job *work = self->work;
    SCOPED(strings, names);
    read_formula_names(work, &names);
    for (size_t k = 0; k < names.count; k++) {
        SCOPED(formula, scheme);
        SCOPED(formula_problem, problem);
        if (!load_formula(work, &scheme, names.items[k]) ||
            !formula_finish(&scheme, &work->error) ||
            !make_formula_problem(work, &problem, &scheme, NULL, 0))
            return false;
        wave_family family = {scheme.name,
                              problem.parameter,
                              typed_problem(&problem.model),
                              (size_t)problem.model.distinct.degree,
                              typed_roots,
                              0};
        if (!draw_family(self, &family, names.count == 1))
            return false;
    }
    return true;
}

bool plot_waves(plot_job *self) {
    const bool dispersion = string_equal(self->view, "dispersion");
    panel *part = start_wave_view(&self->work->drawing, dispersion);
    if (!(job_has(self->work, "formula") ? draw_formulas : draw_lines)(self))
        return false;
    finish_wave_view(part, dispersion, &self->request);
    return true;
}
