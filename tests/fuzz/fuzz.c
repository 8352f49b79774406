/* The libFuzzer target. FUZZ_TARGET chooses "parser", "restore", or any other word for `load`. */
#include "base/file.h"
#include "formats/json.h"
#include "formats/read.h"
#include "tests/unit/host.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

static void feed(const char *target, const char *text, size_t choice)
{
    static const unsigned long SIZES[] = {7, 9, 16};
    Session *session = quiet_session();
    session_set_field(session, field_of_size(SIZES[choice % COUNT_OF(SIZES)]));
    if (str_equal(target, "parser"))
        text_is_unfinished(session, text); /* parses without running */
    else if (str_equal(target, "restore"))
        json_restore_session(session, text, "input");
    else
        session->host->show(read_data(session, text, (ReadOptions){.name = "input"}));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const char *target = getenv("FUZZ_TARGET");
    Trap trap;
    if (TRY(trap)) {
        feed(target ? target : "load", text_decode((const char *)bytes, (long)count, "input"),
             count);
        trap_end(&trap);
        scope_close(trap.scope);
    }
    return 0;
}
