/* Help at the prompt and the function reference, both from the table of built-in functions. */
#pragma once

#include "lang/builtin.h"

/* An empty query gives the overview, and one that starts with `?` searches. */
const char *help_text(Session *session, const char *query);

typedef enum { REFERENCE_MARKDOWN, REFERENCE_MAN } ReferenceFormat;

const char *reference_text(const Session *session, ReferenceFormat format);
