/* Making, cutting and adding matrices. */
#include "algebra/matrix.h"

#include "base/caps.h"
#include "base/job.h"
#include "base/text.h"

void matrix_check_size(const Field *field, double rows, double cols)
{
    double most = (double)LIMIT_MATRIX_WORDS / (double)field->width;
    if (rows * cols > most || rows > most || cols > most)
        fail("a %s × %s matrix is past the limit of %s entries", str_rough(rows), str_rough(cols),
             str_rough(most));
}

Matrix *matrix_new(const Field *field, long rows, long cols)
{
    matrix_check_size(field, (double)rows, (double)cols);
    Matrix *m = mem_alloc(1, sizeof(Matrix) + rows * cols * field->width * sizeof(Limb));
    m->field = HOLD(m, field);
    m->rows = rows;
    m->cols = cols;
    return m;
}

Matrix *matrix_from(const Field *field, const Limb *entries, long rows, long cols)
{
    Matrix *m = matrix_new(field, rows, cols);
    vec_copy(field, m->entries, entries, rows * cols);
    return m;
}

Matrix *matrix_copy(const Matrix *m) { return matrix_from(m->field, m->entries, m->rows, m->cols); }

Matrix *matrix_identity(const Field *field, long size)
{
    Matrix *m = matrix_new(field, size, size);
    for (long i = 0; i < size; i++)
        scalar_set_long(field, matrix_at(m, i, i), 1);
    return m;
}

Matrix *matrix_reversal(const Field *field, long size)
{
    Matrix *m = matrix_new(field, size, size);
    for (long i = 0; i < size; i++)
        scalar_set_long(field, matrix_at(m, i, size - 1 - i), 1);
    return m;
}

Matrix *matrix_toeplitz(const Field *field, const Limb *first_column, long size)
{
    Matrix *m = matrix_new(field, size, size);
    for (long i = 0; i < size; i++)
        for (long j = 0; j <= i; j++)
            scalar_set(field, matrix_at(m, i, j), AT(field, first_column, i - j));
    return m;
}

Matrix *matrix_vandermonde(const Field *field, const Limb *points, long count,
                           const long *exponents, long rows)
{
    Matrix *m = matrix_new(field, rows, count);
    for (long i = 0; i < rows; i++)
        for (long j = 0; j < count; j++) {
            if (i && exponents[i - 1] >= 0 && exponents[i] > 0 &&
                exponents[i] - 1 == exponents[i - 1])
                scalar_mul(field, matrix_at(m, i, j), matrix_at(m, i - 1, j), AT(field, points, j));
            else
                scalar_pow(field, matrix_at(m, i, j), AT(field, points, j), exponents[i]);
            if (j % 256 == 0)
                job_poll();
        }
    return m;
}

Matrix *matrix_random(const Field *field, long rows, long cols, Random *random)
{
    Matrix *m = matrix_new(field, rows, cols);
    for (long i = 0; i < rows * cols; i++) {
        scalar_random(field, AT(field, m->entries, i), random);
        if (i % 4096 == 4095)
            job_poll();
    }
    return m;
}

Matrix *matrix_random_invertible(const Field *field, long size, Random *random)
{
    Scope scope = scope_open();
    for (;; scope_close(scope)) {
        Matrix *m = matrix_random(field, size, size, random);
        if (matrix_rank(m) == size)
            return m;
    }
}

bool matrix_equal(const Matrix *a, const Matrix *b)
{
    return a->rows == b->rows && a->cols == b->cols &&
           vec_equal(a->field, a->entries, b->entries, a->rows * a->cols);
}

bool matrix_is_lower_triangular(const Matrix *m)
{
    for (long i = 0; i < min_long(m->rows, m->cols); i++)
        if (vec_weight(m->field, matrix_at(m, i, i + 1), m->cols - i - 1))
            return false;
    return true;
}

