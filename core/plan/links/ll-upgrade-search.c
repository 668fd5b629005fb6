#include "core/plan/links/ll-upgrade-search.h"

#include "core/plan/links/ll-series.h"

/* Up to this many routes times links, as in NSFNET, an analysis tries every link at every step. */
#define SMALL_SEARCH 10000

#define LIKELY_LINKS 6
#define LOSING_ROUTES 3
#define FULLEST_SERIES 2

/* A route's loss is blamed on its links by this power of their utilisation. */
#define BLAME_POWER 4

typedef struct
{
  guint index;
  double weight;
} Ranked;

typedef struct
{
  const GPtrArray *plans;
  const LlUpgradeSearch *search;
  GError **errors;
} Batch;

LlFibrePlan *
ll_fibre_plan_new (const LlFibrePlan *from)
{
  LlFibrePlan *plan = g_new0 (LlFibrePlan, 1);

  plan->fibres = from != NULL ? g_array_copy (from->fibres) : g_array_new (FALSE, FALSE, sizeof (guint));
  return plan;
}

void
ll_fibre_plan_free (LlFibrePlan *plan)
{
  g_array_unref (plan->fibres);
  g_clear_pointer (&plan->block, ll_block_unref);
  g_free (plan);
}

GPtrArray *
ll_fibre_plans_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ll_fibre_plan_free);
}

static gboolean
is_route_blocking (const LlRow *row, const LlBlock *block)
{
  return ll_item_type (row->item) == LL_ITEM_ROUTE
         && g_str_equal (row->metric, ll_block_overall (block)->metric);
}

/* The rows are in the order of the pairs. Their names cannot be relied on, since an id may hold a ">". */
const LlRow **
ll_list_pair_rows (const LlRouting *routing, const LlBlock *block)
{
  const LlRow **rows = g_new0 (const LlRow *, routing->n_pairs);
  guint next = 0;

  for (const LlRoute *route = routing->routes; route < routing->routes + routing->n_routes; route++)
    while (route->n_hops > 0 && rows[route->pair] == NULL && next < block->rows->len)
      if (is_route_blocking (ll_block_row (block, next++), block))
        rows[route->pair] = ll_block_row (block, next - 1);
  return rows;
}

/* A simulation is held to the top of its interval. Where it saw no loss, more fibres could not show a gain.
 */
static double
excess_of (const LlRow *row, double goal)
{
  return row->value > 0 ? MAX (fmax (row->value, row->high) - goal, 0) : 0;
}

void
ll_fibre_plan_judge (LlFibrePlan *plan, const LlUpgradeSearch *search)
{
  const LlBlock *block = plan->block;

  plan->blocking = plan->excess = INFINITY;
  if (block == NULL || ll_answer_of_block (block, search->goal).has_unplaced)
    return;
  plan->blocking = ll_block_row (block, 0)->value;
  plan->excess = search->worst ? 0 : excess_of (ll_block_row (block, 0), search->goal);
  if (ll_answer_of_block (block, search->goal).two_states)
    plan->excess = MAX (ll_block_overall (block)->high - search->goal, 0);

  /* A sum, since the worst route alone would show no gain while another is as bad. */
  for (guint i = 0; search->worst && i < block->rows->len; i++)
    if (is_route_blocking (ll_block_row (block, i), block))
      plan->excess += excess_of (ll_block_row (block, i), search->goal);
}

static LlStudy *
build (const LlFibrePlan *plan, const LlUpgradeSearch *search)
{
  LlStudy *study = ll_study_copy (search->study);

  for (guint i = 0; i < plan->fibres->len; i++)
    ll_network_link (study->network, g_array_index (plan->fibres, guint, i))->fibres++;
  return study;
}

static void
try_plan (guint index, const LlWork *work, gpointer data)
{
  const Batch *batch = data;
  LlFibrePlan *plan = batch->plans->pdata[index];
  g_autoptr (LlStudy) study = build (plan, batch->search);

  plan->block = ll_baseline_solve (batch->search->baseline, study, TRUE, work, &batch->errors[index]);
  ll_fibre_plan_judge (plan, batch->search);
}

