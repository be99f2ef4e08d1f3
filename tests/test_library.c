/* The public functions, through the shared library. */
#include "support.h"

#include <pthread.h>

START_TEST(answers_meet_closed_forms) {
    stab_scheme *scheme = stab_scheme_load("leapfrog", 0, NULL);
    double roots[4];
    double limits[2];
    int stable = 0;
    ck_assert_uint_eq(stab_root_count(scheme), 2);
    ck_assert_int_eq(stab_sigma(scheme, 0, 0.6, roots, &stable, NULL), STAB_OK);
    ck_assert(stable && fabs(roots[0] - 0.8) + fabs(roots[1] - 0.6) + fabs(roots[2] + 0.8) < 1e-15);
    ck_assert_int_eq(stab_axis_limits(scheme, limits, limits + 1, NULL), STAB_OK);
    ck_assert(limits[0] == 0 && limits[1] == 1);
    ck_assert_int_eq(stab_cfl_limit(scheme, "pade4", 1, 2, limits, NULL), STAB_OK);
    check_close(limits[0], 1 / sqrt(12), 1e-9, "pade4 in two dimensions");
    ck_assert_int_eq(stab_step_limit(scheme, (const double[]){1e-17, 4, 0, 0}, 2, limits, NULL),
                     STAB_OK);
    check_close(limits[0], 0.25, 1e-14, "step");
    ck_assert_ptr_null(stab_scheme_warning(scheme, 0));
    stab_scheme_free(scheme);
}

START_TEST(the_boundary_is_eulers_circle) {
    stab_scheme *scheme = stab_scheme_load("R=1+z", 0, NULL);
    double *points = NULL;
    size_t count = 0;
    ck_assert_int_eq(stab_boundary(scheme, &points, &count, NULL), STAB_OK);
    ck_assert_uint_gt(count, 100);
    for (size_t k = 0; k < count; k++)
        ck_assert((isnan(points[2 * k]) && isnan(points[2 * k + 1])) ||
                  fabs(hypot(points[2 * k] + 1, points[2 * k + 1]) - 1) < 1e-12);
    stab_boundary_free(points);
    stab_scheme_free(scheme);
}

START_TEST(failures_and_caveats_are_told) {
    stab_error error;
    double step = -1;
    ck_assert_ptr_null(stab_scheme_load("rk44", 0, &error));
    ck_assert(name_starts(error.message, "unknown scheme"));
    ck_assert_ptr_null(stab_scheme_load(NULL, 0, NULL));
    write_file("m", "0 |\n | 2\n");
    stab_scheme *scheme = stab_scheme_load("m", 0, NULL);
    ck_assert_str_eq(stab_scheme_warning(scheme, 0), "m: the weights sum to 2, not 1");
    ck_assert_int_eq(stab_cfl_limit(scheme, "cd3", 1, 1, &step, &error), STAB_FAILED);
    ck_assert_int_eq(stab_cfl_limit(NULL, "cd2", 1, 1, &step, NULL), STAB_FAILED);
    ck_assert_int_eq(stab_step_limit(scheme, (const double[]){NAN, 0}, 1, &step, &error),
                     STAB_FAILED);
    ck_assert(step == -1);
    ck_assert_int_eq(stab_step_limit(scheme, (const double[]){4, 0}, 1, &step, &error),
                     STAB_CAVEAT);
    check_close(step, 0.25, 1e-14, "a mirrored mode");
    stab_scheme_free(scheme);
}

typedef struct {
    const stab_scheme *shared;
    double limit, real, imaginary;
    size_t points;
} worker;

static void *work(void *context) {
    worker *self = context;
    for (int round = 0; round < 5; round++) {
        stab_scheme *own = stab_scheme_load("ssprk54", 0, NULL);
        double *points = NULL;
        stab_axis_limits(own, &self->real, &self->imaginary, NULL);
        stab_cfl_limit(self->shared, "upwind3", 1, 1, &self->limit, NULL);
        stab_boundary(self->shared, &points, &self->points, NULL);
        stab_boundary_free(points);
        stab_scheme_free(own);
    }
    return NULL;
}

START_TEST(threads_share_a_scheme) {
    stab_scheme *scheme = stab_scheme_load("ssprk54", 0, NULL);
    worker alone = {.shared = scheme};
    worker workers[4];
    pthread_t threads[COUNT_OF(workers)];
    for (size_t k = 0; k < COUNT_OF(workers); k++) {
        workers[k] = alone;
        ck_assert_int_eq(pthread_create(&threads[k], NULL, work, &workers[k]), 0);
    }
    work(&alone);
    for (size_t k = 0; k < COUNT_OF(workers); k++) {
        ck_assert_int_eq(pthread_join(threads[k], NULL), 0);
        ck_assert(workers[k].limit == alone.limit && workers[k].real == alone.real &&
                  workers[k].points == alone.points && alone.limit > 1);
    }
    stab_scheme_free(scheme);
}

static void *load_and_end(void *unused) {
    (void)unused;
    return stab_scheme_load("rkc1:30", 0, NULL);
}

START_TEST(a_scheme_outlives_the_thread_that_loaded_it) {
    pthread_t thread;
    void *scheme = NULL;
    double real = 0;
    double imaginary = 0;
    ck_assert(pthread_create(&thread, NULL, load_and_end, NULL) == 0 &&
              pthread_join(thread, &scheme) == 0);
    ck_assert_int_eq(stab_axis_limits(scheme, &real, &imaginary, NULL), STAB_OK);
    check_close(real, 2 * 30 * 30, 1e-12, "2s²");
    stab_scheme_free(scheme);
}

void library_tests(TCase *tests) {
    tcase_add_test(tests, a_scheme_outlives_the_thread_that_loaded_it);
    tcase_add_test(tests, answers_meet_closed_forms);
    tcase_add_test(tests, the_boundary_is_eulers_circle);
    tcase_add_test(tests, failures_and_caveats_are_told);
    tcase_add_test(tests, threads_share_a_scheme);
}
