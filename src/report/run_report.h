/* What stabrun says about a run, and about a sequence of them. */
#ifndef STAB_REPORT_RUN_REPORT_H
#define STAB_REPORT_RUN_REPORT_H

#include "march/run.h"
#include "report/report.h"

/* The values at the end. `probe` and `error` are NaN where they do not apply. */
void report_solution(report *out, const model *problem, const double complex *values,
                     const double *probe, double error);
void report_growth(report *out, const run_result *result, const prediction *expected,
                   const model *problem);

enum { REFINEMENTS = 5 };

typedef struct {
    double steps[REFINEMENTS];
    double errors[REFINEMENTS];  /* against the exact solution, or NaN */
    double changes[REFINEMENTS]; /* from the run with half the step; NaN for the last */
    double noise;                /* errors below this are rounding */
    bool by_changes;             /* the order is judged from those */
} convergence;

static inline const double *convergence_measure(const convergence *self) {
    return self->by_changes ? self->changes : self->errors;
}

/* Returns the observed order, or NaN if there is none. `step` is "Δt" or "Δx". */
double report_convergence(report *out, const convergence *study, const char *step,
                          strings *warnings);

#endif
