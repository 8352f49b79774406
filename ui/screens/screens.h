/* The full-screen views. Without a terminal they print the same as text. */
#pragma once

#include "lang/value.h"

/* Returns the value, as edited if it is a word. */
Value screens_view(Value value);
void screens_step(Value word, long decoder);

/* Each kind of screen. */
void matrix_screen(Value value);
/* A false verdict's matrix or family, with the witness selected. */
void witness_screen(Value subject, Value rows, Value cols, const char *reason);
void code_screen(const Code *code);
const Word *channel_screen(const Word *word);
/* The heading, if not NULL, says why the word is of interest. */
const Stream *stream_screen(const Stream *stream, const char *heading);
