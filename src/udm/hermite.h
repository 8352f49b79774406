/* Hermite evaluation and interpolation in quasi-linear time, on a product tree. */
#pragma once

#include "algebra/poly.h"

/* Asks for, or gives, the first `terms` Taylor coefficients at `point`. */
typedef struct {
    const Limb *point;
    long terms;
    Limb *values;
} Expansion;

void hermite_expand(const Poly *f, const Expansion *expansions, long count);
/* The polynomial of least degree with these expansions, at distinct points. `vanishing` receives
 * the monic polynomial of least degree whose expansions are all zero. */
const Poly *hermite_interpolate(const Field *field, const Expansion *expansions, long count,
                                const Poly **vanishing);
