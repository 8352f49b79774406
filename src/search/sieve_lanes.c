/* A sieve run on 64 columns at once. Compiled once for each instruction set. */
#include "search/sieve.h"

#include "minors/simd.h"

SIMD_INLINE bool all_forbidden(Bytes *const planes, long count, LaneSet *full)
{
    Bytes all = planes[0];
    for (long i = 1; i < count; i++)
        all &= planes[i * BYTE_VECTORS];
    *full = bytes_matches(all, bytes_all(0xFF));
    return *full == ~(LaneSet)0 >> (LANES - VECTOR_BYTES);
}

/* One vector of lanes; `values` and `planes` point into the rows of all of them. */
SIMD_INLINE LaneSet run(const Sieve *sieve, const ByteField *field, Bytes *values, Bytes *planes,
                        long table_size)
{
    static const uint8_t BITS[BYTE_FIELD_MAX] = {1, 2, 4, 8, 16, 32, 64, 128};
    const Bytes order = bytes_all(field->order), zero = bytes_all(LOG_OF_ZERO);
    const Term *term = sieve->terms;
    long plane_count = (field->order + 7) / 8, tests = 0;
    Bytes *next = values + 2L * MOST_TOEPLITZ * BYTE_VECTORS;
    LaneSet full;
    for (const SieveStep *step = sieve->steps; step < sieve->steps + sieve->step_count; step++) {
        const Term *end = term + step->terms;
        Bytes sum = logs_product(values[term->left * (long)BYTE_VECTORS],
                                 values[term->right * (long)BYTE_VECTORS], order);
        while (++term < end)
            sum = logs_sum(sum,
                           logs_product(values[term->left * (long)BYTE_VECTORS],
                                        values[term->right * (long)BYTE_VECTORS], order),
                           field->zech, table_size, order);
        if (step->divisor < 0) {
            *next = sum;
            next += BYTE_VECTORS;
            continue;
        }
        Bytes root = bytes_if_equal(
            sum, zero, zero, logs_quotient(sum, values[step->divisor * (long)BYTE_VECTORS], order));
        Bytes bit = bytes_lookup(BITS, 8, root & 7), plane = root & 0xF8;
        for (long i = 0; i < plane_count; i++, plane -= 8)
            planes[i * BYTE_VECTORS] = bytes_if_equal(
                plane, bytes_all(0), planes[i * BYTE_VECTORS] | bit, planes[i * BYTE_VECTORS]);
        if (++tests % 16 == 0 && all_forbidden(planes, plane_count, &full))
            return full;
    }
    all_forbidden(planes, plane_count, &full);
    return full;
}

LaneSet SIMD_COPY(sieve_lanes)(const Sieve *sieve, const ByteField *field, const Column *columns,
                               long count, uint8_t *values, Forbidden *out)
{
    long plane_count = (field->order + 7) / 8;
    LaneSet full = 0;
    for (long lane = 0; lane < count; lane++)
        for (long i = 0; i < sieve->level; i++)
            values[i * LANES + lane] = field->log[columns[lane].h[i]];
    /* logarithms past the order, and idle lanes, are closed from the start */
    for (long i = 0; i < plane_count; i++) {
        memset(out->planes[i], 0xFF, LANES);
        memset(out->planes[i], i == plane_count - 1 ? 0xFF << (field->order - 8 * i) & 0xFF : 0,
               count);
    }
    for (long part = 0; part * VECTOR_BYTES < count; part++) {
        Bytes *rows = (Bytes *)values + part, *planes = (Bytes *)out->planes + part;
        for (long i = 0; i < sieve->level; i++)
            rows[(MOST_TOEPLITZ + i) * BYTE_VECTORS] = logs_product(
                rows[i * BYTE_VECTORS], bytes_all(field->minus_one), bytes_all(field->order));
        full |= (field->order <= 48    ? run(sieve, field, rows, planes, 48)
                 : field->order <= 64  ? run(sieve, field, rows, planes, 64)
                 : field->order <= 128 ? run(sieve, field, rows, planes, 128)
                                       : run(sieve, field, rows, planes, 256))
                << part * VECTOR_BYTES;
    }
    return ~full & ~(LaneSet)0 >> (LANES - count);
}
