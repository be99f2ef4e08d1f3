/* The problem of stabrun, from its options. */
#ifndef STAB_CLI_RUN_INPUTS_H
#define STAB_CLI_RUN_INPUTS_H

#include "cli/job.h"
#include "march/pde.h"
#include "view/run_views.h"

#define PROBLEM_OPTIONS                                                                            \
    "lambda= rhs= ic= omega= matrix= domain= n= space= space2= speed= diffusivity= left= right= "  \
    "bc= dims= exact= probe="

typedef enum {
    PROBLEM_ODE,
    PROBLEM_OSCILLATOR,
    PROBLEM_SYSTEM,
    PROBLEM_DIFFUSION,
    PROBLEM_ADVECTION,
    PROBLEM_BOTH,
    PROBLEM_BURGERS,
    PROBLEM_BVP,
} problem_kind;

typedef struct {
    problem_kind kind;
    char *equation; /* for titles */
    model marched;  /* not made for a boundary-value problem */
    pde_setup setup;
    real_function slope, exact;
    double probe[2]; /* NaN without --probe */
} run_problem;

void run_problem_clear(run_problem *self);
bool load_run_problem(job *self, run_problem *problem);

/* pde_inputs.c: the grid, the ends and the operators. */
bool read_pde_setup(job *self, pde_setup *setup, problem_kind kind);
/* Does nothing if the option is absent. */
bool read_function(job *self, const char *option, const char *variables, real_function *function);

#endif
