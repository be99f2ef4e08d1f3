/* The step at which a matrix's numerical range fits in the stability region. By Crouzeix and
 * Palencia's theorem, the powers of a one-step method then stay below 1 + √2. */
#ifndef STAB_SPECTRUM_NUMERICAL_RANGE_H
#define STAB_SPECTRUM_NUMERICAL_RANGE_H

#include "analysis/region.h"
#include "base/matrix.h"
#include "base/progress.h"

typedef struct {
    double step;     /* never too large; 0 if no step fits */
    double abscissa; /* the rightmost real part in the range */
    bool sharp;      /* otherwise the work was cut short, and the true step may be much larger */
} safe_step;

/* Unless `thorough`, the work is kept to a fraction of that of finding the eigenvalues. */
safe_step find_safe_step(const matrix *a, region *stable, bool thorough, const progress *watcher);

#endif
