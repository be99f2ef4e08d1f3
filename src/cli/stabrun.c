#include "cli/figure_output.h"
#include "cli/run_commands.h"

extern const char stab_stabrun_help_data[];

static void run_job_clear(run_job *self) {
    run_problem_clear(&self->problem);
}

static bool run(job *work) {
    SCOPED(run_job, self);
    self.work = work;
    self.draws = job_has(work, "output term");
    if (!load_run_problem(work, &self.problem) ||
        (self.draws && !read_figure_options(work, &self.request)))
        return false;
    return self.problem.kind == PROBLEM_BVP ? run_bvp(&self) : run_marching(&self);
}

int main(int argc, char **argv) {
    const command stabrun = {
        "stabrun",
        "scheme= dt= number= relax= steps= until= start= converge " PROBLEM_OPTIONS
        " " FIGURE_OPTIONS,
        stab_stabrun_help_data, run};
    return job_main(&stabrun, argc, argv);
}
