#include "core/mesh/circuits/ll-placing.h"

#include "core/mesh/circuits/ll-circuit-search.h"
#include "core/mesh/circuits/ll-circuit-stops.h"
#include "core/mesh/circuits/ll-placer.h"
#include "core/mesh/spectrum/ll-block-placer.h"

static int
compare_paths (gconstpointer left, gconstpointer right, gpointer data)
{
  const LlLightpath *a = *(LlLightpath *const *) left, *b = *(LlLightpath *const *) right;

  if (a == NULL || b == NULL)
    return (a == NULL) - (b == NULL);
  if (a->n_hops != b->n_hops)
    return a->n_hops < b->n_hops ? -1 : 1;
  return (int) a->hops[0].wavelength - (int) b->hops[0].wavelength;
}

/* By circuit. Those of one row are alike, so they are put in order: by route and wavelength, the unplaced
 * last. */
static const LlLightpath **
sort_paths (const LlBoard *board)
{
  const LlCircuitProblem *problem = board->problem;
  const LlLightpath **paths = g_memdup2 (board->paths, problem->n_circuits * sizeof (LlLightpath *));

  for (const LlBundle *bundle = problem->bundles; bundle < problem->bundles + problem->n_bundles; bundle++)
    if (bundle->count > 1)
      g_qsort_with_data (paths + bundle->first, (int) bundle->count, sizeof (LlLightpath *), compare_paths,
                         NULL);
  return paths;
}

/* The lowest fibres go to the first circuits. */
static void
take_paths (LlPlacing *placing, const LlBoard *board)
{
  const LlCircuitProblem *problem = board->problem;
  g_autofree guint16 *n_fibres = g_new0 (guint16, (gsize) problem->n_pools * board->stride);
  g_autofree const LlLightpath **paths = sort_paths (board);

  for (guint i = 0; i < problem->n_circuits; i++)
    placing->n_hops += paths[i] != NULL ? paths[i]->n_hops : 0;

  LlPlacedHop *next = placing->hops = g_new0 (LlPlacedHop, placing->n_hops + 1);

  for (guint i = 0; i < problem->n_circuits; i++)
    {
      const LlBundle *bundle = ll_bundle_of (problem, i);
      const LlLightpath *path = paths[i];
      LlPlacedCircuit *circuit = &placing->circuits[i];

      *circuit = (LlPlacedCircuit){ problem->rows[i], bundle->source, bundle->target, .hops = next };
      if (path == NULL)
        continue;
      circuit->n_hops = path->n_hops;
      circuit->detoured = ll_lightpath_measure_detour (problem, i, path) > 0;
      for (const LlHold *hold = path->hops; hold < path->hops + path->n_hops; hold++)
        *next++ = (LlPlacedHop){ hold->arc, hold->wavelength,
                                 n_fibres[ll_board_cell (board, hold->arc, hold->wavelength)]++, 1 };
    }
}

static void
find_stops (LlPlacing *placing, const LlCircuitProblem *problem, const LlLinkUse *uses,
            GCancellable *cancellable)
{
  const LlPlacedCircuit *last = NULL;

  for (LlPlacedCircuit *circuit = placing->circuits; circuit < placing->circuits + placing->n_circuits;
       circuit++)
    if (circuit->n_hops == 0 && last != NULL && last->row == circuit->row)
      *circuit = *last;
    else if (circuit->n_hops == 0 && circuit->stop == LL_STOP_NONE
             && !g_cancellable_is_cancelled (cancellable))
      {
        GArray *stops = g_array_sized_new (FALSE, FALSE, sizeof (guint), 1);

        circuit->stop = ll_bundle_find_stops (problem, &problem->bundles[circuit->row], uses, stops);
        circuit->n_stops = stops->len;
        circuit->stops = (const guint *) stops->data;
        g_ptr_array_add (placing->all_stops, g_array_free (stops, FALSE));
        last = circuit;
      }
}

