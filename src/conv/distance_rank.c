/* Distances from ranks, for fields too large for a trellis.
 *
 * A codeword is light when it vanishes on many columns. The search goes through the columns in
 * time order, and either forces the next symbol to zero, by projecting modulo its column, or pays
 * for it. The first k unit vectors ride along: once they all vanish, so does the message's start.
 */
#include "conv/distance_methods.h"

#include "base/job.h"
#include "base/memory.h"

typedef struct {
    const Field *field;
    long columns, k;
    long best, enough;
    long *zeros, *best_zeros, best_count;
    Reach *reach;
} ZeroSearch;

static double product_nanoseconds(const Field *field)
{
    return field->width == 1 ? 6 : 60 + 12 * (double)field->width;
}

static void descend(ZeroSearch *search, const Limb *vectors, long column, long dim, long weight,
                    long forced)
{
    const Field *field = search->field;
    Scope scope = scope_open();
    Limb *projected = vec_new(field, (search->columns - column + search->k) * (dim - 1));
    for (; column < search->columns && weight < search->best && search->best > search->enough;
         column++, vectors = AT(field, vectors, dim)) {
        if (vec_first_nonzero(field, vectors, dim) == dim)
            continue;
        long later = search->columns - column - 1, riders = search->k * (dim - 1);
        Limb *starts = AT(field, projected, later * (dim - 1));
        if (dim > 1)
            walk_project(field, starts, AT(field, vectors, (later + 1) * dim), search->k, dim,
                         vectors);
        if (vec_first_nonzero(field, starts, riders) < riders) {
            walk_project(field, projected, AT(field, vectors, dim), later, dim, vectors);
            search->zeros[forced] = column;
            search->reach->examined++;
            reach_spend(search->reach,
                        (double)((later + search->k + 4) * dim) * product_nanoseconds(field) / 2 +
                            200);
            job_poll();
            descend(search, projected, column + 1, dim - 1, weight, forced + 1);
        }
        weight++;
    }
    if (column == search->columns && weight < search->best) {
        search->best = weight;
        search->best_count = forced;
        memcpy(search->best_zeros, search->zeros, forced * sizeof(long));
    }
    scope_close(scope);
}

Lightest rank_lightest(const Matrix *generator, long k, long below, long enough, Reach *reach)
{
    const Field *field = generator->field;
    long dim = generator->rows;
    reach_spend(reach, (double)dim * (double)dim * (double)generator->cols * (double)field->width *
                           8); /* the memory it may need */
    Matrix *vectors = matrix_above(matrix_transpose(generator),
                                   matrix_block(matrix_identity(field, dim), 0, 0, k, dim));
    ZeroSearch search = {
        field, generator->cols, k, below, enough, NEW_ARRAY(long, dim), NEW_ARRAY(long, dim), -1,
        reach};
    descend(&search, vectors->entries, 0, dim, 0, 0);
    if (search.best_count < 0)
        return (Lightest){.weight = below};
    const Matrix *solutions =
        matrix_kernel(matrix_select(vectors, search.best_zeros, search.best_count, NULL, 0));
    long row = 0;
    while (vec_first_nonzero(field, matrix_at(solutions, row, 0), k) == k)
        row++;
    return (Lightest){.weight = search.best,
                      .message = polymatrix_from_blocks(
                          matrix_from(field, matrix_at(solutions, row, 0), dim / k, k))};
}
