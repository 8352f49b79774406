/* One line from the keyboard, through readline, with history. */
#pragma once

#include "lang/session.h"

typedef enum { LINE_ENTERED, LINE_INTERRUPTED, LINE_END, LINE_BACK, LINE_SKIP } LineEnding;

typedef struct {
    LineEnding ending;
    const char *text;
    bool is_fresh; /* the text offered was cleared, or left for the history */
} Line;

void editor_start(Session *session);
/* With an offered text, PgUp and PgDn end the line too. */
Line editor_read(const char *prompt, const char *offered);
void editor_remember(const char *statement);
