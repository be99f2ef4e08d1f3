/* stabrun against closed forms, and against the analysis. */
#include "support.h"

#include "scheme/catalogue.h"

#define HEAT "stabrun diffusion --n 20 --ic 'sin(pi*x)' --probe 0.5 "
#define HEAT_RATE "(1600*sin(pi/40)^2)"
#define SQUARE                                                                                     \
    "stabrun diffusion --dims 2 --n 10 --ic 'sin(pi*x)*sin(pi*y)' --dt 0.002 --steps 7 --probe "   \
    "0.5,0.5 "
#define HALF_STEP "(0.4*sin(pi/20)^2)"
#define ROTATING                                                                                   \
    "stabrun advection --bc periodic --n 16 --ic 'cos(2*pi*x)' --dt 0.0005 --until 0.2 --probe 0 "

static const answer answers[] = {
    {"stabrun ode --lambda -2 --scheme euler --dt 1.5 --steps 5",
     "final=-32 predicted_growth=2 observed_growth=2 error=32+exp(-15) blew_up=false", 1e-13},
    {"stabrun ode --lambda 2i --scheme be --dt 0.25 --steps 12", "amplitude=1.25^-6", 1e-13},
    {"stabrun ode --lambda -1 --scheme euler --dt 0.4 --until 1",
     "final=0.6*0.6*0.8 steps=3 time=1", 1e-13},
    {"stabrun ode --lambda -1 --scheme leapfrog --dt 0.5 --steps 3 --start euler", "final=0",
     1e-13},
    {"stabrun ode --lambda -1 --scheme euler --dt 11 --steps 1e6",
     "blew_up=true observed_growth=10 steps=101", 0.011},
    {"stabrun ode --rhs '6*t^5' --ic 0 --scheme gauss:3 --dt 1 --steps 2", "final=64", 1e-13},
    {"stabrun ode --rhs '-y^2' --scheme be --dt 1 --steps 1", "final=(sqrt(5)-1)/2", 1e-13},
    {"stabrun oscillator --omega 3 --scheme cn --dt 0.2 --steps 9",
     "final=cos(18*atan(0.3)) amplitude=1", 1e-13},
    {"printf -- '-1 1\\n0 -2\\n' >a; stabrun system --matrix a --ic 0,1 --scheme be --dt 1 --steps "
     "2",
     "final=[0.13888888888888889,0.1111111111111111]", 1e-13},
    {HEAT "--scheme euler --number 0.25 --steps 40", "probe=(1-" HEAT_RATE "/1600)^40", 1e-12},
    {HEAT "--scheme be --dt 0.03 --steps 4",
     "probe=(1+0.03*" HEAT_RATE ")^-4 predicted_growth=1/(1+0.03*" HEAT_RATE ")", 1e-12},
    {HEAT "--scheme radau2a:3 --dt 0.002 --steps 50", "probe=exp(-0.1*" HEAT_RATE ")", 1e-11},
    {HEAT "--scheme euler --number 0.7 --steps 500",
     "blew_up=true observed_growth=2.8*cos(pi/40)^2-1", 2e-3},
    {"stabrun diffusion --n 10 --bc neumann --ic 'cos(pi*x)' --scheme be --dt 0.1 --steps 1 "
     "--probe 0",
     "probe=1/(1+40*sin(pi/20)^2)", 1e-12},
    {"stabrun diffusion --n 10 --left robin:1,-2,3 --right neumann:1 --ic 0 --scheme be --dt 1e4 "
     "--steps 9 --probe 0.3",
     "probe=5.3", 1e-9},
    {"stabrun diffusion --n 10 --left '2*t' --right '1+2*t' --ic 'x^2' --scheme sdirk3 --dt 0.1 "
     "--steps 5 --probe 0.5",
     "probe=1.25", 1e-12},
    {"stabrun advection --space upwind1 --speed -2 --bc inflow --n 10 --ic 'x^2' --scheme euler "
     "--number 1 --steps 3 --probe 0.2",
     "probe=0.25", 1e-13},
    {ROTATING "--scheme rk4", "probe=cos(3.2*sin(pi/8))", 1e-10},
    {ROTATING "--scheme gauss:2 --space pade4", "probe=cos(3.2*3*sin(pi/8)/(2+cos(pi/8)))", 1e-10},
    {ROTATING "--scheme bdf5 --space spectral", "probe=cos(0.4*pi)", 1e-10},
    {SQUARE "--scheme adi", "probe=((1-" HALF_STEP ")/(1+" HALF_STEP "))^14", 1e-12},
    {SQUARE "--scheme cn", "probe=((1-2*" HALF_STEP ")/(1+2*" HALF_STEP "))^7", 1e-12},
    {SQUARE "--scheme euler", "probe=(1-4*" HALF_STEP ")^7", 1e-12},
    /* The Cole-Hopf transform of 2 + e^(-π²t) cos πx. */
    {"stabrun burgers --n 400 --ic '2*pi*sin(pi*x)/(2+cos(pi*x))' --scheme cn --dt 2e-4 --until "
     "0.05 --probe 0.5",
     "probe=pi*exp(-pi^2/20)", 2e-5},
    {"stabrun burgers --diffusivity 0 --space upwind1 --n 400 --ic x --right '1/(1+t)' --scheme "
     "rk4 --number 0.5 --relax 0.5 --until 1 --probe 0.5",
     "probe=0.25 time=1", 5e-3},
    {"stabrun bvp --rhs '2*y^3' --left 1 --right 1/2 --n 400 --probe 0.5", "probe=2/3", 1e-6},
    {"stabrun bvp --rhs 'y' --left robin:2,1,3 --right neumann:e --exact 'exp(x)' --n 20 "
     "--converge",
     "observed_order=2", 0.01},
};

