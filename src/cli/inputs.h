/* Schemes and space operators from the options that name them. */
#ifndef STAB_CLI_INPUTS_H
#define STAB_CLI_INPUTS_H

#include "cli/job.h"
#include "space/transport.h"
#include "view/views.h"

#define TRANSPORT_OPTIONS "space= space2= pde= dx= speed= diffusivity= peclet= dims="

typedef struct {
    stab_scheme *schemes[2 * MAX_LIST_ITEMS];
    region regions[2 * MAX_LIST_ITEMS];
    subject subjects[2 * MAX_LIST_ITEMS];
    size_t count;
} scheme_list;

void scheme_list_clear(scheme_list *self);
/* Takes over `scheme`. */
void scheme_list_add(scheme_list *self, stab_scheme *scheme);
bool load_schemes(job *self, scheme_list *list, const strings *names);
/* Splits the comma list of --scheme, which must be given. */
bool read_scheme_names(job *self, strings *names);
/* The same for --space. */
bool read_space_names(job *self, strings *names);
/* 0 unless --tol is given. */
bool read_tolerance(job *self, double *tolerance);

typedef struct {
    transport model;
    const char *equation; /* "advection" and so on */
    const char *quantity; /* "cΔt/Δx" or "αΔt/Δx²" */
    bool physical;        /* the user gave sizes, so steps have units */
} space_problem;

void space_problem_clear(space_problem *self);
/* The equation and sizes of TRANSPORT_OPTIONS, discretised by `space`. */
bool load_space_problem(job *self, space_problem *problem, const char *space);
/* --dt or --number as a multiple of the problem's time unit; NaN if neither is given. */
bool read_step(job *self, const space_problem *problem, double *number);

#endif
