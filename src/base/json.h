/* Jansson, with its values owned by the current scope: nothing here needs json_decref. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

/* Call before any other use of Jansson. */
void json_prepare(void);
json_t *json_parse(const char *text, const char *name);
const char *json_text(const json_t *json);

/* A new document, and the check that one read is of that format and no newer. */
json_t *json_document(const char *format, int version);
void json_require_document(const json_t *document, const char *format, int version,
                           const char *name);

void json_put(json_t *object, const char *key, json_t *value);
/* These fail, naming the key, if the member is missing or is not as wanted. */
const json_t *json_member(const json_t *object, const char *key, json_type type);
long json_long(const json_t *object, const char *key, long least, long most);
const char *json_string_at(const json_t *object, const char *key);