START_TEST(runs_meet_closed_forms) {
    check_answer(&answers[_i]);
}

static const struct {
    const char *name;
    double order;
} orders[] = {{"euler", 1},       {"heun", 2},           {"ssprk3", 3},
              {"rkc2:5", 2},      {"gauss:2", 4},        {"radau2a:2", 3},
              {"lobatto3c:3", 4}, {"trbdf2", 2},         {"ab4", 4},
              {"am3", 3},         {"abm3", 3},           {"bdf4", 4},
              {"leapfrog", 2},    {"leapfrog-ra:0.2", 1}};

START_TEST(a_nonlinear_run_shows_the_order) {
    OWNED char *line = string_format("stabrun ode --rhs 'exp(t-2*y)' --ic 0 --exact "
                                     "'log(2*e^t-1)/2' --dt 0.1 --until 1 --converge --scheme %s",
                                     orders[_i].name);
    ck_assert_double_eq_tol(answer_of(line, "observed_order"), orders[_i].order, 0.15);
}

static void march_round_limit(const char *name, const char *lambda, double limit) {
    for (int over = 0; over < 2 && limit > 0 && isfinite(limit); over++) {
        OWNED char *line = string_format(
            "stabrun ode --scheme %s --lambda %s --dt %.17g --steps 2000 --start euler", name,
            lambda, limit * (over ? 1.02 : 0.98));
        const double predicted = answer_of(line, "predicted_growth");
        const double observed = answer_of(line, "observed_growth");
        ck_assert_msg((predicted > 1 + 1e-12) == over, "%s: predicted %.15g", line, predicted);
        ck_assert_msg(fabs(observed - predicted) < 0.01 * predicted, "%s: %g against %g", line,
                      observed, predicted);
    }
}