/* An arc that circuits cannot use keeps its own capacity, unless it is cut. */
static void
spread_uses (LlPlacing *placing, const LlCircuitProblem *problem, const LlLinkUse *uses)
{
  for (guint index = 0; index < problem->graph->n_arcs; index++)
    {
      const LlLink *link = ll_network_link (placing->study->network, problem->graph->arcs[index].link);
      LlPool own = { link->fibres,
                     link->wavelengths > 0 && !placing->of_blocks ? link->wavelengths : placing->available };

      if (problem->pool_of_arc[index] != LL_NONE)
        placing->arcs[index] = uses[problem->pool_of_arc[index]];
      else
        placing->arcs[index].capacity =
            link->out_of_service ? 0 : ll_pool_capacity (&own, placing->available);
    }
}

static gboolean
place_on_wavelengths (const LlCircuitProblem *problem, LlContext *context, LlPlacing *placing, GError **error)
{
  g_autoptr (LlBoard) board = ll_placer_run (problem, placing, context->cancellable, error);

  if (board == NULL)
    return FALSE;
  placing->wavelengths = ll_board_count_wavelengths (board);
  take_paths (placing, board);
  return TRUE;
}

/* What follows from the circuits' hops. */
static void
sum_up (LlPlacing *placing, const LlCircuitProblem *problem, GCancellable *cancellable)
{
  g_autofree LlLinkUse *uses = g_new0 (LlLinkUse, problem->n_pools + 1);

  placing->arcs = g_new0 (LlLinkUse, problem->graph->n_arcs);
  for (guint pool = 0; pool < problem->n_pools; pool++)
    uses[pool].capacity = ll_pool_capacity (&problem->pools[pool], placing->available);
  for (const LlPlacedHop *hop = placing->hops; hop < placing->hops + placing->n_hops; hop++)
    uses[problem->pool_of_arc[hop->arc]].used += hop->width;
  for (guint i = 0; i < placing->n_circuits; i++)
    {
      placing->n_unplaced += placing->circuits[i].n_hops == 0;
      placing->n_detoured += placing->circuits[i].detoured;
    }
  spread_uses (placing, problem, uses);
  find_stops (placing, problem, uses, cancellable);
}

static void
note_unplaced (const LlPlacing *placing)
{
  const LlPlacedCircuit *first = placing->circuits;

  while (first->n_hops > 0)
    first++;

  g_autofree char *why = ll_placing_describe_stop (placing, first);

  ll_notices_add_kind (placing->notices, LL_NOTICE_UNPLACED, NULL,
                       g_dngettext (GETTEXT_PACKAGE, "%u circuit does not fit, from %s to %s: %s.",
                                    "%u circuits do not fit. The first is from %s to %s: %s.",
                                    placing->n_unplaced),
                       placing->n_unplaced, ll_placing_name_node (placing, first->source),
                       ll_placing_name_node (placing, first->target), why);
}

static void
note_rows (const LlPlacing *placing, const LlCircuitProblem *problem, double line_rate)
{
  guint n_unpinned = 0, n_too_fast = 0;

  for (guint row = 0; row < problem->n_bundles; row++)
    {
      const LlCircuit *circuit = ll_demand_at (placing->study->circuits, row);
      const LlBundle *bundle = &problem->bundles[row];

      n_unpinned += circuit->route != NULL && !bundle->pinned ? bundle->count : 0;
      n_too_fast += circuit->gbps > line_rate ? bundle->count : 0;
    }
  if (n_unpinned > 0)
    ll_notices_add (
        placing->notices, NULL,
        g_dngettext (
            GETTEXT_PACKAGE, "%u circuit is pinned to a link that it cannot use, so its pin is ignored.",
            "%u circuits are pinned to links that they cannot use, so their pins are ignored.", n_unpinned),
        n_unpinned);
  if (n_too_fast > 0)
    ll_notices_add (
        placing->notices, "line_rate",
        g_dngettext (GETTEXT_PACKAGE,
                     "%u circuit is faster than the line rate, and still holds only one wavelength.",
                     "%u circuits are faster than the line rate, and still hold only one wavelength each.",
                     n_too_fast),
        n_too_fast);
}

