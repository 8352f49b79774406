/* Items and indices. */
#include "lang/access.h"

#include "lang/convert.h"

long value_columns(Value value)
{
    switch (value.kind) {
    case VALUE_MATRIX: return value.matrix->cols;
    case VALUE_POLYMATRIX: return value.polymatrix->cols;
    case VALUE_MEMBER: return value.member->family->K;
    case VALUE_WORD: return value.word->family->N;
    case VALUE_STREAM: return value.stream->code->n;
    default: return -1;
    }
}

long value_length(Value value)
{
    switch (value.kind) {
    case VALUE_LIST: return value.list->count;
    case VALUE_STRING: return utf8_count(value.string);
    case VALUE_MATRIX: return value.matrix->rows;
    case VALUE_POLYMATRIX: return value.polymatrix->rows;
    case VALUE_MEMBER: return value.member->family->N;
    case VALUE_FAMILY: return value.family->L;
    case VALUE_WORD: return value.word->family->L;
    case VALUE_STREAM: return value.stream->symbols->values->rows;
    default: return -1;
    }
}

Value value_entry(Value table, long row, long col)
{
    const Field *field = value_field_of(table);
    Limb element[field->width];
    if (table.kind == VALUE_POLYMATRIX)
        return value_poly(polymatrix_at(table.polymatrix, row, col), table.letter);
    if (table.kind == VALUE_MATRIX)
        return value_element(field, matrix_at(table.matrix, row, col));
    if (table.kind == VALUE_MEMBER) {
        family_entry(element, table.member->family, table.member->channel, row, col);
        return value_element(field, element);
    }
    const Symbols *symbols = table.kind == VALUE_WORD ? table.word->symbols : table.stream->symbols;
    return symbols_erased(symbols, row, col)
               ? (Value){.kind = VALUE_ERASURE}
               : value_element(field, matrix_at(symbols->values, row, col));
}

static Value next_character(const char **cursor)
{
    const char *start = *cursor;
    utf8_next(cursor);
    return value_string(str_slice(start, *cursor - start));
}

Value value_item(Value value, long position)
{
    if (value.kind == VALUE_LIST)
        return value_borrow(value.list->items[position]);
    if (value.kind == VALUE_FAMILY)
        return value_member(value.family, position);
    if (value.kind == VALUE_MEMBER)
        return value_item(
            value_matrix(family_rows(value.member->family, value.member->channel, position, 1)), 0);
    if (value.kind == VALUE_STRING) {
        const char *cursor = value.string;
        while (position--)
            utf8_next(&cursor);
        return next_character(&cursor);
    }
    List *row = list_new(value_columns(value));
    for (long j = 0; j < row->capacity; j++)
        list_push(row, value_entry(value, position, j));
    return value_list(row);
}

const List *value_items(Value value, const char *what)
{
    if (value.kind == VALUE_LIST)
        return value.list;
    if (value.kind == VALUE_FIELD)
        fail("%s must be a list, not %s\nelements() lists the field", what, value_describe(value));
    if (value_length(value) < 0)
        fail_wanting(what, "a list", value);
    List *items = list_new(value_length(value));
    const char *cursor = value.kind == VALUE_STRING ? value.string : NULL;
    for (Scope scope = scope_open(); items->count < items->capacity; scope_close(scope))
        list_push(items, cursor ? next_character(&cursor) : value_item(value, items->count));
    return items;
}

long checked_index(long index, long length, const char *noun)
{
    if (!length)
        fail("index %ld is out of range: there is no %s", index, noun);
    if (index < -length || index >= length)
        fail("index %ld is out of range for %s\nindices start at 0, so the last is %ld, or -1",
             index, str_count(length, noun), length - 1);
    return index < 0 ? index + length : index;
}

typedef struct {
    long *at, count;
    bool is_single;
} Selection;

static Selection selection(Value index, long length, const char *noun)
{
    if (index.kind != VALUE_LIST && index.kind != VALUE_UNSET)
        return (Selection){
            mem_copy(&(long){checked_index(as_long(index, "an index"), length, noun)}, 1,
                     sizeof(long)),
            1, true};
    bool all = index.kind == VALUE_UNSET;
    Selection chosen = {all ? NEW_ARRAY(long, length) : as_longs(index, "an index"),
                        all ? length : index.list->count, false};
    for (long i = 0; i < chosen.count; i++)
        chosen.at[i] = all ? i : checked_index(chosen.at[i], length, noun);
    return chosen;
}

