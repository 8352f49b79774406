/* The walk for sets that may hold dependent vectors, or need not span. It has to look for pivots.
 *
 * A set of `size` vectors has too small a rank exactly when some part of it with a rank below
 * `rank` holds more than size - rank dependent vectors. Taking a dependent vector never hurts the
 * hunt for one, so the walk branches on independent vectors alone.
 */
#include "minors/walk.h"

#include "base/job.h"
#include "base/memory.h"

#include <limits.h>
#include <math.h>

void walk_project(const Field *field, Limb *out, const Limb *in, long count, long dim,
                  const Limb *pivot)
{
    Scope scope = scope_open();
    long at = dim - 1;
    while (scalar_is_zero(field, AT(field, pivot, at)))
        at--;
    Limb *unit = vec_new(field, at), *factor = vec_new(field, 1);
    scalar_inv(field, factor, AT(field, pivot, at));
    vec_scale(field, unit, pivot, at, factor);
    for (long i = 0; i < count; i++, in = AT(field, in, dim), out = AT(field, out, dim - 1)) {
        scalar_set(field, factor, AT(field, in, at));
        vec_copy(field, out, in, at);
        vec_copy(field, AT(field, out, at), AT(field, in, at + 1), dim - 1 - at);
        vec_submul(field, out, unit, at, factor);
    }
    scope_close(scope);
}

typedef struct {
    const Matrix *vectors;
    WalkShape shape;
    long rank;
    Job job;
    atomic_long next_task, failed_task; /* a task is the chain of the first independent vector */
    atomic_flag lock;
    long *witness;
} Hunt;

typedef struct {
    Hunt *hunt;
    long task;
    long *pattern;
} Hunter;

/* `rows` holds the vectors from number `next` on, modulo those taken. */
typedef struct {
    const Limb *rows;
    long next, dim;
    long independent, dependent; /* how many more may be taken; how many more are wanted */
} Trail;

static bool follow(Hunter *hunter, Trail trail);

static void pass(const Field *field, Trail *trail, long count)
{
    trail->rows = AT(field, trail->rows, count * trail->dim);
    trail->next += count;
}

/* Takes the next vector, which is independent, and walks on. */
static bool take_and_follow(Hunter *hunter, Trail trail)
{
    const Hunt *hunt = hunter->hunt;
    const Field *field = hunt->vectors->field;
    long chain = trail.next / hunt->shape.length, count = hunt->vectors->rows - trail.next - 1;
    Scope scope = scope_open();
    Limb *rows = vec_new(field, count * (trail.dim - 1));
    walk_project(field, rows, AT(field, trail.rows, trail.dim), count, trail.dim, trail.rows);
    job_poll();
    hunter->pattern[chain]++;
    bool found = follow(hunter, (Trail){rows, trail.next + 1, trail.dim - 1, trail.independent - 1,
                                        trail.dependent});
    hunter->pattern[chain] -= !found;
    scope_close(scope);
    return found;
}

static bool follow(Hunter *hunter, Trail trail)
{
    const Hunt *hunt = hunter->hunt;
    const Field *field = hunt->vectors->field;
    long length = hunt->shape.length, first = trail.next / length, had = trail.next % length;
    bool is_top = trail.next == 0;
    while (hunt->vectors->rows - trail.next >= trail.dependent &&
           hunter->task < hunt->failed_task) {
        long chain = trail.next / length;
        if (vec_first_nonzero(field, trail.rows, trail.dim) == trail.dim) {
            hunter->pattern[chain]++;
            if (!--trail.dependent)
                return true;
            pass(field, &trail, 1);
            continue;
        }
        if (trail.independent && (!is_top || chain == hunter->task) &&
            take_and_follow(hunter, trail))
            return true;
        pass(field, &trail, (chain + 1) * length - trail.next);
    }
    for (long chain = first; chain < hunt->shape.chains; chain++)
        hunter->pattern[chain] = chain == first ? had : 0;
    return false;
}

static void hunt_tasks(void *shared)
{
    Hunt *hunt = shared;
    Hunter hunter = {hunt, 0, NEW_ARRAY(long, hunt->shape.chains)};
    Trail top = {hunt->vectors->entries, 0, hunt->vectors->cols, hunt->rank - 1,
                 hunt->shape.size - hunt->rank + 1};
    double chains = (double)hunt->shape.chains, depth = (double)hunt->rank - 1;
    while ((hunter.task = hunt->next_task++) <
           min_long(hunt->rank > 1 ? hunt->shape.chains : 1, hunt->failed_task)) {
        if (follow(&hunter, top)) {
            job_lock(&hunt->lock);
            if (hunter.task < hunt->failed_task) {
                memcpy(hunt->witness, hunter.pattern, hunt->shape.chains * sizeof(long));
                hunt->failed_task = hunter.task;
            }
            job_unlock(&hunt->lock);
            return;
        }
        double left = 1 - (double)hunter.task / chains; /* a task's share falls off as a power */
        job_advance(&hunt->job, pow(left, depth) - pow(fmax(left - 1 / chains, 0), depth));
    }
}

const long *walk_find_deficient(const Matrix *vectors, WalkShape shape, long rank)
{
    if (rank == shape.size && rank == vectors->cols)
        return walk_find_singular(vectors, shape);
    if (rank <= 0)
        return NULL;
    Hunt hunt = {.vectors = vectors,
                 .shape = shape,
                 .rank = rank,
                 .failed_task = LONG_MAX,
                 .lock = ATOMIC_FLAG_INIT,
                 .witness = NEW_ARRAY(long, shape.chains)};
    job_begin(&hunt.job, "checking ranks", 1);
    job_parallel(vectors->rows * rank > 200 ? job_threads() : 1, hunt_tasks, &hunt);
    job_end(&hunt.job);
    walk_fill_pattern(shape, hunt.witness);
    return hunt.failed_task == LONG_MAX ? NULL : hunt.witness;
}

long walk_overhead(const Matrix *vectors, WalkShape shape)
{
    Scope scope = scope_open();
    for (shape.size = vectors->cols;
         shape.size < vectors->rows && walk_find_deficient(vectors, shape, vectors->cols);
         shape.size++)
        scope_close(scope);
    return shape.size - vectors->cols;
}
