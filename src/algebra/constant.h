/* Values of constant expressions: exact where they are rational, else good to WORKING_BITS. */
#ifndef STAB_ALGEBRA_CONSTANT_H
#define STAB_ALGEBRA_CONSTANT_H

#include "algebra/expression.h"

typedef struct {
    strings names;
    rationals values;
} constants;

void constants_clear(constants *self);
void constants_define(constants *self, const char *name, const fmpq_t value);

/* `known` may be NULL. The names pi, e and the imaginary units are built in. */
bool constant_of_node(complex_q_t value, const expression *tree, const node *root,
                      const constants *known, stab_error *error);
bool constant_complex(complex_q_t value, const char *source, const constants *known,
                      stab_error *error);
bool constant_real(fmpq_t value, const char *source, const constants *known, stab_error *error);
/* A comma list of real constants. */
bool constant_list(rationals *values, const char *source, stab_error *error);
/* A whole number from `least` to `most`; `what` names it in the message. */
bool constant_integer(long *value, const char *source, long least, long most, const char *what,
                      stab_error *error);

#endif
