/* A word's symbols as the user changes them, with undo. */
#pragma once

#include "algebra/symbols.h"
#include "base/memory.h"

typedef struct {
    Buffer *versions; /* the current one last */
} Edits;

Edits edits_new(const Symbols *first);
const Symbols *edits_current(Edits edits);
void edits_push(Edits edits, const Symbols *symbols);
/* Fails if there is nothing to undo. */
void edits_undo(Edits edits);
/* Puts a symbol of `whole` back. Fails if that does not have it either. */
void edits_restore(Symbols *symbols, const Symbols *whole, long row, long col);
