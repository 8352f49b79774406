#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

_Thread_local struct Job *current_job;
static _Thread_local Trap *innermost;
static _Thread_local Error latest;

jmp_buf *trap_begin(Trap *trap)
{
    trap->outer = innermost;
    trap->scope = scope_open();
    trap->job = current_job;
    innermost = trap;
    return &trap->jump;
}

void trap_end(const Trap *trap) { innermost = trap->outer; }

void fail_again(const Error *error)
{
    Trap *trap = innermost;
    if (error != &latest)
        latest = *error;
    if (!trap) {
        fprintf(stderr, "mdslab: %s\n", latest.message);
        exit(EXIT_FAILURE);
    }
    innermost = trap->outer;
    current_job = trap->job;
    scope_close(trap->scope);
    longjmp(trap->jump, 1);
}

/* The arguments may quote the previous message, so the new one is built elsewhere first. */
PRINTF_LIKE(2, 0) static void record(ErrorKind kind, const char *format, va_list arguments)
{
    Error error = {.kind = kind};
    vsnprintf(error.message, sizeof error.message, format, arguments);
    latest = error;
}

void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(ERROR_PLAIN, format, arguments);
    va_end(arguments);
    fail_again(&latest);
}

void fail_as(ErrorKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record(kind, format, arguments);
    va_end(arguments);
    fail_again(&latest);
}

const Error *last_error(void) { return &latest; }

void fail_again_unless_plain(void)
{
    if (latest.kind == ERROR_INTERRUPTED || latest.kind == ERROR_QUIT)
        fail_again(&latest);
}
