/* Solves Y_i = G_i + Σ_j W_ij f(t_j, Y_j) for coupled stages, by Newton's method. */
#ifndef STAB_MARCH_IMPLICIT_H
#define STAB_MARCH_IMPLICIT_H

#include "march/model.h"

typedef struct {
    size_t stages;
    const double *weights; /* W, by rows: the step times the scheme's coefficients */
    const double *times;
    const double *known; /* G, one stage after another */
} implicit_stages;

typedef struct {
    band matrix;
    double *weights; /* that it was factored for */
} factored_system;

/* A linear problem's systems are factored once, and kept. */
typedef struct {
    const model *problem;
    factored_system *systems;
    size_t count;
    double *work;
    size_t work_size;
} implicit_solver;

void implicit_solver_clear(implicit_solver *self);
/* Drops the factors, when the step changes. */
void implicit_forget(implicit_solver *self);

/* `guess` is one state, from which every stage starts. */
bool implicit_solve(double *solution, implicit_solver *self, const implicit_stages *equations,
                    const double *guess, stab_error *error);

#endif
