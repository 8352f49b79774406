/* Feedback decoding: Theorem 6.2 and Proposition 6.5, for any rate. */
#include "conv/stream.h"

#include "base/job.h"
#include "base/text.h"
#include "conv/distance.h"

static bool try_guarantee(Guarantee *out, const Code *code, long j)
{
    Trap trap;
    if (TRY(trap)) {
        long distance =
            code_column_distances(NEW_ARRAY(long, j + 1), code, j, DISTANCE_CHEAPEST, false).weight;
        *out = (Guarantee){j + 1, distance, (distance - 1) / 2};
        trap_end(&trap);
        return true;
    }
    fail_again_unless_plain();
    return false;
}

Guarantee feedback_guarantee(const Code *code)
{
    Guarantee guarantee = {0};
    /* Where d_L already allows as many errors as d_M can, the shorter window promises more. */
    long most = (singleton_bound(code->n, code->k, code->delta) - 1) / 2;
    if (code->M > code->L && try_guarantee(&guarantee, code, code->L) && guarantee.errors == most)
        return guarantee;
    if (!try_guarantee(&guarantee, code, code->M) && !guarantee.blocks)
        fail_again(last_error());
    return guarantee;
}

/* Looks for few columns of the sliding parity-check matrix that span the syndrome. */
typedef struct {
    const Code *code;
    const Matrix *columns; /* a row for each */
    Matrix *basis, *residues;
    long *leads, *support;
} ErrorSearch;

static bool find_support(const ErrorSearch *search, long from, long depth, long size)
{
    const Field *field = search->code->field;
    long length = search->columns->cols, n = search->code->n, checks = n - search->code->k;
    const Limb *residue = matrix_at(search->residues, depth, 0);
    long unexplained = vec_first_nonzero(field, residue, length);
    if (unexplained == length || depth == size)
        return unexplained == length;
    Limb *vector = matrix_at(search->basis, depth, 0),
         *next = matrix_at(search->residues, depth + 1, 0), inverse[field->width];
    job_poll();
    /* An error shows no earlier than its own block, so the next one cannot wait past this one. */
    for (long column = from; column < (unexplained / checks + 1) * n; column++) {
        vec_copy(field, vector, matrix_at(search->columns, column, 0), length);
        for (long i = 0; i < depth; i++)
            vec_submul(field, vector, matrix_at(search->basis, i, 0), length,
                       AT(field, vector, search->leads[i]));
        long lead = search->leads[depth] = vec_first_nonzero(field, vector, length);
        if (lead == length)
            continue;
        scalar_inv(field, inverse, AT(field, vector, lead));
        vec_scale(field, vector, vector, length, inverse);
        vec_copy(field, next, residue, length);
        vec_submul(field, next, vector, length, AT(field, residue, lead));
        search->support[depth] = column;
        if (find_support(search, column + 1, depth + 1, size))
            return true;
    }
    return false;
}

static const Matrix *find_error(const ErrorSearch *search, const Matrix *syndrome, long most)
{
    const Field *field = search->code->field;
    long length = search->columns->cols;
    vec_copy(field, search->residues->entries, syndrome->entries, length);
    for (long size = 0; size <= most; size++) {
        if (!find_support(search, 0, 0, size))
            continue;
        const Matrix *chosen =
            matrix_transpose(matrix_select(search->columns, search->support, size, NULL, 0));
        const Matrix *values =
            matrix_solve(chosen, matrix_from(field, syndrome->entries, length, 1), NULL);
        Matrix *error = matrix_new(field, syndrome->rows, search->code->n);
        for (long i = 0; i < size; i++)
            scalar_set(field, AT(field, error->entries, search->support[i]),
                       matrix_at(values, i, 0));
        return error;
    }
    return NULL;
}

/* With one check, dividing the syndrome by an entry of H blames that symbol of every block. If this
 * blames few enough, no lighter error can differ from it in the first block. */
static const Matrix *shortcut(const Code *code, const Matrix *const *dividers,
                              const Matrix *syndrome, Guarantee guarantee)
{
    for (long j = 0; j < code->n; j++) {
        const Matrix *blamed = dividers[j] ? matrix_mul(dividers[j], syndrome) : NULL;
        if (blamed && vec_weight(code->field, blamed->entries, blamed->rows) <
                          guarantee.distance - guarantee.errors) {
            Matrix *error = matrix_new(code->field, syndrome->rows, code->n);
            matrix_place(error, 0, j, blamed);
            return error;
        }
    }
    return NULL;
}

