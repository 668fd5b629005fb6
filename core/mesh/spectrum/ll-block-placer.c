/* First fit, the largest circuits first. Those that do not fit go first in the next round. */
#include "core/mesh/spectrum/ll-block-placer.h"

#include "core/base/ll-number.h"
#include "core/mesh/spectrum/ll-spectrum-system.h"
#include "core/study/ll-path-ranker.h"

#define MOST_ROUTES 8 /* that a circuit may take */
#define MOST_ROUNDS 40
#define MOST_WORK 1e8 /* words that are searched under one tactic, after its first round */

typedef enum
{
  SHORTEST_ONLY,
  SHORTEST_FIRST,
  LOWEST_BLOCK, /* the route on which the block ends lowest */
  N_TACTICS,
} Tactic;

/* The hops of one route, with their arcs and widths. */
typedef GArray Route;

/* Where the circuits went in one round. */
typedef struct
{
  GArray *hops; /* of LlPlacedHop */
  guint *first_hop;
  const Route **routes; /* by circuit; NULL if it does not fit */
  guint n_waiting;      /* those that have a route in reach, and do not fit */
  guint top;            /* one more than the highest slot in use */
} Layout;

typedef struct
{
  const LlCircuitProblem *problem;
  const LlStudy *study;
  GCancellable *cancellable;
  const LlWidths *widths;
  double length_factor;

  GPtrArray **routes; /* by row: those in reach, the best first */
  guint *order;       /* of the circuits */
  gsize *first_fibre; /* by pool, and one more */
  guint words;
  guint64 *idle; /* by fibre */
  double work;
} Placer;

static void
layout_free (Layout *layout)
{
  g_array_unref (layout->hops);
  g_free (layout->first_hop);
  g_free (layout->routes);
  g_free (layout);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Layout, layout_free)

static LlPlacedHop *
hop_of (const Route *route, guint hop)
{
  return &g_array_index (route, LlPlacedHop, hop);
}

static guint
end_of_stretch (const Placer *self, const Route *route, guint hop)
{
  while (hop + 1 < route->len
         && !self->problem->converters[self->problem->graph->arcs[hop_of (route, hop)->arc].to])
    hop++;
  return hop + 1;
}

static double
measure_arc (const Placer *self, guint index)
{
  const LlGraph *graph = self->problem->graph;
  const LlNetwork *network = self->study->network;
  const LlArc *arc = &graph->arcs[index];
  const LlArc *back =
      self->problem->two_way ? &graph->arcs[ll_graph_find_arc (graph, arc->to, arc->from)] : arc;

  return ll_millimetres (
      fmax (ll_link_fibre_km (network, ll_network_link (network, arc->link), self->length_factor),
            ll_link_fibre_km (network, ll_network_link (network, back->link), self->length_factor)));
}

static guint
width_of (const Placer *self, guint row, guint tier)
{
  double gbps = ll_demand_at (self->study->circuits, row)->gbps;

  return ll_widths_find_for_rate (self->widths, gbps > 0 ? gbps : self->widths->mean_gbps, tier);
}

static void
add_route_in_reach (Placer *self, guint row, const guint *arcs, guint n_hops)
{
  g_autoptr (GArray) route = g_array_sized_new (FALSE, FALSE, sizeof (LlPlacedHop), n_hops);

  for (guint hop = 0; hop < n_hops; hop++)
    g_array_append_val (route, ((LlPlacedHop){ arcs[hop] }));
  for (guint first = 0, end; first < n_hops; first = end)
    {
      double length = 0;

      end = end_of_stretch (self, route, first);
      for (guint hop = first; hop < end; hop++)
        length += measure_arc (self, arcs[hop]);

      guint width = width_of (self, row, ll_widths_find_tier (self->widths, length));

      if (width == 0)
        return;
      for (guint hop = first; hop < end; hop++)
        hop_of (route, hop)->width = width;
    }
  g_ptr_array_add (self->routes[row], g_steal_pointer (&route));
}

/* For every row, or with @only_stranded for those whose shortest route is out of reach. Each is done once. */
static void
add_detours (Placer *self, gboolean *is_done, gboolean only_stranded)
{
  g_autoptr (LlGraph) reversed = ll_graph_new_reversed (self->problem->graph);
  LlPathRanker *ranker = ll_path_ranker_new (self->problem->graph, reversed);

  for (guint row = 0; row < self->problem->n_bundles && !g_cancellable_is_cancelled (self->cancellable);
       row++)
    {
      const LlBundle *bundle = &self->problem->bundles[row];
      const guint *arcs;

      if (is_done[row] || bundle->count == 0 || bundle->pinned || bundle->own.n_hops == 0
          || (only_stranded && self->routes[row]->len > 0))
        continue;
      is_done[row] = TRUE;
      ll_path_ranker_start (ranker, bundle->own.arcs, bundle->own.n_hops);
      for (guint rank = 1, n_hops;
           rank < MOST_ROUTES && (arcs = ll_path_ranker_next (ranker, &n_hops, self->cancellable)) != NULL;
           rank++)
        add_route_in_reach (self, row, arcs, n_hops);
    }
  ll_path_ranker_free (ranker);
}