static const char *item_noun(Value value)
{
    return value_is_matrix(value)       ? "row"
           : value.kind == VALUE_STREAM ? "block"
           : value.kind == VALUE_STRING ? "character"
           : value.kind == VALUE_LIST   ? "entry"
                                        : "channel";
}

static Value table_index(Value table, Value row_index, Value col_index)
{
    Selection rows = selection(row_index, value_length(table), item_noun(table));
    Selection cols =
        selection(col_index, value_columns(table), value_is_matrix(table) ? "column" : "symbol");
    if (rows.is_single && cols.is_single)
        return value_entry(table, rows.at[0], cols.at[0]);
    bool is_block = !rows.is_single && !cols.is_single;
    if (is_block && table.kind == VALUE_MATRIX)
        return value_matrix(matrix_select(table.matrix, rows.at, rows.count, cols.at, cols.count));
    if (is_block && table.kind == VALUE_POLYMATRIX)
        return value_polymatrix(
            polymatrix_select(table.polymatrix, rows.at, rows.count, cols.at, cols.count),
            table.letter);
    if (is_block && table.kind == VALUE_MEMBER) {
        Matrix *block = matrix_new(value_field_of(table), rows.count, cols.count);
        for (long i = 0; i < rows.count * cols.count; i++)
            family_entry(AT(block->field, block->entries, i), table.member->family,
                         table.member->channel, rows.at[i / cols.count], cols.at[i % cols.count]);
        return value_matrix(block);
    }
    List *all = list_new(0);
    for (long i = 0; i < rows.count; i++) {
        List *row = is_block ? list_new(cols.count) : all;
        for (long j = 0; j < cols.count; j++)
            list_push(row, value_entry(table, rows.at[i], cols.at[j]));
        if (is_block)
            list_push(all, value_list(row));
    }
    return value_list(all);
}

static Value single_index(Value value, Value index)
{
    if (value.kind == VALUE_POLY) {
        Limb coefficient[value.poly->field->width];
        poly_coeffs(coefficient, value.poly,
                    clamp_long(as_long(index, "an exponent"), -1, value.poly->length), 1);
        return value_element(value.poly->field, coefficient);
    }
    if (value.kind == VALUE_RECORD && index.kind == VALUE_STRING)
        return value_property(value, index.string);
    long length = value_length(value);
    if (length < 0)
        fail("%s cannot be indexed%s", value_describe(value),
             value.kind == VALUE_CODE ? "\nits matrices are C.G and C.H" : "");
    if (value.kind == VALUE_STREAM && index.kind == VALUE_INT &&
        index.integer >= length) /* zeros follow */
        return value_vector(value.stream->code->field,
                            vec_new(value.stream->code->field, value.stream->code->n),
                            value.stream->code->n);
    if (index.kind != VALUE_LIST && index.kind != VALUE_UNSET)
        return value_item(value,
                          checked_index(as_long(index, "an index"), length, item_noun(value)));
    if (value_is_matrix(value))
        return table_index(value, index, (Value){0});
    Selection chosen = selection(index, length, item_noun(value));
    List *items = list_new(chosen.count);
    Text joined = text_new();
    Value source =
        value.kind == VALUE_STRING ? value_list((List *)value_items(value, "a string")) : value;
    for (long i = 0; i < chosen.count; i++)
        if (value.kind == VALUE_STRING)
            text_add(joined, value_item(source, chosen.at[i]).string);
        else
            list_push(items, value_item(source, chosen.at[i]));
    return value.kind == VALUE_STRING ? value_string(text_string(joined)) : value_list(items);
}

Value value_index(Value value, const Value *indices, long count)
{
    if (count == 2 && value_columns(value) >= 0)
        return table_index(value, indices[0], indices[1]);
    if (count > 1 && (indices[0].kind != VALUE_INT || value_columns(value) >= 0))
        fail("%s does not take these %ld indices", value_describe(value), count);
    Value item = single_index(value, indices[0]);
    return count == 1 ? item : value_index(item, indices + 1, count - 1);
}

