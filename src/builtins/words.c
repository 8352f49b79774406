/* Words: encoding, the channel's damage, and decoding. */
#include "builtins/builtins.h"

#include "builtins/trace.h"
#include "lang/access.h"
#include "lang/convert.h"

static void require_code(const Call *call)
{
    if (call->args[0].kind != VALUE_FAMILY && call->args[0].kind != VALUE_CODE)
        fail("%s must be a family or a convolutional code, not %s\nudm, family and conv make them; "
             "a block code's word is u * G",
             argument_name(call, 0), value_describe(call->args[0]));
}

/* Cuts a flat list into rows, and leaves a list of rows as it is. */
static const List *in_rows(const List *flat, long width, const char *what)
{
    if (flat->count && flat->items[0].kind == VALUE_LIST)
        return flat;
    if (flat->count % width)
        fail("%s has %s, and needs %s, or whole blocks of %s", what,
             str_count(flat->count, "entry"), str_count(width, "polynomial"),
             str_count(width, "symbol"));
    List *rows = list_new(flat->count / width);
    for (Scope scope = scope_open(); rows->count < rows->capacity; scope_close(scope)) {
        List *row = list_new(width);
        for (long j = 0; j < width; j++)
            list_push(row, flat->items[rows->count * width + j]);
        list_push(rows, value_list(row));
    }
    return rows;
}

/* A stream of blocks of `width` symbols, given as polynomials, as blocks, or symbol by symbol. */
static Symbols *as_blocks(const Field *field, Value value, long width, const char *what,
                          bool *as_polynomials)
{
    List *single = list_new(1);
    if (value.kind != VALUE_LIST && !value_is_matrix(value))
        list_push(single, value);
    const List *items = single->count ? single : value_items(value, what);
    items = value.kind == VALUE_POLYMATRIX && items->count == 1 ? items->items[0].list : items;
    *as_polynomials = value_letter_of(value);
    if (*as_polynomials) {
        const PolyMatrix *row = as_polymatrix(field, value_list((List *)items), what);
        if (row->rows != 1 || row->cols != width)
            fail("%s has %s, and the code needs %ld", what,
                 str_count(row->rows * row->cols, "polynomial"), width);
        return symbols_new(polymatrix_blocks(row, max_long(polymatrix_degree(row) + 1, 1)));
    }
    if (width == 1 && items->count && items->items[0].kind != VALUE_LIST && value_field_of(value))
        return symbols_new(matrix_transpose(as_vector(field, value_list((List *)items), what)));
    return as_symbols(field, in_rows(items, width, what), width);
}

static Value run_encode(Call *call)
{
    require_code(call);
    const Field *field = call_field(call);
    if (call->args[0].kind == VALUE_CODE) {
        const Code *code = call->args[0].code;
        bool as_polynomials;
        const Symbols *message =
            as_blocks(field, call->args[1], code->k, "the message", &as_polynomials);
        if (symbols_erasures(message))
            fail("a message cannot have erasures\nerase symbols of the codeword instead");
        return value_stream(stream_encode(code, polymatrix_from_blocks(message->values),
                                          message->values->rows + code->memory));
    }
    const Family *family = call->args[0].family;
    Value message = call->args[1];
    if (message.kind == VALUE_POLY) {
        field_require_same(field, message.poly->field);
        Matrix *coeffs = matrix_new(field, 1, max_long(family->K, message.poly->length));
        poly_coeffs(coeffs->entries, message.poly, 0, coeffs->cols);
        message = value_matrix(coeffs);
    }
    const Matrix *u = as_vector(field, message, "the message");
    if (u->cols != family->K)
        fail("the message has %s, but the family encodes K = %ld\ngive a list of K field elements, "
             "such as random_vector(%ld)",
             str_count(u->cols, "symbol"), family->K, family->K);
    return value_word(word_encode(family, u->entries));
}

