#include "core/base/ll-json-file.h"

#include "core/base/ll-error.h"
#include "core/base/ll-json-syntax.h"

/* A packed list holds this mark, its length, and its pieces, each the text of a list. The mark is not UTF-8,
 * so no file can hold it. */
#define PACKED_MARK "\xff"
#define FIRST_PIECE 2

/* Measured with json-glib 1.6 on 64 bits, and rounded up: for each value in a tree, and for each byte of
 * text, with its copies and what is built from it. */
#define BYTES_PER_VALUE 250.0
#define BYTES_PER_BYTE 5.0

static gboolean
is_packed (JsonArray *list)
{
  return json_array_get_length (list) > FIRST_PIECE
         && g_strcmp0 (ll_json_get_string (json_array_get_element (list, 0)), PACKED_MARK) == 0;
}

guint
ll_json_list_length (JsonArray *list)
{
  if (list == NULL)
    return 0;
  return is_packed (list) ? (guint) json_array_get_int_element (list, 1) : json_array_get_length (list);
}

JsonNode *
ll_json_cursor_next (LlJsonCursor *cursor)
{
  JsonArray *list = cursor->list;

  if (list == NULL)
    return NULL;
  if (cursor->piece == NULL && !is_packed (list))
    return cursor->next < json_array_get_length (list) ? json_array_get_element (list, cursor->next++) : NULL;
  if (cursor->piece == NULL || cursor->next == json_array_get_length (json_node_get_array (cursor->piece)))
    {
      guint place = FIRST_PIECE + cursor->n_pieces_read;

      if (place == json_array_get_length (list))
        return NULL;
      ll_json_cursor_clear (cursor);
      cursor->piece = ll_json_parse (json_array_get_string_element (list, place), -1, NULL);
      g_assert (cursor->piece != NULL); /* it was checked with the whole text */
      cursor->n_pieces_read++;
      cursor->next = 0;
    }
  return json_array_get_element (json_node_get_array (cursor->piece), cursor->next++);
}

void
ll_json_cursor_clear (LlJsonCursor *cursor)
{
  g_clear_pointer (&cursor->piece, json_node_unref);
}

typedef struct
{
  const char *text;
  const LlJsonOutline *outline;
  char *token; /* random, and with a list's number after it, stands in for that list's elements */
} Packing;

static gsize
cut_at (const Packing *packing, guint index)
{
  return g_array_index (packing->outline->cuts, gsize, index);
}

static char *
leave_out_lists (const Packing *packing)
{
  GString *rest = g_string_new (NULL);
  gsize copied = 0;

  for (guint i = 0; i < packing->outline->lists->len; i++)
    {
      const LlJsonList *list = &g_array_index (packing->outline->lists, LlJsonList, i);

      g_string_append_len (rest, packing->text + copied,
                           (gssize) (cut_at (packing, list->first_cut) - copied));
      g_string_append_printf (rest, "[\"%s%u\"", packing->token, i);
      copied = cut_at (packing, list->last_cut);
    }
  return g_string_free (g_string_append (rest, packing->text + copied), FALSE);
}

static void
fill_list (const Packing *packing, JsonArray *array, const LlJsonList *list)
{
  json_array_remove_element (array, 0);
  json_array_add_string_element (array, PACKED_MARK);
  json_array_add_int_element (array, list->length);
  for (guint cut = list->first_cut; cut < list->last_cut; cut++)
    {
      gsize start = cut_at (packing, cut), length = cut_at (packing, cut + 1) - start;
      g_autofree char *piece = g_strndup (packing->text + start, length + 1);

      piece[0] = '[';
      piece[length] = ']';
      json_array_add_string_element (array, piece);
    }
}

static void
fill_lists (const Packing *packing, JsonNode *node)
{
  g_autoptr (GList) inner = NULL;

  if (JSON_NODE_HOLDS_OBJECT (node))
    inner = json_object_get_values (json_node_get_object (node));
  else if (JSON_NODE_HOLDS_ARRAY (node))
    inner = json_array_get_elements (json_node_get_array (node));

  const char *first = inner != NULL && JSON_NODE_HOLDS_ARRAY (node) ? ll_json_get_string (inner->data) : NULL;

  if (first != NULL && g_str_has_prefix (first, packing->token))
    {
      guint64 index = g_ascii_strtoull (first + strlen (packing->token), NULL, 10);

      fill_list (packing, json_node_get_array (node),
                 &g_array_index (packing->outline->lists, LlJsonList, index));
      return;
    }
  for (const GList *link = inner; link != NULL; link = link->next)
    fill_lists (packing, link->data);
}

JsonNode *
ll_json_parse_file (const char *text, const char *const *packed_paths, GError **error)
{
  g_autoptr (GArray) lists = g_array_new (FALSE, FALSE, sizeof (LlJsonList));
  g_autoptr (GArray) cuts = g_array_new (FALSE, FALSE, sizeof (gsize));
  LlJsonOutline outline = { .paths = packed_paths, .lists = lists, .cuts = cuts };
  gsize length = strlen (text);

  if (!ll_json_check_syntax (text, length, &outline, error)
      || !ll_check_memory (BYTES_PER_BYTE * (double) length
                               + BYTES_PER_VALUE * (double) (outline.n_values + outline.most_in_a_piece),
                           error))
    return NULL;
  if (lists->len == 0)
    return ll_json_parse (text, (gssize) length, error);

  g_autofree char *token = g_uuid_string_random ();
  Packing packing = { text, &outline, token };
  g_autofree char *rest = leave_out_lists (&packing);
  JsonNode *root = ll_json_parse (rest, -1, error);

  if (root != NULL)
    fill_lists (&packing, root);
  return root;
}
