#include "search/sieve.h"

#include "base/job.h"
#include "base/memory.h"

#include <stdlib.h>

/* Sets of rows and of columns, as bits. */
typedef struct {
    unsigned rows, cols;
} Minor;

typedef struct {
    uint32_t key;
    int32_t value;
} Known;

typedef struct {
    Buffer *steps, *terms, *tests;
    Known *known;
    uint32_t mask;
    int32_t value_count;
} Builder;

static int lowest(unsigned set) { return __builtin_ctz(set); }
static int highest(unsigned set) { return 31 - __builtin_clz(set); }

static unsigned mirrored(unsigned set, int last)
{
    unsigned image = 0;
    for (; set; set &= set - 1)
        image |= 1U << (last - lowest(set));
    return image;
}

/* A Toeplitz minor does not change when it slides along the diagonal, or is reflected across it. */
static Minor canonical(Minor minor)
{
    Minor slid = {minor.rows >> lowest(minor.cols), minor.cols >> lowest(minor.cols)};
    Minor image = {mirrored(slid.cols, highest(slid.rows)),
                   mirrored(slid.rows, highest(slid.rows))};
    return image.rows < slid.rows ? image : slid;
}

static int32_t value_of(Builder *builder, Minor minor);

/* The terms of the expansion along the first column, and how many. `negated` flips every sign. */
static int32_t expand(Builder *builder, Minor minor, Term *terms, bool negated)
{
    int32_t count = 0;
    for (unsigned left = minor.rows; left; left &= left - 1, count++)
        terms[count] = (Term){
            lowest(left) + (count % 2 != negated ? MOST_TOEPLITZ : 0),
            value_of(builder, (Minor){minor.rows & ~(1U << lowest(left)), minor.cols & ~1U})};
    return count;
}

static void emit(Builder *builder, const Term *terms, int32_t count, int32_t divisor)
{
    memcpy(buffer_extend(builder->terms, count), terms, count * sizeof *terms);
    PUSH(builder->steps, SieveStep) = (SieveStep){count, divisor};
}

/* The leading block, if the minor is block triangular; else the minor itself. */
static Minor leading_block(Minor minor)
{
    Minor rest = minor;
    int row;
    do {
        row = lowest(rest.rows);
        rest = (Minor){rest.rows & (rest.rows - 1), rest.cols & (rest.cols - 1)};
    } while (rest.cols && lowest(rest.cols) <= row);
    return (Minor){minor.rows & ~rest.rows, minor.cols & ~rest.cols};
}

static int32_t value_of(Builder *builder, Minor minor)
{
    minor = canonical(minor);
    if (minor.cols == 1)
        return lowest(minor.rows);
    uint32_t key = minor.rows << 16 | minor.cols, slot = key * 0x9E3779B1U >> 8;
    for (; builder->known[slot & builder->mask].key; slot++)
        if (builder->known[slot & builder->mask].key == key)
            return builder->known[slot & builder->mask].value;
    Known *known = builder->known + (slot & builder->mask);
    known->key = key;
    Term terms[MOST_TOEPLITZ];
    Minor block = leading_block(minor);
    if (block.rows == minor.rows) {
        emit(builder, terms, expand(builder, minor, terms, false), -1);
        return known->value = builder->value_count++;
    }
    terms[0].left = value_of(builder, block);
    terms[0].right = value_of(builder, (Minor){minor.rows & ~block.rows, minor.cols & ~block.cols});
    if (!terms[0].left || !terms[0].right) /* h_0 is 1 */
        return known->value = terms[0].left + terms[0].right;
    emit(builder, terms, 1, -1);
    return known->value = builder->value_count++;
}

/* Lists the minors that are not block triangular, from column 0 to row `level`: each further column
 * is at most the row before. */
static void list_tests(Builder *builder, Minor minor, int level, int more)
{
    if (!more) {
        if (highest(minor.rows) == level && canonical(minor).rows == minor.rows)
            PUSH(builder->tests, Minor) = minor;
        return;
    }
    for (int col = highest(minor.cols) + 1; col <= highest(minor.rows); col++)
        for (int row = more == 1 ? level : highest(minor.rows) + 1; row <= level - more + 1; row++)
            list_tests(builder, (Minor){minor.rows | 1U << row, minor.cols | 1U << col}, level,
                       more - 1);
}

Sieve sieve_new(long level)
{
    Builder builder = {buffer_new(sizeof(SieveStep)),       buffer_new(sizeof(Term)),
                       buffer_new(sizeof(Minor)),           NULL,
                       (1U << min_long(2 * level, 21)) - 1, 2 * MOST_TOEPLITZ};
    builder.known = NEW_ARRAY(Known, builder.mask + 1L);
    /* Small minors first: they cost least, and a column is usually dead long before the
     * large ones. */
    for (int more = 1; more < level; more++)
        for (int row = 1; row < level; row++)
            list_tests(&builder, (Minor){1U << row, 1}, (int)level, more);
    for (long i = 0; i < builder.tests->count; i++) {
        Minor minor = ((const Minor *)builder.tests->items)[i];
        Term terms[MOST_TOEPLITZ] = {0};
        int32_t count = expand(&builder, minor, terms, __builtin_popcount(minor.rows) % 2);
        emit(&builder, terms, count - 1, terms[count - 1].right);
        job_poll();
    }
    return (Sieve){level, builder.steps->items, builder.terms->items, builder.steps->count,
                   builder.value_count};
}

static int compare_limbs(const void *a, const void *b)
{
    return (*(const Limb *)a > *(const Limb *)b) - (*(const Limb *)a < *(const Limb *)b);
}

static bool number_of(Limb *out, const Field *field, const Limb *element)
{
    *out = 0;
    for (long i = field->width - 1; i >= 0; i--)
        if (__builtin_mul_overflow(*out, field->p, out) ||
            __builtin_add_overflow(*out, element[i], out))
            return false;
    return true;
}

long sieve_scalar(const Sieve *sieve, const Field *field, const Column *column, Limb wanted,
                  Limb *values, Limb *forbidden)
{
    Limb sum[field->width];
    for (long i = 0; i < sieve->level; i++) {
        scalar_set_index(field, AT(field, values, i), column->h[i]);
        scalar_neg(field, AT(field, values, MOST_TOEPLITZ + i), AT(field, values, i));
    }
    const Term *term = sieve->terms;
    long count = 1, distinct = 1, next = 2L * MOST_TOEPLITZ;
    forbidden[0] = 0;
    for (const SieveStep *step = sieve->steps; step < sieve->steps + sieve->step_count; step++) {
        scalar_set_long(field, sum, 0);
        for (const Term *end = term + step->terms; term < end; term++)
            vec_addmul(field, sum, AT(field, values, term->left), 1,
                       AT(field, values, term->right));
        if (step->divisor < 0) {
            scalar_set(field, AT(field, values, next++), sum);
        } else {
            scalar_div(field, sum, sum, AT(field, values, step->divisor));
            count += number_of(forbidden + count, field, sum);
            if (wanted && forbidden[count - 1] == wanted) {
                forbidden[1] = wanted;
                return 2;
            }
            job_poll();
        }
    }
    qsort(forbidden, count, sizeof *forbidden, compare_limbs);
    for (long i = 1; i < count; i++)
        if (forbidden[i] != forbidden[distinct - 1])
            forbidden[distinct++] = forbidden[i];
    return distinct;
}