static Value run_word(Call *call)
{
    require_code(call);
    const Field *field = call_field(call);
    Value symbols = call->args[1];
    if (symbols.kind == VALUE_WORD || symbols.kind == VALUE_STREAM)
        symbols = value_list((List *)value_items(symbols, "the word"));
    if (call->args[0].kind == VALUE_CODE) {
        bool is_open;
        const Symbols *blocks =
            as_blocks(field, symbols, call->args[0].code->n, "the word", &is_open);
        return value_stream(stream_new(call->args[0].code, blocks, NULL, is_open));
    }
    const Family *family = call->args[0].family;
    const List *rows = value_items(symbols, argument_name(call, 1));
    if (rows->count != family->L)
        fail("the word has %s, but the family has L = %ld\ngive a list of N symbols for each "
             "channel, with ? for an erasure",
             str_count(rows->count, "channel"), family->L);
    return value_word(word_new(family, as_symbols(field, rows, family->N), NULL));
}

static Value run_keep(Call *call)
{
    if (call->args[0].kind != VALUE_WORD)
        fail("keep is for the channels of a family's word\nerase(y, [[block, symbol], ...]) erases "
             "in a convolutional word");
    const Word *word = call->args[0].word;
    return value_word(
        word_keep(word, as_pattern(word->family, call->args[1], argument_name(call, 1))));
}

/* Each place is [i, j], or with `corrupting` [i, j, e]. */
static Value damage(const Call *call, bool corrupting)
{
    Value y = call->args[0];
    const List *places = call->args[1].list;
    const Field *field = call_field(call);
    bool is_stream = y.kind == VALUE_STREAM;
    long rows = value_length(y), length = rows;
    for (long i = 0; i < places->count; i++) {
        if (places->items[i].kind != VALUE_LIST || places->items[i].list->count != 2 + corrupting)
            fail("each place must be a list %s, not %s\nwrite %s(y, [[0, 1%s]])",
                 corrupting ? "[i, j, e]" : "[i, j]", value_describe(places->items[i]),
                 call->builtin->name, corrupting ? ", 1" : "");
        long row = as_long(places->items[i].list->items[0], "a place's first index");
        length = is_stream ? max_long(length, min_long(row, 1L << 40) + 1)
                           : length; /* zeros follow a stream */
    }
    Symbols *symbols = symbols_resized(is_stream ? y.stream->symbols : y.word->symbols, length);
    Symbols *whole = symbols_resized(is_stream ? y.stream->whole : y.word->whole, length);
    Limb error[field->width];
    for (long i = 0; i < places->count; i++) {
        const Value *place = places->items[i].list->items;
        long row = checked_index(place[0].integer, place[0].integer < 0 ? rows : length,
                                 is_stream ? "block" : "channel");
        long col =
            checked_index(as_long(place[1], "a place's second index"), value_columns(y), "symbol");
        if (!corrupting) {
            symbols_erase(symbols, row, col);
            continue;
        }
        if (symbols_erased(symbols, row, col))
            fail("the symbol at [%ld, %ld] is erased, so there is nothing to add to\ncorrupt "
                 "first, then erase",
                 row, col);
        as_scalar(error, field, place[2], AS_SYMBOL, "the error e");
        vec_add(field, matrix_at(symbols->values, row, col), error, 1);
        if (!is_stream) /* the channel screen restores symbols as they arrived */
            symbols_set(whole, row, col, matrix_at(symbols->values, row, col));
    }
    return is_stream ? value_stream(stream_new(y.stream->code, symbols, whole, y.stream->is_open))
                     : value_word(word_new(y.word->family, symbols, whole));
}

static Value run_erase(Call *call) { return damage(call, false); }
static Value run_corrupt(Call *call) { return damage(call, true); }

/* The decoder that the method argument names, or -1. */
static long named_decoder(const Call *call)
{
    if (!given(call->args[1]))
        return -1;
    return as_choice(call->args[1],
                     call->args[0].kind == VALUE_WORD ? DECODER_NAMES : STREAM_DECODER_NAMES,
                     strf("the method for a word of a %s",
                          call->args[0].kind == VALUE_WORD ? "family" : "convolutional code"));
}

