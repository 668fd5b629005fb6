#include "core/models/grooming/ll-grooming-auto-design.h"

#include "core/models/grooming/ll-grooming-design-json.h"
#include "core/models/grooming/ll-grooming-wavelengths.h"

static const LlRouting *
get_routing (LlContext *context, GError **error)
{
  const LlRouting *routing = ll_context_get_routing (context, error);

  if (routing == NULL || routing->n_routes <= LL_GROOMING_MAX_STREAMS)
    return routing;
  ll_fail (error, LL_ERROR_TOO_LARGE,
           _ ("The demands would make %u streams, and the limit is %u. List the demands that matter."),
           routing->n_routes, LL_GROOMING_MAX_STREAMS);
  return NULL;
}

/* The nodes along @n_hops of the routing's hops, which are 1 or more. */
static GArray *
list_nodes (const LlRouting *routing, guint first_hop, guint n_hops)
{
  GArray *nodes = g_array_sized_new (FALSE, FALSE, sizeof (guint), n_hops + 1);
  const LlArc *arcs = routing->graph->arcs;

  g_array_append_val (nodes, arcs[routing->hops[first_hop]].from);
  for (guint hop = first_hop; hop < first_hop + n_hops; hop++)
    g_array_append_val (nodes, arcs[routing->hops[hop]].to);
  return nodes;
}

static LlStream *
add_stream (LlDesign *design, const LlRouting *routing, const LlRoute *route)
{
  const LlPair *pair = &routing->pairs[route->pair];

  return ll_design_stream (design,
                           ll_design_add_stream (design, NULL, pair->source, pair->target, route->weight));
}

/* Returns each arc's lightpath, for the arcs on some route. */
static guint *
add_one_hop_lightpaths (LlDesign *design, const LlRouting *routing)
{
  guint n_arcs = routing->graph->n_arcs;
  g_autofree guint *hop_over = g_new0 (guint, n_arcs); /* one more than a hop over the arc, or 0 */
  guint *lightpaths = g_new0 (guint, n_arcs);

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    for (guint hop = route->first_hop; hop < route->first_hop + route->n_hops; hop++)
      hop_over[routing->hops[hop]] = hop + 1;

  for (guint arc = 0; arc < n_arcs; arc++)
    if (hop_over[arc] > 0)
      lightpaths[arc] = ll_design_add_lightpath (design, NULL, list_nodes (routing, hop_over[arc] - 1, 1), 1);
  return lightpaths;
}

static guint
add_direct_lightpath (LlDesign *design, LlWavelengthUse *use, GArray *nodes)
{
  guint added = ll_design_add_lightpath (design, NULL, nodes, ll_wavelength_use_find_free (use, nodes, 2));

  ll_wavelength_use_take (use, ll_design_lightpath (design, added));
  return added;
}

LlDesign *
ll_design_new_default (LlContext *context, GError **error)
{
  const LlRouting *routing = get_routing (context, error);

  if (routing == NULL)
    return NULL;

  g_autoptr (LlDesign) design = ll_design_new (context->study->network, LL_DESIGN_DEFAULT);
  g_autofree guint *one_hop = add_one_hop_lightpaths (design, routing);
  g_autoptr (LlWavelengthUse) use = ll_wavelength_use_new (design);

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    {
      if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
        return NULL;

      LlStream *stream = add_stream (design, routing, route);

      if (route->n_hops == 0)
        continue;
      if (route->n_hops > 1)
        {
          GArray *nodes = list_nodes (routing, route->first_hop, route->n_hops);

          g_ptr_array_add (stream->paths, ll_design_direct_path (add_direct_lightpath (design, use, nodes)));
        }

      GArray *chain = g_array_sized_new (FALSE, FALSE, sizeof (guint), route->n_hops);

      for (guint hop = route->first_hop; hop < route->first_hop + route->n_hops; hop++)
        g_array_append_val (chain, one_hop[routing->hops[hop]]);
      g_ptr_array_add (stream->paths, chain);
    }
  return g_steal_pointer (&design);
}

/* A lightpath that lies along a route, from one position among its nodes to a later one. */
typedef struct
{
  guint wavelength, from, to, lightpath;
} Segment;

/* The lightpaths that start on each arc, as linked lists. */
typedef struct
{
  guint *first; /* by arc */
  guint *next;  /* by lightpath */
} Starts;

static Starts
index_starts (const LlDesign *design)
{
  Starts starts = { g_new (guint, design->graph->n_arcs), g_new (guint, design->lightpaths->len) };

  for (guint arc = 0; arc < design->graph->n_arcs; arc++)
    starts.first[arc] = LL_NONE;
  for (guint i = 0; i < design->lightpaths->len; i++)
    {
      guint arc = ll_design_find_arc (design, ll_design_lightpath (design, i)->nodes, 0);

      starts.next[i] = starts.first[arc];
      starts.first[arc] = i;
    }
  return starts;
}

/* By wavelength, then from the route's end backwards, then as listed. */
static int
compare_segments (gconstpointer first, gconstpointer second)
{
  const Segment *a = first, *b = second;

  if (a->wavelength != b->wavelength)
    return a->wavelength < b->wavelength ? -1 : 1;
  if (a->from != b->from)
    return a->from > b->from ? -1 : 1;
  return (a->lightpath > b->lightpath) - (a->lightpath < b->lightpath);
}

