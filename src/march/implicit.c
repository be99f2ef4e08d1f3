#include "march/implicit.h"

#include "march/newton.h"

#include <string.h>

void implicit_forget(implicit_solver *self) {
    for (size_t k = 0; k < self->count; k++) {
        band_clear(&self->systems[k].matrix);
        memory_free(self->systems[k].weights);
    }
    self->count = 0;
}

void implicit_solver_clear(implicit_solver *self) {
    implicit_forget(self);
    memory_free(self->systems);
    memory_free(self->work);
}

typedef struct {
    band *matrix;
    const implicit_stages *equations;
    size_t stage; /* whose Jacobian is coming */
} assembly;

static void add_entry(void *context, size_t row, size_t column, double value) {
    const assembly *to = context;
    const size_t stages = to->equations->stages;
    for (size_t i = 0; i < stages; i++)
        band_add(to->matrix, row, i, column, to->stage,
                 -to->equations->weights[i * stages + to->stage] * value);
}

static bool factor(band *target, const model *problem, const implicit_stages *equations,
                   const double *stages, stab_error *error) {
    const size_t n = problem->shape.points;
    for (size_t j = 0; j < equations->stages; j++) {
        for (size_t k = 0; k < n; k++)
            band_add(target, k, j, k, j, 1);
        if (!problem->methods->jacobian(problem, equations->times[j], stages + j * n,
                                        &(entry_sink){add_entry, &(assembly){target, equations, j}},
                                        error))
            return false;
    }
    return band_factor(target) || FAIL(error, "the implicit system is singular: hλ is at a pole of "
                                              "the scheme, or the step is too large for doubles");
}

static const band *system_for(implicit_solver *self, const implicit_stages *equations,
                              const double *stages, stab_error *error) {
    const model *problem = self->problem;
    const size_t count = equations->stages * equations->stages;
    for (size_t k = 0; k < self->count; k++) {
        band *kept = &self->systems[k].matrix;
        if (kept->block != equations->stages)
            continue;
        if (problem->linear &&
            memcmp(self->systems[k].weights, equations->weights, count * sizeof(double)) == 0)
            return kept;
        if (problem->linear)
            continue;
        band_reset(kept);
        return factor(kept, problem, equations, stages, error) ? kept : NULL;
    }
    factored_system *added = APPEND(self->systems, self->count);
    added->weights = memory_copy(equations->weights, count, sizeof(double));
    return band_init(&added->matrix, problem->shape, equations->stages, error) &&
                   factor(&added->matrix, problem, equations, stages, error)
               ? &added->matrix
               : NULL;
}

static bool find_residual(double *residual, const implicit_solver *self,
                          const implicit_stages *equations, const double *stages,
                          stab_error *error) {
    const model *problem = self->problem;
    const size_t n = problem->shape.points;
    double *slope = self->work + equations->stages * n;
    for (size_t k = 0; k < equations->stages * n; k++)
        residual[k] = equations->known[k] - stages[k];
    for (size_t j = 0; j < equations->stages; j++) {
        if (!problem->methods->slope(problem, equations->times[j], stages + j * n, slope, error))
            return false;
        for (size_t i = 0; i < equations->stages; i++)
            add_multiple(residual + i * n, equations->weights[i * equations->stages + j], slope, n);
    }
    return true;
}

bool implicit_solve(double *solution, implicit_solver *self, const implicit_stages *equations,
                    const double *guess, stab_error *error) {
    const size_t n = self->problem->shape.points;
    const size_t size = equations->stages * n;
    if (self->work_size < size + n)
        self->work = memory_resize(self->work, self->work_size = size + n, sizeof(double));
    for (size_t i = 0; i < equations->stages; i++)
        memcpy(solution + i * n, guess, n * sizeof *guess);
    double change = INFINITY;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        const band *matrix_of_step = system_for(self, equations, solution, error);
        if (!matrix_of_step || !find_residual(self->work, self, equations, solution, error))
            return step ? FAIL_AT(error, "Newton's method failed: ") : false;
        band_solve(matrix_of_step, self->work);
        add_multiple(solution, 1, self->work, size);
        if (self->problem->linear)
            return true;
        const double previous = change;
        change = largest_magnitude(self->work, size);
        if (isinf(change))
            break;
        if (newton_has_converged(
                change, previous,
                fmax(largest_magnitude(solution, size), largest_magnitude(guess, n))))
            return true;
    }
    return FAIL(error, "Newton's method did not converge; the implicit equation may have no "
                       "solution at this step size");
}
