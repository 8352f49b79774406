/* The polynomial operations that FLINT carries out; internal to this folder. */
#pragma once

#include "algebra/poly.h"

typedef enum { POLY_MULTIPLY, POLY_DIVIDE, POLY_GCD, POLY_SERIES } PolyOperation;

/* The result has at most `length` coefficients. POLY_DIVIDE appends the remainder's b->length - 1
 * coefficients to the quotient's, and POLY_SERIES computes `length` terms. Not yet trimmed. */
Poly *poly_by_flint(PolyOperation operation, const Poly *a, const Poly *b, long length);