gboolean
ll_model_check_circuits (const LlModel *model, GError **error)
{
  return model->places_circuits
         || ll_bad_input (error, _ ("The model “%s” does not place permanent circuits."), _ (model->label));
}

LlPlacing *
ll_placing_new_at (LlContext *context, LlPlacingAim aim, GError **error)
{
  g_autoptr (LlCircuitProblem) problem =
      ll_model_check_circuits (context->study->model, error) ? ll_circuit_problem_new (context, error) : NULL;

  if (problem == NULL)
    return NULL;

  g_autoptr (LlPlacing) placing = g_atomic_rc_box_new0 (LlPlacing);

  placing->study = ll_study_ref (context->study);
  placing->aim = aim;
  placing->available = ll_context_get_count (
      context, ll_keys_find_role (context->study->model->keys, LL_KEY_WAVELENGTHS)->name);
  placing->of_blocks = ll_model_gives_blocks (context->study->model);
  placing->two_way = problem->two_way;
  placing->n_circuits = problem->n_circuits;
  placing->circuits = g_new (LlPlacedCircuit, problem->n_circuits + 1);
  placing->notices = ll_notices_new ();
  placing->all_stops = g_ptr_array_new_with_free_func (g_free);
  if (!(placing->of_blocks ? ll_block_placer_run : place_on_wavelengths) (problem, context, placing, error))
    return NULL;
  sum_up (placing, problem, context->cancellable);
  if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
    return NULL;
  placing->graph = g_steal_pointer (&problem->graph);
  if (placing->n_unplaced > 0)
    note_unplaced (placing);
  note_rows (placing, problem, placing->of_blocks ? INFINITY : ll_context_get_number (context, "line_rate"));
  return g_steal_pointer (&placing);
}

LlPlacing *
ll_placing_new (const LlStudy *study, LlPlacingAim aim, GCancellable *cancellable, GError **error)
{
  g_autoptr (LlContext) context = ll_context_new (study, cancellable);

  return ll_placing_new_at (context, aim, error);
}

LlPlacing *
ll_placing_ref (const LlPlacing *placing)
{
  return g_atomic_rc_box_acquire ((gpointer) placing);
}

static void
clear_placing (gpointer data)
{
  LlPlacing *placing = data;

  ll_study_unref ((LlStudy *) placing->study);
  g_clear_pointer (&placing->graph, ll_graph_free);
  g_free (placing->circuits);
  g_free (placing->arcs);
  g_free (placing->hops);
  g_ptr_array_unref (placing->all_stops);
  g_ptr_array_unref (placing->notices);
}

void
ll_placing_unref (LlPlacing *placing)
{
  g_atomic_rc_box_release_full (placing, clear_placing);
}

LlLinkUse
ll_placing_get_link_use (const LlPlacing *placing, guint link)
{
  const LlLink *ends = ll_network_link (placing->study->network, link);
  LlLinkUse out = placing->arcs[ll_graph_find_arc (placing->graph, ends->source, ends->target)];

  if (ends->directed)
    return out;

  LlLinkUse back = placing->arcs[ll_graph_find_arc (placing->graph, ends->target, ends->source)];

  return back.used > out.used ? back : out;
}

guint
ll_placing_find_fullest_link (const LlPlacing *placing)
{
  guint fullest = LL_NONE;
  double most = 0;

  for (guint link = 0; link < placing->study->network->links->len; link++)
    {
      double share = ll_link_use_share (ll_placing_get_link_use (placing, link));

      fullest = share > most ? link : fullest;
      most = MAX (most, share);
    }
  return fullest;
}
