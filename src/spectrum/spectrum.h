/* The eigenvalues of a problem, and how far they can be trusted. */
#ifndef STAB_SPECTRUM_SPECTRUM_H
#define STAB_SPECTRUM_SPECTRUM_H

#include "base/matrix.h"
#include "base/progress.h"
#include "space/assembly.h"

typedef struct {
    double complex *values;
    size_t count;
    bool normal;        /* as far as is known */
    double uncertainty; /* an estimate of the largest error in an eigenvalue */
} spectrum;

void spectrum_clear(spectrum *self);
double spectral_radius(const spectrum *self);
/* The largest modulus over the smallest that is not zero; NaN if all are zero. */
double stiffness_ratio(const spectrum *self);

/* The errors that finding `count` eigenvalues of a well-behaved matrix leaves, relative to the
 * spectral radius. */
double eigenvalue_noise(size_t count, double epsilon);
/* Sets to zero the real parts within `noise`, and the eigenvalues within it. */
void spectrum_denoise(spectrum *self, double noise);

/* eigen.c. `epsilon` is the precision of the matrix's entries. */
bool spectrum_of_matrix(spectrum *self, const matrix *a, double epsilon, const progress *watcher,
                        stab_error *error);
/* An eigenvector for the eigenvalue `lambda`, whose largest entry is 1. */
void find_eigenvector(double complex *vector, const matrix *a, double complex lambda);

/* closed_forms.c. In the problem's time unit; false if no closed form is known. */
bool spectrum_in_closed_form(spectrum *self, const transport *model, const grid *mesh);

#endif
