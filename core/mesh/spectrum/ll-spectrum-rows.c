#include "core/mesh/spectrum/ll-spectrum-rows.h"

const LlMetric ll_spectrum_metrics[] = {
  [LL_TALLY_BLOCKING] = { "blocking", N_ ("Blocking probability"), .role = LL_METRIC_BLOCKING },
  [LL_TALLY_BANDWIDTH] = { "bandwidth_blocking", N_ ("Share of bit rate blocked") },
  [LL_TALLY_CARRIED] = { "carried_tbps", N_ ("Carried traffic"), N_ ("Tb/s") },
  [LL_TALLY_UTILIZATION] = { "utilization", N_ ("Utilisation"), .role = LL_METRIC_UTILIZATION },
  [LL_TALLY_LOSSES + LL_LOSS_REACH] = { "reach_blocking", N_ ("Blocked: out of reach") },
  [LL_TALLY_LOSSES + LL_LOSS_CAPACITY] = { "capacity_blocking", N_ ("Blocked: link full") },
  [LL_TALLY_LOSSES + LL_LOSS_FRAGMENTATION] = { "fragmentation_blocking", N_ ("Blocked: fragmentation") },
  [LL_TALLY_LOSSES + LL_LOSS_CONTINUITY] = { "continuity_blocking", N_ ("Blocked: no common block") },
  { LL_METRIC_PLACED, N_ ("Circuits that fit"), N_ ("circuits") },
  { LL_METRIC_UNPLACED, N_ ("Circuits that do not fit"), N_ ("circuits") },
  { NULL },
};

/* A pair has a tally for each metric up to the bandwidth's. */
#define TALLIES_OF_PAIR (LL_TALLY_BANDWIDTH + 1)

static gsize
pair_tally (const LlSpectrumSystem *system, gsize pair)
{
  return LL_TALLIES_OF_ALL + system->widths->n_classes + TALLIES_OF_PAIR * pair;
}

static gsize
arc_tally (const LlSpectrumSystem *system, guint arc)
{
  return pair_tally (system, system->calls.mesh->routing->n_pairs) + arc;
}

gsize
ll_spectrum_count_tallies (const LlSpectrumSystem *system, gboolean detail)
{
  return detail ? arc_tally (system, system->calls.mesh->routing->graph->n_arcs) : LL_TALLIES_OF_ALL;
}

/* No call weighs more than 1, since intervals take a tally's parts as events. */
static void
add_both (const LlWidths *widths, guint kind, LlTally calls, LlTally *tallies)
{
  ll_tally_add (&tallies[LL_TALLY_BLOCKING], calls, 1);
  ll_tally_add (&tallies[LL_TALLY_BANDWIDTH], calls, widths->kinds[kind].gbps / widths->most_gbps);
}

void
ll_spectrum_tally_kind (const LlSpectrumSystem *system, gboolean detail, guint kind, LlTally calls,
                        LlTally *tallies)
{
  const LlWidths *widths = system->widths;

  add_both (widths, kind, calls, tallies);
  for (guint c = widths->kinds[kind].first_class; detail && c < widths->n_classes; c++)
    if (widths->kind_of_class[c] == kind)
      ll_tally_add (&tallies[LL_TALLIES_OF_ALL + c], calls, 1);
}

void
ll_spectrum_tally_route (const LlSpectrumSystem *system, guint stream, guint kind, LlTally calls,
                         LlTally *tallies)
{
  add_both (system->widths, kind, calls, tallies + pair_tally (system, system->candidates->pairs[stream]));
}

