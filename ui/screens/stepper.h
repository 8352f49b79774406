/* One frame for all the decoders. A frame is drawn by running the decoder itself up to that point,
 * so nothing is stored and what is shown is what `decode` does. */
#pragma once

#include "ui/screens/screen.h"

typedef struct {
    Value word;
    bool as_published;
    long frame, frames; /* the last frame shows the outcome */
} Playback;

typedef struct {
    /* Fails if the decoder does not apply. */
    long (*count_frames)(const Playback *playback);
    void (*draw)(const Playback *playback, Canvas canvas);
    /* Whether a frame is worth printing, as one that completes a step. NULL if all are. */
    bool (*ends_step)(const Playback *playback);
} Stage;

extern const Stage NEWTON_STAGE, GAUSS_STAGE, FEEDBACK_STAGE, VITERBI_STAGE, WINDOW_STAGE;

/* A line of the algorithm: marked if it is the current one, and faint if it is yet to come. */
void put_line(Canvas canvas, long y, long line, long current, const char *text);
/* What a decoder came to. */
void put_word_outcome(Canvas canvas, long y, const Word *word, Decoding decoding);
void put_stream_outcome(Canvas canvas, long y, StreamDecoding decoding);
