/* Text as a terminal shows it.
 *
 * The program writes its output with Unicode signs throughout. In ASCII mode they are spelt out on
 * the way to the terminal, and widths are measured as they will appear.
 */
#pragma once

#include "base/text.h"

void display_set_ascii(bool ascii);
bool display_is_ascii(void);

/* Signs spelt out if in ASCII mode, and control characters other than newline and tab
 * made visible. */
const char *display_text(const char *string);
/* The same whatever the mode. */
const char *display_in_ascii(const char *string);
/* The second half alone, for text that is the user's own. */
const char *display_harmless(const char *string);

int display_char_width(uint32_t code_point);
long display_width(const char *string);
/* At most `width` columns, ending in an ellipsis if it was cut. */
const char *display_cut(const char *string, long width);
/* Breaks lines at spaces, and starts each new one with `indent` spaces. */
const char *display_wrap(const char *string, long width, long indent);
void text_add_left(Text text, const char *string, long width);
void text_add_right(Text text, const char *string, long width);
