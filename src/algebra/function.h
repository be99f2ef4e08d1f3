/* An expression as a real function of a few variables, in doubles, with its derivatives. */
#ifndef STAB_ALGEBRA_FUNCTION_H
#define STAB_ALGEBRA_FUNCTION_H

#include "algebra/expression.h"

typedef struct {
    int variable; /* the place of the variable that this node is, or -1 */
    double value, slope;
} function_cell;

/* Evaluation writes to the cells, so a function belongs to one thread. */
typedef struct {
    expression tree;
    function_cell *cells;
} real_function;

/* `variables` is a comma list of the names that the expression may use. */
bool function_parse(real_function *self, const char *source, const char *variables,
                    stab_error *error);
void real_function_clear(real_function *self);

static inline bool function_is_given(const real_function *self) {
    return self->cells != NULL;
}

double function_value(const real_function *self, const double *arguments);
/* The derivative by one variable, at the arguments of the last function_value. */
double function_slope(const real_function *self, int variable);

#endif
