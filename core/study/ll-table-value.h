/* The JSON behind a table key: its size, and new values that are valid by themselves. */
#pragma once

#include "core/study/ll-study.h"

/* The study's value, or NULL while it is unset. */
JsonNode *ll_table_get (const LlStudy *study, const LlKey *key);

/* Such as "16 × 4". NULL if @value is NULL or one number. */
char *ll_table_describe_size (const LlKey *key, JsonNode *value);

/* These take NULL, and nodes of another type, as empty. */
guint ll_table_length (JsonNode *list);
JsonNode *ll_table_element (JsonNode *list, guint index);
JsonNode *ll_table_member (JsonNode *object, const char *name);

/* The first of @key's fields of that kind, or NULL. */
const LlKey *ll_table_find_field (const LlKey *key, LlKeyKind kind);

/* A number, or the name of the choice at that position. */
JsonNode *ll_table_scalar_new (const LlKey *key, double value);
JsonNode *ll_table_list_new (void);

typedef struct
{
  guint rows, columns; /* a vector has one column */
} LlTableSize;

/* Of a vector or matrix: as it is, and as the keys that give its size want it. */
LlTableSize ll_table_size (const LlKey *key, JsonNode *value);
LlTableSize ll_table_wanted_size (const LlStudy *study, const LlKey *key, JsonNode *value);
gboolean ll_table_has_size (const LlKey *key, JsonNode *value, LlTableSize size);

/* A vector or matrix of @size. New cells repeat the last row and column; one number, or for NULL the key's
 * default, fills them all. */
JsonNode *ll_table_resize (const LlKey *key, JsonNode *value, LlTableSize size);

/* Where editing starts when the model suggests nothing. */
JsonNode *ll_table_blank (const LlStudy *study, const LlKey *key);

/* Appends @count records with fresh ids and the numbers of the last record. A required
 * node path is left for the caller. */
void ll_table_add_records (const LlKey *key, JsonNode *records, guint count);

/* Makes the keys that refer to @key's records follow @new_ids, which maps an old id to its new one, or to
 * NULL for a removed record. Paths over a removed record go; returns how many. */
guint ll_table_follow_ids (LlStudy *study, const LlKey *key, GHashTable *new_ids);

/* Whether a field of @key names the records of @other. */
gboolean ll_table_refers_to (const LlKey *key, const LlKey *other);
