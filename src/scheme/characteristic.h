/* Φ(σ, z), the one object that analysis knows of a time scheme. */
#ifndef STAB_SCHEME_CHARACTERISTIC_H
#define STAB_SCHEME_CHARACTERISTIC_H

#include "algebra/exact.h"
#include "base/bounds.h"

typedef struct {
    slong degree;               /* in σ */
    fmpq_poly_struct *by_power; /* the coefficient of each power of σ, a polynomial in z */
} characteristic;

void characteristic_init(characteristic *self, slong degree);
void characteristic_clear(characteristic *self);
slong characteristic_z_degree(const characteristic *self);

/* Q σ - P, in lowest terms and with Q(0) = 1. Q(0) must not be zero. */
void characteristic_of_ratio(characteristic *self, const fmpq_poly_t p, const fmpq_poly_t q);
/* P and Q of a Φ of degree 1. */
void characteristic_ratio(fmpq_poly_t p, fmpq_poly_t q, const characteristic *self);
/* The coefficient of z^power, a polynomial in σ. */
void characteristic_z_coefficient(fmpq_poly_t result, const characteristic *self, slong power);
/* Φ(factor·σ, z), whose roots are in the unit disc when Φ's are within `factor`. */
void characteristic_scaled(characteristic *result, const characteristic *self, const fmpq_t factor);

/* The first `length` terms of the root that equals `start` at z = 0. False unless `start` is a
 * simple root there. */
bool characteristic_series(fmpq_poly_t series, const characteristic *self, const fmpq_t start,
                           slong length);
/* The same for the principal root, which starts from 1. */
bool principal_series(fmpq_poly_t series, const characteristic *self, slong length);

#endif
