/* libstab: the stability limits of time-stepping schemes.
 *
 * Throughout, z = λh, and σ is a root of the scheme's characteristic polynomial. A complex number
 * is two doubles, the real part first, as in C's double complex and C++'s std::complex<double>.
 *
 * Every function may be called from several threads at once, on the same scheme too. None prints,
 * and none exits unless memory runs out. If the program has set no GSL error handler, the library
 * turns off GSL's default one, which aborts. */
#ifndef STAB_STAB_H
#define STAB_STAB_H

#include <stddef.h>

#ifdef __GNUC__
#define STAB_API __attribute__((visibility("default")))
#else
#define STAB_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** What the functions that return an int say of their results. */
enum {
    STAB_OK = 0,
    STAB_CAVEAT = 1, /**< The results are set, and the error holds a warning about them. */
    STAB_FAILED = -1 /**< The results are untouched, and the error says why. */
};

/** One line of UTF-8, in storage that the caller owns. Any function takes NULL in its place. */
typedef struct stab_error {
    char message[512];
} stab_error;

/** A time scheme. It does not change once it is loaded. */
typedef struct stab_scheme stab_scheme;

/** The release, as "1.0.0". */
STAB_API const char *stab_version(void);

/** Loads a catalogue name, a file, or a stability function such as "R=1+z+z^2/2". Order conditions
 * met to a relative `tolerance` count as met; 0 means the file's own, or else 1e-6. Returns NULL on
 * failure. The caller frees the scheme. */
STAB_API stab_scheme *stab_scheme_load(const char *name, double tolerance, stab_error *error);

/** Takes NULL too. */
STAB_API void stab_scheme_free(stab_scheme *scheme);

/** The likely slips found in a file, counted from 0, and then NULL. The scheme owns the text. */
STAB_API const char *stab_scheme_warning(const stab_scheme *scheme, size_t index);

/** How many roots σ the scheme has at each z: 1 for a one-step method. */
STAB_API size_t stab_root_count(const stab_scheme *scheme);

/** Writes the stab_root_count() complex roots at z = re + i·im, the principal one first. Unless
 * `stable` is NULL, sets it to 1 if the scheme is stable there and to 0 if not. */
STAB_API int stab_sigma(const stab_scheme *scheme, double re, double im, double *roots, int *stable,
                        stab_error *error);

/** The largest L such that all z in (-L, 0), and all z in (0, iL), are stable. Each may be 0 or
 * infinite. */
STAB_API int stab_axis_limits(const stab_scheme *scheme, double *real, double *imaginary,
                              stab_error *error);

/** The boundary of the stability region, as `*count` complex points that keep the region on their
 * left. A point of NaNs parts one curve from the next. The caller frees `*points` with
 * stab_boundary_free(). */
STAB_API int stab_boundary(const stab_scheme *scheme, double **points, size_t *count,
                           stab_error *error);

/** Takes NULL too. */
STAB_API void stab_boundary_free(double *points);

/** The von Neumann limit with the operator `space`, such as "cd2" or "upwind3": on cΔt/Δx for
 * advection (`derivative` 1), or on αΔt/Δx² for diffusion (2). In 2 or 3 `dims` the directions are
 * alike, and the limit is that of one. It may be 0 or infinite. */
STAB_API int stab_cfl_limit(const stab_scheme *scheme, const char *space, int derivative, int dims,
                            double *limit, stab_error *error);

/** The largest h such that every smaller step is stable for `count` complex eigenvalues. A real
 * part within rounding of 0 is 0. One further right counts as its mirror image, with a caveat. */
STAB_API int stab_step_limit(const stab_scheme *scheme, const double *eigenvalues, size_t count,
                             double *step, stab_error *error);

#ifdef __cplusplus
}
#endif

#endif
