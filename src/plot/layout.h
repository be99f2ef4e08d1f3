/* Where everything goes on the page. Lengths are in pixels at the default text size. */
#ifndef STAB_PLOT_LAYOUT_H
#define STAB_PLOT_LAYOUT_H

#include "plot/figure.h"

enum { TEXT_HEIGHT = 16, LEGEND_ROW = 28, LEGEND_CHARACTERS = 30 };

typedef struct {
    double width, height;
    double zoom;           /* real pixels to one of these */
    box areas[MAX_PANELS]; /* from the lower left corner */
    double legend_left;    /* to the right of the panels, where it can hide nothing */
    strings title_lines;
} layout;

/* Also settles the figure: widens windows to keep scales equal, and trims curves to them. */
void layout_figure(layout *self, figure *drawing);
void layout_clear(layout *self);

/* The centre of each label in the panel's coordinates, or a NaN for one that is left out. */
void place_labels(double complex *places, const panel *part, const box *area);

double text_width(const char *words);
/* A round spacing that leaves `most` ticks at most. */
double tick_step(double span, double most);
/* Significant digits that tell the ticks of a range apart. */
int tick_digits(double low, double high);

#endif
