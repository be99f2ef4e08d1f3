#include "cli/eigen_inputs.h"

#include "cli/blas_threads.h"
#include "algebra/constant.h"

void eigen_problem_clear(eigen_problem *self) {
    spectrum_clear(&self->eigenvalues);
    matrix_clear(&self->a);
    space_problem_clear(&self->space);
    memory_free(self->description);
}

bool read_data_file(job *self, const char *option, data_reader reader, matrix *values,
                    double *epsilon) {
    const char *name = job_value(self, option);
    SCOPED(source, file);
    SCOPED(sheet, content);
    strings_add(&self->inputs, "%s", name);
    if (!source_load(&file, name, MAX_DATA_FILE_BYTES, &self->error) ||
        !reader(&content, &file, &self->warnings, &self->error))
        return false;
    *values = content.values;
    content.values = (matrix){0};
    if (epsilon)
        *epsilon = content.epsilon;
    return true;
}

/* What is typed is meant, so only what no computation could resolve is taken for noise. */
static bool read_typed(job *self, spectrum *eigenvalues) {
    SCOPED(strings, parts);
    LOCAL(complex_q, z);
    strings_split(&parts, job_value(self, "lambda"), ",");
    *eigenvalues = (spectrum){NEW(double complex, parts.count), parts.count, true, 0};
    for (size_t k = 0; k < parts.count; k++) {
        if (!constant_complex(z, parts.items[k], NULL, &self->error))
            return FAIL_AT(&self->error, "--lambda: ");
        eigenvalues->values[k] = complex_q_double(z);
    }
    const double noise = 4 * DBL_EPSILON * spectral_radius(eigenvalues);
    for (double complex *value = eigenvalues->values; value < eigenvalues->values + parts.count;
         value++)
        spectrum_denoise(&(spectrum){.values = value, .count = 1},
                         creal(*value) < 0 && cimag(*value) == 0 ? 0 : noise);
    return true;
}

static bool read_list(job *self, spectrum *eigenvalues) {
    matrix list = {0};
    double epsilon = 0;
    if (!read_data_file(self, "eigenvalues", read_eigenvalues, &list, &epsilon))
        return false;
    *eigenvalues = (spectrum){matrix_complex_data(&list), list.rows, true, 0};
    spectrum_denoise(eigenvalues,
                     eigenvalue_noise(list.rows, epsilon) * spectral_radius(eigenvalues));
    return true;
}

bool load_operator(job *self, eigen_problem *problem) {
    static const char *const names[] = {"periodic", "Dirichlet", "Neumann", "inflow"};
    SCOPED(strings, spaces);
    int kind = BC_PERIODIC;
    if (!read_space_names(self, &spaces))
        return false;
    if (spaces.count > 1)
        return JOB_FAIL(self, "--n takes one operator at a time");
    if (!job_has(self, "bc"))
        return JOB_FAIL(self, "--n needs --bc periodic, dirichlet, neumann or inflow");
    if (!load_space_problem(self, &problem->space, spaces.items[0]) ||
        !job_word(self, "bc", "periodic, dirichlet, neumann, inflow", &kind))
        return false;
    const transport *model = &problem->space.model;
    if (model->dims > 1)
        return JOB_FAIL(
            self, "--n is for one dimension; without it, von Neumann analysis covers up to %d",
            MAX_DIMS);
    if (kind == BC_INFLOW && !transport_advects(model))
        return JOB_FAIL(self, "--bc inflow needs a flow; use dirichlet or neumann");
    problem->is_operator = true;
    problem->mesh = grid_with(2, (boundary_kind)kind, model->courant[0] < 0);
    problem->rate = 1 / model->time_unit;
    problem->description = string_format("%s for %s with %s ends", spaces.items[0],
                                         problem->space.equation, names[kind]);
    return true;
}

bool load_eigen_problem(job *self, eigen_problem *problem) {
    const char *kind = NULL;
    problem->rate = 1;
    if (!job_choice(self, "lambda eigenvalues matrix n", &kind))
        return false;
    if (!kind)
        return JOB_FAIL(self,
                        "give --lambda, --eigenvalues, --matrix, or --space with --n and --bc");
    if (string_equal(kind, "n")) {
        long intervals = 0;
        if (!load_operator(self, problem) ||
            !job_integer(self, "n", 2, MAX_LIST_LENGTH / transport_branches(&problem->space.model),
                         &intervals))
            return false;
        problem->mesh.intervals = (size_t)intervals;
        return true;
    }
    problem->description =
        string_copy(string_equal(kind, "lambda") ? "these eigenvalues" : job_value(self, kind));
    if (string_equal(kind, "matrix"))
        return read_data_file(self, kind, read_matrix, &problem->a, &problem->epsilon);
    return (string_equal(kind, "lambda") ? read_typed : read_list)(self, &problem->eigenvalues);
}

bool eigen_problem_matrix(job *self, eigen_problem *problem, size_t most) {
    const size_t size = problem->is_operator ? grid_unknowns(&problem->mesh) : problem->a.rows;
    if (size == 0)
        return JOB_FAIL(
            self,
            "this needs a matrix, not only its eigenvalues: give --matrix, or --space with --n");
    if (size > most && most < MAX_MATRIX_SIZE)
        return JOB_FAIL(self, "a matrix of size %zu is past the limit of %zu for this figure", size,
                        most);
    choose_blas_threads(size);
    return problem->a.rows ||
           assemble_matrix(&problem->a, &problem->space.model, &problem->mesh, &self->error);
}

bool solve_eigen_problem(job *self, eigen_problem *problem) {
    if (problem->eigenvalues.count ||
        (problem->is_operator &&
         spectrum_in_closed_form(&problem->eigenvalues, &problem->space.model, &problem->mesh)))
        return true;
    return eigen_problem_matrix(self, problem, MAX_MATRIX_SIZE) &&
           spectrum_of_matrix(&problem->eigenvalues, &problem->a,
                              fmax(problem->epsilon, DBL_EPSILON), &self->watcher, &self->error);
}

bool read_eigen_step(job *self, const eigen_problem *problem, double *step) {
    *step = NAN;
    return problem->is_operator ? read_step(self, &problem->space, step)
                                : job_positive(self, "dt", step);
}
