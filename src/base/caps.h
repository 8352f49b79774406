/* The stated limits; docs/limits.md lists them for users. */
#pragma once

enum {
    LIMIT_NESTING = 1000, /* brackets, blocks, and lists within lists */
    LIMIT_CALL_DEPTH = 10000,
    LIMIT_INTEGER_BITS = 1 << 24,
    LIMIT_LIST = 10 * 1000 * 1000,
    LIMIT_STRING = 1 << 28,
    LIMIT_MATRIX_WORDS =
        50 * 1000 * 1000, /* also a polynomial's; a large field's entry has several */
    LIMIT_DEGREE = 10 * 1000 * 1000,
    LIMIT_FIELD_DEGREE = 4096,
    LIMIT_FILE_BYTES = 1 << 28,
    LIMIT_THREADS = 1024
};
