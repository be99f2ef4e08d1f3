/* What stabplot says about a time scheme. */
#ifndef STAB_REPORT_SCHEME_REPORT_H
#define STAB_REPORT_SCHEME_REPORT_H

#include "analysis/region.h"
#include "report/report.h"

void report_scheme(report *out, const stab_scheme *scheme, strings *warnings);
/* The two axis limits alone, to go with a figure. */
void report_axis_limits(report *out, const stab_scheme *scheme, region *stable, strings *warnings);
void report_point(report *out, const stab_scheme *scheme, const complex_q_t z, long steps,
                  strings *warnings);

/* Warns if rounded coefficients were given the benefit of the doubt. */
void warn_of_forgiveness(const region *stable, const char *name, strings *warnings);

/* series_report.c */
void report_series(report *out, const stab_scheme *scheme);

#endif
