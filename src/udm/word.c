/* Encoding, erasing, and the choice of a decoder. */
#include "udm/word.h"

#include "base/job.h"
#include "base/text.h"
#include "udm/interpolate.h"

const char *const DECODER_NAMES[DECODER_COUNT + 1] = {"newton", "gauss", "fast", NULL};

const Word *word_new(const Family *family, const Symbols *symbols, const Symbols *whole)
{
    Word *word = NEW(Word);
    *word = (Word){HOLD(word, family), HOLD(word, symbols), HOLD(word, whole ? whole : symbols)};
    return word;
}

const Word *word_encode(const Family *family, const Limb *message)
{
    Matrix *symbols = matrix_new(family->field, family->L, family->N);
    Scope scope = scope_open();
    if (family_is_pascal(family))
        pascal_expand(symbols, family, message, NULL);
    else if (family->kind == FAMILY_STORED)
        matrix_apply(symbols->entries, family->rows, message);
    else
        for (long i = 0; i < family->L * family->N; i++) {
            matrix_apply(AT(family->field, symbols->entries, i),
                         family_rows(family, i / family->N, i % family->N, 1), message);
            scope_close(scope);
        }
    scope_close(scope);
    return word_new(family, symbols_new(symbols), NULL);
}

const Word *word_keep(const Word *word, const long *pattern)
{
    Symbols *kept = symbols_copy(word->symbols);
    for (long l = 0; l < word->family->L; l++)
        for (long n = pattern[l]; n < word->family->N; n++)
            symbols_erase(kept, l, n);
    return word_new(word->family, kept, word->whole);
}

long word_received(const Word *word)
{
    return word->family->L * word->family->N - symbols_erasures(word->symbols);
}

long word_prefix_total(const Word *word)
{
    long total = 0;
    for (long l = 0; l < word->family->L; l++)
        total += symbols_prefix(word->symbols, l);
    return total;
}

long word_rt_weight(const Symbols *symbols)
{
    const Matrix *values = symbols->values;
    long weight = 0;
    for (long l = 0; l < values->rows; l++)
        weight +=
            values->cols - vec_first_nonzero(values->field, matrix_at(values, l, 0), values->cols);
    return weight;
}

Matrix *word_equations(const Word *word)
{
    const Family *family = word->family;
    Matrix *equations = matrix_new(family->field, word_received(word), family->K + 1);
    Scope scope = scope_open();
    for (long l = 0, row = 0; l < family->L; l++)
        for (long n = 0; n < family->N; n++) {
            long run = 0;
            while (n + run < family->N && !symbols_erased(word->symbols, l, n + run))
                run++;
            if (!run)
                continue;
            matrix_place(equations, row, 0, family_rows(family, l, n, run));
            matrix_place(
                equations, row, family->K,
                matrix_from(family->field, matrix_at(word->symbols->values, l, n), run, 1));
            row += run;
            n += run;
            scope_close(scope);
        }
    return equations;
}

Decoding word_gauss(const Word *word, RowObserver *observer)
{
    const Field *field = word->family->field;
    long K = word->family->K, rank;
    Matrix *reduced = word_equations(word);
    if (observer)
        matrix_eliminate(reduced, K, NULL, observer);
    else
        reduced = matrix_rref(reduced, &rank);
    Limb *message = vec_new(field, K), *rival = vec_new(field, K);
    Decoding decoding = {.message = message, .channel = -1};
    long first_free = K;
    for (long i = 0; i < reduced->rows; i++) {
        long col = vec_first_nonzero(field, matrix_at(reduced, i, 0), K + 1);
        if (col == K)
            decoding.status = WORD_CONTRADICTORY;
        if (col >= K)
            continue;
        scalar_set(field, AT(field, message, col), matrix_at(reduced, i, K));
        if (col > decoding.rank++)
            first_free = min_long(first_free, i);
    }
    if (decoding.status == WORD_CONTRADICTORY || decoding.rank == K)
        return decoding;
    first_free = min_long(first_free, decoding.rank);
    vec_copy(field, rival, message, K);
    scalar_set_long(field, AT(field, rival, first_free), 1);
    for (long i = 0; i < first_free; i++)
        scalar_sub(field, AT(field, rival, i), AT(field, rival, i),
                   matrix_at(reduced, i, first_free));
    decoding.status = WORD_TOO_FEW;
    decoding.rival = rival;
    return decoding;
}

/* Interpolation reads the prefixes, so they must settle the message or be all there is. */
static bool prefixes_suffice(const Word *word)
{
    long total = word_prefix_total(word);
    return total >= word->family->K || total == word_received(word);
}

/* Measured: see docs/performance.md. Over fields with tables, FLINT's polynomials pay off much
 * later. */
static long fast_from(const Field *field) { return field->kind == FIELD_TABLE ? 20000 : 128; }

Decoder word_best_decoder(const Word *word)
{
    if (!word->family->pascal || !prefixes_suffice(word))
        return DECODER_GAUSS;
    return word->family->K >= fast_from(word->family->field) ? DECODER_FAST : DECODER_NEWTON;
}

void word_require_decoder(const Word *word, Decoder decoder)
{
    if (decoder == DECODER_GAUSS)
        return;
    if (!word->family->pascal)
        fail("the \"%s\" decoder interpolates, so it needs a family made by udm(), or a transform "
             "of one\nuse method = \"gauss\"",
             DECODER_NAMES[decoder]);
    if (!prefixes_suffice(word))
        fail("the \"%s\" decoder needs K = %ld symbols with no erasure before them in their "
             "channel, and has %ld\nuse method = \"gauss\"",
             DECODER_NAMES[decoder], word->family->K, word_prefix_total(word));
}

Decoding word_assess(const Word *word, Decoder decoder)
{
    word_require_decoder(word, decoder);
    if (decoder == DECODER_GAUSS)
        return word_gauss(word, NULL);
    return decoder == DECODER_NEWTON ? word_newton(word, false, NULL) : word_fast(word);
}

static void require_enough(const Word *word)
{
    long K = word->family->K, received = word_received(word);
    if (received < K)
        fail("too few symbols: %ld arrived, and a message of K = %ld needs at least %ld more\nkeep "
             "more symbols, from any channels",
             received, K, K - received);
}

const Limb *decoding_message(const Word *word, Decoding decoding)
{
    require_enough(word);
    if (decoding.status == WORD_TOO_FEW)
        fail("too few independent symbols: the %ld that arrived have rank %ld, not K = %ld, so "
             "several messages fit\nkeep more symbols; view(y) shows two messages that fit",
             word_received(word), decoding.rank, word->family->K);
    if (decoding.status == WORD_CONTRADICTORY)
        fail("the symbols contradict one another: no message fits them all%s\nthese decoders "
             "correct erasures only; erase the symbols that may be wrong",
             decoding.channel < 0
                 ? ""
                 : strf(" (symbol %ld of channel %ld disagrees with those before it)",
                        decoding.order, decoding.channel));
    return decoding.message;
}

const Limb *word_decode(const Word *word, Decoder decoder)
{
    require_enough(word);
    return decoding_message(word, word_assess(word, decoder));
}
