#include "formula/compiled.h"

void compile(compiled *self, const fmpq_mpoly_t p, const wave_system *system,
             const slong *variables, const fmpq_t stretch) {
    const ring *over = &system->scheme->over;
    const slong top = fmpq_mpoly_degree_si(p, VARIABLE_SIGMA, over->context);
    LOCAL(fmpq, coefficient);
    LOCAL(fmpq, power);
    LOCAL(fmpz, factor);
    *self = (compiled){.count = (size_t)fmpq_mpoly_length(p, over->context),
                       .degree = FLINT_MAX(top, 0)};
    self->terms = NEW(compiled_term, self->count);
    for (int d = 0; d < MAX_DIMS; d++)
        self->divisions[d] = system->divisions[1 + d];
    for (size_t k = 0; k < self->count; k++) {
        compiled_term *t = &self->terms[k];
        slong exponents[MAX_RING_VARIABLES];
        fmpq_mpoly_get_term_exp_si(exponents, p, (slong)k, over->context);
        t->sigma = exponents[VARIABLE_SIGMA];
        t->imaginary = exponents[VARIABLE_I];
        for (int d = 0; d < MAX_DIMS; d++) {
            t->shifts[d] = exponents[VARIABLE_SHIFT + d];
            self->widths[d] = FLINT_MAX(self->widths[d], t->shifts[d]);
        }
        for (int v = 0; v < 2; v++) {
            t->powers[v] = variables[v] < 0 ? 0 : exponents[variables[v]];
            self->parameter_degrees[v] = FLINT_MAX(self->parameter_degrees[v], t->powers[v]);
        }
        fmpq_mpoly_get_term_coeff_fmpq(coefficient, p, (slong)k, over->context);
        fmpq_pow_si(power, stretch, t->sigma);
        t->rounded = rational_double(coefficient) * rational_double(power);
        fmpz_init(t->integer);
        fmpz_pow_ui(factor, fmpq_denref(stretch), (ulong)(top - t->sigma));
        fmpz_mul(t->integer, p->zpoly->coeffs + k, factor);
        fmpz_mul(t->integer, t->integer, fmpq_numref(power));
    }
}

void compiled_clear(compiled *self) {
    for (size_t k = 0; k < self->count; k++)
        fmpz_clear(self->terms[k].integer);
    memory_free(self->terms);
    *self = (compiled){0};
}

/* The Gaussian integers phase^k · denominator^width, as pairs. */
static void scaled_powers(fmpz *powers, const complex_q_t phase, slong width) {
    LOCAL(complex_q, power);
    LOCAL(fmpq, denominator);
    fmpz_lcm(fmpq_numref(denominator), fmpq_denref(phase->re), fmpq_denref(phase->im));
    fmpq_pow_si(power->re, denominator, width);
    for (slong k = 0; k <= width; k++) {
        fmpz_set(powers + 2 * k, fmpq_numref(power->re));
        fmpz_set(powers + 2 * k + 1, fmpq_numref(power->im));
        if (k < width)
            complex_q_mul(power, power, phase);
    }
}

static void multiply_gaussian(fmpz_t re, fmpz_t im, const fmpz *factor) {
    LOCAL(fmpz, real);
    fmpz_mul(real, re, factor);
    fmpz_submul(real, im, factor + 1);
    fmpz_mul(im, im, factor);
    fmpz_addmul(im, re, factor + 1);
    fmpz_swap(re, real);
}

static void add_to_coefficient(fmpz_poly_t p, slong power, fmpz_t value) {
    if (power < p->length)
        fmpz_add(value, value, p->coeffs + power);
    fmpz_poly_set_coeff_fmpz(p, power, value);
}

void compiled_pencil(pencil *result, const compiled *self, const wave *at) {
    fmpz *powers[MAX_DIMS];
    LOCAL(complex_q, phase);
    LOCAL(fmpz, re);
    LOCAL(fmpz, im);
    for (int d = 0; d < MAX_DIMS; d++) {
        powers[d] = _fmpz_vec_init(2 * self->widths[d] + 2);
        wave_phase(phase, at, d, self->divisions[d]);
        scaled_powers(powers[d], phase, self->widths[d]);
    }
    pencil_init(result, self->degree + 1);
    for (const compiled_term *t = self->terms; t < self->terms + self->count; t++) {
        fmpz_zero(t->imaginary ? re : im);
        fmpz_set(t->imaginary ? im : re, t->integer);
        for (int d = 0; d < MAX_DIMS; d++)
            if (self->widths[d])
                multiply_gaussian(re, im, powers[d] + 2 * t->shifts[d]);
        add_to_coefficient(result->re + t->sigma, t->powers[0], re);
        add_to_coefficient(result->im + t->sigma, t->powers[0], im);
    }
    for (int d = 0; d < MAX_DIMS; d++)
        _fmpz_vec_clear(powers[d], 2 * self->widths[d] + 2);
}

void compiled_phases(double complex *phases, const compiled *self, const double *theta) {
    for (size_t k = 0; k < self->count; k++) {
        const compiled_term *t = &self->terms[k];
        double angle = 0;
        for (int d = 0; d < MAX_DIMS; d++)
            if (t->shifts[d])
                angle += (double)t->shifts[d] *
                         (self->divisions[d] > 1 ? remainder(theta[d], 2 * M_PI) : theta[d]) /
                         (double)self->divisions[d];
        phases[k] = (t->imaginary ? complex_of(0, t->rounded) : t->rounded) * unit_complex(angle);
    }
}

void compiled_coefficients(double complex *coefficients, const compiled *self,
                           const double complex *phases, double first, double second) {
    for (slong k = 0; k <= self->degree; k++)
        coefficients[k] = 0;
    for (size_t k = 0; k < self->count; k++) {
        const compiled_term *t = &self->terms[k];
        double size = 1;
        for (slong p = 0; p < t->powers[0]; p++)
            size *= first;
        for (slong p = 0; p < t->powers[1]; p++)
            size *= second;
        coefficients[t->sigma] += size * phases[k];
    }
}
