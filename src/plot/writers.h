/* A laid-out figure as a gnuplot script or as CSV. */
#ifndef STAB_PLOT_WRITERS_H
#define STAB_PLOT_WRITERS_H

#include "plot/layout.h"

typedef enum {
    DEVICE_DEFAULT, /* whatever window gnuplot opens */
    DEVICE_PNG,
    DEVICE_SVG,
    DEVICE_PDF,
    DEVICE_TEX,
    DEVICE_TEXT, /* characters in a terminal */
} device;

/* With `output` NULL the image goes to gnuplot's standard output. */
void write_gnuplot(text *script, const figure *drawing, const layout *page, device target,
                   const char *output);

/* Every series but the fills, as series,x,y. A series' later pieces are named "name #2" and so on.
 */
void write_csv(text *csv, const figure *drawing);

#endif
