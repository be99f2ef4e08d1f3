/* The views and reports of stabplot. `view` is the option that chose one. */
#ifndef STAB_CLI_PLOT_COMMANDS_H
#define STAB_CLI_PLOT_COMMANDS_H

#include "cli/figure_output.h"
#include "cli/inputs.h"

typedef struct {
    job *work;
    const char *view;
    scheme_list list;
    view_request request;
} plot_job;

/* plot_schemes.c */
bool plot_info(plot_job *self);
bool plot_point(plot_job *self);
bool plot_region(plot_job *self);
bool plot_order_star(plot_job *self);
bool plot_accuracy(plot_job *self);
bool plot_roots(plot_job *self);

/* plot_waves.c */
bool plot_operators(plot_job *self);
bool plot_waves(plot_job *self);

/* plot_spectra.c */
bool plot_spectrum(plot_job *self);
bool plot_modes(plot_job *self);
bool plot_stiffness(plot_job *self);

/* plot_map.c */
bool plot_map(plot_job *self);

#endif
