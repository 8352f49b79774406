#include "lang/mapping.h"

#include "base/job.h"
#include "lang/convert.h"

static Matrix *map_matrix(const Matrix *m, FieldMap *map)
{
    Matrix *image = matrix_new(map->target(map, m->field), m->rows, m->cols);
    for (long i = 0; i < m->rows * m->cols; i++) {
        map->apply(map, AT(image->field, image->entries, i), AT(m->field, m->entries, i));
        job_poll();
    }
    return image;
}

static const Poly *map_poly(const Poly *f, FieldMap *map)
{
    const Matrix *coeffs = map_matrix(matrix_from(f->field, f->coeffs, 1, f->length), map);
    return poly_from(coeffs->field, coeffs->entries, f->length);
}

static const PolyMatrix *map_polymatrix(const PolyMatrix *m, FieldMap *map)
{
    PolyMatrix *image = polymatrix_new(map->target(map, m->field), m->rows, m->cols);
    for (long i = 0; i < m->rows * m->cols; i++)
        polymatrix_set(image, 0, i, map_poly(m->entries[i], map));
    return image;
}

static const Family *map_family(const Family *family, FieldMap *map)
{
    if (!family_is_pascal(family))
        return family_stored(map_matrix(family_all_rows(family), map), family->L);
    const Matrix *alpha = map_matrix(matrix_from(family->field, family->pascal->alpha, 1, 1), map);
    return family_pascal(alpha->field, family->L, family->N, family->K, alpha->entries);
}

static const Symbols *map_symbols(const Symbols *symbols, FieldMap *map)
{
    Symbols *image = symbols_new(map_matrix(symbols->values, map));
    memcpy(image->erased, symbols->erased,
           image->values->rows * image->values->cols * sizeof(bool));
    return image;
}

static const Code *map_code(const Code *code, FieldMap *map)
{
    return code_from_generator(map_polymatrix(code->G, map));
}

Value value_mapped(Value value, FieldMap *map)
{
    switch (value.kind) {
    case VALUE_ELEMENT: {
        const Matrix *image =
            map_matrix(matrix_from(value.element->field, value.element->limbs, 1, 1), map);
        return value_element(image->field, image->entries);
    }
    case VALUE_POLY: return value_poly(map_poly(value.poly, map), value.letter);
    case VALUE_MEMBER:
    case VALUE_MATRIX: return value_matrix(map_matrix(value_settled(value).matrix, map));
    case VALUE_POLYMATRIX:
        return value_polymatrix(map_polymatrix(value.polymatrix, map), value.letter);
    case VALUE_FAMILY: return value_family(map_family(value.family, map));
    case VALUE_WORD:
        return value_word(word_new(map_family(value.word->family, map),
                                   map_symbols(value.word->symbols, map),
                                   map_symbols(value.word->whole, map)));
    case VALUE_CODE: return value_code(map_code(value.code, map));
    case VALUE_STREAM:
        return value_stream(
            stream_new(map_code(value.stream->code, map), map_symbols(value.stream->symbols, map),
                       map_symbols(value.stream->whole, map), value.stream->is_open));
    case VALUE_LIST: {
        List *images = list_new(value.list->count);
        for (long i = 0; i < value.list->count; i++)
            list_push(images, value_mapped(value.list->items[i], map));
        return value_list(images);
    }
    case VALUE_INT:
    case VALUE_BIG:
    case VALUE_ERASURE: return value; /* these mean the same in every field */
    default: fail_wanting("the value", "made of field elements", value);
    }
}
