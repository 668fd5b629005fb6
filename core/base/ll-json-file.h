/* JSON as large as a file. A tree takes 20 times the size of its text, so the long lists stay packed as text,
 * and are parsed a piece at a time. */
#pragma once

#include "core/base/ll-json.h"

/* As ll_json_parse, but it refuses what would not fit in memory. The lists at @packed_paths, which are as in
 * LlJsonOutline and may be NULL, can be read only by the functions below and written by ll_json_append_node.
 */
JsonNode *ll_json_parse_file (const char *text, const char *const *packed_paths, GError **error);

/* These take any list, packed or not, and NULL for an empty one. */
guint ll_json_list_length (JsonArray *list);

/* Start it as { list }. */
typedef struct
{
  JsonArray *list;
  JsonNode *piece;
  guint n_pieces_read, next;
} LlJsonCursor;

/* The next element, which lasts until the call after; NULL at the end. */
JsonNode *ll_json_cursor_next (LlJsonCursor *cursor);
void ll_json_cursor_clear (LlJsonCursor *cursor);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LlJsonCursor, ll_json_cursor_clear)
