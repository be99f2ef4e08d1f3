/* A stencil on a grid with ends. The same rows serve spectra and runs.
 *
 * Points past an end are ghosts, written in terms of points inside:
 *   fixed value g      u(-s) = 2g - u(s)
 *   A u + B u′ = G     the central difference about the end meets the condition
 *   outflow            u(-s) continues the line through the last two points
 * A compact row whose left side would reach a point that is not an unknown becomes the
 * second-order explicit one, unless symmetry about the end gives that point's derivative. */
#ifndef STAB_SPACE_ASSEMBLY_H
#define STAB_SPACE_ASSEMBLY_H

#include "base/matrix.h"
#include "space/transport.h"

typedef enum { END_PERIODIC, END_FIXED, END_MIXED, END_OUTFLOW } end_kind;

/* a u + b u′ = g, with u′ in units of Δx. A fixed end has a = 1 and b = 0. */
typedef struct {
    end_kind kind;
    double a, b;
} grid_end;

typedef struct {
    size_t intervals;
    grid_end ends[2];
} grid;

typedef enum { BC_PERIODIC, BC_DIRICHLET, BC_NEUMANN, BC_INFLOW } boundary_kind;

/* `inflow` fixes the end that the flow comes from. */
grid grid_with(size_t intervals, boundary_kind kind, bool leftward);
size_t grid_unknowns(const grid *self);
/* The number of the node that the first unknown stands on. */
size_t grid_first_node(const grid *self);

enum { MAX_ROW_TERMS = 4 * MAX_STENCIL_REACH + 4 };

/* Σ weight·u[column] + Σ by_end·g, where columns count unknowns and may repeat. */
typedef struct {
    size_t count;
    size_t columns[MAX_ROW_TERMS];
    double weights[MAX_ROW_TERMS];
    double by_end[2];
} grid_row;

/* One side of a stencil, in doubles, perhaps mirrored for a leftward flow. */
typedef struct {
    const grid *mesh;
    int derivative;
    long first, count, left_reach;
    double right[2 * MAX_STENCIL_REACH + 1], left[2 * MAX_STENCIL_REACH + 1];
} placed_stencil;

/* Fails for operators that have no rows, and for grids narrower than the stencil. */
bool place_stencil(placed_stencil *self, const stencil *operator, const grid * mesh, bool leftward,
                   stab_error *error);
/* Row `unknown` of Σ left u⁽ᵐ⁾ = Σ right u. */
void stencil_row(grid_row *row, const placed_stencil *self, size_t unknown, bool left_side);

double grid_row_apply(const grid_row *row, const double *u, const double *ends);

/* Writes one derivative's matrix, by columns, over zeros. */
bool assemble_derivative(double *entries, const symbol *operator, const grid * mesh, bool leftward,
                         stab_error *error);
/* The dense matrix of the whole problem, in its time unit, with g = 0. */
bool assemble_matrix(matrix *result, const transport *model, const grid *mesh, stab_error *error);

#endif
