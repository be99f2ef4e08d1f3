/* The growth a step that a run shows at its end. */
#ifndef STAB_MARCH_GROWTH_H
#define STAB_MARCH_GROWTH_H

enum { REMEMBERED_NORMS = 256 };

typedef struct {
    double norms[REMEMBERED_NORMS]; /* a ring */
    long count;
} growth_record;

void growth_add(growth_record *self, double norm);
/* The mean over the last ten steps, or over whole beats where several roots of one size make the
 * norm swing. NaN if the solution is zero. */
double growth_observed(const growth_record *self);

#endif
