#include "core/models/grooming/ll-grooming-edit.h"

#include "core/models/grooming/ll-grooming-auto-design.h"
#include "core/models/grooming/ll-grooming-design-json.h"
#include "core/models/grooming/ll-grooming-problem.h"
#include "core/models/grooming/ll-grooming-wavelengths.h"

/* A click is handled on the main thread, which can afford to route this many demands. */
#define MAX_DEMANDS_FOR_A_CLICK 5000

char *
ll_grooming_suggest_classes (LlContext *context, GError **error)
{
  return g_strdup (LL_GROOMING_DEFAULT_CLASSES);
}

char *
ll_grooming_suggest_lightpaths (LlContext *context, GError **error)
{
  g_autoptr (LlDesign) design = ll_design_new_default (context, error);

  return design != NULL ? ll_design_write_lightpaths (design) : NULL;
}

/* The streams that @lightpaths get while `streams` is unset. NULL stands for the default lightpaths. */
static LlDesign *
design_for_demands (LlContext *context, JsonNode *lightpaths, GError **error)
{
  if (lightpaths == NULL)
    return ll_design_new_default (context, error);

  g_autoptr (LlDesign) design = ll_design_new (context->study->network, LL_DESIGN_DERIVED_STREAMS);

  if (!ll_design_read_lightpaths (design, lightpaths, error)
      || !ll_design_derive_streams (design, context, error))
    return NULL;
  return g_steal_pointer (&design);
}

char *
ll_grooming_suggest_streams (LlContext *context, GError **error)
{
  g_autoptr (LlDesign) design =
      design_for_demands (context, ll_context_get_json (context, "lightpaths"), error);

  return design != NULL ? ll_design_write_streams (design) : NULL;
}

static gboolean
check_quick_to_route (LlContext *context, const LlGraph *graph, GError **error)
{
  const GArray *demands = context->study->demands;

  if (ll_context_get_json (context, "streams") != NULL
      || (demands != NULL ? demands->len : ll_graph_count_connected_pairs (graph)) <= MAX_DEMANDS_FOR_A_CLICK)
    return TRUE;
  return ll_fail (error, LL_ERROR_TOO_LARGE,
                  _ ("With more than %u demands, list the streams before you draw a lightpath, or keep only "
                     "the demands that matter."),
                  MAX_DEMANDS_FOR_A_CLICK);
}

/* As ll_design_in_force, but a study with no traffic yet can have lightpaths too. */
static LlDesign *
design_to_extend (LlContext *context, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (LlDesign) design = ll_design_in_force (context, &failure);
  JsonNode *lightpaths = ll_context_get_json (context, "lightpaths");

  if (g_error_matches (failure, LL_ERROR, LL_ERROR_NOTHING_TO_SOLVE))
    {
      design = ll_design_new (context->study->network, LL_DESIGN_DERIVED_STREAMS);
      if (lightpaths != NULL && !ll_design_read_lightpaths (design, lightpaths, error))
        return NULL;
    }
  else if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  return g_steal_pointer (&design);
}

/* Each stream between the lightpath's ends tries it after its other direct lightpaths. A listed stream with
 * no paths has only its id to say where it runs. Returns whether there was such a stream. */
static gboolean
offer_to_streams (LlDesign *design, guint added)
{
  guint source = ll_lightpath_source (ll_design_lightpath (design, added));
  guint target = ll_lightpath_target (ll_design_lightpath (design, added));
  g_autofree char *pair = ll_design_name_pair (design, source, target);
  gboolean offered = FALSE;

  for (guint i = 0; i < design->streams->len; i++)
    {
      LlStream *stream = ll_design_stream (design, i);
      guint place = 0;

      if (stream->source == LL_NONE ? !g_str_equal (stream->id, pair)
                                    : stream->source != source || stream->target != target)
        continue;
      while (place < stream->paths->len && ((GArray *) g_ptr_array_index (stream->paths, place))->len == 1)
        place++;
      g_ptr_array_insert (stream->paths, (int) place, ll_design_direct_path (added));
      offered = TRUE;
    }
  return offered;
}

static gboolean
uses_last_lightpath (const LlDesign *design)
{
  for (guint i = 0; i < design->streams->len; i++)
    {
      const GPtrArray *paths = ll_design_stream (design, i)->paths;

      for (guint p = 0; p < paths->len; p++)
        {
          const GArray *path = g_ptr_array_index (paths, p);

          for (guint hop = 0; hop < path->len; hop++)
            if (g_array_index (path, guint, hop) == design->lightpaths->len - 1)
              return TRUE;
        }
    }
  return FALSE;
}

/* Unset streams go on following the traffic, so they stay unset where that serves. It does not where they
 * would pass the new lightpath by, or where leaving the default design would reroute other streams, which
 * would spoil a comparison of before and after. */
static gboolean
must_list_streams (LlContext *context, const LlDesign *design, JsonNode *lightpaths, gboolean offered)
{
  if (design->origin == LL_DESIGN_LISTED)
    return offered;

  g_autoptr (LlDesign) derived = design_for_demands (context, lightpaths, NULL);

  if (derived == NULL)
    return FALSE;
  if (design->origin == LL_DESIGN_DERIVED_STREAMS)
    return offered && !uses_last_lightpath (derived);

  g_autofree char *wanted = ll_design_write_streams (design);
  g_autofree char *found = ll_design_write_streams (derived);

  return !g_str_equal (wanted, found);
}

gboolean
ll_grooming_add_lightpath (LlStudy *study, const GArray *nodes, GError **error)
{
  g_autoptr (LlGraph) graph = ll_graph_new (study->network);
  g_autoptr (LlContext) context = ll_context_new (study, NULL);

  if (nodes->len < 2)
    return ll_bad_input (error, _ ("A lightpath needs two or more nodes."));
  if (!ll_route_check (study->network, graph, nodes, error) || !check_quick_to_route (context, graph, error))
    return FALSE;

  g_autoptr (LlDesign) design = design_to_extend (context, error);

  if (design == NULL)
    return FALSE;

  g_autoptr (LlWavelengthUse) use = ll_wavelength_use_new (design);
  guint added = ll_design_add_lightpath (design, NULL, g_array_copy ((GArray *) nodes),
                                         ll_wavelength_use_find_free (use, nodes, 1));
  gboolean offered = offer_to_streams (design, added);
  g_autofree char *lightpaths = ll_design_write_lightpaths (design);
  g_autoptr (JsonNode) records = ll_json_parse (lightpaths, -1, error);

  if (records == NULL)
    return FALSE;

  g_autofree char *streams =
      must_list_streams (context, design, records, offered) ? ll_design_write_streams (design) : NULL;

  return ll_study_set (study, ll_keys_find (study->model->keys, "lightpaths"), records, error)
         && (streams == NULL || ll_study_set_text (study, "streams", streams, error));
}
