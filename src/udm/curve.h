/* Plane curves with one point at infinity, and the families of their local expansions. */
#pragma once

#include "algebra/polymatrix.h"
#include "udm/family.h"

typedef enum { CURVE_ELLIPTIC, CURVE_HERMITIAN } CurveKind;

typedef struct Curve {
    CurveKind kind;
    const Field *field;
    const Matrix *coefficients; /* CURVE_ELLIPTIC: a1, a2, a3, a4, a6 */
    const Matrix *equation;     /* entry [i, j] goes with x^i y^j, and the sum is zero */
    long degree; /* at infinity x has a pole of order degree - 1, and y of this order */
    long genus;
    const Matrix *points; /* the affine ones, a row each; infinity comes after them */
} Curve;

const Curve *curve_elliptic(const Matrix *coefficients);
const Curve *curve_hermitian(const Field *field);
const char *curve_equation_string(const Curve *curve);
const char *curve_point_string(const Curve *curve, long point);

typedef struct {
    long x_power, y_power, pole_order;
} CurveFunction;

/* The `count` functions x^i y^j with the lowest poles, which are all at infinity. */
const CurveFunction *curve_functions(const Curve *curve, long count);
/* Channel l holds the first N coefficients of those K functions at point l. */
const Family *family_from_curve(const Curve *curve, long N, long K);
