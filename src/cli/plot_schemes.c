/* stabplot's reports and figures of time schemes alone. */
#include "cli/plot_commands.h"

#include "algebra/constant.h"
#include "report/method_export.h"
#include "report/scheme_report.h"

bool plot_info(plot_job *self) {
    job *work = self->work;
    enum { AS_TEXT, AS_LATEX, AS_JSON };
    int format = AS_TEXT;
    if (!job_word(work, "format", "text, latex, json", &format) || !job_check_unused(work))
        return false;
    if (format == AS_JSON && self->list.count > 1)
        return JOB_FAIL(work, "--format json writes one method to a file; name one scheme");
    for (size_t k = 0; k < self->list.count; k++) {
        if (format == AS_TEXT)
            report_scheme(job_add_report(work), self->list.schemes[k], &work->warnings);
        else
            (format == AS_JSON ? export_json : export_latex)(&work->verbatim,
                                                             self->list.schemes[k]);
    }
    return true;
}

bool plot_point(plot_job *self) {
    job *work = self->work;
    LOCAL(complex_q, z);
    long steps = 1;
    if (!constant_complex(z, job_value(work, "at"), NULL, &work->error))
        return FAIL_AT(&work->error, "--at: ");
    if (!job_integer(work, "steps", 1, MAX_POWER_STEPS, &steps))
        return false;
    rational_shorten(z->re, WORKING_BITS);
    rational_shorten(z->im, WORKING_BITS);
    for (size_t k = 0; k < self->list.count; k++)
        report_point(job_add_report(work), self->list.schemes[k], z, steps, &work->warnings);
    return true;
}

static bool report_limits(plot_job *self) {
    for (size_t k = 0; k < self->list.count; k++)
        report_axis_limits(job_add_report(self->work), self->list.schemes[k],
                           &self->list.regions[k], &self->work->warnings);
    return true;
}

static bool add_embedded_methods(plot_job *self) {
    const size_t named = self->list.count;
    for (size_t k = 0; k < named; k++) {
        stab_scheme *embedded = scheme_embedded(self->list.schemes[k]);
        if (embedded)
            scheme_list_add(&self->list, embedded);
    }
    return self->list.count > named ||
           JOB_FAIL(self->work, "--embedded needs a scheme with a second row of weights");
}

bool plot_order_star(plot_job *self) {
    view_order_star(&self->work->drawing, self->list.subjects, self->list.count, &self->request);
    return report_limits(self);
}

bool plot_region(plot_job *self) {
    job *work = self->work;
    if (job_flag(work, "embedded") && !add_embedded_methods(self))
        return false;
    const region_extras extras = {job_flag(work, "locus"), job_flag(work, "branches"),
                                  job_flag(work, "growing")};
    view_region(&work->drawing, self->list.subjects, self->list.count, extras, &self->request);
    return report_limits(self);
}

bool plot_accuracy(plot_job *self) {
    const bool decay = string_equal(self->view, "decay");
    const box *asked = &self->request.window;
    if (decay ? asked->left >= 0 : asked->right <= 0)
        return JOB_FAIL(self->work, "--xrange: --%s is drawn for %s", self->view,
                        decay ? "λh < 0" : "ωh > 0");
    (decay                               ? view_decay
     : string_equal(self->view, "phase") ? view_phase
                                         : view_amplitude)(
        &self->work->drawing, self->list.subjects, self->list.count, &self->request);
    return report_limits(self);
}

bool plot_roots(plot_job *self) {
    int along = AXIS_COUNT;
    if (!job_word(self->work, "along", "real, imaginary", &along))
        return false;
    view_roots(&self->work->drawing, self->list.subjects, self->list.count, (axis)along,
               &self->request);
    return report_limits(self);
}
