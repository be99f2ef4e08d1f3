#include "support.h"

#include "scheme/order.h"

/* Closed forms, and the orders and angles of Hairer and Wanner's books. */
static const answer reports[] = {
    {"stabplot euler --info",
     "order=1 explicit=true real_limit=2 imaginary_limit=0 numerator=[1,1] denominator=[1] "
     "phase_error.order=3 phase_error.coefficient=1/3 amplitude_error.coefficient=1/2",
     1e-14},
    {"stabplot euler --info", "area=pi", 1e-7},
    {"stabplot BE --info",
     "real_limit=Infinity l_stable=true area=Infinity a_alpha=90 ssp_coefficient=Infinity "
     "r_infinity=0",
     0},
    {"stabplot cn --info",
     "order=2 a_stable=true l_stable=false amplitude_error=null phase_error.coefficient=1/12 "
     "ssp_coefficient=2 r_infinity=-1",
     1e-14},
    {"stabplot rk3 --info", "order=3 imaginary_limit=sqrt(3)", 1e-14},
    {"stabplot rk4 --info",
     "order=4 imaginary_limit=sqrt(8) real_limit=(4+cbrt(172+36*sqrt(29))+cbrt(172-36*sqrt(29)))/3 "
     "amplitude_error.order=6 amplitude_error.coefficient=-1/144 ssp_coefficient=0",
     1e-14},
    {"stabplot rk2:0.3 --info",
     "order=2 real_limit=2 imaginary_limit=0 phase_error.coefficient=-1/6", 1e-14},
    {"stabplot theta:0.4 --info", "order=1 real_limit=10 a_alpha=0", 1e-14},
    {"stabplot theta:0.4 --info", "area=25*pi", 1e-7},
    {"stabplot theta:0.5000001 --info", "order=1 a_stable=true", 0},
    {"stabplot leapfrog --info",
     "order=2 real_limit=0 imaginary_limit=1 area=0 amplitude_error=null "
     "series.1.coefficients=[[-1,0],[1,0],[-1/2,0]]",
     1e-14},
    {"stabplot leapfrog-ra:0.2 --info", "order=1 imaginary_limit=sqrt(0.8/1.2)", 1e-14},
    {"stabplot milne-simpson --info", "order=4 imaginary_limit=sqrt(3) real_limit=0", 1e-14},
    {"stabplot ab2 --info",
     "real_limit=1 imaginary_limit=0 amplitude_error.coefficient=1/4 stage_order=null", 1e-14},
    {"stabplot ab3 --info", "order=3 real_limit=6/11 imaginary_limit=12/(5*sqrt(11))", 1e-14},
    {"stabplot ab5 --info", "order=5 real_limit=90/551", 1e-14},
    {"stabplot am5 --info", "order=5 real_limit=90/49 explicit=false", 1e-14},
    {"stabplot abm2 --info", "order=2 real_limit=2 explicit=true", 1e-14},
    {"stabplot bdf2 --info", "a_stable=true l_stable=true", 0},
    {"stabplot bdf3 --info", "a_stable=false a_alpha=atan(329*sqrt(7/5)/27)*180/pi", 1e-10},
    {"stabplot bdf4 --info", "a_alpha=atan(699*sqrt(3/2)/256)*180/pi", 1e-10},
    {"stabplot bdf6 --info", "a_alpha=atan(45503/(10125*sqrt(195)))*180/pi", 1e-10},
    {"stabplot bdf7 --info", "zero_stable=false real_limit=0 order=7", 0},
    {"stabplot rkc1:50 --info", "order=1 real_limit=5000", 1e-14},
    {"stabplot rkl1:7 --info", "real_limit=56", 1e-14},
    {"stabplot rkl2:12 --info", "order=2 real_limit=77", 1e-14},
    {"stabplot rkc2:30 --info", "order=2 real_limit=0.6534*899", 1e-4},
    {"stabplot ssprk2:9 --info", "order=2 ssp_coefficient=8", 1e-10},
    {"stabplot ssprk54 --info", "order=4 ssp_coefficient=1.50818", 1e-6},
    {"stabplot ssprk104 --info", "order=4 ssp_coefficient=6", 1e-10},
    {"stabplot gauss:8 --info",
     "order=16 stage_order=8 algebraically_stable=true amplitude_error=null", 0},
    {"stabplot radau2a:2 --info",
     "order=3 l_stable=true numerator=[1,1/3] denominator=[1,-2/3,1/6]", 1e-15},
    {"stabplot lobatto3a:4 --info",
     "order=6 a_stable=true l_stable=false algebraically_stable=false", 0},
    {"stabplot lobatto3c:4 --info", "order=6 stage_order=3 l_stable=true algebraically_stable=true",
     0},
    {"stabplot trbdf2 --info", "order=2 l_stable=true ssp_coefficient=1+sqrt(2)", 1e-9},
    {"stabplot sdirk3 --info", "order=3 l_stable=true", 0},
    {"stabplot bs3 --info", "order=3 embedded.order=2 fsal=true", 0},
    {"stabplot dopri5 --info", "order=5 embedded.order=4 fsal=true error_norm=3.99e-4", 1e-3},
    {"stabplot rkf45 --info", "order=5 embedded.order=4 fsal=false", 0},
    {"stabplot cash-karp --info", "order=5 embedded.order=4", 0},
    {"stabplot 'R=(1-z)/(1+z)' --info",
     "a_stable=false imaginary_limit=Infinity real_limit=0 order=0", 0},
    {"stabplot 'R(z) = (1+z)(1-z)/(1-z)' --info", "numerator=[1,1] denominator=[1]", 0},
    {"stabplot euler --at 0.2i --steps 100",
     "amplitude=1.04^50 phase_error=0.2-atan(0.2) stable=false", 1e-13},
    {"stabplot cn --at 1e-6i", "phase_error=1e-6-2*atan(5e-7) amplitude=1 stable=true", 1e-13},
    {"stabplot gauss:2 --at 20i", "phase_error=20-2*(pi+atan(10/(1-400/12)))", 1e-13},
    {"stabplot leapfrog --at 1i", "stable=false modulus=1", 1e-15},
    {"stabplot leapfrog --at -0.1", "roots=[[sqrt(1.01)-0.1,0],[-sqrt(1.01)-0.1,0]]", 1e-15},
    {"stabplot be --at 1", "stable=false modulus=Infinity", 0},
    {"stabplot rk2 --at 1e-9i", "stable=false", 0},
};

