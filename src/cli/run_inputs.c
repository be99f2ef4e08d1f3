#include "cli/run_inputs.h"

#include "algebra/constant.h"
#include "cli/eigen_inputs.h"

void run_problem_clear(run_problem *self) {
    memory_free(self->equation);
    model_clear(&self->marched);
    pde_setup_clear(&self->setup);
    real_function_clear(&self->slope);
    real_function_clear(&self->exact);
}

/* One value stands for every component. */
static bool read_components(job *self, const char *option, double complex *values, size_t count) {
    const char *given = job_value(self, option);
    SCOPED(strings, parts);
    LOCAL(complex_q, z);
    strings_split(&parts, given ? given : "1", ",");
    if (parts.count != 1 && parts.count != count)
        return JOB_FAIL(self, "--%s has %zu values where %zu %s needed", option, parts.count, count,
                        count == 1 ? "is" : "are");
    for (size_t k = 0; k < count; k++) {
        if (k < parts.count && !constant_complex(z, parts.items[k], NULL, &self->error))
            return FAIL_AT(&self->error, "--%s: ", option);
        values[k] = complex_q_double(z);
        if (cabs(values[k]) > 1e90)
            return JOB_FAIL(self, "--%s is past the limit of 1e90", option);
    }
    return true;
}

static bool load_scalar(job *self, run_problem *problem) {
    const char *kind = NULL;
    double complex start = 1;
    double complex lambda = 0;
    if (!job_choice(self, "lambda rhs", &kind) || !read_components(self, "ic", &start, 1))
        return false;
    if (!kind)
        return JOB_FAIL(self, "ode needs --lambda Z or --rhs 'EXPR in y, t'");
    if (string_equal(kind, "lambda")) {
        if (!read_components(self, "lambda", &lambda, 1))
            return false;
        problem->equation = string_format("y′ = λy, λ = %s", show_point(lambda, 6).text);
        return linear_model(&problem->marched,
                            &(matrix){1, 1, cimag(lambda) != 0, (double *)&lambda}, &start, 1, NULL,
                            &self->error);
    }
    if (cimag(start) != 0)
        return JOB_FAIL(self, "--ic must be real with --rhs");
    if (!read_function(self, "rhs", "y, t", &problem->slope))
        return false;
    problem->equation = string_format("y′ = %s", job_value(self, "rhs"));
    scalar_model(&problem->marched, &problem->slope, creal(start));
    return true;
}

/* The unknowns are y and y′/ω, so that the state's length is the amplitude. */
static bool load_oscillator(job *self, run_problem *problem) {
    double omega = 1;
    if (!job_positive(self, "omega", &omega))
        return false;
    if (omega > 1e90)
        return JOB_FAIL(self, "--omega is past the limit of 1e90");
    problem->equation = string_format("y″ + ω²y = 0, ω = %s", show_real(omega, 6).text);
    return linear_model(&problem->marched, &(matrix){2, 2, false, (double[]){0, omega, -omega, 0}},
                        (const double complex[]){1, 0}, 1, NULL, &self->error);
}

static bool load_system(job *self, run_problem *problem) {
    SCOPED(matrix, a);
    if (!job_has(self, "matrix"))
        return JOB_FAIL(self, "system needs --matrix FILE");
    if (!read_data_file(self, "matrix", read_matrix, &a, NULL))
        return false;
    SCRATCH(double complex, start, a.rows);
    problem->equation = string_copy("y′ = Ay");
    return read_components(self, "ic", start, a.rows) &&
           linear_model(&problem->marched, &a, start, a.rows, &self->watcher, &self->error);
}

static bool read_probe(job *self, run_problem *problem) {
    const pde_setup *setup = &problem->setup;
    size_t count = (size_t)setup->dims;
    if (!job_reals(self, "probe", problem->probe, 2, &count))
        return false;
    if (count != (size_t)setup->dims)
        return JOB_FAIL(self, "--probe takes %s",
                        setup->dims == 1 ? "one number, X" : "two numbers, X,Y");
    for (size_t d = 0; d < count; d++)
        if (problem->probe[d] < setup->from || problem->probe[d] > setup->to)
            return JOB_FAIL(self, "--probe %g is outside the domain", problem->probe[d]);
    return true;
}

static bool load_on_grid(job *self, run_problem *problem) {
    static const char *const names[] = {"Diffusion", "Advection", "Advection-diffusion",
                                        "Burgers' equation"};
    pde_setup *setup = &problem->setup;
    if (!read_pde_setup(self, setup, problem->kind) || !read_probe(self, problem) ||
        !read_function(self, "exact", setup->dims > 1 ? "t, x, y" : "t, x", &problem->exact))
        return false;
    if (problem->kind == PROBLEM_BVP) {
        if (!job_has(self, "rhs"))
            return JOB_FAIL(self, "bvp needs --rhs 'EXPR in x, y, dy'");
        problem->equation = string_format("y″ = %s", job_value(self, "rhs"));
        return read_function(self, "rhs", "x, y, dy", &problem->slope);
    }
    if (!function_is_given(&setup->initial))
        return JOB_FAIL(self, "give the initial values, as in --ic 'sin(pi*x)'");
    problem->equation = string_copy(names[problem->kind - PROBLEM_DIFFUSION]);
    return (setup->dims > 1 ? square_model : line_model)(&problem->marched, setup, &self->watcher,
                                                         &self->error);
}

bool load_run_problem(job *self, run_problem *problem) {
    SCOPED(strings, kinds);
    strings_split(&kinds,
                  "ode oscillator system diffusion advection advection-diffusion burgers bvp", " ");
    if (self->arguments.count != 1)
        return JOB_FAIL(self, "name one problem: ode, oscillator, system, diffusion, advection, "
                              "advection-diffusion, burgers or bvp");
    size_t kind = 0;
    while (kind < kinds.count && !name_equal(kinds.items[kind], self->arguments.items[0]))
        kind++;
    if (kind == kinds.count) {
        error_set(&self->error, "unknown problem '%.60s'", self->arguments.items[0]);
        strings_suggest(&kinds, self->arguments.items[0], &self->error);
        return false;
    }
    problem->kind = (problem_kind)kind;
    problem->probe[0] = problem->probe[1] = NAN;
    if (kind == PROBLEM_SYSTEM)
        return load_system(self, problem);
    if (kind > PROBLEM_SYSTEM)
        return load_on_grid(self, problem);
    return (kind == PROBLEM_ODE ? load_scalar : load_oscillator)(self, problem) &&
           read_function(self, "exact", "t", &problem->exact);
}