static GArray *
list_segments (const LlDesign *design, const Starts *starts, const GArray *route)
{
  GArray *segments = g_array_new (FALSE, FALSE, sizeof (Segment));

  for (guint from = 0; from + 1 < route->len; from++)
    for (guint i = starts->first[ll_design_find_arc (design, route, from)]; i != LL_NONE; i = starts->next[i])
      {
        const LlLightpath *lightpath = ll_design_lightpath (design, i);
        const GArray *nodes = lightpath->nodes;
        Segment segment = { lightpath->wavelength, from, from + nodes->len - 1, i };

        if (segment.to < route->len
            && memcmp (nodes->data, &g_array_index (route, guint, from), nodes->len * sizeof (guint)) == 0)
          g_array_append_val (segments, segment);
      }
  g_array_sort (segments, compare_segments);
  return segments;
}

static int
compare_path_lengths (gconstpointer first, gconstpointer second)
{
  const GArray *a = *(GArray *const *) first, *b = *(GArray *const *) second;

  return (a->len > b->len) - (a->len < b->len);
}

/* Working backwards, onward[n] is the first listed segment from node n that leads on to the end on its own
 * wavelength, so a lightpath that fits but leads nowhere hides no cover. */
static void
add_covering_paths (LlStream *stream, const GArray *segments, guint n_hops)
{
  g_autofree Segment *onward = g_new0 (Segment, n_hops + 1);

  for (guint i = 0; i < segments->len; i++)
    {
      Segment segment = g_array_index (segments, Segment, i);

      if (onward[segment.from].wavelength == segment.wavelength
          || (segment.to < n_hops && onward[segment.to].wavelength != segment.wavelength))
        continue;
      onward[segment.from] = segment;
      if (segment.from > 0)
        continue;

      GArray *path = g_array_new (FALSE, FALSE, sizeof (guint));

      for (guint node = 0; node < n_hops; node = onward[node].to)
        g_array_append_val (path, onward[node].lightpath);
      g_ptr_array_add (stream->paths, path);
    }
  /* The sort is stable, so paths of one length stay in order of wavelength. */
  g_ptr_array_sort (stream->paths, compare_path_lengths);
}

gboolean
ll_design_derive_streams (LlDesign *design, LlContext *context, GError **error)
{
  const LlRouting *routing = get_routing (context, error);

  if (routing == NULL)
    return FALSE;

  Starts starts = index_starts (design);

  for (guint i = 0; i < routing->n_routes && !g_cancellable_is_cancelled (context->cancellable); i++)
    {
      const LlRoute *route = &routing->routes[i];
      LlStream *stream = add_stream (design, routing, route);

      if (route->n_hops == 0)
        continue;

      g_autoptr (GArray) nodes = list_nodes (routing, route->first_hop, route->n_hops);
      g_autoptr (GArray) segments = list_segments (design, &starts, nodes);

      add_covering_paths (stream, segments, route->n_hops);
    }
  g_free (starts.first);
  g_free (starts.next);
  return !g_cancellable_set_error_if_cancelled (context->cancellable, error);
}

static JsonNode *
parse_single_quoted (const char *text)
{
  g_autofree char *json = g_strdelimit (g_strdup (text), "'", '"');

  return ll_json_parse (json, -1, NULL);
}

LlDesign *
ll_design_new_paper (void)
{
  static const char *const node_ids[] = { "0", "1", "2", "3" };
  g_autoptr (LlNetwork) line = ll_network_new ();
  g_autoptr (JsonNode) lightpaths =
      parse_single_quoted ("[{'id': 'w1:0-3', 'wavelength': 1, 'route': ['0', '1', '2', '3']},"
                           " {'id': 'w2:0-2', 'wavelength': 2, 'route': ['0', '1', '2']},"
                           " {'id': 'w2:2-3', 'wavelength': 2, 'route': ['2', '3']},"
                           " {'id': 'w3:0-1', 'wavelength': 3, 'route': ['0', '1']},"
                           " {'id': 'w3:1-2', 'wavelength': 3, 'route': ['1', '2']},"
                           " {'id': 'w3:2-3', 'wavelength': 3, 'route': ['2', '3']}]");
  g_autoptr (JsonNode) streams = parse_single_quoted (
      "[{'id': '0-3', 'paths': [['w1:0-3'], ['w2:0-2', 'w2:2-3'], ['w3:0-1', 'w3:1-2', 'w3:2-3']]},"
      " {'id': '0-2', 'paths': [['w2:0-2'], ['w3:0-1', 'w3:1-2']]},"
      " {'id': '2-3', 'paths': [['w2:2-3'], ['w3:2-3']]},"
      " {'id': '0-1', 'paths': [['w3:0-1']]},"
      " {'id': '1-2', 'paths': [['w3:1-2']]},"
      " {'id': '2-3-local', 'paths': [['w3:2-3']]}]");

  for (guint node = 0; node < G_N_ELEMENTS (node_ids); node++)
    {
      ll_network_add_node (line, node_ids[node]);
      if (node > 0)
        ll_network_add_link (line, node - 1, node);
    }

  LlDesign *design = ll_design_new (line, LL_DESIGN_PAPER);

  if (!ll_design_read_lightpaths (design, lightpaths, NULL)
      || !ll_design_read_streams (design, streams, NULL))
    g_assert_not_reached ();
  return design;
}
