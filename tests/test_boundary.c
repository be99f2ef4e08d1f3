#include "support.h"

#include "analysis/boundary.h"
#include "analysis/principal.h"

static const char *const names[] = {
    "euler",
    "rk4",
    "taylor:5",
    "taylor:6",
    "taylor:30",
    "dopri5",
    "backward-euler",
    "trapezoidal",
    "gauss:4",
    "radau2a:3",
    "lobatto3a:3",
    "theta:0.3",
    "leapfrog",
    "milne-simpson",
    "leapfrog-ra:0.1",
    "ab2",
    "ab4",
    "ab7",
    "am4",
    "abm2",
    "abm4",
    "abm7",
    "bdf2",
    "bdf6",
    "bdf7",
    "rkc1:10",
    "rkc1:50",
    "rkl2:9",
    "ssprk104",
    "R=(1+z+z^2)/(1+z^2)",
    "R=(1-z)/(1+z)",
};

static int winding_number(const path *rings, double complex z) {
    double angle = 0;
    for (size_t start = 0, end = 0; start < rings->count; start = end + 1) {
        end = path_piece_end(rings, start);
        for (size_t k = start; k < end; k++)
            angle +=
                carg((rings->points[k + 1 < end ? k + 1 : start] - z) / (rings->points[k] - z));
    }
    return (int)lround(angle / (2 * M_PI));
}

START_TEST(points_lie_on_the_boundary_and_rings_enclose_the_region) {
    OWNED_SCHEME scheme = must_load(names[_i]);
    SCOPED(region, stable);
    SCOPED(boundary, edge);
    region_init(&stable, scheme, 0);
    boundary_trace(&edge, region_amplification(&stable), BOUNDARY_STEP);
    ck_assert(!edge.whole.doubtful);
    ck_assert_uint_gt(edge.curves.count, 20);
    uint64_t seed = 1;
    LOCAL(complex_q, z);
    for (int k = 0; k < 40; k++) {
        const double complex point = edge.curves.points[next_index(&seed, edge.curves.count)];
        if (is_gap(point))
            continue;
        complex_q_set_double(z, point);
        check_close(examine_point(&stable, z).modulus, 1, 1e-8, names[_i]);
        for (int side = 0; side < 4 && cabs(point) < 1e4; side++) {
            const double complex near = point + (0.2 + next_random(&seed)) * 0.3 * cabs(point) *
                                                    unit_complex(7 * next_random(&seed));
            if (fabs(amplification_modulus(region_amplification(&stable), near) - 1) < 0.005)
                continue;
            complex_q_set_double(z, near);
            ck_assert_msg(winding_number(&edge.rings, near) == region_contains(&stable, z),
                          "%s at %g%+gi", names[_i], creal(near), cimag(near));
        }
    }
}

static const char *const bounded[] = {"rk4", "taylor:6", "ab4", "am3", "abm4", "rkc1:6"};

START_TEST(area_agrees_with_a_count_of_points) {
    enum { SIDE = 300 };
    OWNED_SCHEME scheme = must_load(bounded[_i]);
    SCOPED(region, stable);
    SCOPED(boundary, edge);
    region_init(&stable, scheme, 0);
    boundary_trace(&edge, region_amplification(&stable), BOUNDARY_STEP);
    box window = box_empty();
    box_widen_path(&window, &edge.curves);
    window = box_padded(window, 0.1, 0.1);
    const double dx = (window.right - window.left) / SIDE;
    const double dy = (window.top - window.bottom) / SIDE;
    double area = 0;
    for (int i = 0; i < SIDE; i++)
        for (int j = 0; j < SIDE; j++)
            area +=
                dx * dy *
                (amplification_modulus(edge.phi, complex_of(window.left + (i + 0.5) * dx,
                                                            window.bottom + (j + 0.5) * dy)) <= 1);
    check_close(edge.area, area, 5e-3, bounded[_i]);
}

static const char *const screened[] = {"rk2", "rk4",  "dopri5", "ssprk104", "sdirk3", "gauss:2",
                                       "ab3", "bdf5", "abm3",   "leapfrog", "rkc1:12"};

START_TEST(rays_in_doubles_agree_with_the_exact_test) {
    OWNED_SCHEME scheme = must_load(screened[_i]);
    SCOPED(region, quick);
    SCOPED(region, exact);
    SCOPED(ranges, got);
    SCOPED(ranges, wanted);
    region_init(&quick, scheme, 0);
    region_init(&exact, scheme, 0);
    exact.has_screen = true; /* an empty one, which always declines */
    uint64_t seed = 2;
    for (int k = 0; k < 60; k++) {
        const double complex lambda = k % 2 ? complex_of(-pow(10, -20 * next_random(&seed)), 1)
                                            : unit_complex(7 * next_random(&seed));
        region_ray(&got, &quick, lambda);
        region_ray(&wanted, &exact, lambda);
        ck_assert_uint_eq(got.count, wanted.count);
        for (size_t r = 0; r < got.count; r++) {
            check_close(got.items[r].low, wanted.items[r].low, 1e-10, screened[_i]);
            check_close(got.items[r].high, wanted.items[r].high, 1e-10, screened[_i]);
        }
        const double limit = ranges_from(&wanted, 0).high;
        ck_assert(isinf(limit) ||
                  !screen_covers(region_screen(&quick), lambda, 1.0001 * limit + 1e-9));
    }
}

void boundary_tests(TCase *tests) {
    ADD_TABLE_TEST(tests, points_lie_on_the_boundary_and_rings_enclose_the_region, names);
    ADD_TABLE_TEST(tests, area_agrees_with_a_count_of_points, bounded);
    ADD_TABLE_TEST(tests, rays_in_doubles_agree_with_the_exact_test, screened);
}
