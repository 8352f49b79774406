/* The named fields of values. Each function below offers its fields in turn, so that one list
 * serves both for looking one up and for naming them all. */
#include "lang/access.h"

#include "conv/wrs.h"

#include <stdlib.h>

typedef struct {
    const char *wanted; /* NULL when only listing */
    List *names;
    Value found;
} Lookup;

static bool wants(Lookup *lookup, const char *name)
{
    if (lookup->names)
        list_push(lookup->names, value_string(name));
    return lookup->wanted && str_equal(lookup->wanted, name);
}

#define OFFER(name, value)                                                                         \
    do {                                                                                           \
        if (wants(lookup, name))                                                                   \
            lookup->found = (value);                                                               \
    } while (0)

static Value curve_points(const Curve *curve)
{
    List *points = list_copy(value_items(value_matrix(curve->points), "the points"));
    list_push(points, value_string("∞"));
    return value_list(points);
}

static Value family_points(const Family *family)
{
    if (!family->pascal)
        return family->curve ? curve_points(family->curve) : value_none();
    List *points = list_new(family->L);
    Limb point[family->field->width];
    for (long l = 0; l < family->L; l++)
        list_push(points, family_point(point, family, l) ? value_element(family->field, point)
                                                         : value_string("∞"));
    return value_list(points);
}

static int compare_longs(const void *a, const void *b)
{
    return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

static Value forney_indices(const Code *code)
{
    long *sorted = mem_copy(code->degrees, code->k, sizeof(long));
    qsort(sorted, code->k, sizeof(long), compare_longs);
    return value_longs(sorted, code->k);
}

static void offer_code(Lookup *lookup, const Code *code)
{
    OFFER("n", value_int(code->n));
    OFFER("k", value_int(code->k));
    OFFER("delta", value_int(code->delta));
    OFFER("memory", value_int(code->memory));
    OFFER("indices", forney_indices(code));
    OFFER("L", value_int(code->L));
    OFFER("M", value_int(code->M));
    OFFER("G", value_polymatrix(code->G, 'D'));
    OFFER("H", value_polymatrix(code->H, 'D'));
    if (!code->wrs)
        return;
    OFFER("gamma", value_element(code->field, code->wrs->gamma->limbs));
    OFFER("alpha", value_item(value_matrix(code->wrs->wrs->alpha), 0));
    OFFER("minpoly", value_poly(code->wrs->gamma_polynomial, 'x'));
}

static void offer_family(Lookup *lookup, const Family *family)
{
    OFFER("L", value_int(family->L));
    OFFER("N", value_int(family->N));
    OFFER("K", value_int(family->K));
    OFFER("points", family_points(family));
}

static void offer_field(Lookup *lookup, const Field *field)
{
    OFFER("size", value_integer(field->size));
    OFFER("char", value_int((long)field->p));
    OFFER("degree", value_int(field->degree));
    OFFER("modulus", value_poly(poly_modulus_over(field, field), 'x'));
}

static void offer_curve(Lookup *lookup, const Curve *curve)
{
    OFFER("genus", value_int(curve->genus));
    OFFER("points", curve_points(curve));
}

static void offer_all(Lookup *lookup, Value value)
{
    switch (value.kind) {
    case VALUE_RECORD:
        for (long i = 0; i < value.record->names->count; i++)
            if (*value.record->names->items[i].string != '_')
                OFFER(value.record->names->items[i].string, value.record->values->items[i]);
        return;
    case VALUE_LIST: return;
    case VALUE_FIELD: offer_field(lookup, value.field); return;
    case VALUE_FAMILY: offer_family(lookup, value.family); break;
    case VALUE_CODE: offer_code(lookup, value.code); break;
    case VALUE_CURVE: offer_curve(lookup, value.curve); break;
    case VALUE_WORD: OFFER("code", value_family(value.word->family)); break;
    case VALUE_STREAM: OFFER("code", value_code(value.stream->code)); break;
    default: break;
    }
    if (value_is_matrix(value)) {
        OFFER("rows", value_int(value_length(value)));
        OFFER("cols", value_int(value_columns(value)));
    }
    if (value_field_of(value))
        OFFER("field", value_field(value_field_of(value)));
}

const List *value_property_names(Value value)
{
    Lookup lookup = {.names = list_new(16)};
    offer_all(&lookup, value);
    return lookup.names;
}

Value value_property(Value value, const char *name)
{
    Lookup lookup = {.wanted = value.kind == VALUE_CODE && str_equal(name, "δ") ? "delta" : name};
    offer_all(&lookup, value);
    if (lookup.found.kind != VALUE_UNSET)
        return value_borrow(lookup.found);
    const List *names = value_property_names(value);
    Text all = text_new();
    for (long i = 0; i < names->count; i++)
        text_addf(all, "%s.%s", i ? ", " : "\nit has ", names->items[i].string);
    fail("%s has no field .%s%s", value_describe(value), name, text_string(all));
}
