#include "core/mesh/circuits/ll-placing.h"
#include "core/mesh/ll-converters.h"
#include "core/plan/forecast/ll-sketch-private.h"
#include "core/plan/links/ll-routed-study.h"
#include "core/study/ll-pair-table.h"

#define USUAL_WAVELENGTHS 100 /* for a model that counts none; the fit makes up for it */
#define LEAST_EFFICIENCY 0.01
#define MOST_EFFICIENCY 10.0
#define FIT_STEPS 14
#define STEPS_FOR_AN_ARC 20
#define TIGHTNESS 6 /* a link's use to this power: how it narrows the choice of wavelength */

void
ll_sketch_free (LlSketch *sketch)
{
  g_clear_pointer (&sketch->context, ll_context_free);
  g_clear_pointer (&sketch->circuits, ll_routing_free);
  g_clear_pointer (&sketch->circuit_study, ll_study_unref);
  ll_study_unref (sketch->design);
  ll_graph_free (sketch->graph);
  g_free (sketch->pool_of_arc);
  g_free (sketch->pools);
  g_free (sketch->shares);
  g_free (sketch->arc_wavelengths);
  g_free (sketch->fibre_wavelengths);
  g_free (sketch->circuit_order);
  g_free (sketch);
}

static double
number_in_role (const LlStudy *study, LlKeyRole role, double otherwise)
{
  const LlKey *key = ll_keys_find_role (study->model->keys, role);

  return key != NULL ? ll_study_get_number (study, key) : otherwise;
}

/* The sketch gives every circuit one wavelength, so on a flexible grid that stands for the mean block. */
static double
find_circuit_width (const LlStudy *design, const LlWork *work)
{
  g_autoptr (LlPlacing) placing = ll_model_gives_blocks (design->model)
                                      ? ll_placing_new (design, LL_PLACE_SHORTEST, work->cancellable, NULL)
                                      : NULL;
  double slots = 0;

  if (placing == NULL || placing->n_hops == 0)
    return 1;
  for (gsize hop = 0; hop < placing->n_hops; hop++)
    slots += placing->hops[hop].width;
  return slots / (double) placing->n_hops;
}

static void
lay_out_pools (LlSketch *sketch, double circuit_width)
{
  const LlStudy *design = sketch->design;
  const LlGraph *graph = sketch->graph;
  gboolean two_way = ll_routing_rule_of (design, NULL).two_way;
  double wavelengths = floor (number_in_role (design, LL_KEY_WAVELENGTHS, USUAL_WAVELENGTHS) / circuit_width);

  sketch->pools = g_new0 (LlPool, graph->n_arcs + 1);
  sketch->pool_of_arc = g_new (guint, graph->n_arcs + 1);
  sketch->arc_wavelengths = g_new (double, graph->n_arcs + 1);
  sketch->fibre_wavelengths = g_new (double, graph->n_arcs + 1);
  for (guint a = 0; a < graph->n_arcs; a++)
    {
      const LlArc *arc = &graph->arcs[a];
      guint own = design->model->heeds_link_wavelengths
                      ? ll_network_link (design->network, arc->link)->wavelengths
                      : 0;

      sketch->pool_of_arc[a] = two_way ? MIN (a, ll_graph_find_arc (graph, arc->to, arc->from)) : a;
      sketch->fibre_wavelengths[a] = own > 0 ? fmin (own, wavelengths) : wavelengths;
    }
}

static gboolean
are_reverses (const LlRouting *routing, const LlRoute *a, const LlRoute *b)
{
  const LlArc *arcs = routing->graph->arcs;

  for (guint hop = 0; a->n_hops == b->n_hops && hop < a->n_hops; hop++)
    if (arcs[routing->hops[a->first_hop + hop]].from
        != arcs[routing->hops[b->first_hop + b->n_hops - 1 - hop]].to)
      return FALSE;
  return a->n_hops == b->n_hops;
}

static double *
share_out (const LlRouting *routing)
{
  g_autoptr (GHashTable) unpinned = ll_pair_table_new ();
  double *shares = g_new0 (double, routing->n_routes);

  for (guint r = 0; r < routing->n_routes; r++)
    {
      const LlPair *pair = &routing->pairs[routing->routes[r].pair];
      gboolean folds = routing->rule.two_way && routing->routes[r].pinned_weight == 0;
      guint reverse = folds ? ll_pair_table_lookup (unpinned, pair->target, pair->source) : LL_NONE;

      /* Where paths tie, the way back may be another. */
      if (reverse != LL_NONE && !are_reverses (routing, &routing->routes[r], &routing->routes[reverse]))
        reverse = LL_NONE;
      shares[reverse != LL_NONE ? reverse : r] += routing->routes[r].weight / routing->total_weight;
      if (folds)
        ll_pair_table_insert (unpinned, pair->source, pair->target, r);
    }
  return shares;
}

