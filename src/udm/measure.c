/* What the walk tells about a family. Nothing here looks at how the family was made. */
#include "udm/family.h"

#include "base/error.h"

WalkShape family_shape(const Family *family, long symbols)
{
    return (WalkShape){family->L, family->N, symbols, NULL};
}

Check family_check(const Family *family, long extra)
{
    if (extra > family->L * family->N - family->K)
        fail("there is no pattern to check: the family has L·N = %ld symbols in all, fewer than %s "
             "= %ld",
             family->L * family->N, extra ? "K + extra" : "K", family->K + extra);
    WalkShape shape = family_shape(family, family->K + extra);
    const long *pattern = walk_find_deficient(family_all_rows(family), shape, family->K);
    return (Check){
        .holds = !pattern, .checked = walk_count(shape), .rows = pattern, .row_count = family->L};
}

long family_overhead(const Family *family)
{
    const Matrix *rows = family_all_rows(family);
    return matrix_rank(rows) < family->K ? -1 : walk_overhead(rows, family_shape(family, 0));
}

long family_tvalue(const Family *family)
{
    const Matrix *rows = family_all_rows(family);
    long size = matrix_rank(rows);
    while (walk_find_deficient(rows, family_shape(family, size), size))
        size--;
    return family->K - size;
}

long family_rt_distance(const Family *family)
{
    long rank;
    const Matrix *basis = matrix_rref(matrix_transpose(family_all_rows(family)), &rank);
    if (!rank)
        fail("the family has no nonzero codeword, so it has no distance");
    const Matrix *rows = matrix_transpose(matrix_block(basis, 0, 0, rank, basis->cols));
    long most_leading_zeros = rank - 1 + walk_overhead(rows, family_shape(family, 0));
    return rows->rows - most_leading_zeros;
}
