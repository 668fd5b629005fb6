#include "core/models/grooming/ll-grooming-design.h"

#include "core/models/grooming/ll-grooming-auto-design.h"
#include "core/models/grooming/ll-grooming-design-json.h"
#include "core/study/ll-record-words.h"

static void
clear_lightpath (gpointer data)
{
  LlLightpath *lightpath = data;

  g_free (lightpath->id);
  g_array_unref (lightpath->nodes);
}

static void
clear_stream (gpointer data)
{
  LlStream *stream = data;

  g_free (stream->id);
  g_ptr_array_unref (stream->paths);
}

LlDesign *
ll_design_new (const LlNetwork *network, LlDesignOrigin origin)
{
  LlDesign *design = g_new0 (LlDesign, 1);

  design->origin = origin;
  design->network = ll_network_ref (network);
  design->graph = ll_graph_new (network);
  design->lightpaths = g_array_new (FALSE, FALSE, sizeof (LlLightpath));
  design->streams = g_array_new (FALSE, FALSE, sizeof (LlStream));
  g_array_set_clear_func (design->lightpaths, clear_lightpath);
  g_array_set_clear_func (design->streams, clear_stream);
  design->lightpath_index = g_hash_table_new (g_str_hash, g_str_equal);
  design->stream_index = g_hash_table_new (g_str_hash, g_str_equal);
  return design;
}

void
ll_design_free (LlDesign *design)
{
  g_hash_table_unref (design->lightpath_index);
  g_hash_table_unref (design->stream_index);
  g_array_unref (design->lightpaths);
  g_array_unref (design->streams);
  ll_graph_free (design->graph);
  ll_network_unref (design->network);
  g_free (design);
}

/* Enters @wanted, or the first free variant of it, in @index, which borrows the new string. */
static char *
claim_id (GHashTable *index, const char *wanted, guint position)
{
  char *id = g_strdup (wanted);

  for (guint copy = 2; g_hash_table_contains (index, id); copy++)
    {
      g_free (id);
      id = g_strdup_printf ("%s#%u", wanted, copy);
    }
  g_hash_table_insert (index, id, GUINT_TO_POINTER (position));
  return id;
}

char *
ll_design_name_pair (const LlDesign *design, guint source, guint target)
{
  return g_strdup_printf ("%s-%s", ll_network_node (design->network, source)->id,
                          ll_network_node (design->network, target)->id);
}

char *
ll_design_describe_id (const LlDesign *design, const char *id)
{
  g_autoptr (GHashTable) nodes = ll_network_index_nodes (design->network);

  return ll_id_describe (design->network, nodes, id);
}

guint
ll_design_add_lightpath (LlDesign *design, const char *id, GArray *nodes, guint wavelength)
{
  LlLightpath lightpath = { .nodes = nodes, .wavelength = wavelength };
  g_autofree char *ends =
      ll_design_name_pair (design, ll_lightpath_source (&lightpath), ll_lightpath_target (&lightpath));
  g_autofree char *usual = g_strdup_printf ("w%u:%s", wavelength, ends);

  lightpath.id = claim_id (design->lightpath_index, id != NULL ? id : usual, design->lightpaths->len);
  g_array_append_val (design->lightpaths, lightpath);
  return design->lightpaths->len - 1;
}

guint
ll_design_add_stream (LlDesign *design, const char *id, guint source, guint target, double weight)
{
  g_autofree char *wanted = id != NULL ? g_strdup (id) : ll_design_name_pair (design, source, target);
  LlStream stream = {
    .id = claim_id (design->stream_index, wanted, design->streams->len),
    .weight = weight,
    .source = source,
    .target = target,
    .paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
  };

  g_array_append_val (design->streams, stream);
  return design->streams->len - 1;
}

guint
ll_design_find_lightpath (const LlDesign *design, const char *id)
{
  gpointer position;

  if (!g_hash_table_lookup_extended (design->lightpath_index, id, NULL, &position))
    return LL_NONE;
  return GPOINTER_TO_UINT (position);
}

guint
ll_design_find_arc (const LlDesign *design, const GArray *nodes, guint hop)
{
  return ll_graph_find_arc (design->graph, g_array_index (nodes, guint, hop),
                            g_array_index (nodes, guint, hop + 1));
}

void
ll_design_find_ends (const LlDesign *design, const GArray *path, guint *source, guint *target)
{
  *source = ll_lightpath_source (ll_design_lightpath (design, g_array_index (path, guint, 0)));
  *target = ll_lightpath_target (ll_design_lightpath (design, g_array_index (path, guint, path->len - 1)));
}

GArray *
ll_design_direct_path (guint lightpath)
{
  GArray *path = g_array_sized_new (FALSE, FALSE, sizeof (guint), 1);

  return g_array_append_val (path, lightpath);
}

static LlDesign *
read_design (LlContext *context, JsonNode *lightpaths, JsonNode *streams, GError **error)
{
  g_autoptr (LlDesign) design =
      ll_design_new (context->study->network, streams != NULL ? LL_DESIGN_LISTED : LL_DESIGN_DERIVED_STREAMS);

  if (!ll_design_read_lightpaths (design, lightpaths, error))
    return NULL;
  if (streams != NULL ? !ll_design_read_streams (design, streams, error)
                      : !ll_design_derive_streams (design, context, error))
    return NULL;
  return g_steal_pointer (&design);
}

LlDesign *
ll_design_in_force (LlContext *context, GError **error)
{
  JsonNode *lightpaths = ll_context_get_json (context, "lightpaths");
  JsonNode *streams = ll_context_get_json (context, "streams");

  if (lightpaths != NULL)
    return read_design (context, lightpaths, streams, error);
  if (streams != NULL)
    {
      ll_bad_input (error, _ ("“streams” needs “lightpaths”: list the lightpaths that the streams use, or "
                              "unset the streams to get the default design."));
      return NULL;
    }
  if (context->study->network->nodes->len == 0)
    return ll_design_new_paper ();
  return ll_design_new_default (context, error);
}
