/* Viterbi's algorithm with the Hamming metric, in which an erasure costs nothing. */
#include "conv/stream.h"

#include "base/job.h"
#include "base/text.h"

#include <math.h>

static const double MOST_BRANCHES = 1 << 24, MOST_DECISION_BITS = 8e9;

/* The branches into state s are numbers s · inputs and on. */
typedef struct {
    long states, inputs;
    int32_t *from, *input, *label;
    Matrix *labels; /* the outputs that occur, or one for each branch if that is fewer */
    long decision_bits, words_a_block;
} Branches;

static long decision_bits(double inputs)
{
    long bits = 1;
    while (ldexp(1, (int)bits) < inputs)
        bits *= 2;
    return bits;
}

bool viterbi_applies(const Stream *stream)
{
    const Code *code = stream->code;
    double q = (double)code->field->small_size, states = pow(q, (double)code->delta),
           inputs = pow(q, (double)code->k);
    return trellis_exists(code) &&
           states * inputs * (double)max_long(code->n / 3, 1) <= MOST_BRANCHES &&
           states * (double)decision_bits(inputs) * (double)stream->symbols->values->rows <=
               MOST_DECISION_BITS;
}

static Branches list_branches(const Trellis *trellis)
{
    const Code *code = trellis->code;
    long states = (long)trellis->states, count = states * trellis->inputs,
         q = (long)code->field->small_size;
    double outputs = pow((double)q, (double)code->n);
    bool shared = outputs < (double)count;
    Branches branches = {states,
                         trellis->inputs,
                         NEW_ARRAY(int32_t, count),
                         NEW_ARRAY(int32_t, count),
                         NEW_ARRAY(int32_t, count),
                         matrix_new(code->field, shared ? (long)outputs : count, code->n),
                         decision_bits((double)trellis->inputs),
                         0};
    int32_t *arrived = NEW_ARRAY(int32_t, states);
    Limb output[code->n];
    branches.words_a_block = (states * branches.decision_bits + 63) / 64;
    for (long state = 0; state < states; state++) {
        State shifted = trellis_shift(trellis, state);
        for (long input = 0; input < trellis->inputs; input++) {
            long next = (long)(shifted + trellis->entering[input]),
                 branch = next * trellis->inputs + arrived[next]++, label = shared ? 0 : branch;
            trellis_output(trellis, output, state, input);
            for (long j = 0; shared && j < code->n; j++)
                label = label * q + (long)output[j];
            vec_copy(code->field, matrix_at(branches.labels, label, 0), output, code->n);
            branches.from[branch] = (int32_t)state;
            branches.input[branch] = (int32_t)input;
            branches.label[branch] = (int32_t)label;
        }
        job_poll();
    }
    return branches;
}

static void price_labels(int32_t *costs, const Matrix *labels, const Symbols *symbols, long block)
{
    bool inside = block < symbols->values->rows;
    memset(costs, 0, labels->rows * sizeof *costs);
    for (long j = 0; j < labels->cols; j++) {
        if (inside && symbols_erased(symbols, block, j))
            continue;
        Limb received = inside ? *matrix_at(symbols->values, block, j) : 0;
        for (long label = 0; label < labels->rows; label++)
            costs[label] += labels->entries[label * labels->cols + j] != received;
    }
}

/* Inlined twice, so that the common case of two inputs has no inner loop. */
__attribute__((always_inline)) static inline void
add_compare_select(int32_t *restrict next, uint64_t *restrict decisions, const int32_t *metrics,
                   const int32_t *costs, const Branches *branches, long inputs, long bits)
{
    const int32_t *from = branches->from, *label = branches->label;
    for (long first = 0, each = 64 / bits; first < branches->states; first += each) {
        uint64_t packed = 0;
        for (long state = min_long(first + each, branches->states) - 1; state >= first; state--) {
            int32_t best = metrics[from[state * inputs]] + costs[label[state * inputs]];
            uint64_t choice = 0;
            for (long i = 1; i < inputs; i++) {
                int32_t metric =
                    metrics[from[state * inputs + i]] + costs[label[state * inputs + i]];
                choice += (i - choice) & -(uint64_t)(metric < best);
                best = metric < best ? metric : best;
            }
            next[state] = best;
            packed = packed << bits | choice;
        }
        *decisions++ = packed;
    }
}