static long chosen_decoder(const Call *call, bool watched)
{
    long named = named_decoder(call);
    if (call->args[0].kind == VALUE_STREAM)
        return named < 0 ? stream_best_decoder(call->args[0].stream) : named;
    if (watched && named == DECODER_FAST)
        fail("the fast decoder works on whole polynomials, and has no steps to show\nuse method = "
             "\"newton\"");
    long best = named < 0 ? word_best_decoder(call->args[0].word) : named;
    return watched && best == DECODER_FAST ? DECODER_NEWTON : best;
}

static StreamDecoding decode_stream(const Call *call)
{
    StreamDecoding decoding =
        stream_decode(call->args[0].stream, (StreamDecoder)chosen_decoder(call, false), NULL);
    if (!decoding.message)
        fail("%s", decoding.failure);
    return decoding;
}

static const Limb *decode_word(const Call *call)
{
    return word_decode(call->args[0].word, (Decoder)chosen_decoder(call, false));
}

static Value run_decode(Call *call)
{
    if (call->args[0].kind == VALUE_STREAM)
        return value_poly_row(decode_stream(call).message, 0, 'D');
    return value_vector(call_field(call), decode_word(call), call->args[0].word->family->K);
}

static Value run_correct(Call *call)
{
    if (call->args[0].kind == VALUE_STREAM)
        return decoded_stream(call->args[0].stream, decode_stream(call));
    return value_word(word_encode(call->args[0].word->family, decode_word(call)));
}

static Value run_trace(Call *call)
{
    bool as_published = call->args[2].truth, is_word = call->args[0].kind == VALUE_WORD;
    long decoder = as_published && is_word && !given(call->args[1]) ? DECODER_NEWTON
                                                                    : chosen_decoder(call, true);
    if (as_published && (!is_word || decoder != DECODER_NEWTON))
        fail("as_published belongs to the Newton decoder, whose published form has a mistake");
    return is_word ? trace_word(call->args[0].word, (Decoder)decoder, as_published)
                   : trace_stream(call->args[0].stream, (StreamDecoder)decoder);
}

static long weight_of(Value value)
{
    if (value.kind == VALUE_WORD || value.kind == VALUE_STREAM) {
        const Symbols *symbols =
            value.kind == VALUE_WORD ? value.word->symbols : value.stream->symbols;
        return weight_of(symbols_erasures(symbols) ? (Value){.kind = VALUE_ERASURE}
                                                   : value_matrix(symbols->values));
    }
    switch (value.kind) {
    case VALUE_ERASURE: fail("a word with erasures has no weight\ncorrect(y) fills them in");
    case VALUE_ELEMENT: return !scalar_is_zero(value.element->field, value.element->limbs);
    case VALUE_POLY: return vec_weight(value.poly->field, value.poly->coeffs, value.poly->length);
    case VALUE_MATRIX:
        return vec_weight(value.matrix->field, value.matrix->entries,
                          value.matrix->rows * value.matrix->cols);
    case VALUE_POLYMATRIX:
        return weight_of(value_matrix(
            block_toeplitz(value.polymatrix, 1, polymatrix_degree(value.polymatrix) + 1)));
    default: fail_wanting("weight's argument y", "a word, a vector or a polynomial", value);
    }
}

static Value run_weight(Call *call)
{
    Value y = call->args[0];
    return value_int(weight_of(y.kind == VALUE_LIST || y.kind == VALUE_MEMBER
                                   ? as_any_matrix(call_field(call), y, argument_name(call, 0))
                                   : y));
}

static Value run_view(Call *call)
{
    Value value = call->args[0];
    if (value.kind == VALUE_LIST)
        value = as_any_matrix(call_field(call), value, argument_name(call, 0));
    value = call->session->host->view(value);
    value.is_silent = true;
    return value;
}

static Value run_step(Call *call)
{
    call->session->host->step(call->args[0], chosen_decoder(call, true));
    return value_nothing();
}

