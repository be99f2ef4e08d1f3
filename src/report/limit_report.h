/* What cfl says about a limit from von Neumann analysis. */
#ifndef STAB_REPORT_LIMIT_REPORT_H
#define STAB_REPORT_LIMIT_REPORT_H

#include "analysis/wave_limit.h"
#include "report/report.h"

/* The growth a step at which a weak instability's practical limit is quoted. */
#define PRACTICAL_GROWTH 1e-3

typedef struct {
    const char *subject;  /* "rk4 with cd2" */
    const char *quantity; /* what the limit bounds: "cΔt/Δx" */
    double time_unit;     /* the Δt at which that quantity is 1; NaN without physical sizes */
} limit_context;

/* The answer: the verdict, the limit and the largest step. */
void report_bound(report *out, const limit_context *context, double limit, bool included);
/* Why: the wave that sets the limit. */
void report_critical_wave(report *out, const wave_limit *limit, int dims);
/* How fast a scheme with limit 0 grows. `lenient` is the same problem with PRACTICAL_GROWTH. */
void report_instability(report *out, const limit_context *context, const wave_problem *strict,
                        const wave_problem *lenient);
/* The verdict on one value of the quantity. */
void report_check(report *out, const limit_context *context, double value, bool stable,
                  double growth);

#endif
