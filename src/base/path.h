/* Plane curves. A point is x + iy, and a NaN lifts the pen between pieces. */
#ifndef STAB_BASE_PATH_H
#define STAB_BASE_PATH_H

#include "base/numeric.h"

#include <stddef.h>

typedef struct {
    double complex *points;
    size_t count;
} path;

typedef struct {
    double left, right, bottom, top;
} box;

static inline bool is_gap(double complex point) {
    return isnan(creal(point));
}

void path_clear(path *self);
/* A point that is not finite lifts the pen. */
void path_add(path *self, double complex point);
void path_add_xy(path *self, double x, double y);
void path_lift(path *self);
/* The end of the piece that begins at `start`. */
size_t path_piece_end(const path *self, size_t start);

/* Holds nothing, until it is widened. */
box box_empty(void);
void box_widen(box *self, double complex point);
void box_widen_path(box *self, const path *curve);
bool box_holds(const box *self, double complex point);
/* Grown on each side by these fractions of its width and height. */
box box_padded(box self, double across, double up);

/* Keeps the segments that may meet `window`. No point is moved or made up. */
void path_keep_near(path *self, const box *window);
/* Drops points that bend the curve by less than `tolerance` of the window's size. */
void path_simplify(path *self, const box *window, double tolerance);
/* Cuts each closed ring of `rings` to the window, and joins them into one outline. The bridges
 * between rings are walked both ways, so a ring wound clockwise stays a hole. */
void path_fill_outline(path *outline, const path *rings, const box *window);

#endif
