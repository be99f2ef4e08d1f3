#include "cli/eigen_inputs.h"
#include "cli/formula_inputs.h"
#include "cli/plot_commands.h"

#include <string.h>

extern const char stab_stabplot_help_data[];

typedef struct {
    const char *name;
    bool (*run)(plot_job *);
    bool needs_scheme, draws;
} view;

static const view views[] = {
    {"region", plot_region, true, true},
    {"order-star", plot_order_star, true, true},
    {"info", plot_info, true, false},
    {"at", plot_point, true, false},
    {"phase", plot_accuracy, true, true},
    {"amplitude", plot_accuracy, true, true},
    {"decay", plot_accuracy, true, true},
    {"roots", plot_roots, true, true},
    {"wavenumber", plot_operators, false, true},
    {"gain", plot_waves, false, true},
    {"dispersion", plot_waves, false, true},
    {"map", plot_map, false, true},
    {"spectrum", plot_spectrum, true, true},
    {"pseudospectrum", plot_spectrum, true, true},
    {"modes", plot_modes, false, true},
    {"stiffness", plot_stiffness, false, true},
};

static const view operator_info = {"info", plot_operators, false, false};

static const view *choose_view(job *work) {
    SCOPED(text, names);
    const char *chosen = NULL;
    for (size_t k = 0; k < COUNT_OF(views); k++)
        text_add(&names, "%s%s", k ? " " : "", views[k].name);
    if (!job_choice(work, text_string(&names), &chosen))
        return NULL;
    if (!chosen && job_has(work, "formula"))
        chosen = "gain";
    if (!chosen)
        chosen = work->arguments.count == 0 && job_has(work, "space") ? "wavenumber" : "region";
    if (string_equal(chosen, "info") && job_has(work, "space"))
        return &operator_info;
    const view *found = views;
    while (!string_equal(found->name, chosen))
        found++;
    return found;
}

static void plot_job_clear(plot_job *self) {
    scheme_list_clear(&self->list);
}

static bool run(job *work) {
    SCOPED(plot_job, self);
    SCOPED(strings, operators);
    if (job_has(work, "scheme"))
        read_scheme_names(work, &work->arguments);
    const view *chosen = choose_view(work);
    if (!chosen)
        return false;
    self.work = work;
    self.view = chosen->name;
    if (chosen->needs_scheme && work->arguments.count == 0)
        return JOB_FAIL(work, "name a scheme, as in 'stabplot rk4 --%s'; see stabplot --help",
                        chosen->name);
    if (!load_schemes(work, &self.list, &work->arguments) ||
        (chosen->draws && !read_figure_options(work, &self.request)) || !chosen->run(&self))
        return false;
    if (work->arguments.count == 0 && job_has(work, "space"))
        read_space_names(work, &operators);
    if (job_has(work, "formula"))
        strings_add(&operators, "%s",
                    strchr(job_value(work, "formula"), '=') ? "formula"
                                                            : job_value(work, "formula"));
    name_default_output(work, work->arguments.count ? &work->arguments : &operators, chosen->name);
    return true;
}

int main(int argc, char **argv) {
    const command stabplot = {
        "stabplot",
        "scheme= region locus branches growing embedded order-star info format= at= steps= phase "
        "amplitude decay roots along= "
        "wavenumber derivative= gain dispersion number= spectrum pseudospectrum modes stiffness "
        "dt= resolution= map= " FORMULA_OPTIONS " " EIGEN_OPTIONS " " TRANSPORT_OPTIONS
        " " FIGURE_OPTIONS,
        stab_stabplot_help_data, run};
    return job_main(&stabplot, argc, argv);
}