static long survivor(const Branches *branches, const Buffer *decisions, long block, long state)
{
    long bit = state * branches->decision_bits;
    uint64_t word =
        ((const uint64_t *)decisions->items)[block * branches->words_a_block + bit / 64];
    return state * branches->inputs +
           (long)(word >> bit % 64 & ((UINT64_C(1) << branches->decision_bits) - 1));
}

static bool zero_state_leads(const int32_t *metrics, long states)
{
    for (long state = 1; state < states; state++)
        if (metrics[state] < metrics[0])
            return false;
    return true;
}

static bool report(StreamObserver *observer, const Branches *branches, const Buffer *decisions,
                   const int32_t *metrics, long block)
{
    int32_t *previous = NEW_ARRAY(int32_t, branches->states);
    for (long state = 0; state < branches->states; state++)
        previous[state] = branches->from[survivor(branches, decisions, block, state)];
    return observer->see(observer,
                         &(StreamStep){.block = block, .metrics = metrics, .previous = previous});
}

StreamDecoding viterbi_decode(const Stream *stream, StreamObserver *observer)
{
    const Code *code = stream->code;
    if (!viterbi_applies(stream))
        fail("the trellis is too large for Viterbi's algorithm: it has %s^%ld states\nuse method = "
             "\"feedback\" for errors, or \"window\" for erasures",
             integer_brief(code->field->size), code->delta);
    const Trellis *trellis = trellis_new(code, false);
    Branches branches = list_branches(trellis);
    Buffer *decisions = buffer_new(sizeof(uint64_t));
    int32_t *metrics = NEW_ARRAY(int32_t, branches.states),
            *next = NEW_ARRAY(int32_t, branches.states),
            *costs = NEW_ARRAY(int32_t, branches.labels->rows);
    long length = stream->symbols->values->rows, blocks = 0,
         batch = 1 + 4096 / (branches.states * branches.inputs);
    for (long state = 1; state < branches.states; state++)
        metrics[state] = METRIC_UNREACHED;
    Job job;
    job_begin(&job, "decoding", (double)length);
    for (bool going = true;
         going &&
         (blocks < length || (stream->is_open && !zero_state_leads(metrics, branches.states)));
         blocks++) {
        uint64_t *out = buffer_extend(decisions, branches.words_a_block);
        price_labels(costs, branches.labels, stream->symbols, blocks);
        if (branches.inputs == 2)
            add_compare_select(next, out, metrics, costs, &branches, 2, 1);
        else
            add_compare_select(next, out, metrics, costs, &branches, branches.inputs,
                               branches.decision_bits);
        int32_t *older = metrics;
        metrics = next;
        next = older;
        if (observer) {
            Scope scope = scope_open();
            going = report(observer, &branches, decisions, metrics, blocks);
            scope_close(scope);
        }
        if (blocks % batch == 0)
            job_advance(&job, (double)batch);
    }
    job_end(&job);
    long *inputs = NEW_ARRAY(long, blocks);
    Matrix *word = matrix_new(code->field, blocks, code->n);
    for (long block = blocks - 1, state = 0; block >= 0; block--) {
        long branch = survivor(&branches, decisions, block, state);
        inputs[block] = branches.input[branch];
        vec_copy(code->field, matrix_at(word, block, 0),
                 matrix_at(branches.labels, branches.label[branch], 0), code->n);
        state = branches.from[branch];
    }
    return (StreamDecoding){.word = symbols_new(word),
                            .message = trellis_message(trellis, inputs, blocks)};
}