static guint64 *
fibre_of (const Placer *self, guint arc, guint fibre)
{
  return self->idle + (self->first_fibre[self->problem->pool_of_arc[arc]] + fibre) * self->words;
}

static guint
count_fibres (const Placer *self, guint arc)
{
  return self->problem->pools[self->problem->pool_of_arc[arc]].fibres;
}

static void
keep_usable (Placer *self, const LlPlacedHop *hop, guint64 *starts)
{
  guint64 own[LL_SPECTRUM_MAX_WORDS], any[LL_SPECTRUM_MAX_WORDS] = { 0 };

  g_assert (self->words > 0);
  for (guint fibre = 0; fibre < count_fibres (self, hop->arc); fibre++)
    {
      memcpy (own, fibre_of (self, hop->arc, fibre), self->words * sizeof (guint64));
      ll_spectrum_keep_starts (own, self->words, hop->width);
      for (guint word = 0; word < self->words; word++)
        any[word] |= own[word];
      self->work += self->words + 8;
    }
  for (guint word = 0; word < self->words; word++)
    starts[word] &= any[word];
}

/* Writes the lowest blocks into @route's hops, and returns where the highest of them ends; 0 if there are
 * none. */
static guint
fit_route (Placer *self, const Route *route)
{
  guint64 starts[LL_SPECTRUM_MAX_WORDS];
  guint top = 0;

  for (guint first = 0, end; first < route->len; first = end)
    {
      end = end_of_stretch (self, route, first);
      memset (starts, 0xff, sizeof starts);
      for (guint hop = first; hop < end; hop++)
        keep_usable (self, hop_of (route, hop), starts);
      if (ll_spectrum_is_empty (starts, self->words))
        return 0;

      guint start = ll_set_pick_first (starts, self->words);

      for (guint hop = first; hop < end; hop++)
        hop_of (route, hop)->wavelength = start;
      top = MAX (top, start + hop_of (route, first)->width);
    }
  return top;
}

/* FALSE if it does not fit. */
static gboolean
lay_circuit (Placer *self, guint circuit, Tactic tactic, Layout *layout)
{
  const GPtrArray *routes = self->routes[self->problem->rows[circuit]];
  const Route *best = NULL;
  guint lowest = G_MAXUINT;

  for (guint rank = 0;
       rank < (tactic == SHORTEST_ONLY ? 1 : routes->len) && (best == NULL || tactic == LOWEST_BLOCK); rank++)
    {
      guint top = fit_route (self, routes->pdata[rank]);

      if (top > 0 && top < lowest)
        {
          best = routes->pdata[rank];
          lowest = top;
        }
    }
  if (best == NULL)
    return FALSE;
  layout->routes[circuit] = best;
  layout->first_hop[circuit] = layout->hops->len;
  layout->top = MAX (layout->top, lowest);
  for (guint index = 0; index < best->len; index++)
    {
      LlPlacedHop hop = *hop_of (best, index);

      while (!ll_spectrum_has_block (fibre_of (self, hop.arc, hop.fibre), hop.wavelength, hop.width))
        hop.fibre++;
      ll_spectrum_change (fibre_of (self, hop.arc, hop.fibre), hop.wavelength, hop.width, TRUE);
      g_array_append_val (layout->hops, hop);
    }
  return TRUE;
}

/* Those that do not fit move to the front of the order. */
static Layout *
lay_all (Placer *self, guint slots, Tactic tactic)
{
  guint n_circuits = self->problem->n_circuits, n_others = 0;
  g_autofree guint *others = g_new (guint, n_circuits + 1);
  Layout *layout = g_new (Layout, 1);

  *layout = (Layout){ g_array_new (FALSE, FALSE, sizeof (LlPlacedHop)), g_new0 (guint, n_circuits + 1),
                      g_new0 (const Route *, n_circuits + 1) };
  self->words = ll_set_count_words (slots);
  ll_sets_fill (self->idle, self->first_fibre[self->problem->n_pools], slots);
  for (guint i = 0; i < n_circuits; i++)
    {
      guint circuit = self->order[i];

      if (self->routes[self->problem->rows[circuit]]->len == 0
          || g_cancellable_is_cancelled (self->cancellable) || lay_circuit (self, circuit, tactic, layout))
        others[n_others++] = circuit;
      else
        self->order[layout->n_waiting++] = circuit;
    }
  memcpy (self->order + layout->n_waiting, others, n_others * sizeof (guint));
  return layout;
}

