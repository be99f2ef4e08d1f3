#include "march/pde.h"

/* Past this size, eigenvalues without a closed form give way to von Neumann's prediction. */
enum { MAX_PREDICTED_SIZE = 1000 };

void pde_setup_clear(pde_setup *self) {
    transport_clear(&self->space);
    real_function_clear(&self->initial);
    real_function_clear(&self->end_data[0]);
    real_function_clear(&self->end_data[1]);
}

double pde_spacing(const pde_setup *self) {
    return (self->to - self->from) / (double)self->mesh.intervals;
}

bool pde_ends(double *ends, const pde_setup *self, double t, stab_error *error) {
    for (int side = 0; side < 2; side++) {
        ends[side] = function_is_given(&self->end_data[side])
                         ? self->end_scale[side] * function_value(&self->end_data[side], &t)
                         : 0;
        if (!isfinite(ends[side]))
            return FAIL(error, "--%s is not finite at t = %g", side ? "right" : "left", t);
    }
    return true;
}

/* The unknown that a node holds, or -1 - side for a fixed end. */
static long unknown_at(const grid *mesh, size_t at) {
    const int side = at > 0;
    if (at == (side ? mesh->intervals : 0) && mesh->ends[side].kind == END_FIXED)
        return -1 - side;
    return at == mesh->intervals && mesh->ends[1].kind == END_PERIODIC
               ? 0
               : (long)(at - grid_first_node(mesh));
}

void pde_observe(const pde_setup *setup, double t, const double *y, double complex *values) {
    const grid *mesh = &setup->mesh;
    const size_t side = mesh->intervals + 1;
    double ends[2] = {0};
    pde_ends(ends, setup, t, NULL);
    for (size_t j = 0; j < (setup->dims > 1 ? side : 1); j++)
        for (size_t i = 0; i < side; i++) {
            const long column = unknown_at(mesh, i);
            const long row = setup->dims > 1 ? unknown_at(mesh, j) : 0;
            values[j * side + i] = column < 0 ? ends[-1 - column]
                                   : row < 0  ? ends[-1 - row]
                                              : y[row * (long)grid_unknowns(mesh) + column];
        }
}

static bool sample_initial(model *self, const pde_setup *setup, stab_error *error) {
    const size_t n = grid_unknowns(&setup->mesh);
    const size_t first = grid_first_node(&setup->mesh);
    for (size_t k = 0; k < self->shape.points; k++) {
        double x[2] = {0};
        model_position(x, self,
                       first + k % n +
                           (self->dims > 1 ? (first + k / n) * (self->intervals + 1) : 0));
        self->initial[k] = function_value(&setup->initial, x);
        if (!isfinite(self->initial[k]))
            return FAIL(error, "--ic is not finite at x = %g", x[0]);
    }
    double ends[2];
    if (!pde_ends(ends, setup, 0, error))
        return false;
    self->data =
        fmax(largest_magnitude(self->initial, self->shape.points), largest_magnitude(ends, 2));
    return true;
}

static bool find_line_spectrum(spectrum *result, const transport *space, const grid *mesh,
                               const progress *watcher, stab_error *error) {
    SCOPED(matrix, a);
    if (!spectrum_in_closed_form(result, space, mesh) &&
        grid_unknowns(mesh) <= MAX_PREDICTED_SIZE &&
        !(assemble_matrix(&a, space, mesh, error) &&
          spectrum_of_matrix(result, &a, DBL_EPSILON, watcher, error)))
        return false;
    for (size_t k = 0; k < result->count; k++)
        result->values[k] /= space->time_unit;
    return true;
}

bool pde_start(model *self, pde_setup *setup, const progress *watcher, stab_error *error) {
    const size_t n = grid_unknowns(&setup->mesh);
    const size_t side = setup->mesh.intervals + 1;
    self->shape.points = setup->dims > 1 ? n * n : n;
    self->shape.cyclic = setup->mesh.ends[0].kind == END_PERIODIC;
    self->linear = !setup->burgers;
    self->initial = NEW(double, self->shape.points);
    self->value_count = setup->dims > 1 ? side * side : side;
    self->dims = setup->dims;
    self->intervals = setup->mesh.intervals;
    self->from = setup->from;
    self->to = setup->to;
    self->waves = &setup->space;
    if (!sample_initial(self, setup, error))
        return false;
    /* Burgers' equation is predicted with its speed frozen at the largest value. */
    const double speed = setup->burgers ? (self->data > 0 ? self->data : 1) : setup->speed;
    const double dx[2] = {pde_spacing(setup), pde_spacing(setup)};
    const double speeds[2] = {speed, speed};
    return transport_set_sizes(&setup->space, 1, dx, speeds, setup->diffusivity, error) &&
           (setup->burgers ||
            find_line_spectrum(&self->eigenvalues, &setup->space, &setup->mesh, watcher, error)) &&
           transport_set_sizes(&setup->space, setup->dims, dx, speeds, setup->diffusivity, error);
}
