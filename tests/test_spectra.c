#include "support.h"

#include "spectrum/numerical_range.h"
#include "spectrum/resolvent.h"
#include "spectrum/spectrum.h"
#include "spectrum/step_limit.h"

#include <lapacke.h>

static const answer steps[] = {
    {"cfl --scheme euler --lambda -3+4i", "dt_max=6/25 limiting_eigenvalue=[-3,4] limit=6/5",
     1e-13},
    {"cfl --scheme euler --lambda -1e-12", "dt_max=2e12", 1e-13},
    {"cfl --scheme euler --lambda -1e-12,-1e12", "dt_max=2e-12 stiffness_ratio=1e24", 1e-13},
    {"cfl --scheme leapfrog --lambda 0,1e-17+2i,-1e-16-2i",
     "dt_max=1/2 growing_modes=0 limit_included=false", 1e-13},
    {"cfl --scheme rk2 --lambda -1e-17+2i", "dt_max=0 verdict=unstable", 0},
    {"cfl --scheme euler --lambda 4,-1", "dt_max=1/2 growing_modes=1", 1e-13},
    {"cfl --scheme be --lambda 0",
     "dt_max=Infinity stable_ranges=[[0,Infinity]] stiffness_ratio=null", 0},
    {"cfl --scheme bdf3 --lambda 1i --dt 5",
     "dt_max=0 stable=true stable_ranges=[[sqrt(15)/2,Infinity]]", 1e-13},
    {"cfl --scheme euler --lambda -2 --dt 1", "stable=true growth=1", 0},
    {"cfl --scheme euler --lambda -2 --dt 1.5", "stable=false growth=2", 1e-15},
    {"cfl --pde diffusion --scheme euler --space cd2 --n 1000000 --bc dirichlet",
     "stiffness_ratio=1/tan(pi/2e6)^2 limit=1/2", 1e-12},
    {"cfl --pde diffusion --scheme euler --space cd2 --n 10 --bc neumann --dx 0.1 --diffusivity 2",
     "spectral_radius=800 eigenvalue_count=11 dt_max=1/400", 1e-12},
    {"cfl --scheme rk4 --space cd2 --n 8 --bc dirichlet",
     "eigenvalue_limit=sqrt(8)/cos(pi/8) limit=sqrt(8) dt_safe=null", 1e-12},
    {"cfl --scheme rk2 --space upwind3 --n 200000 --bc periodic", "eigenvalue_limit=cbrt(2/3)",
     1e-8},
    {"cfl --scheme euler --space upwind1 --n 50 --bc inflow --speed -1",
     "eigenvalue_limit=2 limit=1 dt_safe=2/(1+cos(pi/51))", 1e-5},
    /* G = [1-h, 10h; 0, 1-h] has its largest power at once when h = 1. */
    {"echo '[-1 10; 0 -1]' | cfl --scheme euler --matrix - --dt 1",
     "transient_growth=10 dt_safe=null stable=true", 1e-9},
    {"echo '[-1 1; 0 -1]' | cfl --scheme euler --matrix -", "dt_max=2 dt_safe=4/3", 1e-5},
    {"echo '[0 1; -9 0]' | cfl --scheme leapfrog --matrix -", "dt_max=1/3 growing_modes=0", 1e-13},
    {"echo '[0 1; -1 -2]' | cfl --scheme euler --matrix -", "dt_max=2", 1e-7},
    {"printf 'x,u\\n0,1\\n1,-8\\n1.5,1\\n3,2\\n' | cfl --scheme euler --space upwind1 --grid -",
     "dt_max=1/16 critical_x=1", 1e-13},
    {"printf '0 1\\n1 -1\\n' | cfl --scheme euler --space offsets:-1,0 --grid -",
     "dt_max=0 critical_x=1", 0},
    {"printf '0\\n0.5\\n0.6\\n' | cfl --scheme euler --space cd2 --pde diffusion --diffusivity 2 "
     "--grid -",
     "dt_max=0.0025", 1e-13},
};

START_TEST(steps_match_closed_forms) {
    check_answer(&steps[_i]);
}

START_TEST(the_default_output_warns_of_transient_growth) {
    must_run("cfl --scheme euler --space upwind1 --n 50 --bc inflow >out 2>err");
    ck_assert(file_holds("err", "non-normal") &&
              file_holds("out",
                         "Δt = 1.5, which the eigenvalues allow, a solution can grow by 2.16e+22"));
    must_run("cfl --scheme rk3 --space upwind3 --n 150 --bc inflow 2>err");
    ck_assert(file_holds("err", "ill-conditioned"));
}

static const struct {
    const char *first, *second;
    boundary_kind ends;
    double speed;
} operators[] = {
    {"upwind3", "cd4", BC_PERIODIC, 1},
    {"pade4", "compact6", BC_PERIODIC, -1},
    {"spectral", "spectral", BC_PERIODIC, 1},
    {NULL, "cd6", BC_DIRICHLET, 0},
    {NULL, "pade4", BC_DIRICHLET, 0},
    {NULL, "compact6", BC_NEUMANN, 0},
    {"cd2", NULL, BC_DIRICHLET, 1},
    {"cd2", "cd2", BC_DIRICHLET, 5},
    {"cd2", "cd2", BC_NEUMANN, 1},
    {"cd2", "cd2", BC_NEUMANN, -5},
    {"upwind1", "cd2", BC_NEUMANN, -1},
    {"upwind1", NULL, BC_INFLOW, -1},
};

static double distance_to_set(double complex z, const spectrum *set) {
    double least = INFINITY;
    for (size_t k = 0; k < set->count; k++)
        least = fmin(least, cabs(z - set->values[k]));
    return least;
}

