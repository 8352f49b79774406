/* Polynomials in one indeterminate over a field. Each is a block, and never changes once made. */
#pragma once

#include "algebra/field.h"

typedef struct {
    const Field *field;
    long length; /* the degree plus one; 0 for the zero polynomial */
    Limb coeffs[];
} Poly;

/* Fails at once if a polynomial of that many coefficients is past the limit. */
void poly_check_length(const Field *field, double length);
/* Zero coefficients to fill in; poly_trim then drops the leading zeros. */
Poly *poly_new(const Field *field, long length);
const Poly *poly_trim(Poly *f);
const Poly *poly_from(const Field *field, const Limb *coeffs, long count);
const Poly *poly_term(const Field *field, const Limb *coefficient, long exponent);
const Poly *poly_power_of_x(const Field *field, long exponent);
const Poly *poly_linear(const Field *field, const Limb *root); /* X - root */
/* A field's modulus, as a polynomial over any field of its characteristic. */
const Poly *poly_modulus_over(const Field *field, const Field *over);

/* Coefficients `from` to `from + count - 1`, which are zero outside the polynomial. */
void poly_coeffs(Limb *out, const Poly *f, long from, long count);
const Limb *poly_leading(const Poly *f);
long poly_valuation(const Poly *f); /* the lowest exponent present */
bool poly_equal(const Poly *a, const Poly *b);
/* Sums in D go lowest term first, as coding theorists write them; others highest first. */
const char *poly_string(const Poly *f, char letter);

const Poly *poly_add(const Poly *a, const Poly *b);
const Poly *poly_sub(const Poly *a, const Poly *b);
const Poly *poly_neg(const Poly *f);
const Poly *poly_scale(const Poly *f, const Limb *factor);
const Poly *poly_monic(const Poly *f);
/* Times X^places; a negative shift drops the low terms. */
const Poly *poly_shift(const Poly *f, long places);
const Poly *poly_truncate(const Poly *f, long length);
const Poly *poly_reverse(const Poly *f, long length);
const Poly *poly_mul(const Poly *a, const Poly *b);
/* The product's first `terms` coefficients. */
const Poly *poly_mul_low(const Poly *a, const Poly *b, long terms);
const Poly *poly_pow(const Poly *f, long exponent);
/* Returns the quotient. `remainder` may be NULL. */
const Poly *poly_divide(const Poly *a, const Poly *b, const Poly **remainder);
const Poly *poly_rem(const Poly *a, const Poly *b);
const Poly *poly_gcd(const Poly *a, const Poly *b);
/* The power series a / b, to `terms` terms. */
const Poly *poly_series(const Poly *a, const Poly *b, long terms);
void poly_evaluate(Limb *out, const Poly *f, const Limb *point);
const Poly *poly_compose(const Poly *f, const Poly *inner);

const Poly *poly_hasse(const Poly *f, long order);
/* f(X + point), whose coefficients are f's Hasse derivatives there. Quasi-linear in any field. */
const Poly *poly_taylor_shift(const Poly *f, const Limb *point);
/* Only the first `terms` coefficients of that. */
const Poly *poly_taylor(const Poly *f, const Limb *point, long terms);

typedef struct {
    const Poly *factor;
    long exponent;
} PolyPower;

typedef struct {
    long count;
    PolyPower factors[]; /* monic and irreducible, by degree and then by coefficients */
} PolyFactors;

const PolyFactors *poly_factor(const Poly *f);
/* Only the linear factors. */
const PolyFactors *poly_linear_factors(const Poly *f);
