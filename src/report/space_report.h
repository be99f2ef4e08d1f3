#ifndef STAB_REPORT_SPACE_REPORT_H
#define STAB_REPORT_SPACE_REPORT_H

#include "report/report.h"
#include "space/symbol.h"

void report_operator(report *out, const symbol *operator);

#endif
