/* The check that a user's method gets when it is loaded. */
#ifndef STAB_SCHEME_AUDIT_H
#define STAB_SCHEME_AUDIT_H

#include "scheme/scheme.h"

/* Adds a warning for each likely slip. The method stays as it was given, except that a second row
 * of error weights becomes the embedded method's. */
void scheme_audit(stab_scheme *self);

#endif
