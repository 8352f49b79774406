/* Dense matrices over a field. Each is a block; only its maker writes to it. */
#pragma once

#include "algebra/field.h"

typedef struct {
    const Field *field;
    long rows, cols;
    Limb entries[];
} Matrix;

/* Fails at once if such a matrix is past the limit. */
void matrix_check_size(const Field *field, double rows, double cols);
Matrix *matrix_new(const Field *field, long rows, long cols);
Matrix *matrix_from(const Field *field, const Limb *entries, long rows, long cols);
Matrix *matrix_copy(const Matrix *m);

static inline Limb *matrix_at(const Matrix *m, long row, long col)
{
    return (Limb *)AT(m->field, m->entries, row * m->cols + col);
}

Matrix *matrix_identity(const Field *field, long size);
Matrix *matrix_reversal(const Field *field, long size);
/* Lower triangular. */
Matrix *matrix_toeplitz(const Field *field, const Limb *first_column, long size);
/* Row i holds the points raised to exponents[i]. */
Matrix *matrix_vandermonde(const Field *field, const Limb *points, long count,
                           const long *exponents, long rows);
Matrix *matrix_random(const Field *field, long rows, long cols, Random *random);
Matrix *matrix_random_invertible(const Field *field, long size, Random *random);

bool matrix_equal(const Matrix *a, const Matrix *b);
bool matrix_is_lower_triangular(const Matrix *m);
Matrix *matrix_block(const Matrix *m, long row, long col, long rows, long cols);
/* NULL stands for all rows, or all columns, in order. */
Matrix *matrix_select(const Matrix *m, const long *rows, long row_count, const long *cols,
                      long col_count);
void matrix_place(Matrix *out, long row, long col, const Matrix *block);
Matrix *matrix_beside(const Matrix *left, const Matrix *right);
Matrix *matrix_above(const Matrix *top, const Matrix *bottom);
Matrix *matrix_transpose(const Matrix *m);
void matrix_swap_rows(Matrix *m, long a, long b);

Matrix *matrix_add(const Matrix *a, const Matrix *b);
Matrix *matrix_sub(const Matrix *a, const Matrix *b);
Matrix *matrix_scale(const Matrix *m, const Limb *factor);
Matrix *matrix_mul(const Matrix *a, const Matrix *b);
Matrix *matrix_kron(const Matrix *a, const Matrix *b);
/* out = m · vector */
void matrix_apply(Limb *out, const Matrix *m, const Limb *vector);

typedef enum { ROW_SWAP, ROW_SCALE, ROW_CLEAR } RowAction;

typedef struct {
    RowAction action;
    long row, other; /* the pivot's row; the row swapped with it */
    long col;
    const Limb *pivot;    /* before scaling */
    const Matrix *matrix; /* after the action */
} RowStep;

/* `see` returns false to stop the elimination. */
typedef struct RowObserver {
    bool (*see)(struct RowObserver *self, const RowStep *step);
} RowObserver;

/* Gauss-Jordan elimination in place, with pivots in the first `cols` columns. Returns the rank.
 * `determinant` receives the signed product of the pivots. The last two may be NULL. */
long matrix_eliminate(Matrix *m, long cols, Limb *determinant, RowObserver *observer);

Matrix *matrix_rref(const Matrix *m, long *rank);
long matrix_rank(const Matrix *m);
void matrix_det(Limb *out, const Matrix *m);
/* NULL if m is singular. */
Matrix *matrix_inverse(const Matrix *m);
/* A basis of the rows v with m · vᵀ = 0. */
Matrix *matrix_kernel(const Matrix *m);
/* Some x with a · x = b, its free unknowns zero, or NULL. `rank` receives a's, and may be NULL. */
Matrix *matrix_solve(const Matrix *a, const Matrix *b, long *rank);
