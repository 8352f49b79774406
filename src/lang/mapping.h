/* Carrying a value along a homomorphism of fields. */
#pragma once

#include "lang/value.h"

typedef struct FieldMap {
    /* The field that values over `from` go to. */
    const Field *(*target)(struct FieldMap *self, const Field *from);
    /* For an element of the field last given to `target`. */
    void (*apply)(const struct FieldMap *self, Limb *out, const Limb *in);
} FieldMap;

/* Fails on a value that has no field elements in it. */
Value value_mapped(Value value, FieldMap *map);
