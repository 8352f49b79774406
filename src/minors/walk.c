/* The walk for square sets.
 *
 * Call the last vectors that a set can take the fill. In the basis that the fill forms, the pivot
 * met on taking a vector is, but for a nonzero factor, the determinant of the set taken so far
 * completed from the fill. So no pivot is ever searched for, each pivot settles exactly one set,
 * and a zero pivot is a counterexample.
 *
 * Nodes at the same chain with the same dimension left then have identical subtrees, so they can
 * be walked together, one to a SIMD lane. A dealer goes through the chains, gathers such nodes in
 * one queue for each dimension, and hands out every queue that fills up as a task.
 */
#include "minors/kernel.h"

#include "base/job.h"
#include "base/memory.h"

#include <limits.h>

/* Nodes that have taken `taken` vectors of `chain`. Their data has a group for the rest of that
 * chain, then one for each later chain but the last, whose vectors stay unit vectors. */
typedef struct {
    char *data, *divisor;
    long chain, taken, dim;
} Nodes;

/* Gathered nodes. Row `lane` of `history` has, for each dimension, 1 + the vector taken to reach
 * it. */
typedef struct {
    char *data;
    int32_t *history;
    long lanes;
} Queue;

/* Room to go along one chain: each projection reads one buffer and writes the other. */
typedef struct {
    char *buffers[2], *divisor;
} Level;

typedef struct {
    Kernel *kernel;
    WalkShape shape;
    long entry_bytes;
    Job job;

    atomic_flag dealing; /* guards all that follows */
    Queue *queues;       /* by dimension; their data starts at chain -1 */
    char *root_divisor;
    long chain, dim; /* the queue being dealt */
    Level level;
    Nodes hand;
    Queue dealt;  /* the hand's lanes and history */
    long unfiled; /* lanes of the hand that are not yet in a queue */
    long tasks;
    atomic_long failed_task;
    long *witness;
} Walk;

typedef struct {
    Walk *walk;
    Level *levels;
    Queue task;
    long task_number;
    long *pattern;
    LaneSet zeros; /* of the pivot that failed */
    long nodes, work;
} Walker;

static long group_rows(const Walk *walk, long dim) { return min_long(walk->shape.length, dim); }
static long group_bytes(const Walk *walk, long dim)
{
    return group_rows(walk, dim) * dim * walk->entry_bytes;
}
static long groups_after(const Walk *walk, long chain) { return walk->shape.chains - 2 - chain; }
static long room_after(const Walk *walk, long chain)
{
    return (walk->shape.chains - 1 - chain) * walk->shape.length;
}

/* Aligned for the widest vector registers. */
static char *groups_new(const Walk *walk, const void *owner, long groups, long dim)
{
    char *block = mem_alloc(groups * group_bytes(walk, dim) + 64, 1);
    mem_hold(owner, block);
    return block + -(uintptr_t)block % 64;
}

static void level_init(const Walk *walk, const void *owner, Level *level, long depth)
{
    for (int i = 0; i < 1 + (walk->shape.length > 1); i++)
        level->buffers[i] =
            groups_new(walk, owner, walk->shape.chains - 1 - depth, walk->shape.size - 1 - depth);
    level->divisor = groups_new(walk, owner, 1, 1);
}

static void queue_init(const Walk *walk, const void *owner, Queue *queue, long dim)
{
    queue->data = groups_new(walk, owner, walk->shape.chains, dim);
    queue->history = HOLD(owner, NEW_ARRAY(int32_t, walk->kernel->lanes * walk->shape.size));
}

/* Takes the next vector of `chain`, which is from's own or a later one, unless the shape forbids
 * it. Vectors that the later chains cannot make up for are part of the fill, and cost nothing. */
static inline bool take(Walk *walk, Level *level, Nodes *to, Nodes from, long chain, LaneSet *zeros)
{
    const WalkShape *shape = &walk->shape;
    long dim = min_long(from.dim, room_after(walk, chain)), forced = from.dim - dim;
    long row = chain == from.chain ? from.taken : forced;
    if (!dim || row >= shape->length || (shape->most && shape->size - dim >= shape->most[chain]))
        return false;
    long bytes = group_bytes(walk, from.dim), out_rows = group_rows(walk, dim - 1);
    const char *group = from.data + (chain - from.chain) * bytes;
    Projection step = {.out = level->buffers[from.data == level->buffers[0]],
                       .pivot = group + forced * from.dim * walk->entry_bytes,
                       .later = group + bytes,
                       .divisor = from.divisor,
                       .width = dim - 1,
                       .in_width = from.dim,
                       .own_rows = min_long(out_rows, shape->length - row - 1),
                       .later_groups = groups_after(walk, chain),
                       .in_rows = group_rows(walk, from.dim),
                       .out_rows = out_rows};
    *zeros = walk->kernel->project(walk->kernel, &step);
    if (walk->kernel->needs_divisor)
        memcpy(level->divisor, step.pivot + step.width * walk->entry_bytes, walk->entry_bytes);
    *to = (Nodes){step.out, level->divisor, chain, row + 1, dim - 1};
    return true;
}

