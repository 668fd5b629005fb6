/* A record's field as text in a cell, and back. */
#pragma once

#include "core/study/ll-study.h"

/* Paths read "A → B → C", and lists of id paths "a + b; c". @node_index is ll_network_index_nodes's. @value
 * may be NULL, which gives empty text. */
char *ll_table_cell_format (const LlKey *field, JsonNode *value, const LlNetwork *network,
                            GHashTable *node_index);

/* Sets @field in @record from @text. Blank text removes a field that is not required. */
gboolean ll_table_cell_parse (const LlKey *field, JsonObject *record, const char *text,
                              const LlNetwork *network, GError **error);