static int
compare_sizes (gconstpointer left, gconstpointer right, gpointer data)
{
  const guint *sizes = data;
  guint a = sizes[*(const guint *) left], b = sizes[*(const guint *) right];

  return (a < b) - (a > b);
}

static void
order_by_size (Placer *self)
{
  guint n_circuits = self->problem->n_circuits;
  g_autofree guint *sizes = g_new0 (guint, n_circuits + 1);

  for (guint circuit = 0; circuit < n_circuits; circuit++)
    {
      const GPtrArray *routes = self->routes[self->problem->rows[circuit]];

      self->order[circuit] = circuit;
      for (guint hop = 0; routes->len > 0 && hop < ((Route *) routes->pdata[0])->len; hop++)
        sizes[circuit] += hop_of (routes->pdata[0], hop)->width;
    }
  g_qsort_with_data (self->order, (int) n_circuits, sizeof (guint), compare_sizes, sizes);
}

/* The first layout that leaves fewest waiting. */
static Layout *
search (Placer *self, guint slots, gboolean *has_detours)
{
  Layout *best = NULL;

  for (Tactic tactic = 0; tactic < N_TACTICS && (best == NULL || best->n_waiting > 0); tactic++)
    {
      if (tactic > SHORTEST_ONLY)
        add_detours (self, has_detours, FALSE);
      order_by_size (self);
      self->work = 0;
      for (guint round = 0;
           best == NULL || (best->n_waiting > 0 && round < MOST_ROUNDS && self->work < MOST_WORK); round++)
        {
          Layout *layout = lay_all (self, slots, tactic), *worse = layout;

          if (best == NULL || layout->n_waiting < best->n_waiting)
            {
              worse = best;
              best = layout;
            }
          g_clear_pointer (&worse, layout_free);
        }
    }
  return best;
}

/* Each node's fibres must hold the circuits that start there, at their narrowest; and so for those that end.
 */
static guint
find_lower_bound (const Placer *self)
{
  const LlCircuitProblem *problem = self->problem;
  gsize n_nodes = problem->graph->n_nodes, ends = problem->two_way ? 0 : n_nodes;
  g_autofree double *slots = g_new0 (double, 2 * n_nodes), *fibres = g_new0 (double, 2 * n_nodes);
  double bound = 0;

  for (guint arc = 0; arc < problem->graph->n_arcs; arc++)
    if (problem->pool_of_arc[arc] != LL_NONE)
      {
        fibres[problem->graph->arcs[arc].from] += count_fibres (self, arc);
        fibres[n_nodes + problem->graph->arcs[arc].to] += count_fibres (self, arc);
      }
  for (guint row = 0; row < problem->n_bundles; row++)
    {
      const LlBundle *bundle = &problem->bundles[row];
      double width =
          self->routes[row]->len > 0 && bundle->count > 0 ? width_of (self, row, self->widths->n_formats) : 0;

      slots[bundle->source] += bundle->count * width;
      slots[ends + bundle->target] += bundle->count * width;
      bound = fmax (bound, width);
    }
  for (gsize side = 0; side < 2 * n_nodes; side++)
    bound = fmax (bound, ceil (slots[side] / fmax (fibres[side], 1)));
  return (guint) fmin (bound, LL_TOO_WIDE);
}

/* Halves the range of bands. NULL if not even the widest holds them all. */
static Layout *
search_fewest (Placer *self, guint too_few, gboolean *has_detours)
{
  g_autoptr (Layout) best = search (self, LL_SPECTRUM_MAX_SLOTS, has_detours);

  while (best->n_waiting == 0 && too_few + 1 < best->top)
    {
      guint slots = (too_few + best->top) / 2;
      Layout *layout = search (self, slots, has_detours);

      if (layout->n_waiting > 0)
        too_few = slots;
      layout_free (layout->n_waiting > 0 ? layout : best);
      best = too_few == slots ? best : layout;
    }
  return best->n_waiting == 0 ? g_steal_pointer (&best) : NULL;
}

