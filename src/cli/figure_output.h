/* The options that every figure shares, and the writing of it. */
#ifndef STAB_CLI_FIGURE_OUTPUT_H
#define STAB_CLI_FIGURE_OUTPUT_H

#include "cli/job.h"
#include "view/views.h"

#define FIGURE_OPTIONS "output= title= xrange= yrange= size= term"

/* Reads and checks those options, so that a bad one is refused before the work is done. */
bool read_figure_options(job *self, view_request *request);
/* Names the figure after its subjects and view, for when there is no -o. */
void name_default_output(job *self, const strings *subjects, const char *view);
bool output_figure(job *self);

/* Reads "LOW:HIGH". */
bool parse_range(const char *words, double *low, double *high, stab_error *error);

#endif
