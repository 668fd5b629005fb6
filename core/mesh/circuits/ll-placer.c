#include "core/mesh/circuits/ll-placer.h"

#include "core/mesh/circuits/ll-circuit-bound.h"
#include "core/mesh/circuits/ll-circuit-search.h"
#include "core/mesh/ll-mesh.h"

/* In a board's steps. Beyond MANY_CIRCUITS the search is shortened, since the rest then takes long too. */
#define LONG_SEARCH 6e8
#define LONG_SEARCH_FOR_A_CIRCUIT 2e6
#define MANY_CIRCUITS 3000.0
#define SHORT_SEARCHES_IN_A_LONG 20

/* What a hop costs on an idle link, where one on the scarcest costs one more. */
#define IDLE_PRICE 0.3

typedef struct
{
  const LlCircuitProblem *problem;
  GCancellable *cancellable;
  guint64 long_search, short_search;
  LlCircuitBound *bound; /* of 0 wavelengths until it is found */
} Placer;

static void
find_bound (const Placer *placer, guint of_interest)
{
  if (placer->bound->wavelengths > 0)
    return;
  *placer->bound = ll_circuit_bound_find (placer->problem, of_interest, placer->cancellable);
  for (guint arc = 0; arc < placer->problem->graph->n_arcs; arc++)
    placer->bound->prices[arc] += IDLE_PRICE;
}

/* Places all on as many wavelengths as it takes, and then on one fewer at a time, down to @goal. Returns the
 * last placing of all, and its wavelengths in @width; or NULL. The way down depends on neither the goal nor
 * the study's wavelengths, so that all fit on any number from the fewest up. */
static GPtrArray *
descend (const Placer *placer, guint goal, guint *width)
{
  guint widest = MIN (2 * placer->bound->wavelengths + 8, LL_MESH_MAX_WAVELENGTHS);
  g_autoptr (LlBoard) board = placer->bound->wavelengths <= widest
                                  ? ll_board_new (placer->problem, widest, placer->cancellable, NULL)
                                  : NULL;
  g_autoptr (GPtrArray) best = NULL;

  if (board == NULL)
    return NULL;
  ll_board_set_prices (board, placer->bound->prices);
  ll_board_set_width (board, placer->bound->wavelengths);
  ll_board_fill_routes (board, placer->bound->routes);
  ll_board_fill (board, LL_ROUTES_ANY, LL_LONGEST_FIRST, widest);
  while (ll_board_place_all (board, LL_ROUTES_ANY,
                             placer->long_search - MIN (board->steps, placer->long_search)))
    {
      g_clear_pointer (&best, g_ptr_array_unref);
      best = ll_board_save (board);
      *width = ll_board_count_wavelengths (board);
      if (*width <= goal)
        break;
      ll_board_set_width (board, *width - 1);
    }
  return g_steal_pointer (&best);
}

static gboolean
own_routes_have_room (const LlBoard *board)
{
  const LlCircuitProblem *problem = board->problem;
  g_autofree guint *loads = g_new0 (guint, problem->n_pools);

  for (const LlBundle *bundle = problem->bundles; bundle < problem->bundles + problem->n_bundles; bundle++)
    for (guint hop = 0; hop < bundle->own.n_hops; hop++)
      {
        guint pool = problem->pool_of_arc[bundle->own.arcs[hop]];

        if ((loads[pool] += bundle->count) > ll_pool_capacity (&problem->pools[pool], board->width))
          return FALSE;
      }
  return TRUE;
}

/* A search that leaves the board as it was if it fails. */
static gboolean
try_to_place_all (const Placer *placer, LlBoard *board, LlRoutes routes)
{
  g_autoptr (GPtrArray) before = ll_board_save (board);

  if (ll_board_place_all (board, routes, placer->short_search))
    return TRUE;
  ll_board_restore (board, before);
  return FALSE;
}

static gboolean
try_to_descend (const Placer *placer, LlBoard *board)
{
  guint width = G_MAXUINT;
  g_autoptr (GPtrArray) all = descend (placer, board->width, &width);

  if (width <= board->width)
    ll_board_restore (board, all);
  return width <= board->width;
}

static void
place_most (const Placer *placer, LlBoard *board)
{
  g_autoptr (GPtrArray) longest_first = ll_board_save (board);
  guint n_waiting = board->n_waiting;

  ll_board_restore (board, NULL);
  ll_board_fill (board, LL_ROUTES_OWN, LL_SHORTEST_FIRST, 0);
  ll_board_fill (board, LL_ROUTES_ANY, LL_SHORTEST_FIRST, 0);
  if (board->n_waiting >= n_waiting)
    ll_board_restore (board, longest_first);
  ll_board_place_more (board, placer->short_search);
}

/* Shortening routes frees wavelengths, which a waiting circuit may be able to use. */
static void
tidy (const Placer *placer, LlBoard *board)
{
  for (guint n_waiting = G_MAXUINT; board->n_waiting < n_waiting;)
    {
      ll_board_straighten (board, placer->short_search);
      n_waiting = board->n_waiting;
      ll_board_fill (board, LL_ROUTES_ANY, LL_SHORTEST_FIRST, 0);
    }
}

static void
place_on_shortest (const Placer *placer, LlBoard *board, gboolean may_descend)
{
  ll_board_fill (board, LL_ROUTES_OWN, LL_LONGEST_FIRST, 0);
  if (board->n_waiting == 0
      || (own_routes_have_room (board) && try_to_place_all (placer, board, LL_ROUTES_OWN)))
    return;
  ll_board_fill (board, LL_ROUTES_ANY, LL_LONGEST_FIRST, 0);
  if (board->n_waiting > 0)
    {
      find_bound (placer, board->width);
      if (placer->bound->wavelengths > board->width
          || !(try_to_place_all (placer, board, LL_ROUTES_ANY)
               || (may_descend && try_to_descend (placer, board))))
        place_most (placer, board);
    }
  tidy (placer, board);
}

static void
place_on_fewest (const Placer *placer, LlBoard *board, LlPlacing *placing)
{
  g_autoptr (GPtrArray) all = descend (placer, placer->bound->wavelengths, &placing->enough);

  if (all != NULL && placing->enough <= board->width)
    {
      ll_board_set_width (board, placing->enough);
      ll_board_restore (board, all);
      tidy (placer, board);
    }
  else
    place_on_shortest (placer, board, FALSE);
  if (board->n_waiting == 0)
    placing->enough = ll_board_count_wavelengths (board);
}

LlBoard *
ll_placer_run (const LlCircuitProblem *problem, LlPlacing *placing, GCancellable *cancellable, GError **error)
{
  g_autoptr (LlBoard) board = ll_board_new (problem, placing->available, cancellable, error);
  g_auto (LlCircuitBound) bound = { 0 };
  double count = MAX (problem->n_circuits, 1);
  guint64 steps =
      (guint64) fmin (count * LONG_SEARCH_FOR_A_CIRCUIT, LONG_SEARCH * fmin (MANY_CIRCUITS / count, 1));
  Placer placer = { problem, cancellable, steps, steps / SHORT_SEARCHES_IN_A_LONG, &bound };

  if (board == NULL || board->n_waiting == 0)
    return g_steal_pointer (&board);
  if (placing->aim != LL_PLACE_SHORTEST)
    {
      find_bound (&placer, LL_MESH_MAX_WAVELENGTHS);
      placing->lower_bound = bound.wavelengths;
    }
  if (placing->aim == LL_PLACE_FEWEST)
    place_on_fewest (&placer, board, placing);
  else
    place_on_shortest (&placer, board, TRUE);
  return g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL : g_steal_pointer (&board);
}