#define SENT "field(3);\nsent = encode(udm(4, 3), [1, 2, 1]);\n"

static const Builtin BUILTINS[] = {
    {"encode",
     run_encode,
     {{"code", ARG_ANY}, {"message", ARG_ANY}},
     "The codeword of a message, which remembers its code.\nA family takes K symbols, and y[i] is "
     "channel i. A convolutional code takes k polynomials, or a list of symbols in time order, and "
     "y[i] is block i.",
     "field(3);\nencode(udm(4, 3), [1, 2, 1])\nencode(conv([1 + D, 1 + 2D]), [1 + D^2])"},
    {"word",
     run_word,
     {{"code", ARG_ANY}, {"symbols", ARG_ANY}},
     "A received word; ? is an erasure.\nGive a list for each channel or time block. For a "
     "convolutional code it may also be n polynomials, which go on with zeros.",
     "field(3);\nword(udm(3, 2), [[1, ?], [?, ?], [0, 2]])"},
    {"keep",
     run_keep,
     {{"y", ARG_WORD}, {"v", ARG_ANY}},
     "Keeps the first v[l] symbols of channel l, and erases the rest.",
     SENT "keep(sent, [1, 1, 0, 1])"},
    {"erase",
     run_erase,
     {{"y", ARG_WORD}, {"places", ARG_LIST}},
     "Erases the symbols at [[i, j], ...].",
     SENT "erase(sent, [[0, 0], [2, 1]])"},
    {"corrupt",
     run_corrupt,
     {{"y", ARG_WORD}, {"places", ARG_LIST}},
     "Adds e to the symbols at [[i, j, e], ...].",
     SENT "corrupt(sent, [[3, 2, 1]])"},
    {"decode",
     run_decode,
     {{"y", ARG_WORD}, {"method", ARG_STRING, ""}},
     "The message.\nFamilies have \"newton\", \"gauss\" and \"fast\". Convolutional codes have "
     "\"feedback\" and \"viterbi\" for errors, and \"window\" for erasures. The default is the "
     "best that applies. "
     "Too few symbols, or symbols that contradict one another, are an error; but Viterbi always "
     "returns a nearest codeword's message.",
     SENT "decode(keep(sent, [1, 1, 0, 1]))"},
    {"correct",
     run_correct,
     {{"y", ARG_WORD}, {"method", ARG_STRING, ""}},
     "The codeword that decode's message gives.",
     SENT "correct(keep(sent, [0, 0, 3, 0]))"},
    {"trace",
     run_trace,
     {{"y", ARG_WORD}, {"method", ARG_STRING, ""}, {"as_published", ARG_BOOL, "false"}},
     "A decoder's .steps and .message.\nNewton's has .start, and each step .channel, .order, "
     ".point, .discrepancy, .pivot, and .h and .g after it; checks of surplus symbols come last, "
     "marked .surplus. "
     "as_published starts from h = 0, as the paper does. A convolutional trace has .word, with "
     "whatever could be recovered.",
     SENT "trace(keep(sent, [1, 1, 0, 1]))"},
    {"weight",
     run_weight,
     {{"y", ARG_ANY}},
     "The number of nonzero symbols.",
     "field(2);\nweight([1 + D^2, 1 + D + D^2])"},
    {"view",
     run_view,
     {{"value", ARG_ANY}},
     "Opens a matrix, family, word, code or verdict full screen.\nThere ? lists the keys and q "
     "comes back. A word can be edited with the arrow keys, and is returned: y = view(x). Without "
     "a terminal it prints the same as text.",
     SENT "y = view(sent);"},
    {"step",
     run_step,
     {{"y", ARG_WORD}, {"method", ARG_STRING, ""}},
     "Shows a decoder at work, one line of the algorithm a key.",
     SENT "step(keep(sent, [1, 1, 0, 1]))"}};

DEFINE_TOPIC(TOPIC_WORDS, "words", "Words", BUILTINS);
