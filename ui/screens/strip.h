/* A stretch of a convolutional word, with time running to the right. */
#pragma once

#include "algebra/symbols.h"
#include "ui/screens/canvas.h"

typedef struct {
    const Symbols *symbols;
    const Symbols *before; /* symbols that differ from these are marked with a * */
    long blocks;           /* zeros follow the symbols, up to here */
    long focus, first; /* the block to keep in view; the first one shown, which drawing updates */
    long window_start, window_end; /* underlined, unless it is empty */
    long cursor;                   /* the symbol of the focus that has the cursor, or -1 */
    const bool *alarms;            /* NULL, or the blocks to put a ! under */
    long shown;                    /* out: how many blocks fit */
} Strip;

/* Returns the lines that it took. */
long strip_draw(Strip *strip, Canvas canvas);
bool symbol_differs(const Symbols *a, const Symbols *b, long block, long j);
