/* Distances from the trellis. Paths grow one block at a time, and are kept up to scalar multiples.
 *
 * For the free distance and the spectrum they grow from both ends to half the weight each. A whole
 * path is counted once, at the node where it first reaches the forward half's weight.
 */
#include "conv/distance_methods.h"

#include "base/error.h"
#include "base/job.h"
#include "conv/trellis.h"

#include <limits.h>
#include <math.h>

__extension__ typedef unsigned __int128 Count;

typedef struct {
    Count paths, inputs;
} Tally;

typedef struct {
    State state;
    int32_t parent; /* -1 after the first block */
    int32_t weight;
} Node;

/* An open hash table of node numbers plus one, by state alone. */
typedef struct {
    Buffer *slots;
    long mask, used;
} Index;

typedef struct {
    const Trellis *trellis;
    Buffer *nodes, *tallies; /* no tallies unless paths are counted */
    long level;              /* the first node of the newest block */
    Index index;
    long limit; /* heavier paths are dropped */
    int *weights;
    Reach *reach;
} Sweep;

enum { MOST_NODES = 20 * 1000 * 1000 };

static Node *node_at(const Sweep *sweep, long number)
{
    return (Node *)sweep->nodes->items + number;
}
static Tally *tally_at(const Sweep *sweep, long number)
{
    return (Tally *)sweep->tallies->items + number;
}

static Sweep sweep_new(const Trellis *trellis, long limit, bool counting, Reach *reach)
{
    return (Sweep){trellis,
                   buffer_new(sizeof(Node)),
                   counting ? buffer_new(sizeof(Tally)) : NULL,
                   0,
                   {buffer_new(sizeof(int32_t)), 0, 0},
                   limit,
                   NEW_ARRAY(int, trellis->inputs),
                   reach};
}

static long first_slot(const Index *index, State state)
{
    return (long)((state * 0x9E3779B97F4A7C15U) >> 32) & index->mask;
}
static int32_t *slot_at(const Index *index, long slot)
{
    return (int32_t *)index->slots->items + (slot & index->mask);
}

/* Indexes the nodes from `first` on, with room for as many again. */
static void reindex(Sweep *sweep, long first, long expected)
{
    Index *index = &sweep->index;
    for (index->mask = 63; index->mask < 3 * expected;)
        index->mask = 2 * index->mask + 1;
    index->slots->count = 0;
    buffer_extend(index->slots, index->mask + 1);
    index->used = sweep->nodes->count - first;
    for (long number = first; number < sweep->nodes->count; number++) {
        long slot = first_slot(index, node_at(sweep, number)->state);
        while (*slot_at(index, slot))
            slot++;
        *slot_at(index, slot) = (int32_t)number + 1;
    }
}

static void add_product(Count *sum, Count a, Count b)
{
    Count product;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(*sum, product, sum))
        fail("the counts would pass the limit of 2^128\nask for fewer terms");
}

/* Merges a path into the newest block. Uncounted, only the lightest path to a state matters. */
static void arrive(Sweep *sweep, Node node, Tally tally)
{
    Index *index = &sweep->index;
    long slot = first_slot(index, node.state);
    for (; *slot_at(index, slot); slot++) {
        long number = *slot_at(index, slot) - 1;
        Node *known = node_at(sweep, number);
        if (known->state != node.state || (sweep->tallies && known->weight != node.weight))
            continue;
        if (node.weight < known->weight)
            *known = node;
        if (sweep->tallies) {
            add_product(&tally_at(sweep, number)->paths, tally.paths, 1);
            add_product(&tally_at(sweep, number)->inputs, tally.inputs, 1);
        }
        return;
    }
    if (sweep->nodes->count >= MOST_NODES / (sweep->tallies ? 2 : 1))
        reach_spend(sweep->reach, INFINITY);
    PUSH(sweep->nodes, Node) = node;
    if (sweep->tallies)
        PUSH(sweep->tallies, Tally) = tally;
    *slot_at(index, slot) = (int32_t)sweep->nodes->count;
    if (2 * ++index->used > index->mask)
        reindex(sweep, sweep->level, index->used);
}

static bool starts_with_one(long input, long q)
{
    while (input && input % q == 0)
        input /= q;
    return input % q == 1;
}

