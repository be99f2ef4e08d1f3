/* What cfl says about eigenvalues and matrices. */
#ifndef STAB_REPORT_SPECTRUM_REPORT_H
#define STAB_REPORT_SPECTRUM_REPORT_H

#include "report/report.h"
#include "spectrum/spectrum.h"
#include "spectrum/step_limit.h"

/* The radius, the stiffness, the limiting and the growing modes. Eigenvalues are multiplied by
 * `rate` to give them their units, and steps divided. */
void report_spectrum(report *out, const spectrum *eigenvalues, const step_limit *limit, double rate,
                     strings *warnings);

typedef struct {
    const matrix *a;
    region *stable;
    const step_limit *limit;
    double step; /* to check, or NaN */
    double rate;
    bool thorough;
    const progress *watcher;
} non_normal_question;

/* Where eigenvalues mislead: the warning, the safe step and the transient growth. */
void report_non_normal(report *out, const non_normal_question *q, strings *warnings);

#endif
