/* Which values may extend a superregular Toeplitz matrix by one more entry.
 *
 * Every new proper minor holds the new entry in its corner alone, so it is linear in it and forbids
 * exactly one value. A sieve is the straight-line program that finds those values: it expands each
 * minor along its first column into smaller ones, which it computes as they are first needed.
 */
#pragma once

#include "minors/lanes.h"

enum { MOST_TOEPLITZ = 13 };

/* The product of two values. Value i is h_i, value MOST_TOEPLITZ + i is -h_i, and the rest are
 * minors. */
typedef struct {
    int32_t left, right;
} Term;

/* A sum of terms. It is the next value, or with a divisor it gives a forbidden one. */
typedef struct {
    int32_t terms;
    int32_t divisor; /* -1 for none */
} SieveStep;

typedef struct {
    long level; /* the entry to find values for */
    const SieveStep *steps;
    const Term *terms;
    long step_count, value_count;
} Sieve;

Sieve sieve_new(long level);

/* The entries as the numbers that `elem` takes. */
typedef struct {
    Limb h[MOST_TOEPLITZ];
} Column;

/* Bit b of planes[i][lane] is set if that lane forbids the element whose logarithm is 8i + b. */
typedef struct {
    _Alignas(LANES) uint8_t planes[BYTE_FIELD_MAX / 8][LANES];
} Forbidden;

/* Returns the lanes that allow some value. `values` has LANES aligned bytes for each of the
 * sieve's. */
typedef LaneSet LaneSiever(const Sieve *sieve, const ByteField *field, const Column *columns,
                           long count, uint8_t *values, Forbidden *out);
LaneSiever sieve_lanes_portable, sieve_lanes_avx2, sieve_lanes_avx512;

/* For any field. Lists the forbidden numbers that fit a limb, in rising order, and returns how
 * many. If only one number is of interest, `wanted`, it stops on finding that forbidden. */
long sieve_scalar(const Sieve *sieve, const Field *field, const Column *column, Limb wanted,
                  Limb *values, Limb *forbidden);
