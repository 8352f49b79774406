/* Text as people save it, and as it reaches the terminal. */
#include "base/display.h"
#include "base/file.h"
#include "tests/unit/suites.h"

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

START_TEST(encoding_reads_as_plain_text)
{
    static const struct {
        const char *bytes;
        long length;
    } SAVED[] = {BYTES("é\n1\n"), BYTES("\xEF\xBB\xBFé\r\n1\r\n"), BYTES("\xE9\r1\r"),
                 BYTES("\xFF\xFE\xE9\0\r\0\n\0001\0\n\0"), BYTES("\xFE\xFF\0\xE9\0\n\0001\0\n")};
    ck_assert_str_eq(text_decode(SAVED[_i].bytes, SAVED[_i].length, "a file"), "é\n1\n");
}
END_TEST

START_TEST(control_characters_do_not_reach_the_terminal)
{
    const char *shown = display_harmless("a\033[2J\xC2\x9B\ab");
    ck_assert(!strpbrk(shown, "\033\x9B\a") && str_starts(shown, "a") && str_ends(shown, "b"));
}
END_TEST

void add_text_tests(TCase *tests)
{
    tcase_add_loop_test(tests, encoding_reads_as_plain_text, 0, 5);
    tcase_add_test(tests, control_characters_do_not_reach_the_terminal);
}
