/* An interpreter without a terminal, for the tests, the fuzzers and the benchmark. */
#pragma once

#include "lang/run.h"

Session *quiet_session(void);
RunStatus quiet_run(Session *session, const char *code);
/* The message of the last error that was reported. */
const char *quiet_error(void);
