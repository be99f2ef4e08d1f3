/* What stabrun does with its problem. */
#ifndef STAB_CLI_RUN_COMMANDS_H
#define STAB_CLI_RUN_COMMANDS_H

#include "cli/run_inputs.h"
#include "report/run_report.h"

typedef struct {
    job *work;
    run_problem problem;
    view_request request;
    bool draws;
} run_job;

/* run_marching.c and run_bvp.c */
bool run_marching(run_job *self);
bool run_bvp(run_job *self);

/* run_study.c */
/* The largest difference from the exact solution; NaN if that is not known. */
bool measure_error(run_job *self, const model *problem, const double complex *values, double t,
                   double *error);
/* Between `coarse` and every `stride`-th of `fine`. */
double largest_change(const double complex *coarse, const double complex *fine, size_t count,
                      size_t stride);
/* Reports a convergence study, and adds it to the figure. */
void present_study(run_job *self, report *out, const convergence *study, const char *name,
                   const char *step);

#endif