static gboolean
is_own_route (const LlBundle *bundle, const Route *route)
{
  for (guint hop = 0; route->len == bundle->own.n_hops && hop < route->len; hop++)
    if (hop_of (route, hop)->arc != bundle->own.arcs[hop])
      return FALSE;
  return route->len == bundle->own.n_hops;
}

static void
fill_placing (const Placer *self, const Layout *layout, LlPlacing *placing)
{
  const LlCircuitProblem *problem = self->problem;
  LlPlacedHop *next = placing->hops = g_new (LlPlacedHop, layout->hops->len + 1);

  placing->n_hops = layout->hops->len;
  placing->wavelengths = layout->top;
  for (guint i = 0; i < problem->n_circuits; i++)
    {
      const LlBundle *bundle = ll_bundle_of (problem, i);
      const Route *route = layout->routes[i];
      LlPlacedCircuit *circuit = &placing->circuits[i];

      *circuit = (LlPlacedCircuit){ problem->rows[i], bundle->source, bundle->target, .hops = next };
      if (bundle->own.n_hops > 0 && self->routes[circuit->row]->len == 0)
        circuit->stop = LL_STOP_REACH;
      if (route == NULL)
        continue;
      circuit->n_hops = route->len;
      circuit->detoured = !is_own_route (bundle, route);
      memcpy (next, hop_of (layout->hops, layout->first_hop[i]), route->len * sizeof (LlPlacedHop));
      next += route->len;
    }
}

static void
place (Placer *self, LlPlacing *placing)
{
  g_autofree gboolean *has_detours = g_new0 (gboolean, self->problem->n_bundles + 1);
  g_autoptr (Layout) layout = NULL;

  add_detours (self, has_detours, TRUE);
  if (placing->aim != LL_PLACE_SHORTEST)
    placing->lower_bound = find_lower_bound (self);
  if (placing->aim == LL_PLACE_FEWEST)
    layout = search_fewest (self, MAX (placing->lower_bound, 1) - 1, has_detours);
  placing->enough = layout != NULL ? layout->top : 0;
  if (layout == NULL || layout->top > placing->available)
    {
      g_clear_pointer (&layout, layout_free);
      layout = search (self, placing->available, has_detours);
    }
  fill_placing (self, layout, placing);
}

static void
note_unstated_rates (const Placer *self, LlNotices *notices)
{
  guint count = 0;

  for (guint row = 0; row < self->problem->n_bundles; row++)
    count += ll_demand_at (self->study->circuits, row)->gbps > 0 ? 0 : self->problem->bundles[row].count;
  if (count > 0)
    ll_notices_add (notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE,
                                 "%u circuit has no bit rate, so it gets that of the mean call, %s Gb/s.",
                                 "%u circuits have no bit rate, so they get that of the mean call, %s Gb/s.",
                                 count),
                    count, ll_number_rounded (self->widths->mean_gbps, 4).text);
}

gboolean
ll_block_placer_run (const LlCircuitProblem *problem, LlContext *context, LlPlacing *placing, GError **error)
{
  g_autoptr (LlWidths) widths = ll_widths_read (context, error);
  g_autofree gsize *first_fibre = g_new0 (gsize, problem->n_pools + 1);

  for (guint pool = 0; pool < problem->n_pools; pool++)
    first_fibre[pool + 1] = first_fibre[pool] + problem->pools[pool].fibres;

  gsize n_words =
      first_fibre[problem->n_pools]
      * ll_set_count_words (placing->aim == LL_PLACE_FEWEST ? LL_SPECTRUM_MAX_SLOTS : placing->available);

  if (widths == NULL || !ll_check_memory ((double) n_words * sizeof (guint64), error))
    return FALSE;

  g_autoptr (GPtrArray) routes =
      g_ptr_array_new_full (problem->n_bundles, (GDestroyNotify) g_ptr_array_unref);
  g_autofree guint *order = g_new (guint, problem->n_circuits + 1);
  g_autofree guint64 *idle = g_new (guint64, n_words + 1);

  for (guint row = 0; row < problem->n_bundles; row++)
    g_ptr_array_add (routes, g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref));

  Placer self = { problem,
                  context->study,
                  context->cancellable,
                  widths,
                  ll_context_get_number (context, "length_factor"),
                  (GPtrArray **) routes->pdata,
                  order,
                  first_fibre,
                  .idle = idle };

  for (guint row = 0; row < problem->n_bundles; row++)
    if (problem->bundles[row].own.n_hops > 0 && problem->bundles[row].count > 0)
      add_route_in_reach (&self, row, problem->bundles[row].own.arcs, problem->bundles[row].own.n_hops);
  place (&self, placing);
  note_unstated_rates (&self, placing->notices);
  return TRUE;
}
