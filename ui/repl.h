/* The prompt, and lecture mode. */
#pragma once

#include "lang/run.h"

RunStatus repl_run(Session *session, bool greets);
/* Shows a script's comments and offers each statement as a line to edit. */
RunStatus repl_present(Session *session, const char *path);
/* Lines up to an empty one. */
const char *repl_paste(void);
