#include "core/models/grooming/ll-grooming-design-json.h"

#include "core/base/ll-cause.h"
#include "core/base/ll-number.h"

double
ll_record_get_number (JsonObject *record, const char *field, double fallback)
{
  double value;

  return ll_json_get_number (json_object_get_member (record, field), &value) ? value : fallback;
}

GArray *
ll_design_read_route (const LlDesign *design, GHashTable *node_index, JsonObject *record, GError **error)
{
  JsonArray *ids = json_object_get_array_member (record, "route");
  g_autoptr (GArray) nodes = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < json_array_get_length (ids); i++)
    {
      const char *id = json_array_get_string_element (ids, i);
      guint node = ll_node_index_lookup (node_index, id);

      if (node == LL_NONE)
        {
          ll_bad_input (error, _ ("The network has no node with the id “%s”."), id);
          return NULL;
        }
      g_array_append_val (nodes, node);
    }
  return ll_route_check (design->network, design->graph, nodes, error) ? g_steal_pointer (&nodes) : NULL;
}

gboolean
ll_design_read_lightpaths (LlDesign *design, JsonNode *records, GError **error)
{
  g_autoptr (GHashTable) node_index = ll_network_index_nodes (design->network);
  JsonArray *list = json_node_get_array (records);

  for (guint i = 0; i < json_array_get_length (list); i++)
    {
      JsonObject *record = json_array_get_object_element (list, i);
      const char *id = json_object_get_string_member (record, "id");
      GArray *nodes = ll_design_read_route (design, node_index, record, error);

      if (nodes == NULL)
        {
          g_prefix_error (error, _ ("Lightpath “%s”: "), id);
          return FALSE;
        }
      guint added =
          ll_design_add_lightpath (design, id, nodes, (guint) ll_record_get_number (record, "wavelength", 1));
      ll_design_lightpath (design, added)->units = (guint) ll_record_get_number (record, "units", 0);
    }
  return TRUE;
}

static gboolean
check_joined (const LlDesign *design, guint first, guint second, GError **error)
{
  const LlLightpath *before = ll_design_lightpath (design, first);
  const LlLightpath *after = ll_design_lightpath (design, second);

  if (ll_lightpath_target (before) == ll_lightpath_source (after))
    return TRUE;
  return ll_bad_input (
             error,
             _ ("Lightpath “%s” ends at %s, but the next, “%s”, starts at %s. They must join end to end."),
             before->id, ll_node_name (ll_network_node (design->network, ll_lightpath_target (before))),
             after->id, ll_node_name (ll_network_node (design->network, ll_lightpath_source (after))))
         || ll_error_set_cause (error, LL_CAUSE_NODE, ll_lightpath_target (before));
}

static gboolean
read_path (const LlDesign *design, JsonArray *ids, GArray *path, GError **error)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  if (json_array_get_length (ids) == 0)
    return ll_bad_input (error, _ ("A path needs at least one lightpath."));

  for (guint i = 0; i < json_array_get_length (ids); i++)
    {
      const char *id = json_array_get_string_element (ids, i);
      guint lightpath = ll_design_find_lightpath (design, id);

      if (lightpath == LL_NONE)
        return ll_bad_input (error, _ ("No lightpath has the id “%s”."), id);
      if (!g_hash_table_add (seen, GUINT_TO_POINTER (lightpath)))
        return ll_bad_input (error, _ ("Lightpath “%s” comes twice. A path may use it once."), id);
      if (i > 0 && !check_joined (design, g_array_index (path, guint, i - 1), lightpath, error))
        return FALSE;
      g_array_append_val (path, lightpath);
    }
  return TRUE;
}

static gboolean
read_stream (LlDesign *design, JsonObject *record, GError **error)
{
  guint added = ll_design_add_stream (design, json_object_get_string_member (record, "id"), LL_NONE, LL_NONE,
                                      ll_record_get_number (record, "weight", 1));
  LlStream *stream = ll_design_stream (design, added);
  JsonNode *paths = json_object_get_member (record, "paths");
  JsonArray *list = paths != NULL && JSON_NODE_HOLDS_ARRAY (paths) ? json_node_get_array (paths) : NULL;

  for (guint i = 0; list != NULL && i < json_array_get_length (list); i++)
    {
      GArray *path = g_array_new (FALSE, FALSE, sizeof (guint));

      g_ptr_array_add (stream->paths, path);
      if (!read_path (design, json_array_get_array_element (list, i), path, error))
        {
          g_prefix_error (error, _ ("Stream “%s”, path %u: "), stream->id, i + 1);
          return FALSE;
        }
      if (i == 0)
        ll_design_find_ends (design, path, &stream->source, &stream->target);
    }
  return TRUE;
}

gboolean
ll_design_read_streams (LlDesign *design, JsonNode *records, GError **error)
{
  JsonArray *list = json_node_get_array (records);

  for (guint i = 0; i < json_array_get_length (list); i++)
    if (!read_stream (design, json_array_get_object_element (list, i), error))
      return FALSE;
  return TRUE;
}

static void
open_record (GString *out, guint position, const char *id)
{
  g_string_append (out, position > 0 ? ", {\"id\": " : "{\"id\": ");
  ll_json_append_string (out, id);
}

char *
ll_design_write_lightpaths (const LlDesign *design)
{
  GString *out = g_string_new ("[");

  for (guint i = 0; i < design->lightpaths->len; i++)
    {
      const LlLightpath *lightpath = ll_design_lightpath (design, i);

      open_record (out, i, lightpath->id);
      g_string_append (out, ", \"route\": [");
      for (guint n = 0; n < lightpath->nodes->len; n++)
        {
          guint node = g_array_index (lightpath->nodes, guint, n);

          g_string_append (out, n > 0 ? ", " : "");
          ll_json_append_string (out, ll_network_node (design->network, node)->id);
        }
      g_string_append_printf (out, "], \"wavelength\": %u", lightpath->wavelength);
      if (lightpath->units > 0)
        g_string_append_printf (out, ", \"units\": %u", lightpath->units);
      g_string_append_c (out, '}');
    }
  return g_string_free (g_string_append_c (out, ']'), FALSE);
}

static void
append_path (GString *out, const LlDesign *design, const GArray *path)
{
  g_string_append_c (out, '[');
  for (guint i = 0; i < path->len; i++)
    {
      g_string_append (out, i > 0 ? ", " : "");
      ll_json_append_string (out, ll_design_lightpath (design, g_array_index (path, guint, i))->id);
    }
  g_string_append_c (out, ']');
}

char *
ll_design_write_streams (const LlDesign *design)
{
  GString *out = g_string_new ("[");

  for (guint i = 0; i < design->streams->len; i++)
    {
      const LlStream *stream = ll_design_stream (design, i);

      open_record (out, i, stream->id);
      g_string_append_printf (out, ", \"weight\": %s, \"paths\": [", ll_number (stream->weight).text);
      for (guint p = 0; p < stream->paths->len; p++)
        {
          g_string_append (out, p > 0 ? ", " : "");
          append_path (out, design, g_ptr_array_index (stream->paths, p));
        }
      g_string_append (out, "]}");
    }
  return g_string_free (g_string_append_c (out, ']'), FALSE);
}