Matrix *matrix_block(const Matrix *m, long row, long col, long rows, long cols)
{
    Matrix *block = matrix_new(m->field, rows, cols);
    for (long i = 0; i < rows; i++)
        vec_copy(m->field, matrix_at(block, i, 0), matrix_at(m, row + i, col), cols);
    return block;
}

Matrix *matrix_select(const Matrix *m, const long *rows, long row_count, const long *cols,
                      long col_count)
{
    Matrix *part = matrix_new(m->field, rows ? row_count : m->rows, cols ? col_count : m->cols);
    for (long i = 0; i < part->rows; i++)
        for (long j = 0; j < part->cols; j++)
            scalar_set(m->field, matrix_at(part, i, j),
                       matrix_at(m, rows ? rows[i] : i, cols ? cols[j] : j));
    return part;
}

void matrix_place(Matrix *out, long row, long col, const Matrix *block)
{
    for (long i = 0; i < block->rows; i++)
        vec_copy(out->field, matrix_at(out, row + i, col), matrix_at(block, i, 0), block->cols);
}

Matrix *matrix_beside(const Matrix *left, const Matrix *right)
{
    Matrix *both = matrix_new(left->field, left->rows, left->cols + right->cols);
    matrix_place(both, 0, 0, left);
    matrix_place(both, 0, left->cols, right);
    return both;
}

Matrix *matrix_above(const Matrix *top, const Matrix *bottom)
{
    Matrix *both = matrix_new(top->field, top->rows + bottom->rows, top->cols);
    matrix_place(both, 0, 0, top);
    matrix_place(both, top->rows, 0, bottom);
    return both;
}

Matrix *matrix_transpose(const Matrix *m)
{
    Matrix *turned = matrix_new(m->field, m->cols, m->rows);
    for (long i = 0; i < m->rows; i++) {
        for (long j = 0; j < m->cols; j++)
            scalar_set(m->field, matrix_at(turned, j, i), matrix_at(m, i, j));
        if (i % 64 == 63)
            job_poll();
    }
    return turned;
}

void matrix_swap_rows(Matrix *m, long a, long b)
{
    Limb *first = matrix_at(m, a, 0), *second = matrix_at(m, b, 0);
    for (long i = 0; i < m->cols * m->field->width; i++) {
        Limb held = first[i];
        first[i] = second[i];
        second[i] = held;
    }
}

Matrix *matrix_add(const Matrix *a, const Matrix *b)
{
    Matrix *sum = matrix_copy(a);
    vec_add(a->field, sum->entries, b->entries, a->rows * a->cols);
    return sum;
}

Matrix *matrix_sub(const Matrix *a, const Matrix *b)
{
    Matrix *difference = matrix_copy(a);
    vec_sub(a->field, difference->entries, b->entries, a->rows * a->cols);
    return difference;
}

Matrix *matrix_scale(const Matrix *m, const Limb *factor)
{
    Matrix *scaled = matrix_new(m->field, m->rows, m->cols);
    vec_scale(m->field, scaled->entries, m->entries, m->rows * m->cols, factor);
    return scaled;
}

Matrix *matrix_kron(const Matrix *a, const Matrix *b)
{
    Matrix *product = matrix_new(a->field, a->rows * b->rows, a->cols * b->cols);
    for (long i = 0; i < product->rows; i++) {
        for (long j = 0; j < a->cols; j++)
            vec_scale(a->field, matrix_at(product, i, j * b->cols), matrix_at(b, i % b->rows, 0),
                      b->cols, matrix_at(a, i / b->rows, j));
        job_poll();
    }
    return product;
}

void matrix_apply(Limb *out, const Matrix *m, const Limb *vector)
{
    for (long i = 0; i < m->rows; i++) {
        vec_dot(m->field, AT(m->field, out, i), matrix_at(m, i, 0), vector, m->cols);
        if (i % 16 == 15)
            job_poll();
    }
}