START_TEST(closed_forms_agree_with_the_assembled_matrix) {
    SCOPED(transport, model);
    SCOPED(matrix, a);
    SCOPED(spectrum, closed);
    SCOPED(spectrum, computed);
    const grid mesh = grid_with(12, operators[_i].ends, operators[_i].speed < 0);
    ck_assert(transport_load(&model, operators[_i].first, operators[_i].second, 0, NULL));
    ck_assert(transport_set_sizes(&model, 1, (const double[]){1}, &operators[_i].speed, 1, NULL));
    ck_assert(spectrum_in_closed_form(&closed, &model, &mesh) &&
              assemble_matrix(&a, &model, &mesh, NULL));
    ck_assert(spectrum_of_matrix(&computed, &a, DBL_EPSILON, NULL, NULL));
    ck_assert_uint_eq(closed.count, computed.count);
    ck_assert(closed.normal == computed.normal);
    for (size_t k = 0; k < closed.count; k++)
        ck_assert_double_le(distance_to_set(closed.values[k], &computed) +
                                distance_to_set(computed.values[k], &closed),
                            1e-11);
}

static void random_matrix(matrix *a, size_t n, bool is_complex, uint64_t *seed) {
    matrix_init(a, n, n, is_complex);
    for (size_t k = 0; k < n * n; k++) {
        const double re = next_random(seed) - 0.5 - (k % (n + 1) ? 0 : 3);
        matrix_set_item(a, k, complex_of(re, next_random(seed) - 0.5));
    }
}

START_TEST(resolvent_norms_agree_with_the_svd) {
    enum { SIZE = 17, POINTS = 11 };
    uint64_t seed = 3;
    SCOPED(matrix, a);
    double complex points[POINTS];
    double values[POINTS];
    random_matrix(&a, SIZE, _i, &seed);
    for (size_t k = 0; k < POINTS; k++)
        points[k] = -3 + 1.5 * next_random(&seed) * unit_complex((double)k);
    ck_assert(smallest_singular_values(values, &a, points, POINTS, 100, NULL, NULL));
    for (size_t k = 0; k < POINTS; k++) {
        SCOPED(matrix, shifted);
        double singular[2 * SIZE];
        matrix_copy(&shifted, &a, true);
        for (size_t i = 0; i < SIZE; i++)
            matrix_set(&shifted, i, i, matrix_at(&a, i, i) - points[k]);
        ck_assert_int_eq(LAPACKE_zgesvd(LAPACK_COL_MAJOR, 'N', 'N', SIZE, SIZE,
                                        matrix_complex_data(&shifted), SIZE, singular, NULL, 1,
                                        NULL, 1, singular + SIZE),
                         0);
        check_close(values[k], singular[SIZE - 1], 2e-3, "smallest singular value");
    }
}

START_TEST(rayleigh_quotients_are_stable_at_the_safe_step) {
    uint64_t seed = (uint64_t)_i;
    OWNED_SCHEME scheme = must_load(_i % 2 ? "rk4" : "euler");
    SCOPED(region, stable);
    SCOPED(matrix, a);
    region_init(&stable, scheme, 0);
    random_matrix(&a, 2, _i / 2 % 2, &seed);
    const double step = find_safe_step(&a, &stable, false, NULL).step;
    double inside = 0;
    double outside = 0;
    for (int k = 0; k < 20000; k++) {
        const double angle = M_PI * next_random(&seed);
        const double complex x[2] = {cos(angle), sin(angle) * unit_complex(7 * next_random(&seed))};
        double complex y[2];
        matrix_apply(y, &a, x, false);
        const double complex quotient = conj(x[0]) * y[0] + conj(x[1]) * y[1];
        inside = fmax(inside, growth_at_step(&stable, &quotient, 1, step));
        outside = fmax(outside, growth_at_step(&stable, &quotient, 1, 1.001 * step));
    }
    ck_assert(inside <= 1 + 1e-9 && outside > 1);
}

START_TEST(a_long_list_has_the_limit_of_its_worst_member) {
    enum { COUNT = 6000 };
    static const char *const names[] = {"euler", "rk4", "ab3", "bdf5", "ssprk104"};
    uint64_t seed = 5;
    OWNED_SCHEME scheme = must_load(names[_i]);
    SCOPED(region, stable);
    SCOPED(ranges, own);
    SCOPED(step_limit, limit);
    SCRATCH(double complex, values, COUNT);
    region_init(&stable, scheme, 0);
    double least = INFINITY;
    for (size_t k = 0; k < COUNT; k++) {
        const double re = -0.01 - next_random(&seed);
        values[k] = complex_of(re, k % 3 ? 2 * next_random(&seed) - 1 : 0);
        region_ray(&own, &stable, values[k]);
        least = fmin(least, ranges_from(&own, 0).high);
    }
    find_step_limit(&limit, &stable, values, COUNT);
    check_close(limit.first.high, least, 1e-11, names[_i]);
}

void spectra_tests(TCase *tests) {
    ADD_TABLE_TEST(tests, steps_match_closed_forms, steps);
    tcase_add_test(tests, the_default_output_warns_of_transient_growth);
    ADD_TABLE_TEST(tests, closed_forms_agree_with_the_assembled_matrix, operators);
    tcase_add_loop_test(tests, resolvent_norms_agree_with_the_svd, 0, 2);
    tcase_add_loop_test(tests, rayleigh_quotients_are_stable_at_the_safe_step, 0, 4);
    tcase_add_loop_test(tests, a_long_list_has_the_limit_of_its_worst_member, 0, 5);
}
