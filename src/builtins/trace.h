/* A decoder's steps as records. */
#pragma once

#include "lang/value.h"

Value trace_word(const Word *word, Decoder decoder, bool as_published);
Value trace_stream(const Stream *stream, StreamDecoder decoder);
/* A word that holds what a decoder found. */
Value decoded_stream(const Stream *received, StreamDecoding decoding);