/* Follows every branch from a node, or from the zero state at the start if `parent` is -1. */
static void branch_from(Sweep *sweep, long parent)
{
    const Trellis *trellis = sweep->trellis;
    Node from = parent < 0 ? (Node){0} : *node_at(sweep, parent);
    Tally tally = parent >= 0 && sweep->tallies ? *tally_at(sweep, parent) : (Tally){1, 0};
    State shifted = trellis_shift(trellis, from.state);
    long followed = 0;
    trellis_weights(trellis, sweep->weights, from.state);
    for (long input = 0; input < trellis->inputs; input++) {
        int weight = from.weight + sweep->weights[input];
        if (weight > sweep->limit ||
            (parent < 0 && !starts_with_one(input, (long)trellis->code->field->small_size)))
            continue;
        Tally longer = tally;
        if (sweep->tallies)
            add_product(&longer.inputs, tally.paths, trellis->input_weight[input]);
        arrive(sweep,
               (Node){trellis_normalize(trellis, shifted + trellis->entering[input]),
                      (int32_t)parent, weight},
               longer);
        followed++;
    }
    sweep->reach->examined++;
    reach_spend(sweep->reach, trellis->bit_taps ? 30.0 * (double)trellis->inputs
                                                : (double)(200 + 150 * followed +
                                                           trellis->inputs * trellis->code->n));
    if (parent % 256 == 0 || trellis->inputs > 256)
        job_poll();
}

/* Adds a block to the paths lighter than `below` that have not ended. Returns false if none is
 * left. */
static bool advance(Sweep *sweep, long below)
{
    long first = sweep->level, end = sweep->nodes->count;
    sweep->level = end;
    reindex(sweep, end, end - first);
    if (!end)
        branch_from(sweep, -1);
    for (long number = first; number < end; number++)
        if (node_at(sweep, number)->state && node_at(sweep, number)->weight < below)
            branch_from(sweep, number);
    return sweep->nodes->count > end;
}

/* Appends the states from the start to a node, or with `backward` from before it back to
 * the start. */
static void list_states(Buffer *states, const Sweep *sweep, long number, bool backward)
{
    long length = 0;
    for (long at = number; at >= 0; at = node_at(sweep, at)->parent)
        length++;
    State *out = buffer_extend(states, length);
    for (long i = 0; number >= 0; i++, number = node_at(sweep, number)->parent) {
        State state = node_at(sweep, number)->state;
        if (!backward)
            out[length - 1 - i] = state;
        else if (i)
            out[i - 1] = trellis_normalize(sweep->trellis, trellis_mirror(sweep->trellis, state));
    }
}

/* Walks through multiples of the given states by the lightest branches. */
static const PolyMatrix *message_through(const Sweep *sweep, const Buffer *states)
{
    const Trellis *trellis = sweep->trellis;
    long *inputs = NEW_ARRAY(long, states->count);
    State state = 0;
    for (long t = 0; t < states->count; t++) {
        State shifted = trellis_shift(trellis, state);
        trellis_weights(trellis, sweep->weights, state);
        inputs[t] = -1;
        for (long input = t ? 0 : 1; input < trellis->inputs; input++)
            if ((inputs[t] < 0 || sweep->weights[input] < sweep->weights[inputs[t]]) &&
                trellis_normalize(trellis, shifted + trellis->entering[input]) ==
                    ((const State *)states->items)[t])
                inputs[t] = input;
        state = shifted + trellis->entering[inputs[t]];
    }
    return trellis_message(trellis, inputs, states->count);
}

/* The column distances that are at most sweep->limit. Returns a lightest node for d_last, or -1. */
static long sweep_columns(Sweep *sweep, long *out, long last, bool with_history)
{
    long best = -1, ended = -1, ended_weight = LONG_MAX;
    for (long j = 0; j <= last; j++) {
        if ((!j || best != ended) && advance(sweep, ended_weight) && !with_history &&
            sweep->level) {
            long count = sweep->nodes->count - sweep->level;
            memmove(sweep->nodes->items, node_at(sweep, sweep->level), count * sizeof(Node));
            sweep->nodes->count = count;
            sweep->level = 0;
            ended = ended < 0 ? ended : MOST_NODES; /* gone, but its weight stands */
        }
        best = ended;
        out[j] = ended_weight;
        for (long number = sweep->level; number < sweep->nodes->count; number++) {
            const Node *node = node_at(sweep, number);
            if (!node->state && node->weight < ended_weight) {
                ended = number;
                ended_weight = node->weight;
            }
            if (node->weight < out[j] || (number == ended && node->weight == out[j])) {
                best = number;
                out[j] = node->weight;
            }
        }
        if (best < 0)
            return -1;
    }
    return best;
}

Lightest trellis_column_distances(long *out, const Code *code, long j, bool with_message,
                                  Reach *reach)
{
    const Trellis *trellis = trellis_new(code, false);
    for (Scope scope = scope_open();; reach->lower++) {
        Sweep sweep = sweep_new(trellis, reach->lower, false, reach);
        long best = sweep_columns(&sweep, out, j, with_message);
        if (best >= 0) {
            Buffer *states = buffer_new(sizeof(State));
            if (with_message)
                list_states(states, &sweep, best, false);
            return (Lightest){.weight = out[j],
                              .message = with_message ? message_through(&sweep, states) : NULL};
        }
        scope_close(scope);
    }
}