gboolean
ll_fibre_plans_solve (const GPtrArray *plans, LlUpgradeSearch *search, const char *doing, GError **error)
{
  g_autofree GError **errors = g_new0 (GError *, plans->len);
  gboolean finished = ll_baseline_try_each (search->baseline, &search->work, doing, plans->len, try_plan,
                                            &(Batch){ plans, search, errors }, error);

  for (guint i = 0; i < plans->len; i++)
    {
      if (finished && errors[i] != NULL && search->failure == NULL)
        search->failure = g_strdup (errors[i]->message);
      g_clear_error (&errors[i]);
    }
  return finished;
}

gboolean
ll_fibre_plan_solve (LlFibrePlan *plan, LlUpgradeSearch *search, const char *doing, GError **error)
{
  g_autoptr (GPtrArray) one = g_ptr_array_new ();

  g_ptr_array_add (one, plan);
  return ll_fibre_plans_solve (one, search, doing, error);
}

gboolean
ll_upgrade_search_is_large (const LlUpgradeSearch *search)
{
  g_autoptr (GArray) carriers = ll_baseline_list_carriers (search->baseline, search->baseline->block);

  return carriers->len > LIKELY_LINKS
         && (ll_method_has_interval (search->baseline->method)
             || (double) carriers->len * search->baseline->routed.routing->n_routes > SMALL_SEARCH);
}

static int
compare_ranked (gconstpointer left, gconstpointer right)
{
  const Ranked *a = left, *b = right;

  return (a->weight < b->weight) - (a->weight > b->weight);
}

/* The routes that count against the goal, by how much. */
static GArray *
rank_routes (const LlFibrePlan *plan, const LlUpgradeSearch *search)
{
  const LlRouting *routing = search->baseline->routed.routing;
  g_autofree const LlRow **rows = ll_list_pair_rows (routing, plan->block);
  GArray *ranked = g_array_new (FALSE, FALSE, sizeof (Ranked));

  for (guint r = 0; r < routing->n_routes; r++)
    {
      const LlRow *row = rows[routing->routes[r].pair];
      Ranked route = { r };

      if (row != NULL)
        route.weight = search->worst ? excess_of (row, search->goal) : row->value * routing->routes[r].weight;
      if (route.weight > 0)
        g_array_append_val (ranked, route);
    }
  g_array_sort (ranked, compare_ranked);
  return ranked;
}

static const LlArc *
arc_of (const LlRouting *routing, const LlRoute *route, guint hop)
{
  return &routing->graph->arcs[routing->hops[route->first_hop + hop]];
}

/* The links that carry something, by a guess at the loss that each causes. */
static GArray *
rank_links (const LlFibrePlan *plan, const LlUpgradeSearch *search, const GArray *routes)
{
  const LlRouting *routing = search->baseline->routed.routing;
  const LlNetwork *network = search->study->network;
  g_autofree double *pressures = ll_list_utilizations (search->study, plan->block);
  g_autofree double *blame = g_new0 (double, network->links->len);
  GArray *ranked = g_array_new (FALSE, FALSE, sizeof (Ranked));

  for (guint link = 0; link < network->links->len; link++)
    pressures[link] = pow (pressures[link], BLAME_POWER) + G_MINDOUBLE;
  for (guint i = 0; i < routes->len; i++)
    {
      const Ranked *losing = &g_array_index (routes, Ranked, i);
      const LlRoute *route = &routing->routes[losing->index];
      double total = 0;

      for (guint hop = 0; hop < route->n_hops; hop++)
        total += pressures[arc_of (routing, route, hop)->link];
      for (guint hop = 0; hop < route->n_hops; hop++)
        blame[arc_of (routing, route, hop)->link] +=
            losing->weight * (pressures[arc_of (routing, route, hop)->link] / total);
    }
  for (guint link = 0; link < network->links->len; link++)
    if (search->baseline->carries[link])
      g_array_append_val (ranked, ((Ranked){ link, blame[link] }));
  g_array_sort (ranked, compare_ranked);
  return ranked;
}

