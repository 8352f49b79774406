#include "ui/screens/screens.h"

#include "lang/access.h"
#include "lang/convert.h"
#include "ui/console.h"

static void view_verdict(const Record *verdict)
{
    Value subject = record_get(verdict, "_subject"), rows = record_get(verdict, "_rows"),
          cols = record_get(verdict, "_cols");
    const char *reason = value_text(value_record((Record *)verdict));
    if (subject.kind == VALUE_STREAM)
        stream_screen(subject.stream, reason);
    else if (subject.kind == VALUE_FAMILY ||
             (value_is_matrix(subject) && value_length(subject) && value_columns(subject)))
        witness_screen(subject, rows, cols, reason);
    else
        screens_view(subject.kind == VALUE_CODE ? subject : value_none());
}

Value screens_view(Value value)
{
    if (value_is_matrix(value) && (!value_length(value) || !value_columns(value)))
        fail("the matrix is empty, so there is nothing to view");
    if (value.kind == VALUE_WORD)
        return value_word(channel_screen(value.word));
    if (value.kind == VALUE_STREAM)
        return value_stream(stream_screen(value.stream, NULL));
    if (value.kind == VALUE_CODE)
        code_screen(value.code);
    else if (value.kind == VALUE_FAMILY || value_is_matrix(value))
        matrix_screen(value);
    else if (value_is_record(value, RECORD_VERDICT))
        view_verdict(value.record);
    else if (value_is_record(value, RECORD_PLOT))
        console_show(value);
    else
        fail_wanting("what is viewed", "a matrix, family, word, code or verdict", value);
    return value;
}
