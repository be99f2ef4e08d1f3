/* What cfl says about the equation that a formula approximates. */
#ifndef STAB_REPORT_CONSISTENCY_REPORT_H
#define STAB_REPORT_CONSISTENCY_REPORT_H

#include "formula/consistency.h"
#include "report/report.h"

typedef enum {
    CONSISTENCY_UNKNOWN,
    CONSISTENT,
    CONSISTENT_ON_SOME_PATHS,
    INCONSISTENT
} consistency;

/* `tied` says whether the parameters are tied to dt, without which orders mean nothing. */
consistency report_modified(report *out, const modified *equation, const formula *scheme,
                            bool tied);
consistency report_limit_equation(report *out, const pde *reached, const pde *meant,
                                  const formula *scheme, const char *path);

#endif