/* Returns whether the task still matters. */
static bool check_in(Walker *walker)
{
    Walk *walk = walker->walk;
    job_advance(&walk->job, (double)(walker->nodes * walk->kernel->lanes));
    walker->nodes = walker->work = 0;
    return walker->task_number < walk->failed_task;
}

/* Walks everything below `from` that takes a later chain next. Returns false to end the task. */
static bool branch(Walker *walker, Nodes from, long depth)
{
    enum { WORK_BETWEEN_POLLS = 1 << 15 };
    Walk *walk = walker->walk;
    Level *level = walker->levels + depth;
    if (!level->divisor)
        level_init(walk, walker->levels, level, depth);
    for (long chain = from.chain + 1; chain < walk->shape.chains - 1; chain++) {
        for (Nodes node = from; take(walk, level, &node, node, chain, &walker->zeros);) {
            walker->nodes++;
            walker->work += 1 + node.dim * (walk->shape.chains - chain);
            if (walker->zeros || (walker->work > WORK_BETWEEN_POLLS && !check_in(walker)) ||
                (node.dim && groups_after(walk, chain) && !branch(walker, node, depth + 1))) {
                walker->pattern[chain] = node.taken;
                return false;
            }
        }
    }
    return true;
}

/* Completes the part of the witness that lies below a queue with the part that led there. */
static void record_failure(Walk *walk, long task, const Queue *queue, LaneSet zeros,
                           const long *below)
{
    if (task >= walk->failed_task)
        return;
    const int32_t *history = queue->history + __builtin_ctzl(zeros) * walk->shape.size;
    for (long chain = 0; chain < walk->shape.chains; chain++)
        walk->witness[chain] = below ? below[chain] : 0;
    for (long dim = walk->shape.size - 1; dim >= 0; dim--)
        if (history[dim])
            walk->witness[(history[dim] - 1) / walk->shape.length] =
                (history[dim] - 1) % walk->shape.length + 1;
    walk->failed_task = task;
}

/* Appends the next `count` unfiled lanes of the hand to a queue. */
static void file_lanes(Walk *walk, Queue *queue, long count)
{
    const Kernel *kernel = walk->kernel;
    long bytes = group_bytes(walk, walk->hand.dim), total = groups_after(walk, walk->chain) * bytes;
    long first = walk->dealt.lanes - walk->unfiled, size = walk->shape.size;
    const char *in = walk->hand.data + bytes + first * kernel->lane_bytes;
    char *out = queue->data + (walk->chain + 2) * bytes + queue->lanes * kernel->lane_bytes;
    if (count == kernel->lanes)
        memcpy(out, in, total);
    else
        for (long at = 0; at < total; at += kernel->lanes * kernel->lane_bytes)
            memcpy(out + at, in + at, count * kernel->lane_bytes);
    memcpy(queue->history + queue->lanes * size, walk->dealt.history + first * size,
           count * size * sizeof(int32_t));
    queue->lanes += count;
    walk->unfiled -= count;
}

/* Files the hand's lanes. If a queue fills up, it moves to the walker, and this returns true. */
static bool file_hand(Walk *walk, Walker *walker)
{
    long lanes = walk->kernel->lanes, dim = walk->hand.dim, bytes = group_bytes(walk, dim);
    Queue *queue = walk->queues + dim, *task = &walker->task;
    if (lanes == 1) {
        task->lanes = 0;
        file_lanes(walk, task, 1);
        memcpy(walker->levels[0].divisor, walk->hand.divisor, walk->entry_bytes);
        return true;
    }
    if (!queue->data)
        queue_init(walk, walk, queue, dim);
    file_lanes(walk, queue, min_long(walk->unfiled, lanes - queue->lanes));
    if (queue->lanes < lanes)
        return false;
    long start = (walk->chain + 2) * bytes;
    memcpy(task->data + start, queue->data + start, groups_after(walk, walk->chain) * bytes);
    memcpy(task->history, queue->history, lanes * walk->shape.size * sizeof(int32_t));
    queue->lanes = 0;
    return true;
}

/* Picks up the next queue. Dimensions go upwards, so that a hand is filed under queues which have
 * already been dealt at this chain. */