START_TEST(every_limit_is_confirmed_by_marching) {
    SCOPED(strings, names);
    catalogue_fixed_names(&names);
    strings_split(&names,
                  "theta:0.3 taylor:7 rk2:2/3 ssprk2:4 rkc1:6 rkc2:7 rkl1:5 rkl2:6 leapfrog-ra:0.1 "
                  "ab2 ab3 ab4 ab5 am3 am4 am5 abm2 abm3 abm4 bdf5 bdf6",
                  " ");
    for (size_t k = 0; k < names.count; k++) {
        OWNED char *line = string_format("stabplot %s --info", names.items[k]);
        march_round_limit(names.items[k], "-1", answer_of(line, "real_limit"));
        march_round_limit(names.items[k], "1i", answer_of(line, "imaginary_limit"));
    }
}

START_TEST(an_unstable_step_is_warned_of_and_run) {
    must_run(HEAT "--scheme euler --number 0.6 --steps 3 >out 2>err");
    ck_assert(file_holds("err", "unstable") && file_holds("out", "after 3 steps"));
    must_run(HEAT "--scheme euler --number 0.5 --steps 3 2>err && test ! -s err");
}

START_TEST(a_long_history_is_thinned) {
    must_run("stabrun oscillator --scheme rk4 --dt 0.001 --steps 300000 -o a.csv && test $(wc -l "
             "<a.csv) -lt 5000");
}

START_TEST(exact_curves_follow_components_and_not_names) {
    write_file("y1", "0 |\n | 1\n");
    must_run("stabrun ode --lambda -1 --scheme y1 --dt .1,.2,.3,.4,.5,.6 --until 2 -o a.csv");
    ck_assert(file_holds("a.csv", "exact") && !file_holds("a.csv", "exact y2"));
    write_file("a", "-1 1\n0 -2\n");
    must_run("stabrun system --matrix a --scheme y1 --dt .1 --until 2 -o b.csv");
    ck_assert(file_holds("b.csv", "exact y2") && !file_holds("b.csv", "exact y3"));
}

static const refusal refusals[] = {
    {"stabrun difusion", "did you mean 'diffusion'"},
    {"stabrun ode --lambda -1 --scheme rk4 --dt 0.1", "--steps"},
    {"stabrun ode --lambda -1 --scheme 'R=1+z' --dt 0.1 --steps 1", "needs a tableau"},
    {"stabrun ode --lambda 1 --scheme be --dt 1 --steps 1",
     "step 1, from t = 0: the implicit system is singular"},
    {"stabrun ode --rhs 'y^2+1' --scheme be --dt 1 --steps 1", "Newton"},
    {"stabrun ode --rhs 'sqrt(1-t)' --scheme euler --dt 0.75 --steps 4",
     "step 3, from t = 1.5: --rhs is not finite"},
    {"stabrun ode --rhs 'x' --scheme euler --dt 1 --steps 1", "unknown name"},
    {"stabrun ode --lambda -1 --scheme rk4 --dt 1e-12 --until 1", "limit"},
    {"stabrun diffusion --ic '1/(x-0.5)' --scheme cn --dt 1 --steps 1",
     "--ic is not finite at x = 0.5"},
    {"stabrun diffusion --ic x --scheme adi --dt 1 --steps 1", "--dims 2"},
    {"stabrun diffusion --ic x --scheme cn --dt 1 --steps 1 --probe 2", "outside"},
    {"stabrun bvp --rhs 1 --left neumann:0 --right neumann:0", "singular"},
    {"stabrun bvp --rhs '-10*exp(y)'", "Newton"},
};

START_TEST(failures_name_their_cause) {
    check_refusal(&refusals[_i]);
}

void runs_tests(TCase *tests) {
    ADD_TABLE_TEST(tests, runs_meet_closed_forms, answers);
    ADD_TABLE_TEST(tests, a_nonlinear_run_shows_the_order, orders);
    tcase_add_test(tests, every_limit_is_confirmed_by_marching);
    tcase_add_test(tests, an_unstable_step_is_warned_of_and_run);
    tcase_add_test(tests, a_long_history_is_thinned);
    tcase_add_test(tests, exact_curves_follow_components_and_not_names);
    ADD_TABLE_TEST(tests, failures_name_their_cause, refusals);
}
