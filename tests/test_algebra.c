#include "support.h"

#include "algebra/constant.h"
#include "algebra/isolate.h"
#include "algebra/pencil.h"
#include "algebra/roots.h"

#include <string.h>

static const struct {
    const char *source, *value;
} exact_values[] = {
    {"1/96", "1/96"},       {"0.1+0.2", "3/10"},     {"-2^2", "-4"},
    {"2^-2", "1/4"},        {"2**3**2", "512"},      {"1//6", "1/6"},
    {"1.5D+02", "150"},     {".5e-1", "1/20"},       {"sqrt(2)^2", "2"},
    {"cos(pi/2)", "0"},     {"2(3+1)", "8"},         {"−3", "-3"},
    {"(1+2i)*(1-2j)", "5"}, {"np.sqrt(9/4)", "3/2"}, {"Fraction(1, 3)", "1/3"},
    {"cbrt(-8)", "-2"},
};

START_TEST(constants_are_exact) {
    LOCAL(fmpq, value);
    SCOPED(text, shown);
    ck_assert(constant_real(value, exact_values[_i].source, NULL, NULL));
    text_add_fraction(&shown, value);
    ck_assert_str_eq(text_string(&shown), exact_values[_i].value);
}

static const refusal bad_constants[] = {
    {"1/(2-2)", "division by zero at column 2"},
    {"(1+2", "expected ')'"},
    {"1 2", "expected an operator"},
    {"", "expected a number"},
    {"log(0)", "not a finite"},
    {"9^9^9^9", "limit"},
    {"1e99999", "limit"},
    {"x+1", "unknown name 'x'"},
    {"sqrt(-1)", "not a real"},
    {"1/sin(pi)", "division by zero"},
    {"1e-400", "limit"},
};

START_TEST(bad_constants_name_their_cause) {
    LOCAL(fmpq, value);
    stab_error error;
    ck_assert(!constant_real(value, bad_constants[_i].line, NULL, &error));
    ck_assert_msg(strstr(error.message, bad_constants[_i].words), "%s", error.message);
}

START_TEST(positive_roots_are_all_isolated) {
    /* Roots at powers of two fall on the points of bisection. */
    uint64_t seed = (uint64_t)_i;
    LOCAL(fmpz_poly, p);
    LOCAL(fmpz_poly, factor);
    double wanted[6];
    fmpz_poly_set_str(p, "3  1 0 1");
    for (size_t k = 0; k < COUNT_OF(wanted); k++) {
        const slong top = _i % 2 ? 1L << (8 * k) : (slong)(1000 * k + 1 + next_index(&seed, 999));
        wanted[k] = (double)top / 1024;
        fmpz_poly_set_coeff_si(factor, 0, -top);
        fmpz_poly_set_coeff_si(factor, 1, 1024);
        for (size_t copy = 0; copy <= next_index(&seed, 3); copy++)
            fmpz_poly_mul(p, p, factor);
    }
    SCOPED(brackets, roots);
    make_squarefree(p);
    isolate_positive_roots(&roots, p);
    ck_assert_uint_eq(roots.count, COUNT_OF(wanted));
    for (size_t k = 0; k < roots.count; k++)
        check_close(arf_get_d(roots.items[k].high, ARF_RND_NEAR), wanted[k], 1e-15, "root");
}

START_TEST(the_exact_root_test_agrees_with_computed_roots) {
    uint64_t seed = (uint64_t)_i;
    const size_t degree = 1 + next_index(&seed, 5);
    double complex terms[6][2];
    SCOPED(pencil, p);
    SCOPED(ranges, stable);
    pencil_init(&p, (slong)degree + 1);
    for (size_t k = 0; k <= degree; k++)
        for (slong power = 0; power < 2; power++) {
            const slong re = k == degree && power == 0 ? 25 : (slong)next_index(&seed, 19) - 9;
            const slong im = (slong)next_index(&seed, 19) - 9;
            fmpz_poly_set_coeff_si(p.re + k, power, re);
            fmpz_poly_set_coeff_si(p.im + k, power, im);
            terms[k][power] = complex_of((double)re, (double)im);
        }
    ck_assert(!pencil_stable_ranges(&stable, &p));
    for (int sample = 0; sample < 60; sample++) {
        const double t = pow(10, 3 * next_random(&seed) - 2);
        double complex coefficients[6];
        double complex roots[5];
        for (size_t k = 0; k <= degree; k++)
            coefficients[k] = terms[k][0] + t * terms[k][1];
        roots_find(roots, coefficients, degree);
        ck_assert_msg(ranges_contain(&stable, t) == (largest_modulus(roots, degree) <= 1),
                      "seed %d, t = %g", _i, t);
    }
}

START_TEST(high_degree_roots_are_accurate) {
    enum { DEGREE = 60 };
    LOCAL(fmpz_poly, chebyshev);
    LOCAL(fmpq_poly, p);
    double complex roots[DEGREE];
    fmpz_poly_chebyshev_t(chebyshev, DEGREE);
    fmpq_poly_set_fmpz_poly(p, chebyshev);
    roots_exact(roots, p);
    qsort(roots, DEGREE, sizeof *roots, compare_doubles);
    for (int k = 0; k < DEGREE; k++)
        ck_assert_double_le(cabs(roots[k] + cos((k + 0.5) * M_PI / DEGREE)), 1e-15);
}

void algebra_tests(TCase *tests) {
    ADD_TABLE_TEST(tests, constants_are_exact, exact_values);
    ADD_TABLE_TEST(tests, bad_constants_name_their_cause, bad_constants);
    tcase_add_loop_test(tests, positive_roots_are_all_isolated, 0, 4);
    tcase_add_loop_test(tests, the_exact_root_test_agrees_with_computed_roots, 0, 25);
    tcase_add_test(tests, high_degree_roots_are_accurate);
}