void
ll_spectrum_tally_links (const LlSpectrumSystem *system, gboolean detail, const double *busy, double time,
                         LlTally *tallies)
{
  const LlMesh *mesh = system->calls.mesh;
  const LlGraph *graph = mesh->routing->graph;
  double all_busy = 0, in_service = 0;

  for (guint arc = 0; arc < graph->n_arcs; arc++)
    {
      guint link = system->candidates->link_of_arc[arc];
      double slots = (double) mesh->wavelengths * graph->arcs[arc].fibres;
      double held = link != LL_NONE ? fmin (busy[link], slots) : ll_spectrum_count_fixed (system, arc);

      all_busy += held;
      in_service += ll_network_link (mesh->network, graph->arcs[arc].link)->out_of_service ? 0 : slots;
      if (detail)
        tallies[arc_tally (system, arc)] = (LlTally){ held / slots * time, time };
    }
  tallies[LL_TALLY_UTILIZATION] = (LlTally){ all_busy / MAX (in_service, 1) * time, time };
}

/* @metric is a place in ll_spectrum_metrics. @known is the row's value if it needs no method, and else NAN.
 */
typedef void (*RowFunc) (gpointer data, const char *item, guint metric, double known);

static void
list_rows (const LlSpectrumSystem *system, gboolean detail, RowFunc func, gpointer data)
{
  const LlMesh *mesh = system->calls.mesh;
  const LlRouting *routing = mesh->routing;

  for (guint metric = 0; metric < LL_TALLIES_OF_ALL; metric++)
    func (data, "all", metric, NAN);
  if (!detail)
    return;
  for (guint c = 0; c < system->widths->n_classes; c++)
    {
      g_autofree char *item = g_strdup_printf ("class:%u", c + 1);

      func (data, item, LL_TALLY_BLOCKING, NAN);
    }

  /* A pair has a path by all of its routes or by none, so the first speaks for the rest. */
  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    if (route == routing->routes || route[-1].pair != route->pair)
      {
        const LlPair *pair = &routing->pairs[route->pair];
        g_autofree char *item =
            ll_items_name (mesh->items, (LlItem){ LL_ITEM_ROUTE, pair->source, pair->target });

        for (guint metric = 0; metric < TALLIES_OF_PAIR; metric++)
          func (data, item, metric, route->n_hops == 0 ? 1 : NAN);
      }
  for (guint index = 0; index < routing->graph->n_arcs; index++)
    {
      const LlArc *arc = &routing->graph->arcs[index];
      g_autofree char *item = ll_items_name (mesh->items, (LlItem){ LL_ITEM_LINK, arc->from, arc->to });

      func (data, item, LL_TALLY_UTILIZATION,
            system->candidates->link_of_arc[index] == LL_NONE ? ll_mesh_get_circuit_share (mesh, index)
                                                              : NAN);
    }
}

static void
plan_row (gpointer plan, const char *item, guint metric, double known)
{
  const char *name = ll_spectrum_metrics[metric].name;

  if (isnan (known))
    ll_simulation_plan_add (plan, metric == LL_TALLY_CARRIED ? LL_OUTPUT_MEAN : LL_OUTPUT_PROPORTION, name,
                            "%s", item);
  else
    ll_simulation_plan_add_known (plan, known, name, "%s", item);
}

void
ll_spectrum_plan_rows (const LlSpectrumSystem *system, gboolean detail, LlSimulationPlan *plan)
{
  list_rows (system, detail, plan_row, plan);
}

typedef struct
{
  LlContext *context;
  const LlTally *next;
  gboolean noted;
} Adder;

static void
add_row (gpointer data, const char *item, guint metric, double known)
{
  Adder *adder = data;
  LlTally tally = *adder->next++;
  double value = isnan (known) ? tally.part / MAX (tally.whole, G_MINDOUBLE) : known;

  if (metric <= LL_TALLY_BANDWIDTH)
    value = ll_mesh_tidy_result (adder->context, value, &adder->noted);
  if (metric < LL_TALLY_LOSSES)
    ll_context_add_row (adder->context, ll_spectrum_metrics[metric].name, value, "%s", item);
}

void
ll_spectrum_add_rows (const LlSpectrumSystem *system, LlContext *context, const LlTally *tallies)
{
  list_rows (system, context->detail, add_row, &(Adder){ context, tallies });
}
