/* The syntax tree, and the parser that makes it. */
#pragma once

#include "lang/operators.h"
#include "lang/session.h"

typedef enum {
    NODE_CONSTANT,
    NODE_NAME,
    NODE_ALL, /* `:` as an index */
    NODE_LIST,
    NODE_MATRIX,        /* its children are lists */
    NODE_COMPREHENSION, /* the item, then NODE_CLAUSEs */
    NODE_CLAUSE,        /* `for symbol in child`, or without a symbol `if child` */
    NODE_CHAIN, /* operands of one precedence; each but the first carries the operator before it */
    NODE_NEGATE,
    NODE_NOT,
    NODE_TRANSPOSE,
    NODE_CALL,
    NODE_NAMED, /* `symbol = child` as an argument; as a parameter the child may be missing */
    NODE_INDEX, /* the value, then the indices */
    NODE_PROPERTY,
    NODE_ASSIGN, /* the target, then the value */
    NODE_BLOCK,
    NODE_IF, /* conditions and blocks in turn, then perhaps the block for `else` */
    NODE_FOR,
    NODE_WHILE,
    NODE_FUNCTION, /* the parameters, then the body */
    NODE_RETURN,
    NODE_BREAK,
    NODE_CONTINUE,
    NODE_TIME
} NodeKind;

/* A block that holds its children. */
typedef struct Node {
    NodeKind kind;
    Operator op;
    Place place;
    Symbol *symbol;
    Value constant;
    long count;
    const struct Node *children[];
} Node;

typedef struct {
    const Node *node; /* NULL at the end of the text */
    bool is_quiet;    /* a semicolon follows */
    long end;         /* where the next statement may start */
} Statement;

/* Fails with ERROR_UNFINISHED if the text ends too soon, or if `more_may_come` and an `else` could
 * still follow. The session's place is then the fault's. */
Statement parse_statement(Session *session, const Source *source, long offset, bool more_may_come);
/* Where to go on after a statement that does not parse. */
long skip_statement(const Source *source, long offset);
