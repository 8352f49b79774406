/* What the statement parser and the expression parser share; internal to this folder. */
#pragma once

#include "lang/lexer.h"
#include "lang/syntax.h"

typedef struct {
    Session *session;
    Lexer lexer;
    long next; /* the number of the next token */
    long depth;
    bool spaces_split; /* in a matrix row without commas */
    bool in_loop, in_function, more_may_come;
} Parser;

static inline Token peek(Parser *parser, long ahead)
{
    return lexer_token(&parser->lexer, parser->next + ahead);
}
bool accept_token(Parser *parser, TokenKind kind);
Token expect(Parser *parser, TokenKind kind, const char *wanted);
Symbol *expect_name(Parser *parser, const char *wanted);
void expect_in(Parser *parser);
void skip_newlines(Parser *parser);
const char *token_text(const Parser *parser, Token token);
/* One level deeper, within the limit. The caller restores parser->depth. */
void descend(Parser *parser);

_Noreturn void fail_at(const Parser *parser, Token token, const char *message);
_Noreturn void fail_expecting(Parser *parser, const char *wanted);

/* A node that spans from `start` to the last token taken. */
Node *node_new(Parser *parser, NodeKind kind, long start, const Node *const *children, long count);
Node *node_constant(Parser *parser, long start, Value value);

Node *parse_expression(Parser *parser);
