#include "lang/variables.h"

#include "lang/access.h"
#include "lang/builtin.h"
#include "lang/convert.h"
#include "lang/lexer.h"

static void frame_free(void *block)
{
    const Buffer *bindings = ((Frame *)block)->bindings;
    for (long i = 0; i < bindings->count; i++)
        mem_release(value_block(((Binding *)bindings->items)[i].value));
}

Frame *frame_new(Session *session, bool is_call)
{
    Frame *frame = NEW(Frame);
    *frame = (Frame){session->frame, is_call, HOLD(frame, buffer_new(sizeof(Binding)))};
    mem_on_free(frame, frame_free);
    return frame;
}

Value *frame_bind(Frame *frame, const Symbol *symbol)
{
    Binding *binding = buffer_extend(frame->bindings, 1);
    binding->symbol = symbol;
    return &binding->value;
}

static Value *local_slot(const Session *session, const Symbol *symbol)
{
    for (const Frame *frame = session->frame; frame; frame = frame->is_call ? NULL : frame->outer)
        for (long i = 0; i < frame->bindings->count; i++)
            if (((Binding *)frame->bindings->items)[i].symbol == symbol)
                return &((Binding *)frame->bindings->items)[i].value;
    return NULL;
}

Value *variable_slot(const Session *session, Symbol *symbol)
{
    return session->frame                 ? local_slot(session, symbol)
           : symbol == session->generator ? NULL
                                          : &symbol->value;
}

void variable_require_assignable(const Session *session, const Symbol *symbol)
{
    if (symbol == session->generator)
        fail("%s is the generator of %s, so it cannot be assigned\nchoose another name, or rename "
             "the generator with field(q, modulus = \"…\")",
             symbol->name, field_name(session->field));
}

void variable_set(Session *session, Symbol *symbol, Value value)
{
    Value *slot = variable_slot(session, symbol);
    if (!slot)
        variable_require_assignable(session, symbol);
    value_store(slot ? slot : frame_bind(session->frame, symbol), value);
}

Value variable_find(const Session *session, const Symbol *symbol)
{
    const Value *local = local_slot(session, symbol);
    if (local && given(*local))
        return value_borrow(*local);
    if (symbol == session->generator) {
        Element *generator = element_new(session->field);
        scalar_set_generator(session->field, generator->limbs);
        return VALUE_OF(VALUE_ELEMENT, element, generator);
    }
    if (!given(symbol->value) && session->field && is_indeterminate(symbol->name))
        return value_poly(poly_power_of_x(session->field, 1), symbol->name[0]);
    return value_borrow(symbol->value);
}

/* What users of other systems type, and what it is called here. */
static const char *foreign_advice(const char *name)
{
    static const char *const ADVICE[][2] = {
        {" True False None TRUE FALSE null nil ", "write true, false and none in lower case"},
        {" FiniteField gf ffgen ffinit ", "write field(q), or field(8, modulus = \"b^3 + b + 1\")"},
        {" Mod Z ", "choose field(p), and then elem(n) is n in that field"},
        {" Matrix Mat mat ", "write [1, 2; 3, 4], or matrix([[1, 2], [3, 4]])"},
        {" vector Vec ", "a list is a vector: [1, 2, 3]"},
        {" inv inverse Inverse ", "write M^-1"},
        {" eye matid identity_matrix IdentityMat ", "write identity(n)"},
        {" zeros ones zero_matrix ", "write matrix([[0 for j in 1..c] for i in 1..r])"},
        {" size matsize shape ", "write M.rows and M.cols, or len(list)"},
        {" length Length numel ", "write len(list)"},
        {" matdet determinant Determinant ", "write det(M)"},
        {" matrank RankMat ", "write rank(M)"},
        {" matker null nullspace ", "write kernel(M)"},
        {" mattranspose ", "write transpose(M), or M'"},
        {" matsolve linsolve ", "write solve(A, b)"},
        {" range ", "write 0..n - 1; both ends are included"},
        {" disp printf println puts echo display ", "write print(value)"},
        {" mod ", "write a % b"},
        {" append push concat ", "write list = list + [item]"},
        {" ls who whos dir ", "vars lists your variables, and lesson() the lessons"},
        {" clear kill del reset ", "forget(\"name\") removes a variable, and forget() all"},
        {" clc cls ", "Ctrl-L clears the screen"},
        {" man doc ", "write help, or ?name"},
        {" source read include import ",
         "run(\"file.mds\") runs a script, and load(\"file\") reads a matrix"},
        {" ans ", "_ is the last value"},
        {" end od fi endif ", "a block goes in { }"},
        {" subst subs polyval ", "write at(f, b)"},
        {" poldegree deg ", "write degree(f)"},
        {" rand random randi ", "write random_vector(n) or random_matrix(r, c)"},
        {" poly2trellis ", "write conv(octal = [133, 171])"},
        {" nchoosek ", "write binomial(n, k)"}};
    for (long i = 0; i < COUNT_OF(ADVICE); i++)
        if (strstr(ADVICE[i][0], strf(" %s ", name)))
            return ADVICE[i][1];
    return NULL;
}

