/* JSON in through json-glib, and out with the shortest numbers.
 * json-glib's containers count references without atomics, so a JsonNode stays with the thread that parsed
 * it; what crosses threads is text. */
#pragma once

#include <json-glib/json-glib.h>

/* An error gives the line and column. Nesting past LL_MAX_DEPTH is refused. */
JsonNode *ll_json_parse (const char *text, gssize length, GError **error);

/* TRUE for a finite number. @node may be NULL. */
gboolean ll_json_get_number (JsonNode *node, double *value);

/* NULL unless @node is a string. @node may be NULL. */
const char *ll_json_get_string (JsonNode *node);

/* These write on one line. */
void ll_json_append_string (GString *out, const char *text);
void ll_json_append_node (GString *out, JsonNode *node);
char *ll_json_to_text (JsonNode *node);

/* The start of @node's text, short enough to quote in a message. */
char *ll_json_excerpt (JsonNode *node);
