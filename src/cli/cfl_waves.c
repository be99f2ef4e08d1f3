/* cfl for a time scheme with a space operator, by von Neumann analysis. */
#include "cli/cfl_commands.h"

#include "analysis/lines.h"
#include "report/limit_report.h"
#include "report/scheme_report.h"
#include "report/table.h"

typedef struct {
    const stab_scheme *scheme;
    const space_problem *space;
    const char *space_name;
    double growth, number;
    bool brief; /* only the limit is wanted */
} wave_question;

bool read_growth(job *self, double *growth) {
    *growth = 0;
    if (!job_real(self, "growth", growth))
        return false;
    return *growth == 0 || (*growth >= 1e-15 && *growth <= 1e6) ||
           JOB_FAIL(self, "--growth must be 0, or within the limits 1e-15 and 1e6");
}

static char *describe_subject(const wave_question *q) {
    const transport *model = &q->space->model;
    SCOPED(text, words);
    text_add(&words, "%s with %s for %s", q->scheme->name, q->space_name, q->space->equation);
    if (model->dims > 1)
        text_add(&words, " in %d dimensions", model->dims);
    if (q->growth > 0)
        text_add(&words, ", allowing |σ| ≤ 1 + %g,", q->growth);
    return string_copy(text_string(&words));
}

static void explain_instability(report *out, const wave_question *q, const limit_context *context,
                                const wave_problem *strict) {
    SCOPED(region, lenient);
    region_init(&lenient, q->scheme, PRACTICAL_GROWTH);
    lines practical = {&lenient, &q->space->model};
    const wave_problem problem = lines_problem(&practical);
    report_instability(out, context, strict, &problem);
}

static double answer(job *self, const wave_question *q) {
    const transport *model = &q->space->model;
    SCOPED(region, stable);
    region_init(&stable, q->scheme, q->growth);
    lines discrete = {&stable, model};
    const wave_problem problem = lines_problem(&discrete);
    const wave_limit limit = find_wave_limit(&problem);
    OWNED char *words = describe_subject(q);
    const limit_context context = {words, q->space->quantity,
                                   q->space->physical ? model->time_unit : NAN};
    report *out = job_add_report(self);
    report_string(out, "scheme", q->scheme->name);
    report_string(out, "space", q->space_name);
    if (!isnan(q->number)) {
        const bool passes = waves_stable_at(&problem, &limit, q->number);
        report_check(out, &context, q->number, passes,
                     find_wave_peak(&problem, q->number).growth * (1 + q->growth));
        self->unstable = self->unstable || !passes;
    }
    report_bound(out, &context, limit.limit, limit.included);
    report_critical_wave(out, &limit, model->dims);
    if (model->dims > 1 && limit.limit > 0 && isfinite(limit.limit))
        report_line(out, "%s is that of one direction: the one where it is largest.",
                    context.quantity);
    if (limit.limit == 0 && q->growth == 0 && !q->brief)
        explain_instability(out, q, &context, &problem);
    warn_of_forgiveness(&stable, q->scheme->name, &self->warnings);
    return limit.limit;
}

bool cfl_waves(job *self, scheme_list *list) {
    SCOPED(strings, spaces);
    SCOPED(strings, names);
    wave_question q = {.brief = job_flag(self, "table"), .number = NAN};
    const char *format = q.brief ? job_value(self, "format") : NULL;
    if (!read_space_names(self, &spaces) || !read_growth(self, &q.growth))
        return false;
    SCRATCH(double, limits, list->count *spaces.count);
    const char *corner = "";
    for (size_t cell = 0; cell < list->count * spaces.count; cell++) {
        SCOPED(space_problem, space);
        q.scheme = list->schemes[cell / spaces.count];
        q.space = &space;
        q.space_name = spaces.items[cell % spaces.count];
        if (!load_space_problem(self, &space, q.space_name) ||
            (!q.brief && !read_step(self, &space, &q.number)) || !job_check_unused(self))
            return false;
        limits[cell] = answer(self, &q) * (space.physical ? space.model.time_unit : 1);
        corner = space.physical ? "largest Δt" : space.quantity;
    }
    for (size_t k = 0; k < list->count; k++)
        strings_add(&names, "%s", list->schemes[k]->name);
    return !q.brief || write_table(&self->verbatim, &(table){corner, &names, &spaces, limits},
                                   format ? format : "text", &self->error);
}
