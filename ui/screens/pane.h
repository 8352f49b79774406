/* A matrix with a cursor, block borders and selected rows and columns. It computes only the entries
 * that are visible. */
#pragma once

#include "ui/screens/screen.h"

typedef struct Pane {
    Value table; /* owned */
    long rows, cols;
    long row, col, top, left;
    long page_rows, page_cols; /* as last drawn */
    long block_rows, block_cols;
    bool shows_blocks;
    long row_group; /* if not 0, rows are labelled as those of a family with this N */
    Buffer *chosen_rows, *chosen_cols; /* rising */
    char choice[160];                  /* their rank and determinant */
    /* If not NULL, gives a sign to put after an entry, or "". */
    const char *(*mark)(const struct Pane *self, long row, long col);
    const long *marks[2];

    bool is_zoomed;
    long zoom_base, scale; /* entries to a pixel's side: a power of the base, or 0 to fit */
} Pane;

Pane *pane_new(Value table);
/* Keeps the cursor where it can, and drops the selection. */
void pane_show(Pane *pane, Value table);
void pane_choose(Pane *pane, Buffer *chosen, long index);
/* Works out the selection's rank and determinant. */
void pane_assess(Pane *pane);
void pane_act(Pane *pane, Action action, Spot spot);
void pane_draw(Pane *pane, Canvas canvas);
void pane_measure(const Pane *pane, long *width, long *height);

/* The zoomed-out picture, and the line that describes it. */
void pane_draw_pixels(Pane *pane, Canvas canvas);
void pane_rescale(Pane *pane, bool finer);

/* An entry in every notation, as "a^3 = 2a + 1 = elem(7)". */
const char *entry_in_full(Value entry);
/* The formula that made an entry, in at most two lines. */
const char *explain_entry(Value table, long row, long col);
