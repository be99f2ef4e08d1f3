/* A formula's equations as sums of coefficient × field[offsets]. */
#ifndef STAB_FORMULA_TERMS_H
#define STAB_FORMULA_TERMS_H

#include "formula/formula.h"

/* Offsets are counted in twelfths, which holds halves, thirds and quarters. */
enum { OFFSET_UNIT = 12 };

typedef struct {
    size_t equation;
    const char *field;
    long offsets[1 + MAX_DIMS]; /* time first */
    fraction coefficient;
} term;

typedef struct {
    term *items;
    size_t count;
    bool has_source; /* a term without a field was left out */
} terms;

/* Fails, pointing at the place, if an equation is not linear. */
bool collect_terms(terms *self, const formula *scheme, const strings *held, stab_error *error);
void terms_clear(terms *self);

#endif
