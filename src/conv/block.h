/* Linear block codes, given by a matrix whose rows span them. */
#pragma once

#include "minors/walk.h"

/* Row i holds weights[j] · points[j]^i. `weights` may be NULL. */
Matrix *block_grs(long k, const Matrix *points, const Matrix *weights);
/* Whether every k columns of the k rows are independent. Dependent ones are in `cols`. */
Check block_is_mds(const Matrix *generator);
long block_min_distance(const Matrix *generator);
/* Whether every proper minor of a lower triangular matrix is nonzero. */
Check is_superregular(const Matrix *triangle);
/* First column C(size - 1, i): Example 3.9(2). */
Matrix *binomial_toeplitz(const Field *field, long size);
/* The columns that a pattern over chains of one column takes. */
long *pattern_columns(const long *pattern, WalkShape shape);
