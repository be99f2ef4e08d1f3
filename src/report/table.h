/* A table of limits: schemes down, operators across. */
#ifndef STAB_REPORT_TABLE_H
#define STAB_REPORT_TABLE_H

#include "base/text.h"

typedef struct {
    const char *corner;
    const strings *rows, *columns;
    const double *values; /* by rows */
} table;

/* `format` is text, markdown, latex or csv. */
bool write_table(text *out, const table *self, const char *format, stab_error *error);

#endif
