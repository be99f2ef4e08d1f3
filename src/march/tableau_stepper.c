#include "march/stepper.h"

#include <string.h>

static double *rounded(const rationals *exact) {
    double *values = NEW(double, exact->count);
    for (slong k = 0; k < exact->count; k++)
        values[k] = rational_double(exact->at + k);
    return values;
}

void tableau_stepper_init(tableau_stepper *self, const tableau *butcher, size_t size) {
    const size_t s = (size_t)butcher->stages;
    *self = (tableau_stepper){s,
                              rounded(&butcher->a),
                              rounded(&butcher->b),
                              rounded(&butcher->c),
                              tableau_upper_count(butcher, 1) > 0,
                              true,
                              NULL,
                              NULL,
                              NULL};
    for (size_t j = 0; j < s; j++)
        self->ends_on_stage = self->ends_on_stage && self->a[(s - 1) * s + j] == self->b[j];
    self->slopes = NEW(double, s *size);
    self->values = NEW(double, (self->coupled ? s : 1) * size);
    self->known = NEW(double, (self->coupled ? s : 1) * size);
}

void tableau_stepper_clear(tableau_stepper *self) {
    double *arrays[] = {self->a, self->b, self->c, self->slopes, self->values, self->known};
    for (size_t k = 0; k < COUNT_OF(arrays); k++)
        memory_free(arrays[k]);
}

/* Each of these returns the last stage's value, or NULL on failure. */
static const double *solve_together(const tableau_stepper *self, implicit_solver *solver, double t,
                                    double step, const double *y, stab_error *error) {
    const model *problem = solver->problem;
    const size_t n = problem->shape.points;
    const size_t s = self->stages;
    SCRATCH(double, weights, s *s + s);
    double *times = weights + s * s;
    for (size_t k = 0; k < s * s; k++)
        weights[k] = step * self->a[k];
    for (size_t i = 0; i < s; i++) {
        times[i] = t + step * self->c[i];
        memcpy(self->known + i * n, y, n * sizeof *y);
    }
    if (!implicit_solve(self->values, solver, &(implicit_stages){s, weights, times, self->known}, y,
                        error))
        return NULL;
    for (size_t i = 0; i < s && !self->ends_on_stage; i++)
        if (!problem->methods->slope(problem, times[i], self->values + i * n, self->slopes + i * n,
                                     error))
            return NULL;
    return self->values + (s - 1) * n;
}

static const double *solve_in_turn(const tableau_stepper *self, implicit_solver *solver, double t,
                                   double step, const double *y, stab_error *error) {
    const model *problem = solver->problem;
    const size_t n = problem->shape.points;
    const size_t s = self->stages;
    const double *stage = y;
    for (size_t i = 0; i < s; i++) {
        const double time = t + step * self->c[i];
        const double weight = step * self->a[i * s + i];
        const bool needs_slope = i + 1 < s || !self->ends_on_stage;
        double *slope = self->slopes + i * n;
        if (i > 0)
            stage = memcpy(self->known, y, n * sizeof *y);
        for (size_t j = 0; j < i; j++)
            add_multiple(self->known, step * self->a[i * s + j], self->slopes + j * n, n);
        if (weight == 0) {
            if (needs_slope && !problem->methods->slope(problem, time, stage, slope, error))
                return NULL;
            continue;
        }
        if (!implicit_solve(self->values, solver, &(implicit_stages){1, &weight, &time, stage}, y,
                            error))
            return NULL;
        /* Taking the slope from the equation keeps a stiff f from amplifying Newton's error. */
        for (size_t k = 0; k < n && needs_slope; k++)
            slope[k] = (self->values[k] - stage[k]) / weight;
        stage = self->values;
    }
    return stage;
}

bool tableau_step(tableau_stepper *self, implicit_solver *solver, double t, double step, double *y,
                  stab_error *error) {
    const size_t n = solver->problem->shape.points;
    const double *last =
        (self->coupled ? solve_together : solve_in_turn)(self, solver, t, step, y, error);
    if (!last)
        return false;
    if (self->ends_on_stage)
        memmove(y, last, n * sizeof *y);
    for (size_t i = 0; i < self->stages && !self->ends_on_stage; i++)
        add_multiple(y, step * self->b[i], self->slopes + i * n, n);
    return true;
}
