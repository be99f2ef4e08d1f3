#include "cli/inputs.h"

#include "scheme/load.h"

enum { ADVECTION, DIFFUSION, BOTH };

void scheme_list_clear(scheme_list *self) {
    for (size_t k = 0; k < self->count; k++) {
        region_clear(&self->regions[k]);
        scheme_free(self->schemes[k]);
    }
    self->count = 0;
}

void scheme_list_add(scheme_list *self, stab_scheme *scheme) {
    const size_t k = self->count++;
    self->schemes[k] = scheme;
    region_init(&self->regions[k], scheme, 0);
    self->subjects[k] = (subject){scheme->name, &self->regions[k]};
}

bool read_tolerance(job *self, double *tolerance) {
    *tolerance = 0;
    if (!job_positive(self, "tol", tolerance))
        return false;
    return *tolerance <= MAX_TOLERANCE ||
           JOB_FAIL(self, "--tol is past the limit of %g", MAX_TOLERANCE);
}

static bool check_count(job *self, const strings *names, const char *what) {
    return names->count <= MAX_LIST_ITEMS ||
           JOB_FAIL(self, "%zu %s are past the limit of %d", names->count, what, MAX_LIST_ITEMS);
}

bool load_schemes(job *self, scheme_list *list, const strings *names) {
    double tolerance = 0;
    if (!read_tolerance(self, &tolerance) || !check_count(self, names, "schemes"))
        return false;
    for (size_t k = 0; k < names->count; k++) {
        stab_scheme *scheme = scheme_load(names->items[k], tolerance, &self->error);
        if (!scheme)
            return false;
        scheme_list_add(list, scheme);
        strings_add(&self->inputs, "%s", names->items[k]);
        job_take_warnings(self, &scheme->warnings);
    }
    return true;
}

bool read_scheme_names(job *self, strings *names) {
    const char *list = job_value(self, "scheme");
    if (!list)
        return JOB_FAIL(self, "name a time scheme, as in --scheme rk4; see %s --help",
                        self->program);
    if (is_file(list))
        strings_add(names, "%s", list);
    else
        strings_split(names, list, ",");
    return true;
}

bool read_space_names(job *self, strings *names) {
    const char *list = job_value(self, "space");
    if (!list)
        return JOB_FAIL(self, "name a space operator, as in --space cd2; see %s --help",
                        self->program);
    stencil_split_names(names, list);
    return check_count(self, names, "operators");
}

void space_problem_clear(space_problem *self) {
    transport_clear(&self->model);
}

typedef struct {
    long dims;
    double dx[MAX_DIMS], speed[MAX_DIMS], diffusivity;
} sizes;

/* One value stands for every direction. */
static bool read_per_direction(job *self, const char *name, double *values, long *dims) {
    size_t count = 1;
    values[0] = 1;
    if (!job_reals(self, name, values, MAX_DIMS, &count))
        return false;
    if (count > 1 && *dims && (long)count != *dims)
        return JOB_FAIL(self, "--%s has %zu values, but there are %ld dimensions", name, count,
                        *dims);
    if (count > 1)
        *dims = (long)count;
    for (size_t d = count; d < MAX_DIMS; d++)
        values[d] = values[0];
    return true;
}

/* The Péclet number fixes whichever of the speed and the diffusivity is not given. */
static bool apply_peclet(job *self, sizes *s) {
    double peclet = 0;
    if (!job_positive(self, "peclet", &peclet))
        return false;
    const bool complete = job_has(self, "speed") && job_has(self, "diffusivity");
    if (peclet == 0)
        return (complete && job_has(self, "dx")) ||
               JOB_FAIL(self,
                        "advection-diffusion needs --peclet, or --dx, --speed and --diffusivity");
    if (complete)
        return JOB_FAIL(self,
                        "--peclet follows from --speed and --diffusivity; leave one of them out");
    if (!job_has(self, "diffusivity"))
        s->diffusivity = fabs(s->speed[0]) * s->dx[0] / peclet;
    for (int d = 0; d < MAX_DIMS && job_has(self, "diffusivity"); d++)
        s->speed[d] = peclet * s->diffusivity / s->dx[0];
    return true;
}

static bool read_sizes(job *self, sizes *s, int equation) {
    *s = (sizes){.diffusivity = 1};
    if (equation == ADVECTION && job_has(self, "diffusivity peclet space2"))
        return JOB_FAIL(
            self, "advection has no diffusion; add --pde diffusion or --pde advection-diffusion");
    if (equation == DIFFUSION && job_has(self, "speed peclet"))
        return JOB_FAIL(self, "diffusion has no speed; use --pde advection-diffusion");
    if (!job_integer(self, "dims", 1, MAX_DIMS, &s->dims) ||
        !read_per_direction(self, "dx", s->dx, &s->dims) ||
        !read_per_direction(self, "speed", s->speed, &s->dims) ||
        !job_real(self, "diffusivity", &s->diffusivity))
        return false;
    s->dims = s->dims ? s->dims : 1;
    for (long d = 0; d < s->dims; d++)
        if (s->dx[d] <= 0)
            return JOB_FAIL(self, "--dx must be positive, not %g", s->dx[d]);
    if (s->diffusivity < 0)
        return JOB_FAIL(self,
                        "--diffusivity must not be negative: backward diffusion is ill-posed");
    return equation != BOTH || apply_peclet(self, s);
}

bool load_space_problem(job *self, space_problem *problem, const char *space) {
    static const char *const equations[] = {"advection", "diffusion", "advection-diffusion"};
    int equation = ADVECTION;
    double tolerance = 0;
    sizes s;
    if (!job_word(self, "pde", "advection, diffusion, advection-diffusion", &equation) ||
        !read_tolerance(self, &tolerance) || !read_sizes(self, &s, equation))
        return false;
    const char *second = equation == DIFFUSION ? space
                         : equation == BOTH    ? job_value(self, "space2")
                                               : NULL;
    if (equation == BOTH && !second)
        second = "cd2";
    transport *model = &problem->model;
    if (!transport_load(model, equation == DIFFUSION ? NULL : space, second, tolerance,
                        &self->error) ||
        !transport_set_sizes(model, (int)s.dims, s.dx, s.speed, s.diffusivity, &self->error))
        return false;
    problem->equation = equations[equation];
    problem->quantity = transport_advects(model) ? "cΔt/Δx" : "αΔt/Δx²";
    problem->physical = job_has(self, "dx");
    job_take_warnings(self, &model->first.warnings);
    job_take_warnings(self, &model->second.warnings);
    if (problem->physical && !job_has(self, "speed diffusivity")) {
        OWNED char *note = string_format("no --%s is given, so it is taken to be 1",
                                         equation == DIFFUSION ? "diffusivity" : "speed");
        job_take_warnings(self, &(strings){&note, 1});
    }
    return true;
}

bool read_step(job *self, const space_problem *problem, double *number) {
    const char *given = NULL;
    *number = NAN;
    if (!job_choice(self, "dt number", &given))
        return false;
    if (!given)
        return true;
    if (!job_positive(self, given, number))
        return false;
    if (string_equal(given, "number"))
        return true;
    *number /= problem->model.time_unit;
    if (!isnormal(*number))
        return JOB_FAIL(self, "--dt is out of range beside these sizes");
    return problem->physical ||
           JOB_FAIL(self, "--dt needs --dx; use --number to check %s itself", problem->quantity);
}
