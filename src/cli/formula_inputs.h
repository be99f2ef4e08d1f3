/* A formula and its free parameter, from the options. */
#ifndef STAB_CLI_FORMULA_INPUTS_H
#define STAB_CLI_FORMULA_INPUTS_H

#include "analysis/typed.h"
#include "cli/job.h"

#define FORMULA_OPTIONS "formula= set= vary="

/* --formula as one text or file, or as a comma list of names. */
void read_formula_names(job *self, strings *names);
/* Loads the formula and the --set options; formula_finish is still to be called. */
bool load_formula(job *self, formula *scheme, const char *given);

typedef struct {
    wave_system system;
    typed model;
    char *parameter; /* the free one, or NULL */
} formula_problem;

void formula_problem_clear(formula_problem *self);
/* Fails if more than one parameter is left free. */
bool make_formula_problem(job *self, formula_problem *problem, const formula *scheme,
                          const strings *held, double growth);

#endif
