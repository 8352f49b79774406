#include "conv/block.h"

#include "algebra/notation.h"
#include "base/job.h"
#include "base/text.h"

#include <math.h>

Matrix *block_grs(long k, const Matrix *points, const Matrix *weights)
{
    const Field *field = points->field;
    matrix_check_size(field, (double)k, (double)points->cols);
    long *exponents = NEW_ARRAY(long, k),
         repeated = vec_find_repeat(field, points->entries, points->cols);
    if (repeated >= 0)
        fail("the point %s appears twice\nthe points must all differ; elements() lists them",
             scalar_string(field, matrix_at(points, 0, repeated)));
    if (weights && vec_weight(field, weights->entries, weights->cols) < weights->cols)
        fail("a weight is 0, and would silence its column\nevery weight must be nonzero");
    for (long i = 0; i < k; i++)
        exponents[i] = i;
    Matrix *generator = matrix_vandermonde(field, points->entries, points->cols, exponents, k);
    for (long i = 0; weights && i < k; i++)
        for (long j = 0; j < points->cols; j++)
            scalar_mul(field, matrix_at(generator, i, j), matrix_at(generator, i, j),
                       matrix_at(weights, 0, j));
    return generator;
}

long *pattern_columns(const long *pattern, WalkShape shape)
{
    long *cols = NEW_ARRAY(long, shape.size);
    for (long chain = 0, count = 0; chain < shape.chains; chain++)
        if (pattern[chain])
            cols[count++] = chain;
    return cols;
}

Check block_is_mds(const Matrix *generator)
{
    long n = generator->cols, k = generator->rows;
    WalkShape shape = {n, 1, k, NULL};
    Check check = {.checked = walk_count(shape), .col_count = k};
    /* A minor vanishes exactly when the dual's complementary one does (Lemma 5.2), and the walk is
     * quicker in the smaller dimension. */
    bool by_dual = 2 * k > n && matrix_rank(generator) == k;
    WalkShape walked = {n, 1, by_dual ? n - k : k, NULL};
    const long *found = walk_find_singular(
        matrix_transpose(by_dual ? matrix_kernel(generator) : generator), walked);
    long *pattern = NEW_ARRAY(long, n);
    for (long j = 0; found && j < n; j++)
        pattern[j] = found[j] != by_dual;
    check.holds = !found;
    check.cols = pattern_columns(pattern, shape);
    return check;
}

/* The least weight of `sum` plus a combination of the rows from `row` on. */
static long lightest_below(const Matrix *basis, long row, const Limb *sum, Job *job)
{
    const Field *field = basis->field;
    if (row == basis->rows) {
        job_advance(job, 1);
        return vec_weight(field, sum, basis->cols);
    }
    Scope scope = scope_open();
    Limb *next = vec_new(field, basis->cols), factor[field->width];
    long least = basis->cols;
    for (Limb index = 0; index < field->small_size; index++) {
        scalar_set_index(field, factor, index);
        vec_copy(field, next, sum, basis->cols);
        vec_addmul(field, next, matrix_at(basis, row, 0), basis->cols, factor);
        least = min_long(least, lightest_below(basis, row + 1, next, job));
    }
    scope_close(scope);
    return least;
}

static double choose(long n, long k)
{
    return exp(lgamma((double)n + 1) - lgamma((double)k + 1) - lgamma((double)(n - k) + 1));
}

long block_min_distance(const Matrix *generator)
{
    const Field *field = generator->field;
    long k, n = generator->cols;
    const Matrix *reduced = matrix_rref(generator, &k), *basis = matrix_block(reduced, 0, 0, k, n);
    if (!k)
        fail("the code has no nonzero word, so it has no minimum distance");
    double q = mpz_get_d(field->size->z), words = (pow(q, (double)k) - 1) / (q - 1),
           hyperplanes = choose(n, k - 1);
    /* A low distance shows soonest as a few dependent columns of the parity checks. */
    const Matrix *checks = NULL;
    for (long weight = 1; choose(n, weight - 1) * (double)(n - k) < fmin(words, hyperplanes);
         weight++) {
        checks = checks ? checks : matrix_transpose(matrix_kernel(basis));
        if (weight > n - k || walk_find_deficient(checks, (WalkShape){n, 1, weight, NULL}, weight))
            return weight;
    }
    if (hyperplanes < words || !field->small_size)
        return n - (k - 1) - walk_overhead(matrix_transpose(basis), (WalkShape){n, 1, 0, NULL});
    long least = n;
    Job job;
    job_begin(&job, "weighing codewords", words);
    for (long row = 0; row < k; row++)
        least = min_long(least, lightest_below(basis, row + 1, matrix_at(basis, row, 0), &job));
    job_end(&job);
    return least;
}

/* The minor on rows I and columns J is the determinant of those columns with the unit vectors
 * outside I. It is proper when, from the bottom right, no more vectors are taken than rows passed.
 */
static Check check_leading_rows(const Matrix *triangle, long size)
{
    long cols = min_long(size, triangle->cols), count = size + cols;
    Matrix *vectors = matrix_new(triangle->field, count, size);
    long *most = NEW_ARRAY(long, count), *unit_at = NEW_ARRAY(long, size);
    for (long s = size - 1, next = 0; s >= 0; s--) {
        if (s < cols) {
            matrix_place(vectors, next, 0, matrix_transpose(matrix_block(triangle, 0, s, size, 1)));
            most[next++] = size - s;
        }
        scalar_set_long(triangle->field, matrix_at(vectors, next, s), 1);
        most[unit_at[s] = next++] = size - s;
    }
    WalkShape shape = {count, 1, size, most};
    const long *pattern = walk_find_singular(vectors, shape);
    long *rows = NEW_ARRAY(long, size), *columns = NEW_ARRAY(long, size);
    Check check = {.holds = !pattern,
                   .checked = integer_sub(walk_count(shape), integer_new(1)),
                   .rows = rows,
                   .cols = columns};
    for (long s = 0; pattern && s < size; s++) {
        if (!pattern[unit_at[s]])
            rows[check.row_count++] = s;
        if (s < cols && pattern[unit_at[s] - 1])
            columns[check.col_count++] = s;
    }
    return check;
}

Check is_superregular(const Matrix *triangle)
{
    /* Most failures show in a small corner, where they are quick to find and easy to read. */
    for (long size = 1; size < triangle->rows; size += size < 6 ? 1 : 3) {
        Check corner = check_leading_rows(triangle, size);
        if (!corner.holds)
            return corner;
    }
    return check_leading_rows(triangle, triangle->rows);
}

Matrix *binomial_toeplitz(const Field *field, long size)
{
    matrix_check_size(field, (double)size, (double)size);
    Limb *column = vec_new(field, size);
    for (long i = 0; i < size; i++)
        scalar_set_long(field, AT(field, column, i), (long)binomial_mod(size - 1, i, field->p));
    return matrix_toeplitz(field, column, size);
}