static const char *nearest_name(const Session *session, const char *name, bool is_function)
{
    Suggestion suggestion = {.word = name};
    Symbol **all = session_symbols(session);
    for (long i = 0; i < session->symbol_count; i++)
        if (is_function ? all[i]->function || all[i]->builtin
                        : given(all[i]->value) || local_slot(session, all[i]))
            suggestion_offer(&suggestion, all[i]->name);
    return suggestion.best;
}

/* "aD" for a*D. */
static const char *as_product(Session *session, const char *name)
{
    const char *rest = name;
    utf8_next(&rest);
    const char *first = str_slice(name, rest - name);
    if (*rest && given(variable_find(session, session_symbol(session, first))) &&
        given(variable_find(session, session_symbol(session, rest))))
        return strf("%s*%s", first, rest);
    return NULL;
}

void fail_unknown_variable(Session *session, const Symbol *symbol)
{
    const char *name = symbol->name;
    if (is_indeterminate(name))
        require_field(session->field);
    if (symbol->builtin || symbol->function)
        fail("%s is a function, not a variable\ncall it with brackets: %s", name,
             symbol->builtin ? builtin_signature(symbol->builtin) : strf("%s(…)", name));
    if (str_equal(name, "_"))
        fail("there is no last value yet");
    const char *fix = foreign_advice(name), *near = nearest_name(session, name, false);
    near = near ? near : as_product(session, name);
    near = near ? near : nearest_name(session, name, true);
    if (!fix && session->generator &&
        (str_equal(name, "a") || str_equal(name, "α") || str_equal(name, "alpha")))
        fix = strf("the generator of %s is called %s", field_name(session->field),
                   session->field->name);
    else if (!fix && str_equal(name, "a"))
        fix = "a is the generator in an extension such as field(9); a prime field has primitive()";
    else if (!fix)
        fix = near ? strf("did you mean %s?", near)
                   : "assign it first, or put it in double quotes if it is text";
    fail("unknown name %s\n%s", name, fix);
}

void fail_unknown_function(Session *session, const Symbol *symbol)
{
    const char *name = symbol->name, *fix = foreign_advice(name),
               *near = nearest_name(session, name, true);
    Value value = variable_find(session, symbol);
    if (given(value) && value_length(value) >= 0)
        fail("%s is %s, not a function\nindex it with square brackets, counting from 0: %s[%s]",
             name, value_describe(value), name, value_is_matrix(value) ? "0, 1" : "0");
    if (value.kind == VALUE_FIELD)
        fail("%s is %s, not a function\nits elements are elem(n, %s)", name, value_describe(value),
             name);
    if (given(value))
        fail("%s is %s, not a function\nwrite %s*(…) to multiply%s", name, value_describe(value),
             name, value.kind == VALUE_POLY ? strf(", or at(%s, b) to evaluate", name) : "");
    fail("unknown function %s\n%s", name,
         fix    ? fix
         : near ? strf("did you mean %s?", near)
                : "help lists the functions, and ??word searches them");
}