static bool next_hand(Walk *walk)
{
    if (walk->dim > room_after(walk, walk->chain)) /* these nodes cannot do without the chain */
        walk->queues[walk->dim].lanes = 0;
    do {
        if (++walk->dim > walk->shape.size) {
            walk->dim = 1;
            walk->chain++;
        }
        if (walk->chain >= walk->shape.chains - 1)
            return false;
    } while (!walk->queues[walk->dim].lanes);
    const Queue *queue = walk->queues + walk->dim;
    walk->hand = (Nodes){queue->data, walk->root_divisor, -1, 0, walk->dim};
    walk->dealt.lanes = queue->lanes;
    memcpy(walk->dealt.history, queue->history, queue->lanes * walk->shape.size * sizeof(int32_t));
    return true;
}

static bool deal(Walk *walk, Walker *walker, Nodes *root)
{
    while (walk->failed_task == LONG_MAX && walk->chain < walk->shape.chains - 1) {
        LaneSet zeros;
        if (walk->unfiled) {
            if (!file_hand(walk, walker))
                continue;
            long dim = walk->hand.dim;
            *root = (Nodes){walker->task.data + (walk->chain + 1) * group_bytes(walk, dim),
                            walker->levels[0].divisor, walk->chain, 0, dim};
            walker->task_number = walk->tasks++;
            return true;
        }
        if (!take(walk, &walk->level, &walk->hand, walk->hand, walk->chain, &zeros)) {
            next_hand(walk);
            continue;
        }
        for (long lane = 0; lane < walk->dealt.lanes; lane++)
            walk->dealt.history[lane * walk->shape.size + walk->hand.dim] =
                (int32_t)(walk->chain * walk->shape.length + walk->hand.taken);
        zeros &= ~(LaneSet)0 >> (64 - walk->dealt.lanes);
        if (zeros)
            record_failure(walk, walk->tasks, &walk->dealt, zeros, NULL);
        walk->unfiled = walk->hand.dim && groups_after(walk, walk->chain) ? walk->dealt.lanes : 0;
        job_advance(&walk->job, (double)walk->dealt.lanes);
    }
    return false;
}

static void work(void *shared)
{
    Walk *walk = shared;
    Walker walker = {.walk = walk, .pattern = NEW_ARRAY(long, walk->shape.chains)};
    walker.levels = NEW_ARRAY(Level, min_long(walk->shape.chains, walk->shape.size) + 1);
    walker.levels[0].divisor = groups_new(walk, walker.levels, 1, 1);
    queue_init(walk, walker.levels, &walker.task, walk->shape.size - 1);
    for (bool going = true; going;) {
        Nodes root;
        job_lock(&walk->dealing);
        going = deal(walk, &walker, &root);
        job_unlock(&walk->dealing);
        going = going && branch(&walker, root, 1);
    }
    if (walker.zeros) {
        job_lock(&walk->dealing);
        record_failure(walk, walker.task_number, &walker.task, walker.zeros, walker.pattern);
        job_unlock(&walk->dealing);
    }
}

const long *walk_basis_rows(WalkShape shape)
{
    long *rows = NEW_ARRAY(long, shape.size);
    for (long i = 0; i < shape.size; i++)
        rows[i] = (shape.chains - 1 - i / shape.length) * shape.length + i % shape.length;
    return rows;
}

static void load_root(Walk *walk, const WalkRoot *root)
{
    long size = walk->shape.size;
    Queue *queue = walk->queues + size;
    queue_init(walk, walk, queue, size);
    queue->lanes = 1;
    char *entry = queue->data + group_bytes(walk, size);
    for (long chain = 0; chain < walk->shape.chains - 1; chain++)
        for (long row = 0; row < group_rows(walk, size); row++) {
            for (long j = 0; j < size; j++, entry += walk->entry_bytes)
                root->load(root, walk->kernel, entry, chain * walk->shape.length + row, j);
            job_poll();
        }
    walk->root_divisor = groups_new(walk, walk, 1, 1);
    root->load(root, walk->kernel, walk->root_divisor, walk_basis_rows(walk->shape)[0], 0);
}

const long *walk_run(Kernel *kernel, const WalkRoot *root, WalkShape shape, int threads)
{
    Scope scope = scope_open();
    Walk *walk = NEW(Walk);
    *walk = (Walk){.kernel = kernel,
                   .shape = shape,
                   .entry_bytes = kernel_entry_bytes(kernel),
                   .dealing = ATOMIC_FLAG_INIT,
                   .failed_task = LONG_MAX};
    walk->queues = NEW_ARRAY(Queue, shape.size + 1);
    walk->witness = NEW_ARRAY(long, shape.chains);
    walk->dealt.history = NEW_ARRAY(int32_t, kernel->lanes * shape.size);
    level_init(walk, walk, &walk->level, 0);
    load_root(walk, root);
    job_begin(&walk->job, "checking minors", mpz_get_d(walk_count(shape)->z));
    if (next_hand(walk))
        job_parallel(threads, work, walk);
    job_end(&walk->job);
    walk_fill_pattern(shape, walk->witness);
    return KEEP(scope, walk->failed_task == LONG_MAX ? NULL : walk->witness);
}
