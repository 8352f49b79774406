/* Words of a family: encoding, erasing and decoding. */
#pragma once

#include "algebra/symbols.h"
#include "udm/family.h"

typedef struct {
    const Family *family;
    const Symbols *symbols; /* a row for each channel */
    const Symbols *whole;   /* the symbols before any was erased, as far as they are known */
} Word;

/* `whole` may be NULL. */
const Word *word_new(const Family *family, const Symbols *symbols, const Symbols *whole);
const Word *word_encode(const Family *family, const Limb *message);
const Word *word_keep(const Word *word, const long *pattern);
long word_received(const Word *word);
/* The symbols that come before the first erasure of their channel. */
long word_prefix_total(const Word *word);
long word_rt_weight(const Symbols *symbols);
/* The rows of the received symbols, each followed by its symbol. */
Matrix *word_equations(const Word *word);

typedef enum { DECODER_NEWTON, DECODER_GAUSS, DECODER_FAST, DECODER_COUNT } Decoder;

extern const char *const DECODER_NAMES[DECODER_COUNT + 1];

typedef enum { WORD_DECODED, WORD_TOO_FEW, WORD_CONTRADICTORY } WordStatus;

typedef struct {
    WordStatus status;
    long rank;
    const Limb *message; /* one that fits, unless the symbols contradict one another */
    const Limb *rival;   /* WORD_TOO_FEW: another that fits */
    long channel,
        order; /* WORD_CONTRADICTORY: a symbol that disagrees; channel -1 if none is singled out */
} Decoding;

Decoder word_best_decoder(const Word *word);
/* Fails with the reason if the decoder does not apply to this word. */
void word_require_decoder(const Word *word, Decoder decoder);
Decoding word_assess(const Word *word, Decoder decoder);
/* Fails unless the word was decoded. */
const Limb *decoding_message(const Word *word, Decoding decoding);
const Limb *word_decode(const Word *word, Decoder decoder);

typedef enum { NEWTON_START, NEWTON_SYMBOL, NEWTON_CHECK } NewtonPhase;

typedef struct {
    NewtonPhase phase;
    long channel, order;
    const Limb *received, *predicted, *discrepancy, *pivot;
    const Limb *h, *g; /* after the step; h has K coefficients */
    long g_length;
} NewtonStep;

/* `see` returns false to stop the decoder. */
typedef struct NewtonObserver {
    bool (*see)(struct NewtonObserver *self, const NewtonStep *step);
} NewtonObserver;

/* Algorithm 19. As published it starts from h = 0, and so ignores the symbols at infinity. */
Decoding word_newton(const Word *word, bool as_published, NewtonObserver *observer);
/* The word that Newton's algorithm really sees: a transformed family's row operations undone. */
const Symbols *word_untransformed(const Word *word);
Decoding word_gauss(const Word *word, RowObserver *observer);
