#ifndef STAB_ALGEBRA_WEIGHTS_H
#define STAB_ALGEBRA_WEIGHTS_H

#include "algebra/exact.h"

/* Solves the Taylor table Σ_j weights_j nodes_j^k = moments_k. False if nodes repeat. */
bool weights_from_moments(rationals *weights, const rationals *nodes, const rationals *moments);

/* Weights for the given derivative at 0, which must be below the number of nodes. */
bool derivative_weights(rationals *weights, const rationals *nodes, slong derivative);

/* first, first + 1, ... */
void consecutive_nodes(rationals *nodes, slong first, slong count);

#endif
