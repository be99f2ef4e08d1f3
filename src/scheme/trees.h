/* The order conditions of Runge-Kutta methods, one for each rooted tree. */
#ifndef STAB_SCHEME_TREES_H
#define STAB_SCHEME_TREES_H

#include "scheme/tableau.h"

typedef struct {
    int order;           /* conditions hold up to here */
    bool more;           /* none failed up to the highest order tried */
    double residual;     /* the largest relative one among those met */
    double miss;         /* the largest relative one of the next order */
    double error_norm;   /* 2-norm of the next order's error coefficients */
    char condition[160]; /* the first that fails, as "b·c² = 1/3" */
    double value, wanted;
} tree_verdict;

/* Tries every tree of up to `most` vertices. Nodes are taken to be the row sums. */
tree_verdict check_trees(const tableau *butcher, int most, double tolerance);

#endif
