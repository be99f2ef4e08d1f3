/* The figures of runs. */
#ifndef STAB_VIEW_RUN_VIEWS_H
#define STAB_VIEW_RUN_VIEWS_H

#include "march/run.h"
#include "view/views.h"

/* The solution that a run is compared with: the user's, or else the model's own. */
typedef struct {
    const model *problem;
    const real_function *given; /* of t, x and y */
} reference;

/* False if there is none. */
bool reference_values(double complex *values, const reference *self, double t);

enum { MOST_COMPONENTS = 4 };

/* Draws one run into a panel as it goes, in bounded memory. */
typedef struct {
    panel *part;
    const char *name;
    int style;
    bool alone; /* the only run, so it may show several times or components */
    path *histories[MOST_COMPONENTS];
    long seen, stride;
    int snapshots;
} run_recorder;

panel *start_run_view(figure *out, const model *problem);
/* A run_plan's `watch`, with a run_recorder as its context. */
void record_run(void *context, const model *problem, double t, const double *y, double share);
void draw_profile(path *curve, const model *problem, const double complex *values);
/* `alone` is as in run_recorder. */
void finish_run_view(panel *part, const reference *truth, double t, bool alone,
                     const view_request *request);

#endif
