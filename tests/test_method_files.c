/* One method in every spelling must be one method; and files that are no method. */
#include "support.h"

#include "algebra/constant.h"

/* Kutta's 3/8 rule. */
static const char *const three_eighths[] = {
    "{\"A\": [[], [\"1/3\"], [\"-1/3\", 1], [1, -1, 1]], \"b\": [0.125, 0.375, 0.375, 0.125]}",
    "Table 2: the 3/8 rule\n\n0 |\n1/3 | 1/3\n2/3 | -1/3 1\n1 | 1 -1 1\n--+-----\n | 1/8 3/8 3/8 "
    "1/8\nSource: Kutta\n",
    "0\n1/3 1/3\n2/3 -1/3 1\n1 1 -1 1\n    1/8 3/8 3/8 1/8\n",
    "0 0 0 0 0\n1/3 1/3 0 0 0\n2/3 -1/3 1 0 0\n1 1 -1 1 0\n0 1/8 3/8 3/8 1/8\n",
    "0 0 0 0\n1/3 0 0 0\n-1/3 1 0 0\n1 -1 1 0\n\n1/8 3/8 3/8 1/8\n",
    "1/3\n-1/3 1\n1 -1 1\n1/8 3/8 3/8 1/8\n",
    "0 │\n⅓ │ ⅓\n⅔ │ −⅓   1\n1 │ 1   - 1   1\n──┼───\n4 │ ⅛ ⅜ ⅜ ⅛\n",
    "| c | a1 | a2 | a3 | a4 |\n|---|---|---|---|---|\n| 0 | | | | |\n| 1/3 | 1/3 | | | |\n| 2/3 | "
    "-1/3 | 1 | | |\n| 1 | 1 | -1 | 1 | |\n| b | 1/8 | 3/8 | 3/8 | 1/8 |\n",
    "c,a1,a2,a3,a4\n0,,,,\n1/3,1/3,,,\n2/3,-1/3,1,,\n1,1,-1,1,\n,0.125,0.375,0.375,0.125\n",
    "sep=;\r\n0;;;;\r\n1/3;1/3;;;\r\n2/3;-1/3;1;;\r\n1;1;-1;1;\r\n;0,125;0,375;0,375;0,125\r\n",
    "0\t\t\t\t\n1/3\t1/3\t\t\t\n2/3\t-1/3\t1\t\t\n1\t1\t-1\t1\t\n\t0,125\t0,375\t0,375\t0,125\n",
    "0,0,0,0\n1/3,0,0,0\n-1/3,1,0,0\n1,-1,1,0\n\"0,125\",\"0,375\",\"0,375\",\"0,125\"\n",
    ",0,1,2,3\n0,0,0,0,0\n1,1/3,0,0,0\n2,-1/3,1,0,0\n3,1,-1,1,0\n4,1/8,3/8,3/8,1/8\n",
    "0 |\nt | t\n2*t | -t, 1\n1 | 1, -1, 1\n  | 1/8, 3/8, 3/8, 1/8\nwhere t = 1/3.\n",
    "function [A, b] = rule()  % it's Kutta's\n  t = 1/3;\n  A = [0 0 0 0\n t 0 0 0; ... more\n -t "
    "1 0 0\n 1 -1 1 0];\n  b = [1; 3; 3; 1]./8; c = sum(A, 2);\nend\n",
    "A = 1/3*[0 1 -1 3; 0 0 3 -3; 0 0 0 3; 0 0 0 0].'; b = [1 3 3 1]'/8",
    "A = zeros(4,4);\nA(2,1) = 1/3; A(3,1) = -1/3; A(3,2) = 1;\nA(4,1) = 1; A(4,2) = -1; A(4,3) = "
    "1;\nb = [1/8 3/8 3/8 1/8];\n",
    "import numpy as np\n\"\"\"b = [1]\"\"\"\nclass Rule:\n    A = np.array([[0, 0, 0, 0],  # "
    "row\n [1./3, 0, 0, 0],\n [-1/3, 1, 0, 0],\n [1, -1, 1, 0],\n ], dtype=float)\n    b: tuple = "
    "(Fraction(1, 8), 3/8,\n 3/8, 1/8)\n    os.system('touch ran')\n",
    "const A = Rational{Int}[0 0 0 0; 1//3 0 0 0; -1//3 1 0 0; 1 -1 1 0]\nb = @SVector [1//8, "
    "3//8, 3//8, 1//8]\n",
    "// C\nstatic const double a[4][4] = {{0}, {1.0/3}, {-1.0/3, 1}, {1, -1, 1}};\ndouble b[] = "
    "{.125, .375, /* two */ .375, .125};\n",
    "B->A[1][0] = SUN_RCONST(1.0) / SUN_RCONST(3.0);\nB->A[2][0] = -1/3; B->A[2][1] = "
    "1;\nB->A[3][0] = 1; B->A[3][1] = -1; B->A[3][2] = 1;\nB->b[0] = .125; B->b[1] = .375; B->b[2] "
    "= .375; B->b[3] = .125;\n",
    "a21 = 1.0_dp/3\na31 = -a21\na32 = 1\na41 = 1D0\na42 = -1\na43 = 1\nb1 = 1/8\nb2 = 3/8\nb3 = "
    "b2\nb4 = b1\n",
    "A 4 stage rule (of order 4\nc[2]=1/3, c[3]=2/3, c[4]=1,\n\na[2,1]=1/3,\na[3,1]=2/3-\n 1, "
    "a[3,2]=1,\na[4,1]=1, a[4,2]=-1, a[4,3]=1,\nb[1]=1/8, b[2]=3/8, b[3]=3/8, b[4]=1/8.\n",
    "c[2] = 1/3\nc[3] = 2/3\nc[4] = 1\na[2,1] = 1/3\na[3,1] = -1/3\na[3,2] = 1\na[4,1] = 1\na[4,2] "
    "= -1\na[4,3] = 1\nb[1] = .125\nb[2] = .375\nb[3] = .375\nb[4] = .125\nInterpolant:\nc[5] = "
    "1/2\na[5,1] = 1/2\nbi3[1,1] = 1\n",
    "a[2,1] = 1\n   /3\na[3,1] = -1000\\\n  00/300000\na[3,2] = 1/2\n +1/4*4^(1/2),\na[4,1] =\n 1\n"
    "a[4,2] = 1\n-sqrt(4)\na[4,3] = 1\n- 4 stages\n-----\nb[1] = 1/\n8\nb[2] = 3/8\nb[3] = "
    "3/8\nb[4] = 1/8\n",
    "  A = \n   0 0 0 0 \n   1/3 0 0 0 \n   -1/3 1 0 0 \n   1 -1 1 0 \n  c = 0 1/3 2/3 1 \n  b = "
    "1.25e-01  3.75e-01  3.75e-01  1.25e-01 \n",
    "THE RULE\n k  a[k]\n 0 0\n 1 1/3\n 2 2/3\n 3 1\n k  c[k]\n 0 .125\n 1 .375\n 2 .375\n 3 "
    ".125\n k  j  \xDF(k,j)\n 1 0 1/3\n 2 0 -1/3\n 2 1 1\n 3 0 1\n 3 1 -1\n 3 2 1\n The end "
    "(1/360)\n",
    "\\[ \\begin{array}{c|*{4}{c}} % rule\n0 \\\\ \\tau & \\tau \\\\[2pt]\n2\\tau & -\\tfrac13 & 1 "
    "\\\\\n1 & \\phantom{-}1 & -1 & \\dfrac{\\sqrt{4}}{2} \\\\ \\hline\n& \\frac18 & 0{,}375 & "
    "$3/8$ & 2^{-3} \\\\\n\\end{array}, \\qquad \\tau = \\frac{1}{3}. \\]",
    "{\"shu_osher\": {\"alpha\": [[1], [0, 1], [1, 0, 0], [1, 0, 0, 0]], \"beta\": [[\"1/3\"], "
    "[\"-2/3\", 1], [1, -1, 1], [0.125, 0.375, 0.375, 0.125]]}}",
};