START_TEST(reports_match_known_values) {
    check_answer(&reports[_i]);
}

static const char *const generated[] = {"gauss:5",     "radau2a:4", "lobatto3a:5",
                                        "lobatto3c:5", "rkc1:9",    "rkc2:9",
                                        "rkc2:25",     "rkl1:8",    "rkl2:11"};

/* These families get R from a formula of its own. */
START_TEST(tableau_and_stability_function_agree) {
    OWNED_SCHEME scheme = must_load(generated[_i]);
    OWNED_SCHEME twin = scheme_new(SCHEME_TABLEAU, 1e-30);
    tableau_copy(&twin->butcher, &scheme->butcher);
    scheme_derive_from_tableau(twin);
    for (slong power = 0; power < 2; power++)
        for (slong k = 0; k <= scheme->butcher.stages; k++) {
            const double wanted = polynomial_coefficient(scheme->phi.by_power + power, k);
            ck_assert_double_le(
                fabs(polynomial_coefficient(twin->phi.by_power + power, k) - wanted),
                1e-14 * fabs(wanted) + 1e-100);
        }
}

START_TEST(trees_find_the_order_of_gauss_methods) {
    OWNED char *name = string_format("gauss:%d", _i);
    OWNED_SCHEME scheme = must_load(name);
    ck_assert_int_eq(check_trees(&scheme->butcher, 2 * _i + 1, 1e-20).order, 2L * _i);
}

void schemes_tests(TCase *tests) {
    ADD_TABLE_TEST(tests, reports_match_known_values, reports);
    ADD_TABLE_TEST(tests, tableau_and_stability_function_agree, generated);
    tcase_add_loop_test(tests, trees_find_the_order_of_gauss_methods, 1, 7);
}
