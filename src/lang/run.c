#include "lang/run.h"

#include "base/job.h"
#include "lang/eval.h"
#include "lang/variables.h"

static void run_statement(Session *session, Statement statement, bool is_quiet)
{
    Value result;
    Job job;
    job_begin(&job, "working", 0);
    session_locate(session, statement.node->place);
    execute(session, statement.node, &result);
    if (!result.is_silent || result.kind != VALUE_NONE)
        value_store(&session_symbol(session, "_")->value, result);
    if (!statement.is_quiet && !is_quiet && !result.is_silent)
        session->host->show(result);
    job_end(&job);
}

/* A transcript that asked for itself would write over itself on being replayed. */
static void remember(Session *session, Statement statement)
{
    const Node *node = statement.node;
    if (text_length(session->transcript) > TRANSCRIPT_BYTES ||
        (node->kind == NODE_CALL &&
         (str_equal(node->symbol->name, "transcript") || str_equal(node->symbol->name, "lesson"))))
        return;
    text_addf(session->transcript, "%s%s\n", place_text(node->place),
              statement.is_quiet ? ";" : "");
}

/* Returns false at the end of the text. */
static bool run_next(Session *session, const Source *source, long *offset, RunOptions options)
{
    long from = *offset;
    place_store(&session->statement, (Place){0});
    Statement statement = parse_statement(session, source, from, options.more_may_come);
    *offset = statement.end;
    long start = statement.node ? statement.node->place.start : statement.end;
    if (options.echo)
        options.echo(place_text((Place){source, from, start}),
                     statement.node ? place_text((Place){source, start, statement.end}) : NULL);
    if (!statement.node)
        return false;
    place_store(&session->statement, statement.node->place);
    run_statement(session, statement, options.is_quiet);
    remember(session, statement);
    return true;
}

static bool try_next(Session *session, const Source *source, long *offset, RunOptions options,
                     bool *more)
{
    Trap trap;
    if (TRY(trap)) {
        *more = run_next(session, source, offset, options);
        trap_end(&trap);
        scope_close(trap.scope);
        return true;
    }
    return false;
}

RunStatus run_source(Session *session, const Source *source, long *offset, RunOptions options)
{
    RunStatus status = RUN_DONE;
    Frame *frame = session->frame;
    long call_depth = session->call_depth, file_depth = session->file_depth;
    for (bool more = true; more;) {
        long start = *offset;
        session->frame = NULL;
        bool succeeded = try_next(session, source, offset, options, &more);
        session->frame = frame;
        session->call_depth = call_depth;
        session->file_depth = file_depth;
        if (succeeded)
            continue;
        Error error = *last_error();
        if (error.kind == ERROR_QUIT)
            return RUN_QUIT;
        if (error.kind == ERROR_UNFINISHED && options.more_may_come && *offset == start)
            return RUN_UNFINISHED;
        Scope scope = scope_open();
        job_clear_interrupt();
        session->host->report(session, &error);
        scope_close(scope);
        if (error.kind == ERROR_INTERRUPTED)
            return RUN_INTERRUPTED;
        status = RUN_FAILED;
        session->had_error = true;
        more = session->keep_going;
        if (more && *offset == start)
            *offset = skip_statement(source, start);
    }
    return status;
}

static Statement parse_nested(Session *session, const Source *source, long offset)
{
    Trap trap;
    if (TRY(trap)) {
        Statement statement = parse_statement(session, source, offset, false);
        trap_end(&trap);
        return statement;
    }
    fail_again_unless_plain();
    fail("%s",
         last_error()->message); /* the file is unfinished, but the caller's statement is not */
}

void run_nested(Session *session, const Source *source)
{
    enum { MOST_FILES = 100 };
    Frame *frame = session->frame;
    if (++session->file_depth > MOST_FILES)
        fail("scripts run one another past the limit of %d deep\ncheck that none runs itself",
             MOST_FILES);
    session->frame = NULL;
    Scope scope = scope_open();
    for (Statement statement = parse_nested(session, source, 0); statement.node;
         statement = parse_nested(session, source, statement.end)) {
        run_statement(session, statement, false);
        scope_close(scope);
    }
    session->frame = frame;
    session->file_depth--;
}

static void parse_all(Session *session, const char *text)
{
    const Source *source = source_new("", text, 1);
    for (Statement statement = parse_statement(session, source, 0, false); statement.node;)
        statement = parse_statement(session, source, statement.end, false);
}

bool text_is_unfinished(Session *session, const char *text)
{
    Trap trap;
    if (TRY(trap)) {
        parse_all(session, text);
        trap_end(&trap);
        scope_close(trap.scope);
        return false;
    }
    return last_error()->kind == ERROR_UNFINISHED;
}