static void check_entries(const rationals *got, const char *list) {
    SCOPED(rationals, wanted);
    ck_assert(constant_list(&wanted, list, NULL));
    ck_assert_int_eq(got->count, wanted.count);
    for (slong k = 0; k < got->count; k++)
        check_close(rational_double(got->at + k), rational_double(wanted.at + k), 1e-15, list);
}

START_TEST(every_spelling_is_the_same_method) {
    write_file("m", three_eighths[_i]);
    OWNED_SCHEME scheme = must_load("m");
    check_entries(&scheme->butcher.a, "0,0,0,0, 1/3,0,0,0, -1/3,1,0,0, 1,-1,1,0");
    check_entries(&scheme->butcher.b, "1/8,3/8,3/8,1/8");
    check_entries(&scheme->butcher.c, "0,1/3,2/3,1");
    ck_assert_msg(scheme->warnings.count == 0, "%s",
                  scheme->warnings.count ? scheme->warnings.items[0] : "");
    ck_assert_int_eq(scheme->butcher.b2.count, 0);
}

static const struct {
    const char *content, *a, *b, *b2;
} shapes[] = {
    {"0,0\n1,0\n.5,.5\n", "0,0,1,0", "1/2,1/2", NULL},
    {"0 0\n.5 .5\n.5 .5\n", "0,0,1/2,1/2", "1/2,1/2", NULL},
    {"0\n1 1\n.5 .5\n1 0\n", "0,0,1,0", "1/2,1/2", "1,0"},
    {"0,,\n1,1,\n,.5,.5\n,1,\n", "0,0,1,0", "1/2,1/2", "1,0"},
    {"0 0 0\n1 1 0\n2 .5 .5\n1 1 0\n", "0,0,1,0", "1/2,1/2", "1,0"},
    {"0 |\n1 | 1\n---\n  | .5 .5\n  | -.5 .5\n", "0,0,1,0", "1/2,1/2", "1,0"},
    {"a[2,1]=1\nb[1]=1/2\nb[2]=1/2\nb*[1]=1\n", "0,0,1,0", "1/2,1/2", "1,0"},
    {"1 | 1\n  | 1\n", "1", "1", NULL},
    {"A =\n 0.5\nc = 0.5\nb = 1\n", "1/2", "1", NULL},
    {"1/4\n1/2 1/4\n1/2 1/2\n", "1/4,0,1/2,1/4", "1/2,1/2", NULL},
    {"0   |\n1/3 | 1/3\n2/3 |      2/3\n    | 1/4  0    3/4\n", "0,0,0,1/3,0,0,0,2/3,0",
     "1/4,0,3/4", NULL},
    {"1/2 - √3/6 | 1/4  1/4 - √3/6\n1/2 + √3/6 | 1/4 + √3/6  1/4\n | 1/2 1/2\n",
     "1/4,1/4-sqrt(3)/6,1/4+sqrt(3)/6,1/4", "1/2,1/2", NULL},
    {"γ = 1 - sqrt(2)/2; d = 1 - γ\nA = [γ 0; d γ]\nb = A[end, :]\n",
     "1-sqrt(1/2),0,sqrt(1/2),1-sqrt(1/2)", "sqrt(1/2),1-sqrt(1/2)", NULL},
    /* Williamson's third-order method. */
    {"{\"A\": [0, \"-5/9\", \"-153/128\"], \"B\": [\"1/3\", \"15/16\", \"8/15\"]}",
     "0,0,0,1/3,0,0,-3/16,15/16,0", "1/6,3/10,8/15", NULL},
};

