/* Long products over small prime fields by a number-theoretic transform; internal to this folder.
 *
 * FLINT 2.9 hands these to GMP, whose time grows twentyfold from 10^4 to 10^5 coefficients.
 */
#pragma once

#include "algebra/poly.h"

/* Whether the transform is exact, and pays, when the shorter factor has that many coefficients. */
bool ntt_suits(const Field *field, long length);
const Poly *ntt_mul(const Poly *a, const Poly *b);
