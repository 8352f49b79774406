/* Splits program text into tokens, on demand. */
#pragma once

#include "lang/operators.h"
#include "lang/source.h"

typedef enum {
    TOKEN_END,
    TOKEN_NEWLINE,
    TOKEN_SEMICOLON,
    TOKEN_COMMA,
    TOKEN_DOT,
    TOKEN_COLON,
    TOKEN_QUESTION,
    TOKEN_OPEN_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_PAREN,
    TOKEN_CLOSE_BRACKET,
    TOKEN_CLOSE_BRACE,
    TOKEN_ASSIGN,
    TOKEN_UPDATE /* += and the like */,
    TOKEN_OPERATOR,
    TOKEN_NOT,
    TOKEN_PRIME,
    TOKEN_INTEGER,
    TOKEN_REAL,
    TOKEN_SUPERSCRIPT,
    TOKEN_STRING,
    TOKEN_NAME,
    TOKEN_IF,
    TOKEN_ELSE,
    TOKEN_FOR,
    TOKEN_WHILE,
    TOKEN_BREAK,
    TOKEN_CONTINUE,
    TOKEN_FN,
    TOKEN_RETURN,
    TOKEN_TRUE,
    TOKEN_FALSE,
    TOKEN_NONE,
    TOKEN_STRAY,
    TOKEN_OPEN_STRING /* both are errors, for the parser to word */
} TokenKind;

typedef struct {
    TokenKind kind;
    Operator op;
    bool after_space;
    int32_t start, end;
    int32_t partner; /* an opening bracket's closing one, once it has been read; else 0 */
} Token;

typedef struct {
    const Source *source;
    long offset;
    Buffer *tokens, *open; /* `open` has the numbers of the brackets not yet closed */
    bool had_prompt;
} Lexer;

Lexer lexer_new(const Source *source, long offset);
Token lexer_token(Lexer *lexer, long number);
/* The value of a number, superscript or string. */
Value token_value(const Source *source, Token token);

bool is_name_start(uint32_t c);
bool is_name_part(uint32_t c);
bool is_blank(uint32_t c);
/* Whether the text is one name, and no keyword. */
bool is_name(const char *text);
/* Whether it is D, X, x or z. */
bool is_indeterminate(const char *name);
/* NULL past the last one. */
const char *keyword_name(long index);