typedef struct {
    Sweep forward, backward;
    long weight;      /* of the lightest whole path */
    long front, back; /* its two nodes; back is -1 if the front one ends it */
    Tally *totals;    /* by weight, when counting */
} Meeting;

static void meet_at(Meeting *meeting, long front, long back)
{
    const Node *node = node_at(&meeting->forward, front);
    long weight = node->weight + (back < 0 ? 0 : node_at(&meeting->backward, back)->weight);
    if (weight > meeting->forward.limit)
        return;
    if (weight < meeting->weight) {
        meeting->weight = weight;
        meeting->front = front;
        meeting->back = back;
    }
    if (!meeting->totals)
        return;
    Tally head = *tally_at(&meeting->forward, front),
          tail = back < 0 ? (Tally){1, 0} : *tally_at(&meeting->backward, back);
    tail.inputs -= tail.paths * trellis_state_weight(meeting->forward.trellis,
                                                     node->state); /* both halves counted these */
    add_product(&meeting->totals[weight].paths, head.paths, tail.paths);
    add_product(&meeting->totals[weight].inputs, head.inputs, tail.paths);
    add_product(&meeting->totals[weight].inputs, head.paths, tail.inputs);
}

/* Finds every whole path of weight at most `limit`. */
static Meeting meet(const Trellis *forward, const Trellis *backward, long limit, bool counting,
                    Reach *reach)
{
    long half = limit / 2 + 1;
    Meeting meeting = {sweep_new(forward, limit, counting, reach),
                       sweep_new(backward, limit - half, counting, reach),
                       LONG_MAX,
                       -1,
                       -1,
                       counting ? NEW_ARRAY(Tally, limit + 1) : NULL};
    while (advance(&meeting.backward, LONG_MAX)) {
    }
    reindex(&meeting.backward, 0, meeting.backward.nodes->count);
    const Index *index = &meeting.backward.index;
    while (advance(&meeting.forward, half))
        for (long front = meeting.forward.level; front < meeting.forward.nodes->count; front++) {
            const Node *node = node_at(&meeting.forward, front);
            if (!node->state)
                meet_at(&meeting, front, -1);
            if (!node->state || node->weight < half)
                continue;
            State wanted = trellis_normalize(forward, trellis_mirror(forward, node->state));
            for (long slot = first_slot(index, wanted); *slot_at(index, slot); slot++)
                if (node_at(&meeting.backward, *slot_at(index, slot) - 1)->state == wanted)
                    meet_at(&meeting, front, *slot_at(index, slot) - 1);
            if (counting)
                job_poll();
        }
    return meeting;
}

Lightest trellis_free_distance(const Code *code, bool with_message, Reach *reach)
{
    const Trellis *forward = trellis_new(code, false), *backward = trellis_new(code, true);
    for (Scope scope = scope_open();; scope_close(scope)) {
        long limit = min_long(reach->lower + 1, reach->upper);
        Meeting meeting = meet(forward, backward, limit, false, reach);
        if (meeting.front < 0) {
            reach->lower = limit + 1;
            continue;
        }
        Buffer *states = buffer_new(sizeof(State));
        list_states(states, &meeting.forward, meeting.front, false);
        list_states(states, &meeting.backward, meeting.back, true);
        return (Lightest){.weight = meeting.weight,
                          .message =
                              with_message ? message_through(&meeting.forward, states) : NULL};
    }
}

static const Integer *all_multiples(const Field *field, Count count)
{
    Integer *n = integer_new(0);
    mpz_import(n->z, 2, -1, sizeof(uint64_t), 0, 0,
               (uint64_t[]){(uint64_t)count, (uint64_t)(count >> 64)});
    mpz_mul_ui(n->z, n->z, field->small_size - 1);
    return n;
}

Spectrum trellis_spectrum(const Code *code, long distance, long terms, Reach *reach)
{
    Meeting meeting =
        meet(trellis_new(code, false), trellis_new(code, true), distance + terms - 1, true, reach);
    Spectrum spectrum = {distance, NEW_ARRAY(const Integer *, terms),
                         NEW_ARRAY(const Integer *, terms)};
    for (long i = 0; i < terms; i++) {
        spectrum.paths[i] = all_multiples(code->field, meeting.totals[distance + i].paths);
        spectrum.inputs[i] = all_multiples(code->field, meeting.totals[distance + i].inputs);
    }
    return spectrum;
}
