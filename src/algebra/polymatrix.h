/* Matrices of polynomials, and their row spaces over the field of fractions. */
#pragma once

#include "algebra/matrix.h"
#include "algebra/poly.h"

typedef struct {
    const Field *field;
    long rows, cols;
    const Poly *entries[];
} PolyMatrix;

PolyMatrix *polymatrix_new(const Field *field, long rows, long cols);
PolyMatrix *polymatrix_copy(const PolyMatrix *m);
PolyMatrix *polymatrix_of(const Matrix *constant);
/* The entry stays valid until it is replaced. */
static inline const Poly *polymatrix_at(const PolyMatrix *m, long row, long col)
{
    return m->entries[row * m->cols + col];
}
void polymatrix_set(PolyMatrix *m, long row, long col, const Poly *f);

/* The matrix of the coefficients of X^power, and the inverse of taking it for each power. */
Matrix *polymatrix_coefficient(const PolyMatrix *m, long power);
PolyMatrix *polymatrix_from_coefficients(const Matrix *const *coefficients, long count);
/* Between a row of polynomials and the matrix with a row for each power. */
Matrix *polymatrix_blocks(const PolyMatrix *row, long count);
PolyMatrix *polymatrix_from_blocks(const Matrix *blocks);
Matrix *polymatrix_evaluate(const PolyMatrix *m, const Limb *point);
/* -1 where all is zero. */
long polymatrix_row_degree(const PolyMatrix *m, long row);
long polymatrix_degree(const PolyMatrix *m);
/* Each row's coefficients at that row's degree. */
Matrix *polymatrix_leading(const PolyMatrix *m);
bool polymatrix_equal(const PolyMatrix *a, const PolyMatrix *b);

/* NULL stands for all rows, or all columns, in order. */
PolyMatrix *polymatrix_select(const PolyMatrix *m, const long *rows, long row_count,
                              const long *cols, long col_count);
PolyMatrix *polymatrix_beside(const PolyMatrix *left, const PolyMatrix *right);
PolyMatrix *polymatrix_transpose(const PolyMatrix *m);
typedef const Poly *(*PolyOperator)(const Poly *a, const Poly *b);
PolyMatrix *polymatrix_entrywise(PolyOperator operation, const PolyMatrix *a, const PolyMatrix *b);
PolyMatrix *polymatrix_mul(const PolyMatrix *a, const PolyMatrix *b);
PolyMatrix *polymatrix_kron(const PolyMatrix *a, const PolyMatrix *b);

/* Fraction-free Gauss-Jordan elimination in place, with pivots in the first `cols` columns. Every
 * entry ends as a minor of m, and every pivot as the same one. Returns the rank. `determinant`
 * receives that pivot with the sign of the row swaps. */
long polymatrix_eliminate(PolyMatrix *m, long cols, const Poly **determinant);
long polymatrix_rank(const PolyMatrix *m);
const Poly *polymatrix_det(const PolyMatrix *m);
/* NULL unless the inverse is polynomial too. */
PolyMatrix *polymatrix_inverse(const PolyMatrix *m);

/* For m of full row rank: m = factor · basic, where `basic` has a polynomial right inverse. */
typedef struct {
    const Poly *minor_gcd; /* the determinant of that factor, made monic */
    const PolyMatrix *basic, *right_inverse;
} BasicForm;

BasicForm polymatrix_basic_form(const PolyMatrix *m);
/* Unimodular row operations that make the leading coefficients independent. Needs full row rank. */
PolyMatrix *polymatrix_reduce_rows(const PolyMatrix *m);
/* A basic and reduced basis of the rows v with m · vᵀ = 0. */
PolyMatrix *polymatrix_kernel(const PolyMatrix *m);