static gboolean
route_calls (LlSketch *sketch, const LlWork *work, GError **error)
{
  guint n_paths = (guint) number_in_role (sketch->design, LL_KEY_PATHS, 1);

  sketch->load = ll_study_total_load (sketch->design);
  sketch->context = ll_context_new (sketch->design, work->cancellable);
  sketch->calls = ll_context_get_routing (sketch->context, error);
  if (sketch->calls == NULL)
    return FALSE;
  sketch->shares = share_out (sketch->calls);
  if (n_paths > 1)
    sketch->alternates = ll_context_get_alternates (sketch->context, n_paths - 1, error);
  return n_paths == 1 || sketch->alternates != NULL;
}

static int
compare_circuits (gconstpointer left, gconstpointer right, gpointer routes)
{
  const LlRoute *a = (LlRoute *) routes + *(const guint *) left,
                *b = (LlRoute *) routes + *(const guint *) right;
  int pinned = (b->pinned_weight > 0) - (a->pinned_weight > 0);

  return pinned != 0 ? pinned : (int) a->n_hops - (int) b->n_hops;
}

static gboolean
route_circuits (LlSketch *sketch, const LlWork *work, GError **error)
{
  sketch->circuit_study = ll_study_copy (sketch->design);
  g_clear_pointer (&sketch->circuit_study->demands, g_array_unref);
  sketch->circuit_study->demands = ll_demands_copy (sketch->design->circuits);
  sketch->circuits = ll_routing_new (sketch->circuit_study, NULL, work->cancellable, error);
  if (sketch->circuits == NULL)
    return FALSE;

  GArray *order = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint r = 0; r < sketch->circuits->n_routes; r++)
    g_array_append_val (order, r);
  g_array_sort_with_data (order, compare_circuits, sketch->circuits->routes);
  sketch->circuit_order = (guint *) g_array_free (order, FALSE);
  return TRUE;
}

LlSketch *
ll_sketch_new (const LlStudy *design, double target, const LlWork *work, GError **error)
{
  g_autoptr (LlSketch) sketch = g_new0 (LlSketch, 1);
  gboolean has_circuits = design->model->places_circuits && ll_demands_total_weight (design->circuits) > 0;

  sketch->design = ll_study_ref (design);
  sketch->graph = ll_graph_new (design->network);
  sketch->timeslots = number_in_role (design, LL_KEY_TIMESLOTS, 1);
  sketch->efficiency = 1;
  sketch->target = target;
  lay_out_pools (sketch, has_circuits ? find_circuit_width (design, work) : 1);
  if ((ll_study_has_calls (design) && !route_calls (sketch, work, error))
      || (has_circuits && !route_circuits (sketch, work, error)))
    return NULL;
  return g_steal_pointer (&sketch);
}

const LlStudy *
ll_sketch_get_design (const LlSketch *sketch)
{
  return sketch->design;
}

double
ll_sketch_count_steps (const LlSketch *sketch)
{
  double steps = STEPS_FOR_AN_ARC * sketch->graph->n_arcs;

  for (guint r = 0; sketch->calls != NULL && r < sketch->calls->n_routes; r++)
    steps += (sketch->shares[r] > 0) * sketch->calls->routes[r].n_hops * (sketch->alternates != NULL ? 2 : 1);

  /* Some circuits in ten look for a detour. */
  return steps + (sketch->circuits != NULL ? 0.1 * sketch->circuits->n_routes * sketch->graph->n_arcs : 0);
}

/* The share of @routing's traffic that has no path, and one pair of it. */
static double
find_stranded (const LlRouting *routing, const LlPair **pair)
{
  double weight = 0;

  for (guint r = routing != NULL ? routing->n_routes : 0; r-- > 0;)
    if (routing->routes[r].n_hops == 0)
      {
        weight += routing->routes[r].weight / routing->total_weight;
        *pair = &routing->pairs[routing->routes[r].pair];
      }
  return weight;
}

gboolean
ll_sketch_check_paths (const LlSketch *sketch, GError **error)
{
  const LlPair *pair = NULL;
  gboolean of_circuits = find_stranded (sketch->circuits, &pair) > 0;

  if ((!of_circuits && find_stranded (sketch->calls, &pair) < sketch->target) || pair == NULL)
    return TRUE;
  return ll_bad_input (error,
                       of_circuits
                           ? _ ("The circuits from %s to %s have no path, and no fibre on the present "
                                "links gives them one. Add a link.")
                           : _ ("Calls that have no path, such as those from %s to %s, miss the target "
                                "by themselves, and no fibre on the present links helps them. Add a link."),
                       ll_node_name (ll_network_node (sketch->design->network, pair->source)),
                       ll_node_name (ll_network_node (sketch->design->network, pair->target)));
}

/* Returns the circuits that do not fit. */
static double
equip (LlSketch *sketch, const LlKit *kit, double ease)
{
  memset (sketch->pools, 0, sketch->graph->n_arcs * sizeof (LlPool));
  for (guint a = 0; a < sketch->graph->n_arcs; a++)
    {
      const LlArc *arc = &sketch->graph->arcs[a];
      LlPool *pool = ll_sketch_pool (sketch, a);
      double wavelengths = (arc->fibres + kit->counts[arc->link]) * sketch->fibre_wavelengths[a];

      sketch->arc_wavelengths[a] = wavelengths;
      pool->wavelengths = sketch->pool_of_arc[a] == a ? wavelengths : fmin (pool->wavelengths, wavelengths);
    }
  return sketch->circuits != NULL ? ll_sketch_place_circuits (sketch, ease) : 0;
}

