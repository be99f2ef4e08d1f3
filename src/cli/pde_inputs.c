#include "cli/run_inputs.h"

#include "algebra/constant.h"
#include "cli/figure_output.h"
#include "cli/inputs.h"

bool read_function(job *self, const char *option, const char *variables, real_function *function) {
    const char *given = job_value(self, option);
    return !given || function_parse(function, given, variables, &self->error) ||
           FAIL_AT(&self->error, "--%s: ", option);
}

/* A value, "neumann:G" or "robin:A,B,G". The value and G may depend on t. */
static bool parse_end(pde_setup *setup, int side, const char *given, stab_error *error) {
    double factors[2] = {1, 0};
    SCOPED(strings, parts);
    if (name_starts(given, "robin:")) {
        LOCAL(fmpq, factor);
        strings_split(&parts, given + 6, ",");
        if (parts.count != 3)
            return FAIL(error, "expected robin:A,B,G for A u + B u′ = G");
        for (size_t k = 0; k < 2; k++) {
            if (!constant_real(factor, parts.items[k], NULL, error))
                return false;
            factors[k] = rational_double(factor);
        }
        if (factors[0] == 0 && factors[1] == 0)
            return FAIL(error, "A and B are both zero");
        given = parts.items[2];
    } else if (name_starts(given, "neumann:") || name_equal(given, "neumann")) {
        factors[0] = 0;
        factors[1] = 1;
        given = given[7] ? given + 8 : "0";
    }
    const bool fixed = factors[1] == 0;
    setup->end_scale[side] = fixed ? 1 / factors[0] : pde_spacing(setup) / factors[1];
    setup->mesh.ends[side] = fixed ? (grid_end){END_FIXED, 1, 0}
                                   : (grid_end){END_MIXED, factors[0] * setup->end_scale[side], 1};
    return function_parse(&setup->end_data[side], given, "t", error);
}

static bool read_ends(job *self, pde_setup *setup, size_t intervals) {
    static const char *const sides[] = {"left", "right"};
    int kind = BC_DIRICHLET;
    if (!job_word(self, "bc", "periodic, dirichlet, neumann, inflow", &kind))
        return false;
    if (kind == BC_INFLOW && !setup->space.first.name)
        return JOB_FAIL(self, "--bc inflow needs a flow");
    setup->mesh = grid_with(intervals, (boundary_kind)kind, setup->speed < 0);
    for (int side = 0; side < 2; side++) {
        const char *given = job_value(self, sides[side]);
        if (given && setup->mesh.ends[side].kind != END_FIXED)
            return JOB_FAIL(self, "--%s does not go with --bc %s", sides[side],
                            job_value(self, "bc"));
        if (given && !parse_end(setup, side, given, &self->error))
            return FAIL_AT(&self->error, "--%s: ", sides[side]);
    }
    return true;
}

static bool read_operators(job *self, pde_setup *setup, problem_kind kind) {
    const bool advects = kind != PROBLEM_DIFFUSION;
    const bool diffuses = kind != PROBLEM_ADVECTION;
    const char *space = kind == PROBLEM_BVP ? NULL : job_value(self, "space");
    const char *second = !advects                          ? space
                         : diffuses && kind != PROBLEM_BVP ? job_value(self, "space2")
                                                           : NULL;
    double tolerance = 0;
    setup->speed = setup->diffusivity = 1;
    setup->burgers = kind == PROBLEM_BURGERS;
    if ((kind == PROBLEM_ADVECTION || kind == PROBLEM_BOTH) &&
        !job_real(self, "speed", &setup->speed))
        return false;
    if (diffuses && kind != PROBLEM_BVP && !job_real(self, "diffusivity", &setup->diffusivity))
        return false;
    if (setup->diffusivity < 0)
        return JOB_FAIL(self,
                        "--diffusivity must not be negative: backward diffusion is ill-posed");
    if (!read_tolerance(self, &tolerance) ||
        !transport_load(&setup->space, advects ? (space ? space : "cd2") : NULL,
                        diffuses ? (second ? second : "cd2") : NULL, tolerance, &self->error))
        return false;
    job_take_warnings(self, &setup->space.first.warnings);
    job_take_warnings(self, &setup->space.second.warnings);
    return true;
}

bool read_pde_setup(job *self, pde_setup *setup, problem_kind kind) {
    const char *domain = job_value(self, "domain");
    long dims = 1;
    long intervals = 100;
    setup->to = 1;
    if (domain && !parse_range(domain, &setup->from, &setup->to, &self->error))
        return FAIL_AT(&self->error, "--domain: ");
    if (!job_integer(self, "dims", 1, kind == PROBLEM_DIFFUSION ? 2 : 1, &dims) ||
        !job_integer(self, "n", 2, dims > 1 ? MAX_SQUARE_SIDE : MAX_LIST_LENGTH, &intervals))
        return false;
    setup->dims = (int)dims;
    return read_operators(self, setup, kind) && read_ends(self, setup, (size_t)intervals) &&
           read_function(self, "ic", dims > 1 ? "x, y" : "x", &setup->initial);
}
