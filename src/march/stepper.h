/* Takes steps with the same scheme objects that the analysis uses. */
#ifndef STAB_MARCH_STEPPER_H
#define STAB_MARCH_STEPPER_H

#include "march/implicit.h"
#include "scheme/scheme.h"

/* tableau_stepper.c */
typedef struct {
    size_t stages;
    double *a, *b, *c;
    bool coupled;       /* some stage depends on a later one */
    bool ends_on_stage; /* the last stage is the new solution */
    double *slopes, *values, *known;
} tableau_stepper;

void tableau_stepper_init(tableau_stepper *self, const tableau *butcher, size_t size);
void tableau_stepper_clear(tableau_stepper *self);
bool tableau_step(tableau_stepper *self, implicit_solver *solver, double t, double step, double *y,
                  stab_error *error);

/* multistep_stepper.c */
typedef struct {
    const stab_scheme *scheme;
    size_t levels, held;       /* needed, and known so far */
    double **states, **slopes; /* oldest first, with a spare at the end */
    double *known;
    double *coefficients; /* alpha and beta of the corrector, then of the predictor */
    double step;          /* between the levels held */
    tableau_stepper starter;
} multistep_stepper;

void multistep_stepper_init(multistep_stepper *self, const stab_scheme *scheme, size_t size,
                            bool euler_start);
void multistep_stepper_clear(multistep_stepper *self);
/* A step of another size than the last starts the method afresh. */
bool multistep_step(multistep_stepper *self, implicit_solver *solver, double t, double step,
                    double *y, stab_error *error);

#endif
