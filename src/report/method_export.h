/* A scheme's coefficients, for a file of the project's own format or for a paper. */
#ifndef STAB_REPORT_METHOD_EXPORT_H
#define STAB_REPORT_METHOD_EXPORT_H

#include "scheme/scheme.h"

void export_json(text *out, const stab_scheme *scheme);
void export_latex(text *out, const stab_scheme *scheme);

#endif
