/* Encoding, syndromes, and the choice of a decoder. */
#include "conv/stream.h"

#include "base/error.h"

const char *const STREAM_DECODER_NAMES[STREAM_DECODER_COUNT + 1] = {"feedback", "viterbi", "window",
                                                                    NULL};

const Stream *stream_new(const Code *code, const Symbols *symbols, const Symbols *whole,
                         bool is_open)
{
    Stream *stream = NEW(Stream);
    *stream = (Stream){HOLD(stream, code), HOLD(stream, symbols),
                       HOLD(stream, whole ? whole : symbols), is_open};
    return stream;
}

const Stream *stream_encode(const Code *code, const PolyMatrix *message, long blocks)
{
    Scope scope = scope_open();
    const PolyMatrix *codeword = polymatrix_mul(message, code->G);
    blocks = max_long(blocks, max_long(polymatrix_degree(message), 0) + code->memory + 1);
    return KEEP(scope,
                stream_new(code, symbols_new(polymatrix_blocks(codeword, blocks)), NULL, false));
}

const PolyMatrix *codeword_message(const Code *code, const Matrix *blocks)
{
    Scope scope = scope_open();
    return KEEP(scope, polymatrix_mul(polymatrix_from_blocks(blocks), code->G_inverse));
}

Matrix *stream_syndrome(const Stream *stream, long blocks)
{
    Scope scope = scope_open();
    const PolyMatrix *H = stream->code->H;
    const PolyMatrix *syndrome =
        polymatrix_mul(polymatrix_from_blocks(stream->symbols->values), polymatrix_transpose(H));
    return KEEP(scope, polymatrix_blocks(syndrome,
                                         max_long(blocks, stream->symbols->values->rows +
                                                              max_long(polymatrix_degree(H), 0))));
}

StreamDecoding stream_decode(const Stream *stream, StreamDecoder decoder, StreamObserver *observer)
{
    if (decoder == STREAM_WINDOW)
        return window_decode(stream, observer);
    if (decoder == STREAM_VITERBI)
        return viterbi_decode(stream, observer);
    if (symbols_erasures(stream->symbols))
        fail("the feedback decoder corrects errors, and this word has erasures\nuse method = "
             "\"window\", or \"viterbi\" if there are errors too");
    return feedback_decode(stream, feedback_guarantee(stream->code), observer);
}

StreamDecoder stream_best_decoder(const Stream *stream)
{
    const Code *code = stream->code;
    if (symbols_erasures(stream->symbols))
        return STREAM_WINDOW;
    if (!viterbi_applies(stream))
        return STREAM_FEEDBACK;
    if (code->field->small_size == 2)
        return STREAM_VITERBI;
    /* For a strongly MDS code the window condition promises more than the nearest codeword does. */
    Guarantee guarantee = feedback_guarantee(code);
    bool is_strong = guarantee.distance == singleton_bound(code->n, code->k, code->delta);
    return is_strong && feedback_decode(stream, guarantee, NULL).message ? STREAM_FEEDBACK
                                                                         : STREAM_VITERBI;
}
