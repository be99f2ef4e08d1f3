/* The root test along a ray, in doubles with error bounds. The stability conditions are expanded
 * once, exactly, as polynomials in x = Re z and y = Im z, so what cancels near z = 0 has cancelled
 * before anything is rounded. Each call either is sure of its answer or declines. */
#ifndef STAB_ANALYSIS_SCREEN_H
#define STAB_ANALYSIS_SCREEN_H

#include "algebra/pencil.h"

typedef struct {
    double coefficient;
    int x_power, y_power;
} screen_term;

/* A polynomial in x and y that is positive where the scheme is stable. */
typedef struct {
    screen_term *terms;
    size_t count;
    int lowest, highest; /* total degrees */
} screen_condition;

typedef struct {
    screen_condition *conditions; /* none if the degree is too high; the last one is decisive */
    size_t count;
} screen;

/* `phi` holds Φ's coefficients as integer polynomials in z. */
void screen_init(screen *self, const pencil *phi);
void screen_clear(screen *self);

/* The stable h along z = hλ, for λ off both axes. False if it declines. */
bool screen_ray(ranges *stable, const screen *self, double complex lambda);
/* True only if every h in (0, high] is surely stable. Several times faster than screen_ray. */
bool screen_covers(const screen *self, double complex lambda, double high);

#endif
