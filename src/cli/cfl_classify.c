/* cfl --classify: the type of A u_xx + B u_xy + C u_yy. */
#include "cli/cfl_commands.h"

#include "algebra/constant.h"

/* The roots dy/dx of A s² - B s + C = 0, formed without cancellation. Vertical lines are ∞. */
static void find_slopes(double complex *slopes, double a, double b, double c, double discriminant) {
    const double complex q = (b + (b < 0 ? -1 : 1) * csqrt(discriminant)) / 2;
    slopes[0] = a == 0 ? INFINITY : q / a;
    slopes[1] = discriminant == 0 ? slopes[0] : c / q;
}

bool cfl_classify(job *self) {
    static const char *const types[] = {"elliptic", "parabolic", "hyperbolic"};
    SCOPED(rationals, given);
    LOCAL(fmpq, discriminant);
    if (!constant_list(&given, job_value(self, "classify"), &self->error))
        return FAIL_AT(&self->error, "--classify: ");
    if (given.count != 3)
        return JOB_FAIL(self, "--classify takes the three numbers A,B,C");
    const double a = rational_double(given.at);
    const double b = rational_double(given.at + 1);
    const double c = rational_double(given.at + 2);
    const double size = fmax(fabs(b), fmax(fabs(a), fabs(c)));
    if (size < 1e-100 || size > 1e100)
        return JOB_FAIL(
            self,
            "--classify: the largest of A, B and C must not be zero, and within the limits 1e±100");
    fmpq_mul(discriminant, given.at, given.at + 2);
    fmpq_mul_si(discriminant, discriminant, -4);
    fmpq_addmul(discriminant, given.at + 1, given.at + 1);
    /* What remains of 2√2·2√2 - 8 is the working precision. */
    const double value =
        fabs(rational_double(discriminant)) < 1e-100 * b * b ? 0 : rational_double(discriminant);
    const int real_families = value < 0 ? 0 : value == 0 ? 1 : 2;
    double complex slopes[2];
    find_slopes(slopes, a, b, c, value);
    report *out = job_add_report(self);
    json_t *list = json_array();
    for (int k = 0; k < real_families; k++)
        json_array_append_new(list, json_of_real(creal(slopes[k])));
    report_string(out, "type", types[real_families]);
    report_real(out, "discriminant", value);
    report_set(out, "characteristics", list);
    report_line(out, "The equation is %s: B² - 4AC = %s.", types[real_families],
                show_real(value, 10).text);
    if (real_families == 1)
        report_line(out, "It has one family of characteristics, with dy/dx = %s.",
                    show_point(slopes[0], 10).text);
    else
        report_line(out, "Its characteristics%s have dy/dx = %s and %s.",
                    real_families ? "" : " are not real: they", show_point(slopes[0], 10).text,
                    show_point(slopes[1], 10).text);
    return true;
}