/* A two-way call holds the opposite link too, where that is one of its own. */
static GArray *
list_route_links (const LlRouting *routing, const LlRoute *route)
{
  const LlGraph *graph = routing->graph;
  GArray *links = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint hop = 0; hop < route->n_hops; hop++)
    {
      const LlArc *arc = arc_of (routing, route, hop);
      const LlArc *back =
          routing->rule.two_way ? &graph->arcs[ll_graph_find_arc (graph, arc->to, arc->from)] : arc;

      g_array_append_val (links, arc->link);
      if (back->link != arc->link)
        g_array_append_val (links, back->link);
    }
  return links;
}

static LlFibrePlan *
widen_route (const LlFibrePlan *plan, const LlUpgradeSearch *search, const LlRoute *route)
{
  g_autoptr (GArray) links = list_route_links (search->baseline->routed.routing, route);
  g_autofree guint *fibres = g_new (guint, links->len);
  LlFibrePlan *wider = ll_fibre_plan_new (plan);
  guint fewest = G_MAXUINT;

  for (guint i = 0; i < links->len; i++)
    {
      guint link = g_array_index (links, guint, i);

      fibres[i] = ll_network_link (search->study->network, link)->fibres;
      for (guint f = 0; f < plan->fibres->len; f++)
        fibres[i] += g_array_index (plan->fibres, guint, f) == link;
      fewest = MIN (fewest, fibres[i]);
    }
  for (guint i = 0; i < links->len; i++)
    if (fibres[i] == fewest)
      g_array_append_val (wider->fibres, g_array_index (links, guint, i));
  return wider;
}

GPtrArray *
ll_fibre_plan_list_steps (const LlFibrePlan *plan, const LlUpgradeSearch *search)
{
  const LlRouting *routing = search->baseline->routed.routing;
  g_autoptr (GArray) routes = rank_routes (plan, search);
  g_autoptr (GArray) links = rank_links (plan, search, routes);
  guint n_links = ll_upgrade_search_is_large (search) ? LIKELY_LINKS : links->len;
  g_autoptr (GPtrArray) series = ll_list_series (search->baseline, plan->block);
  GPtrArray *steps = ll_fibre_plans_new ();

  for (guint i = 0; i < n_links; i++)
    {
      LlFibrePlan *step = ll_fibre_plan_new (plan);

      g_array_append_val (step->fibres, g_array_index (links, Ranked, i).index);
      g_ptr_array_add (steps, step);
    }
  for (guint i = 0; i < MIN (routes->len, LOSING_ROUTES); i++)
    {
      g_autoptr (LlFibrePlan) step =
          widen_route (plan, search, &routing->routes[g_array_index (routes, Ranked, i).index]);

      if (step->fibres->len > plan->fibres->len + 1)
        g_ptr_array_add (steps, g_steal_pointer (&step));
    }
  for (guint s = 0; s < MIN (series->len, FULLEST_SERIES); s++)
    for (guint count = 2; count <= ((GArray *) series->pdata[s])->len; count++)
      {
        LlFibrePlan *step = ll_fibre_plan_new (plan);

        g_array_append_vals (step->fibres, ((GArray *) series->pdata[s])->data, count);
        g_ptr_array_add (steps, step);
      }
  return steps;
}

LlFibrePlan *
ll_fibre_plan_widen_all (const LlFibrePlan *plan, const LlUpgradeSearch *search)
{
  g_autoptr (GArray) carriers = ll_baseline_list_carriers (search->baseline, search->baseline->block);
  LlFibrePlan *wider = ll_fibre_plan_new (plan);

  g_array_append_vals (wider->fibres, carriers->data, carriers->len);
  return wider;
}