static Value matrix_with(Value m, const Value *indices, long count, Value item, bool in_place)
{
    const Field *field = value_field_of(m);
    Selection rows = selection(indices[0], value_length(m), "row"),
              cols = selection(count > 1 ? indices[1] : (Value){0}, value_columns(m), "column");
    if (rows.is_single && cols.is_single) {
        List *one = list_new(1);
        list_push(one, item);
        item = value_list(one);
    }
    item = as_any_matrix(field, item, "the matrix");
    bool is_line = (rows.is_single || cols.is_single) &&
                   min_long(value_length(item), value_columns(item)) == 1;
    if (value_length(item) * value_columns(item) != rows.count * cols.count ||
        (!is_line && value_length(item) != rows.count))
        fail("%s does not fit the %ld × %ld place that it is assigned to", value_describe(item),
             rows.count, cols.count);
    if (m.kind != VALUE_POLYMATRIX && item.kind == VALUE_MATRIX) {
        Matrix *changed = m.kind == VALUE_MEMBER || in_place ? (Matrix *)value_settled(m).matrix
                                                             : matrix_copy(m.matrix);
        for (long i = 0; i < rows.count * cols.count; i++)
            scalar_set(field, matrix_at(changed, rows.at[i / cols.count], cols.at[i % cols.count]),
                       AT(field, item.matrix->entries, i));
        return value_matrix(changed);
    }
    PolyMatrix *changed = polymatrix_copy(as_polymatrix(field, m, "the matrix"));
    const PolyMatrix *source = as_polymatrix(field, item, "the matrix");
    for (long i = 0; i < rows.count * cols.count; i++)
        polymatrix_set(changed, rows.at[i / cols.count], cols.at[i % cols.count],
                       source->entries[i]);
    return value_polymatrix(changed, (char)(m.letter ? m.letter : item.letter));
}

static Value family_with(const Family *family, long channel, Value item)
{
    const Matrix *m = as_matrix(family->field, item, "a family's member");
    if (m->rows != family->N || m->cols != family->K)
        fail("%s does not fit a family of %ld × %ld matrices", value_describe(item), family->N,
             family->K);
    Matrix *rows = matrix_copy(family_all_rows(family));
    matrix_place(rows, channel * family->N, 0, m);
    return value_family(family_stored(rows, family->L));
}

static Value word_with(Value word, long row, Value item)
{
    const Symbols *old = word.kind == VALUE_WORD ? word.word->symbols : word.stream->symbols;
    List *rows = list_new(1);
    list_push(rows, item);
    const Symbols *given = as_symbols(old->values->field, rows, old->values->cols);
    Symbols *changed = symbols_copy(old);
    matrix_place(changed->values, row, 0, given->values);
    memcpy(changed->erased + row * old->values->cols, given->erased,
           old->values->cols * sizeof(bool));
    if (word.kind == VALUE_WORD)
        return value_word(word_new(word.word->family, changed, word.word->whole));
    return value_stream(
        stream_new(word.stream->code, changed, word.stream->whole, word.stream->is_open));
}

Value value_with_index(Value value, const Value *indices, long count, Value item, bool in_place)
{
    if (value_is_matrix(value) && count <= 2)
        return matrix_with(value, indices, count, item, in_place);
    if (count > 1)
        item =
            value_with_index(value_index(value, indices, 1), indices + 1, count - 1, item, false);
    if (value.kind == VALUE_RECORD && indices[0].kind == VALUE_STRING &&
        value.record->kind == RECORD_PLAIN) {
        Record *changed = record_copy(value.record);
        record_set(changed, indices[0].string, item);
        return value_record(changed);
    }
    if (value_length(value) < 0 || value.kind == VALUE_STRING || indices[0].kind == VALUE_STRING)
        fail("this part of %s cannot be changed\nmake a new value instead", value_describe(value));
    long position = checked_index(as_long(indices[0], "an index that is assigned to"),
                                  value_length(value), item_noun(value));
    if (value.kind == VALUE_FAMILY)
        return family_with(value.family, position, item);
    if (value.kind != VALUE_LIST)
        return word_with(value, position, item);
    List *changed = in_place ? value.list : list_copy(value.list);
    list_set(changed, position, item);
    return value_list(changed);
}