static const Matrix *const *make_dividers(const Code *code, long blocks)
{
    const Matrix **dividers = NEW_ARRAY(const Matrix *, code->n);
    Limb *column = vec_new(code->field, blocks);
    for (long j = 0; code->k == code->n - 1 && j < code->n; j++) {
        poly_coeffs(column, polymatrix_at(code->H, 0, j), 0, blocks);
        dividers[j] = matrix_inverse(matrix_toeplitz(code->field, column, blocks));
    }
    return dividers;
}

static StreamDecoding give_up(const Symbols *word, long block, Guarantee guarantee)
{
    return (StreamDecoding){word, NULL, block,
                            strf("feedback decoding failed at block %ld: no error pattern with at "
                                 "most %s in any %s fits the word\n"
                                 "the guarantee is exceeded at or before that block; method = "
                                 "\"viterbi\" finds the nearest codeword, if the trellis is small",
                                 block, str_count(guarantee.errors, "error"),
                                 str_count(guarantee.blocks, "consecutive block"))};
}

StreamDecoding feedback_decode(const Stream *stream, Guarantee guarantee, StreamObserver *observer)
{
    const Code *code = stream->code;
    const Field *field = code->field;
    long n = code->n, checks = n - code->k, span = max_long(polymatrix_degree(code->H), 0) + 1;
    /* Errors may have turned the end of the codeword into zeros, so look some way past the word. */
    long length = stream->symbols->values->rows, horizon = length + 16 * (guarantee.blocks + span),
         pending = length + span;
    Matrix *syndromes = stream_syndrome(stream, horizon + guarantee.blocks + span);
    Symbols *word = symbols_resized(stream->symbols, horizon + guarantee.blocks);
    const Matrix *effects = block_toeplitz(polymatrix_transpose(code->H), 1, span),
                 *const *dividers = make_dividers(code, guarantee.blocks);
    ErrorSearch search = {code,
                          matrix_transpose(code_sliding_parity(code, guarantee.blocks - 1)),
                          matrix_new(field, guarantee.errors, guarantee.blocks * checks),
                          matrix_new(field, guarantee.errors + 1, guarantee.blocks * checks),
                          NEW_ARRAY(long, guarantee.errors),
                          NEW_ARRAY(long, guarantee.errors)};
    long *corrected = NEW_ARRAY(long, horizon + 1), block = 0; /* errors before each block */
    bool going = true;
    Job job;
    job_begin(&job, "decoding", (double)length);
    for (Scope scope = scope_open(); going && block < horizon; block++, scope_close(scope)) {
        if (block >= length &&
            !vec_weight(field, matrix_at(syndromes, block, 0), (pending - block) * checks))
            break;
        StreamStep step = {.block = block,
                           .word = word,
                           .syndrome = matrix_block(syndromes, block, 0, guarantee.blocks, checks)};
        if (vec_weight(field, step.syndrome->entries, guarantee.blocks * checks))
            step.by_shortcut =
                (step.error = shortcut(code, dividers, step.syndrome, guarantee)) != NULL;
        step.error = step.error ? step.error : find_error(&search, step.syndrome, guarantee.errors);
        corrected[block + 1] =
            corrected[block] + (step.error ? vec_weight(field, step.error->entries, n) : 0);
        if (corrected[block + 1] - corrected[max_long(block + 1 - guarantee.blocks, 0)] >
            guarantee.errors)
            step.error = NULL;
        for (long j = 0; step.error && j < n; j++)
            vec_submul(field, matrix_at(syndromes, block, 0), matrix_at(effects, j, 0),
                       span * checks, matrix_at(step.error, 0, j));
        if (step.error)
            vec_sub(field, matrix_at(word->values, block, 0), step.error->entries, n);
        pending = max_long(pending, block + span);
        bool explained = step.error && !vec_weight(field, matrix_at(syndromes, block, 0), checks);
        going = !observer || observer->see(observer, &step);
        job_advance(&job, 1);
        if (!explained) {
            job_end(&job);
            return give_up(word, block, guarantee);
        }
    }
    job_end(&job);
    if (block == horizon || !going)
        return give_up(word, min_long(block, length), guarantee);
    const PolyMatrix *message = codeword_message(code, word->values);
    return (StreamDecoding){.word = stream_encode(code, message, length)->symbols,
                            .message = message};
}
