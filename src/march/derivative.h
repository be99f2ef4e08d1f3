/* A derivative along one grid line, in units of Δx, ready to be applied many times. */
#ifndef STAB_MARCH_DERIVATIVE_H
#define STAB_MARCH_DERIVATIVE_H

#include "march/model.h"

typedef struct {
    const symbol *operator;
    grid mesh;
    bool leftward;
    size_t size;
    placed_stencil placed;
    band left;     /* a compact scheme's left side, factored */
    double *dense; /* the whole matrix by columns, for operators whose Jacobian is full */
    double *scratch;
} line_derivative;

/* The struct refers to itself, and must stay where it is. */
bool derivative_init(line_derivative *self, const symbol *operator, const grid * mesh,
                     bool leftward, stab_error *error);
void derivative_clear(line_derivative *self);

/* How far the Jacobian reaches from its diagonal. */
size_t derivative_reach(const line_derivative *self);
/* out += factor·Du, with `ends` the right sides of the two end conditions. */
void derivative_add(double *out, const line_derivative *self, double factor, const double *u,
                    const double *ends);
/* Sends factor·D·diag(scales) to `sink`. `scales` may be NULL. */
bool derivative_entries(const entry_sink *sink, line_derivative *self, double factor,
                        const double *scales, stab_error *error);

#endif
