#include "cli/cfl_commands.h"
#include "cli/eigen_inputs.h"
#include "cli/formula_inputs.h"

extern const char stab_cfl_help_data[];

static bool run(job *self) {
    SCOPED(strings, names);
    SCOPED(scheme_list, list);
    if (self->arguments.count)
        return JOB_FAIL(self,
                        "unexpected '%.60s'; name the scheme with --scheme, and see cfl --help",
                        self->arguments.items[0]);
    if (job_has(self, "classify"))
        return cfl_classify(self);
    if (job_has(self, "formula"))
        return cfl_formula(self);
    if (!read_scheme_names(self, &names) || !load_schemes(self, &list, &names))
        return false;
    if (job_has(self, "grid"))
        return cfl_grid(self, &list);
    return (job_has(self, "lambda eigenvalues matrix n bc") ? cfl_spectra : cfl_waves)(self, &list);
}

int main(int argc, char **argv) {
    const command cfl = {"cfl",
                         "scheme= dt= number= growth= table format= grid= thorough modified "
                         "refine= classify= " FORMULA_OPTIONS " " TRANSPORT_OPTIONS
                         " " EIGEN_OPTIONS,
                         stab_cfl_help_data, run};
    return job_main(&cfl, argc, argv);
}
