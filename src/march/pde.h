/* The model PDEs, on a line or a square with the same ends in both directions. */
#ifndef STAB_MARCH_PDE_H
#define STAB_MARCH_PDE_H

#include "march/derivative.h"

/* A model keeps its setup. */
typedef struct {
    transport space; /* the operators; the model sets its sizes */
    int dims;
    double from, to, speed, diffusivity;
    bool burgers;
    grid mesh;
    real_function initial;     /* of x and y */
    real_function end_data[2]; /* of t */
    double end_scale[2];       /* turns those into the right sides of the grid's conditions */
} pde_setup;

void pde_setup_clear(pde_setup *self);
double pde_spacing(const pde_setup *self);
bool pde_ends(double *ends, const pde_setup *self, double t, stab_error *error);

/* Fills in what the PDE models share: sizes, initial values and the means of prediction. */
bool pde_start(model *self, pde_setup *setup, const progress *watcher, stab_error *error);
/* Writes the unknowns and the ends' values to every node. */
void pde_observe(const pde_setup *setup, double t, const double *y, double complex *values);

/* line_model.c */
bool line_model(model *self, pde_setup *setup, const progress *watcher, stab_error *error);

/* square_model.c */
bool square_model(model *self, pde_setup *setup, const progress *watcher, stab_error *error);
/* One Peaceman-Rachford step of a square model. */
bool adi_step(const model *self, double t, double step, double *y, stab_error *error);
double adi_growth(const model *self, double step);

/* bvp.c. Solves y″ = slope(x, y, y′), starting from setup->initial if that is given. The model
 * holds only the geometry, and `values` gets the nodes. */
bool solve_bvp(model *shape, double complex *values, int *iterations, const pde_setup *setup,
               const real_function *slope, stab_error *error);

#endif
