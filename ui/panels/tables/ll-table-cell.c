#include "ui/panels/tables/ll-table-cell.h"

#include "core/base/ll-direction.h"
#include "core/study/ll-record-words.h"
#include "core/study/ll-table-value.h"
#include "ui/panels/parts/ll-local-number.h"

static void
append_id_paths (GString *text, JsonNode *paths)
{
  for (guint i = 0; i < ll_table_length (paths); i++)
    {
      JsonNode *path = ll_table_element (paths, i);

      for (guint hop = 0; hop < ll_table_length (path); hop++)
        {
          g_string_append (text, hop > 0 ? " + " : i > 0 ? "; " : "");
          g_string_append (text, json_node_get_string (ll_table_element (path, hop)));
        }
    }
}

char *
ll_table_cell_format (const LlKey *field, JsonNode *value, const LlNetwork *network, GHashTable *node_index)
{
  if (value == NULL)
    return g_strdup ("");
  if (field->kind == LL_KEY_NUMBER || field->kind == LL_KEY_CHOICE)
    return ll_local_value_text (field, ll_key_to_number (field, value));
  if (field->kind == LL_KEY_ID)
    return json_node_dup_string (value);
  if (field->kind != LL_KEY_ID_PATHS)
    return ll_field_describe (field, value, network, node_index);

  GString *text = g_string_new (NULL);

  append_id_paths (text, value);
  return g_string_free (text, FALSE);
}

/* The id of the one node that has @name as its label or id. */
static const char *
find_node_id (const LlNetwork *network, const char *name, GError **error)
{
  const char *id = NULL;

  for (guint i = 0; i < network->nodes->len; i++)
    {
      const LlNode *node = ll_network_node (network, i);

      if (!g_str_equal (node->id, name) && g_strcmp0 (node->label, name) != 0)
        continue;
      if (id != NULL)
        {
          ll_bad_input (error, _ ("“%s” names more than one node. Pick the path instead."), name);
          return NULL;
        }
      id = node->id;
    }
  if (id == NULL)
    ll_bad_input (error, _ ("There is no node “%s”."), name);
  return id;
}

static JsonNode *
parse_node_path (const char *text, const LlNetwork *network, GError **error)
{
  g_autoptr (GString) plain = g_string_new (text);

  g_string_replace (plain, LL_LEFT_TO_RIGHT_MARK, "", 0);

  g_auto (GStrv) names = g_regex_split_simple ("→|->|>", plain->str, 0, 0);
  g_autoptr (JsonNode) path = ll_table_list_new ();

  for (char **name = names; *name != NULL; name++)
    {
      const char *id = find_node_id (network, g_strstrip (*name), error);

      if (id == NULL)
        return NULL;
      json_array_add_string_element (json_node_get_array (path), id);
    }
  return g_steal_pointer (&path);
}

static JsonNode *
parse_id_paths (const char *text)
{
  g_auto (GStrv) texts = g_strsplit (text, ";", -1);
  JsonNode *paths = ll_table_list_new ();

  for (char **one = texts; *one != NULL; one++)
    if (!ll_text_is_blank (*one))
      {
        g_auto (GStrv) ids = g_strsplit (*one, "+", -1);
        JsonArray *path = json_array_new ();

        for (char **id = ids; *id != NULL; id++)
          json_array_add_string_element (path, g_strstrip (*id));
        json_array_add_array_element (json_node_get_array (paths), path);
      }
  return paths;
}

static JsonNode *
parse_value (const LlKey *field, const char *text, const LlNetwork *network, GError **error)
{
  double number = 0;

  if (field->kind == LL_KEY_NUMBER || field->kind == LL_KEY_CHOICE)
    return ll_local_parse (field, text, &number, error) ? ll_table_scalar_new (field, number) : NULL;
  if (field->kind == LL_KEY_ID || field->kind == LL_KEY_NAME)
    return json_node_init_string (json_node_alloc (), text);
  if (field->kind == LL_KEY_NODE_PATH)
    return parse_node_path (text, network, error);
  return field->kind == LL_KEY_ID_PATHS ? parse_id_paths (text) : ll_json_parse (text, -1, error);
}

gboolean
ll_table_cell_parse (const LlKey *field, JsonObject *record, const char *text, const LlNetwork *network,
                     GError **error)
{
  g_autofree char *trimmed = g_strstrip (g_strdup (text));

  if (*trimmed == '\0' && field->kind != LL_KEY_ID_PATHS)
    {
      if (field->required || field->kind == LL_KEY_ID)
        return ll_bad_input (error, _ ("%s needs a value."), _ (field->label));
      json_object_remove_member (record, field->name);
      return TRUE;
    }

  JsonNode *value = parse_value (field, trimmed, network, error);
  if (value != NULL)
    json_object_set_member (record, field->name, value);
  return value != NULL;
}
