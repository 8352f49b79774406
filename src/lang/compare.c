/* Equality, order and membership. */
#include "lang/operators.h"

#include "base/job.h"
#include "lang/access.h"
#include "lang/convert.h"

static int number_order(Value a, Value b)
{
    if (a.kind == VALUE_INT && b.kind == VALUE_INT)
        return (a.integer > b.integer) - (a.integer < b.integer);
    if (a.kind == VALUE_REAL && b.kind == VALUE_REAL)
        return (a.real > b.real) - (a.real < b.real);
    if (a.kind == VALUE_REAL)
        return -number_order(b, a);
    const Integer *left = as_integer(a, "a number");
    int order = b.kind == VALUE_REAL ? mpz_cmp_d(left->z, b.real)
                                     : mpz_cmp(left->z, as_integer(b, "a number")->z);
    return (order > 0) - (order < 0);
}

int value_order(Value a, Value b)
{
    if (value_is_number(a) && value_is_number(b))
        return number_order(a, b);
    if (a.kind == VALUE_STRING && b.kind == VALUE_STRING)
        return strcmp(a.string, b.string);
    if (a.kind != VALUE_LIST || b.kind != VALUE_LIST)
        fail("%s and %s cannot be put in order%s", value_describe(a), value_describe(b),
             a.kind == VALUE_ELEMENT || b.kind == VALUE_ELEMENT
                 ? "\nfield elements have no order; compare int(e) instead"
                 : "");
    int order = 0;
    job_poll();
    for (long i = 0; i < min_long(a.list->count, b.list->count) && !order; i++)
        order = value_order(a.list->items[i], b.list->items[i]);
    return order ? order : (a.list->count > b.list->count) - (a.list->count < b.list->count);
}

static bool lists_equal(const List *a, const List *b)
{
    bool equal = a->count == b->count;
    Scope scope = scope_open();
    for (long i = 0; equal && i < a->count; i++) {
        equal = value_equal(a->items[i], b->items[i]);
        scope_close(scope);
        if (i % 1024 == 0)
            job_poll();
    }
    return equal;
}

static bool equals_list(Value other, const List *list)
{
    bool is_flat = !list->count || list->items[0].kind != VALUE_LIST;
    if (value_is_matrix(other) && is_flat && value_length(other) == 1)
        return lists_equal(value_item(other, 0).list, list);
    if (other.kind == VALUE_STREAM && is_flat)
        return !symbols_erasures(other.stream->symbols) &&
               lists_equal(
                   value_poly_row(polymatrix_from_blocks(other.stream->symbols->values), 0, 'D')
                       .list,
                   list);
    bool is_sequence = value_is_matrix(other) || other.kind == VALUE_FAMILY ||
                       other.kind == VALUE_WORD || other.kind == VALUE_STREAM;
    return is_sequence && value_length(other) == list->count &&
           lists_equal(value_items(other, "a value"), list);
}

static bool same_kind_equal(Value a, Value b)
{
    switch (a.kind) {
    case VALUE_BOOL: return a.truth == b.truth;
    case VALUE_STRING: return str_equal(a.string, b.string);
    case VALUE_RECORD:
        return lists_equal(a.record->names, b.record->names) &&
               lists_equal(a.record->values, b.record->values);
    case VALUE_FIELD: return field_equal(a.field, b.field);
    case VALUE_MATRIX: return matrix_equal(a.matrix, b.matrix);
    case VALUE_POLYMATRIX: return polymatrix_equal(a.polymatrix, b.polymatrix);
    case VALUE_FAMILY: return family_equal(a.family, b.family);
    case VALUE_WORD:
        return a.word->family->L == b.word->family->L &&
               symbols_equal(a.word->symbols, b.word->symbols);
    case VALUE_CODE: return code_equal(a.code, b.code);
    case VALUE_STREAM: return symbols_equal(a.stream->symbols, b.stream->symbols);
    case VALUE_CURVE: return matrix_equal(a.curve->equation, b.curve->equation);
    default: return true;
    }
}

static bool is_ring_value(Value value)
{
    return value_is_integer(value) || value.kind == VALUE_ELEMENT || value.kind == VALUE_POLY;
}

bool value_equal(Value a, Value b)
{
    if (value_is_number(a) && value_is_number(b))
        return !number_order(a, b);
    if (a.kind == VALUE_LIST || b.kind == VALUE_LIST)
        return a.kind == b.kind       ? lists_equal(a.list, b.list)
               : a.kind == VALUE_LIST ? equals_list(b, a.list)
                                      : equals_list(a, b.list);
    const Field *left = value_field_of(a), *right = value_field_of(b), *field = left ? left : right;
    if (left && right)
        field_require_same(left, right);
    if (a.kind == VALUE_ELEMENT && b.kind == VALUE_ELEMENT)
        return scalar_equal(field, a.element->limbs, b.element->limbs);
    if (field && (a.kind == VALUE_REAL || b.kind == VALUE_REAL))
        fail("a real number cannot be compared with a value over %s\nintegers divide to reals; "
             "elem(1)/2 divides in the field",
             field_name(field));
    if (is_ring_value(a) && is_ring_value(b))
        return poly_equal(as_poly(field, a, AS_MULTIPLE, "an operand"),
                          as_poly(field, b, AS_MULTIPLE, "an operand"));
    if ((a.kind == VALUE_BOOL && value_is_record(b, RECORD_VERDICT)) ||
        (b.kind == VALUE_BOOL && value_is_record(a, RECORD_VERDICT)))
        return as_bool(a, "a verdict") == as_bool(b, "a verdict");
    if (value_is_matrix(a) && value_is_matrix(b)) {
        a = value_settled(a);
        b = value_settled(b);
    }
    return a.kind == b.kind && same_kind_equal(a, b);
}

static bool contains(Value whole, Value part)
{
    if (whole.kind == VALUE_STRING && part.kind == VALUE_STRING)
        return strstr(whole.string, part.string) != NULL;
    if (whole.kind == VALUE_FIELD)
        return part.kind == VALUE_ELEMENT && field_equal(whole.field, part.element->field);
    const List *items = value_items(whole, "what follows `in`");
    Scope scope = scope_open();
    for (long i = 0; i < items->count; i++, scope_close(scope)) {
        if (value_equal(items->items[i], part))
            return true;
        job_poll();
    }
    return false;
}

bool value_relation(Operator op, Value a, Value b)
{
    switch (op) {
    case OP_EQUAL: return value_equal(a, b);
    case OP_UNEQUAL: return !value_equal(a, b);
    case OP_LESS: return value_order(a, b) < 0;
    case OP_AT_MOST: return value_order(a, b) <= 0;
    case OP_GREATER: return value_order(a, b) > 0;
    case OP_AT_LEAST: return value_order(a, b) >= 0;
    default: return contains(b, a) == (op == OP_IN);
    }
}
