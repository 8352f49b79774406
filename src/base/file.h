/* Whole files in and out. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* UTF-8 with plain newlines, whatever encoding and line ends the bytes had. `name` is
 * for messages. */
const char *text_decode(const char *bytes, long count, const char *name);
const char *file_read_stream(FILE *stream, const char *name);
const char *file_read(const char *path);
bool file_exists(const char *path);

/* The file has either its old content or all of the new, whatever happens on the way. */
void file_write(const char *path, const void *bytes, long count);
