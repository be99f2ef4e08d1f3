/* The kinds of problem that cfl answers. */
#ifndef STAB_CLI_CFL_COMMANDS_H
#define STAB_CLI_CFL_COMMANDS_H

#include "cli/inputs.h"

/* cfl_waves.c */
bool cfl_waves(job *self, scheme_list *list);
/* --growth, which is 0 if absent. */
bool read_growth(job *self, double *growth);

/* cfl_spectra.c */
bool cfl_spectra(job *self, scheme_list *list);

/* cfl_grid.c */
bool cfl_grid(job *self, scheme_list *list);

/* cfl_formula.c */
bool cfl_formula(job *self);

/* cfl_classify.c */
bool cfl_classify(job *self);

#endif