START_TEST(nodes_and_weights_are_told_apart) {
    write_file("m", shapes[_i].content);
    OWNED_SCHEME scheme = must_load("m");
    check_entries(&scheme->butcher.a, shapes[_i].a);
    check_entries(&scheme->butcher.b, shapes[_i].b);
    if (shapes[_i].b2)
        check_entries(&scheme->butcher.b2, shapes[_i].b2);
    else
        ck_assert_int_eq(scheme->butcher.b2.count, 0);
}

static const refusal faults[] = {
    {"", "m:1: no method"},
    {"0,0\n1,#DIV/0!\n.5,.5\n", "m:2: entry 2"},
    {"0,0,0\n1,1,0\n,.5,.5\n,#DIV/0!,1\n", "m:4: entry 2"},
    {"0,0\n(1),0\n.5,.5\n", "m:2: (1) may be"},
    {"0 |\n1 | l\n  | .5 .5\n", "m:2: entry 2: unknown name"},
    {"0 |\n1 | 1 0 0\n  | .5 .5\n", "m:2: row 2 has a node and 3 entries"},
    {"0 |\n.5 | .5\n1 |    1\n  | 1/6 2/3 1/6\n", "m:3: row 3 has only 1"},
    {"0 |\n1 | 1\n | .5 .5\n\n0 | 0\n1 | .5 .5\n | .5 .5\n", "IMEX"},
    {"A = [0 0; 1 0]\nAhat = [0 0; .5 .5]\nb = [.5 .5]\n", "m:2: Ahat: IMEX"},
    {"A = [0 0; phi1 0]\nb = [.5 .5]\n", "exponential"},
    {"g = 2\n - sqrt(2)\nA = [0 0; g 0]\nb = [.5 .5]\n", "m:2: this looks like the rest"},
    {"g = 1\na[2,1] = 2\n - g\nb[1] = .5\nb[2] = .5\n", "m:3: this looks like the rest"},
    {"a[2,1] = 1/2\n0*sqrt(4)\nb[1] = .5\nb[2] = .5\n", "m:2: this looks like the rest"},
    {"A = [0 0; 1 0\nb = [.5 .5]\n", "m:1: A: a bracket is not closed"},
    {"A = [0 0; 1 0] + 1\nb = [.5 .5]\n", "m:1: A: only an array"},
    {"A = [0 0; 1 0]\nb = [1 1]\nb /= 2\n", "m:3: b: only plain"},
    {"A = [0 0; 1 0]\nb = [1 1]\nb = b/2\n", "m:3: b:"},
    {"A = [0 0; 1 0]\n", "no weights"},
    {"A = [0 0; 1/0 0]\nb = [.5 .5]\n", "zero"},
    {"a[300,1] = 1\nb[1] = 1\n", "limit of 200"},
    {"alpha = [-1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1]\nbeta = [1 1 1 1 1 1 1 1 1 1 1 1 1 1 "
     "1 1 1 1 1 1 1 0]",
     "limit of 20"},
    {"{\"A\": [[0]],\n \"b\": [1,]}", "m:2: not valid JSON"},
    {"{\"version\": 2, \"A\": [[0]], \"b\": [1]}", "version 2"},
    {"\\begin{array}{c|c}\n0 & 0 \\\\\n & \\frac{1}{x}\n\\end{array}", "m:3: entry 2"},
};

START_TEST(a_faulty_file_is_refused_at_its_line) {
    write_file("m", faults[_i].line);
    check_refusal(&(refusal){"stabplot m --info", faults[_i].words});
}

START_TEST(encodings_do_not_matter) {
    write_file("m", three_eighths[6]);
    check_answer(&(answer){"sed 's/$/\\r/' m | iconv -f UTF-8 -t UTF-16 | stabplot - --info",
                           "order=4 stages=4", 0});
}

void method_files_tests(TCase *tests) {
    ADD_TABLE_TEST(tests, every_spelling_is_the_same_method, three_eighths);
    ADD_TABLE_TEST(tests, nodes_and_weights_are_told_apart, shapes);
    ADD_TABLE_TEST(tests, a_faulty_file_is_refused_at_its_line, faults);
    tcase_add_test(tests, encodings_do_not_matter);
}
