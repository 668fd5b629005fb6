#include "core/base/ll-json.h"

#include "core/base/ll-json-file.h"
#include "core/base/ll-json-syntax.h"
#include "core/base/ll-number.h"

#include <math.h>

#define EXCERPT_CHARACTERS 40

JsonNode *
ll_json_parse (const char *text, gssize length, GError **error)
{
  gsize size = length < 0 ? strlen (text) : (gsize) length;
  g_autoptr (GArray) long_integer_ends = g_array_new (FALSE, FALSE, sizeof (gsize));

  if (!ll_json_check_syntax (text, size, &(LlJsonOutline){ long_integer_ends }, error))
    return NULL;

  /* Inside brackets, a lone number or null parses like any other value, in every version of json-glib. */
  g_autoptr (GString) wrapped = g_string_append_c (g_string_sized_new (size + 3), '[');
  gsize copied = 0;

  for (guint i = 0; i < long_integer_ends->len; i++)
    {
      gsize end = g_array_index (long_integer_ends, gsize, i);

      g_string_append (g_string_append_len (wrapped, text + copied, end - copied), ".0");
      copied = end;
    }
  g_string_append_c (g_string_append_len (wrapped, text + copied, size - copied), ']');

  g_autoptr (JsonParser) parser = json_parser_new ();

  if (!json_parser_load_from_data (parser, wrapped->str, wrapped->len, error))
    return NULL;

  JsonNode *root = json_array_dup_element (json_node_get_array (json_parser_get_root (parser)), 0);

  json_node_set_parent (root, NULL);
  return root;
}

gboolean
ll_json_get_number (JsonNode *node, double *value)
{
  GType type =
      node != NULL && JSON_NODE_HOLDS_VALUE (node) ? json_node_get_value_type (node) : G_TYPE_INVALID;

  if ((type != G_TYPE_INT64 && type != G_TYPE_DOUBLE) || !isfinite (json_node_get_double (node)))
    return FALSE;
  *value = json_node_get_double (node);
  return TRUE;
}

const char *
ll_json_get_string (JsonNode *node)
{
  if (node == NULL || !JSON_NODE_HOLDS_VALUE (node) || json_node_get_value_type (node) != G_TYPE_STRING)
    return NULL;
  return json_node_get_string (node);
}

void
ll_json_append_string (GString *out, const char *text)
{
  g_string_append_c (out, '"');
  for (const char *c = text; *c != '\0'; c++)
    if (*c == '"' || *c == '\\')
      g_string_append_c (g_string_append_c (out, '\\'), *c);
    else if (*c == '\n')
      g_string_append (out, "\\n");
    else if ((guchar) *c < ' ')
      g_string_append_printf (out, "\\u%04x", (guint) *c);
    else
      g_string_append_c (out, *c);
  g_string_append_c (out, '"');
}

static void
append_object (GString *out, JsonObject *object)
{
  g_autoptr (GList) names = json_object_get_members (object);

  g_string_append_c (out, '{');
  for (GList *name = names; name != NULL; name = name->next)
    {
      if (name != names)
        g_string_append (out, ", ");
      ll_json_append_string (out, name->data);
      g_string_append (out, ": ");
      ll_json_append_node (out, json_object_get_member (object, name->data));
    }
  g_string_append_c (out, '}');
}

static void
append_array (GString *out, JsonArray *array)
{
  g_auto (LlJsonCursor) cursor = { array };
  const char *separator = "";

  g_string_append_c (out, '[');
  for (JsonNode *element; (element = ll_json_cursor_next (&cursor)) != NULL; separator = ", ")
    ll_json_append_node (g_string_append (out, separator), element);
  g_string_append_c (out, ']');
}

void
ll_json_append_node (GString *out, JsonNode *node)
{
  GType type = json_node_get_value_type (node);
  double number;

  if (JSON_NODE_HOLDS_OBJECT (node))
    append_object (out, json_node_get_object (node));
  else if (JSON_NODE_HOLDS_ARRAY (node))
    append_array (out, json_node_get_array (node));
  else if (type == G_TYPE_STRING)
    ll_json_append_string (out, json_node_get_string (node));
  else if (type == G_TYPE_BOOLEAN)
    g_string_append (out, json_node_get_boolean (node) ? "true" : "false");
  else if (type == G_TYPE_INT64)
    g_string_append_printf (out, "%" G_GINT64_FORMAT, json_node_get_int (node));
  else if (ll_json_get_number (node, &number))
    g_string_append (out, ll_number (number).text);
  else
    g_string_append (out, "null");
}

char *
ll_json_to_text (JsonNode *node)
{
  GString *out = g_string_new (NULL);

  ll_json_append_node (out, node);
  return g_string_free (out, FALSE);
}

char *
ll_json_excerpt (JsonNode *node)
{
  g_autofree char *text = ll_json_to_text (node);

  if (g_utf8_strlen (text, -1) <= EXCERPT_CHARACTERS)
    return g_steal_pointer (&text);
  *g_utf8_offset_to_pointer (text, EXCERPT_CHARACTERS) = '\0';
  return g_strconcat (text, "…", NULL);
}
