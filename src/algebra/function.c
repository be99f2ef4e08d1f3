#include "algebra/function.h"

#include "algebra/constant.h"

void real_function_clear(real_function *self) {
    expression_clear(&self->tree);
    memory_free(self->cells);
    self->cells = NULL;
}

bool function_parse(real_function *self, const char *source, const char *variables,
                    stab_error *error) {
    SCOPED(strings, names);
    LOCAL(complex_q, constant);
    const expression *tree = &self->tree;
    strings_split(&names, variables, ",");
    if (!expression_parse(&self->tree, source, error))
        return false;
    self->cells = NEW(function_cell, tree->count);
    for (size_t k = 0; k < tree->count; k++) {
        const node *at = &tree->nodes[k];
        self->cells[k].variable = at->kind == NODE_NAME ? strings_find(&names, at->name) : -1;
        if (self->cells[k].variable >= 0 || (at->operand_count > 0 && at->kind != NODE_INDEXED))
            continue;
        if (!constant_of_node(constant, tree, at, NULL, error))
            return FAIL_AT(error, "in a function of %s: ", variables);
        if (!fmpq_is_zero(constant->im))
            return FAIL_IN(tree, at->position, error, "this function must be real");
        self->cells[k].value = rational_double(constant->re);
    }
    return true;
}

static double sign_of(double x) {
    return (x > 0) - (x < 0);
}

static double step_of(double x) {
    return x >= 0;
}

static double apply(call_kind call, double x) {
    static double (*const table[])(double) = {
        [CALL_SQRT] = sqrt, [CALL_CBRT] = cbrt, [CALL_EXP] = exp,      [CALL_LOG] = log,
        [CALL_SIN] = sin,   [CALL_COS] = cos,   [CALL_TAN] = tan,      [CALL_ASIN] = asin,
        [CALL_ACOS] = acos, [CALL_ATAN] = atan, [CALL_SINH] = sinh,    [CALL_COSH] = cosh,
        [CALL_TANH] = tanh, [CALL_ABS] = fabs,  [CALL_SIGN] = sign_of, [CALL_STEP] = step_of,
        [CALL_ERF] = erf,   [CALL_ERFC] = erfc,
    };
    return isnan(x) ? x : table[call](x);
}

/* f′(x), where y = f(x). */
static double derivative(call_kind call, double x, double y) {
    switch (call) {
    case CALL_SQRT:
        return 0.5 / y;
    case CALL_CBRT:
        return 1 / (3 * y * y);
    case CALL_EXP:
        return y;
    case CALL_LOG:
        return 1 / x;
    case CALL_SIN:
        return cos(x);
    case CALL_COS:
        return -sin(x);
    case CALL_TAN:
        return 1 + y * y;
    case CALL_ASIN:
    case CALL_ACOS:
        return (call == CALL_ASIN ? 1 : -1) / sqrt(1 - x * x);
    case CALL_ATAN:
        return 1 / (1 + x * x);
    case CALL_SINH:
        return cosh(x);
    case CALL_COSH:
        return sinh(x);
    case CALL_TANH:
        return 1 - y * y;
    case CALL_ABS:
        return sign_of(x);
    case CALL_ERF:
    case CALL_ERFC:
        return (call == CALL_ERF ? 1 : -1) * M_2_SQRTPI * exp(-x * x);
    default:
        return 0;
    }
}

static double operate(const node *at, double a, double b) {
    switch (at->kind) {
    case NODE_CALL:
        return apply(at->call, a);
    case NODE_NEGATE:
        return -a;
    case NODE_ADD:
        return a + b;
    case NODE_SUBTRACT:
        return a - b;
    case NODE_MULTIPLY:
        return a * b;
    case NODE_DIVIDE:
        return a / b;
    default:
        return b == 2 ? a * a : pow(a, b);
    }
}

double function_value(const real_function *self, const double *arguments) {
    function_cell *cells = self->cells;
    for (size_t k = 0; k < self->tree.count; k++) {
        const node *at = &self->tree.nodes[k];
        if (cells[k].variable >= 0)
            cells[k].value = arguments[cells[k].variable];
        else if (at->operand_count > 0)
            cells[k].value = operate(at, cells[at->operands[0]].value,
                                     cells[at->operands[at->operand_count - 1]].value);
    }
    return cells[self->tree.count - 1].value;
}

/* A factor that is exactly 0 wins over an infinite partner, as in sqrt(t)·y at t = 0. */
static double times(double slope, double factor) {
    return slope == 0 ? 0 : slope * factor;
}

static double chain(const node *at, const function_cell *a, const function_cell *b, double value) {
    switch (at->kind) {
    case NODE_CALL:
        return times(a->slope, derivative(at->call, a->value, value));
    case NODE_MULTIPLY:
        return times(a->slope, b->value) + times(b->slope, a->value);
    case NODE_DIVIDE:
        return times(a->slope - times(b->slope, value), 1 / b->value);
    case NODE_POWER:
        return times(a->slope, times(b->value, pow(a->value, b->value - 1))) +
               times(b->slope, value * log(a->value));
    default:
        return operate(at, a->slope, b->slope);
    }
}

double function_slope(const real_function *self, int variable) {
    function_cell *cells = self->cells;
    for (size_t k = 0; k < self->tree.count; k++) {
        const node *at = &self->tree.nodes[k];
        if (at->operand_count == 0)
            cells[k].slope = cells[k].variable == variable;
        else
            cells[k].slope = chain(at, &cells[at->operands[0]],
                                   &cells[at->operands[at->operand_count - 1]], cells[k].value);
    }
    return cells[self->tree.count - 1].slope;
}
