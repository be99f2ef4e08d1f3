/* How far a stable scheme can amplify some initial state before it decays. */
#ifndef STAB_SPECTRUM_TRANSIENT_H
#define STAB_SPECTRUM_TRANSIENT_H

#include "analysis/amplification.h"
#include "base/matrix.h"
#include "base/progress.h"

typedef struct {
    double growth; /* the largest 2-norm found among the powers of the step's matrix */
    double steps;  /* the power that has it */
    bool ended;    /* the powers were followed until they fell below 1 */
} transient;

/* For a method of k steps, that matrix is the companion form on k levels. NaN growth if the
 * implicit equations are singular. */
transient find_transient(const matrix *a, const amplification *phi, double step,
                         const progress *watcher);

#endif