double
ll_sketch_guess (LlSketch *sketch, const LlKit *kit, double ease)
{
  double unplaced = equip (sketch, kit, ease);

  if (unplaced > 0)
    return 1 + unplaced;
  return sketch->calls != NULL ? ll_sketch_offer_calls (sketch, ease) : 0;
}

static double
tightness_of (const LlSketch *sketch, guint arc)
{
  const LlPool *pool = ll_sketch_pool (sketch, arc);
  double use = (pool->held + pool->offered / sketch->timeslots) / pool->wavelengths;

  return pow (fmin (use, 1), TIGHTNESS);
}

void
ll_sketch_blame (const LlSketch *sketch, double *blame)
{
  memset (blame, 0, sketch->design->network->links->len * sizeof (double));
  for (guint a = 0; a < sketch->graph->n_arcs; a++)
    {
      const LlPool *pool = ll_sketch_pool (sketch, a);

      /* Where the guess loses nothing and is known to be wrong, the fullest links are to blame. */
      if (sketch->arc_wavelengths[a] == pool->wavelengths)
        blame[sketch->graph->arcs[a].link] += pool->blame + G_MINFLOAT * tightness_of (sketch, a);
    }
}

guint
ll_sketch_count_lacking (const LlSketch *sketch, guint link)
{
  const LlLink *ends = ll_network_link (sketch->design->network, link);
  guint arc = ll_graph_find_arc (sketch->graph, ends->source, ends->target);
  const LlPool *pool = ll_sketch_pool (sketch, arc);
  double per_fibre = sketch->fibre_wavelengths[arc] * sketch->timeslots * sketch->efficiency;

  return (guint) CLAMP ((pool->offered - pool->channels) / per_fibre, 0, G_MAXUINT16);
}

/* A converter frees the links before it from those after it, as far as the next converter either way. */
static void
add_gains (const LlSketch *sketch, const LlRouting *routing, double scale, const gboolean *converters,
           double *gains)
{
  for (guint r = 0; routing != NULL && r < routing->n_routes; r++)
    {
      const guint *arcs = routing->hops + routing->routes[r].first_hop;
      guint n_hops = routing->routes[r].n_hops;

      for (guint first = 0, end = 0; first < n_hops; first = end)
        {
          double before = 0, all = 0;

          do
            all += tightness_of (sketch, arcs[end++]);
          while (end < n_hops && !converters[sketch->graph->arcs[arcs[end]].from]);
          for (guint hop = first + 1; hop < end; hop++)
            {
              before += tightness_of (sketch, arcs[hop - 1]);
              gains[sketch->graph->arcs[arcs[hop]].from] +=
                  scale * routing->routes[r].weight * before * (all - before);
            }
        }
    }
}

GArray *
ll_sketch_rank_converters (const LlSketch *sketch)
{
  guint n_nodes = sketch->graph->n_nodes;
  g_autoptr (LlContext) context = ll_context_new (sketch->design, NULL);
  g_autofree gboolean *converters = ll_converters_place (context, NULL);
  GArray *ranked = g_array_new (FALSE, FALSE, sizeof (guint));

  while (converters != NULL)
    {
      g_autofree double *gains = g_new0 (double, n_nodes);
      guint best = 0;

      add_gains (sketch, sketch->circuits, 1, converters, gains);
      if (sketch->calls != NULL)
        add_gains (sketch, sketch->calls, sketch->load / sketch->calls->total_weight, converters, gains);
      for (guint node = 1; node < n_nodes; node++)
        best = gains[node] > gains[best] ? node : best;
      if (!(gains[best] > 0))
        break;
      converters[best] = TRUE;
      g_array_append_val (ranked, best);
    }
  return ranked;
}

void
ll_sketch_fit (LlSketch *sketch, const LlKit *kit, double blocking)
{
  double low = LEAST_EFFICIENCY, high = MOST_EFFICIENCY;

  /* So far from the target the guesses are rough, and a fit would spoil those that are near. */
  if (sketch->calls == NULL || (sketch->is_fitted && blocking > LL_SKETCH_FAR_ABOVE * sketch->target)
      || equip (sketch, kit, 1) > 0)
    return;
  for (guint step = 0; step < FIT_STEPS; step++)
    {
      sketch->efficiency = sqrt (low * high);
      *(ll_sketch_offer_calls (sketch, 1) > blocking ? &low : &high) = sketch->efficiency;
    }
  sketch->is_fitted = TRUE;
}

void
ll_sketch_follow (LlSketch *sketch, const LlSketch *fitted)
{
  if (!sketch->is_fitted)
    sketch->efficiency = fitted->efficiency;
}
