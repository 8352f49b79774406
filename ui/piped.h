/* A program on standard input, run as it arrives. */
#pragma once

#include "lang/run.h"

RunStatus piped_run(Session *session, RunOptions options);
