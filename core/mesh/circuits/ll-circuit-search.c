#include "core/mesh/circuits/ll-circuit-search.h"

#include "core/study/ll-path-search.h"

#define GAIN (LL_BOARD_HOP_COST / 4) /* in weight, each time that a circuit is laid again */
#define MOST_WEIGHT (1 << 20)
#define STEPS_FOR_A_MOVE 100
#define SEARCHES_OUTLAST 10 /* exchanges, in straightening, by this factor */

static LlLightpath *
find_path (LlBoard *board, guint circuit, LlRoutes routes, LlTaking taking)
{
  return routes == LL_ROUTES_OWN
             ? ll_board_fit_route (board, ll_bundle_of (board->problem, circuit)->own, taking)
             : ll_board_find_path (board, circuit, taking, INFINITY);
}

typedef struct
{
  gint64 rank;
  guint circuit;
} Turn;

static int
compare_turns (const void *left, const void *right)
{
  const Turn *a = left, *b = right;

  if (a->rank != b->rank)
    return a->rank < b->rank ? -1 : 1;
  return (a->circuit > b->circuit) - (a->circuit < b->circuit);
}

static Turn *
order_waiting (const LlBoard *board, LlFillOrder order)
{
  Turn *turns = g_new (Turn, board->n_waiting + 1);

  for (guint i = 0; i < board->n_waiting; i++)
    {
      const LlBundle *bundle = ll_bundle_of (board->problem, board->waiting[i]);
      gint64 hops = bundle->own.n_hops;

      turns[i] = (Turn){ (order == LL_LONGEST_FIRST ? -hops : hops) - (bundle->pinned ? G_MAXINT : 0),
                         board->waiting[i] };
    }
  qsort (turns, board->n_waiting, sizeof (Turn), compare_turns);
  return turns;
}

void
ll_board_fill (LlBoard *board, LlRoutes routes, LlFillOrder order, guint widest)
{
  g_autofree Turn *turns = order_waiting (board, order);
  guint n_turns = board->n_waiting, refused_row = LL_NONE;

  for (guint i = 0; i < n_turns && ll_board_may_go_on (board, G_MAXUINT64); i++)
    {
      guint circuit = turns[i].circuit;
      LlLightpath *path;

      if (board->problem->rows[circuit] == refused_row)
        continue;
      while ((path = find_path (board, circuit, routes, LL_TAKE_FREE)) == NULL && board->width < widest)
        ll_board_set_width (board, board->width + 1);
      if (path != NULL)
        ll_board_lay (board, circuit, path);
      else
        refused_row = board->problem->rows[circuit];
    }
}

void
ll_board_fill_routes (LlBoard *board, const GPtrArray *routes)
{
  g_autofree Turn *turns = order_waiting (board, LL_LONGEST_FIRST);
  guint n_turns = board->n_waiting;

  for (guint i = 0; i < n_turns && ll_board_may_go_on (board, G_MAXUINT64); i++)
    {
      const GArray *arcs = routes->pdata[turns[i].circuit];
      LlLightpath *path =
          arcs != NULL
              ? ll_board_fit_route (board, (LlArcPath){ arcs->len, (const guint *) arcs->data }, LL_TAKE_FREE)
              : NULL;

      if (path != NULL)
        ll_board_lay (board, turns[i].circuit, path);
    }
}

static void
eject_and_replace (LlBoard *board, LlRoutes routes, gboolean only_one, guint64 steps)
{
  for (guint64 last = board->steps + steps; board->n_waiting > 0 && ll_board_may_go_on (board, last);)
    {
      guint circuit = board->waiting[ll_random_below (&board->random, board->n_waiting)], blocker;
      g_autoptr (LlLightpath) path = find_path (board, circuit, routes, LL_TAKE_ANY);

      board->steps += STEPS_FOR_A_MOVE;
      if (path == NULL || (only_one && ll_board_count_blockers (board, path, &blocker) > 1))
        continue;
      board->weights[circuit] = MIN (board->weights[circuit] + GAIN, MOST_WEIGHT);
      ll_board_lay (board, circuit, g_steal_pointer (&path));
    }
}

gboolean
ll_board_place_all (LlBoard *board, LlRoutes routes, guint64 steps)
{
  eject_and_replace (board, routes, FALSE, steps);
  return board->n_waiting == 0;
}

void
ll_board_place_more (LlBoard *board, guint64 steps)
{
  eject_and_replace (board, LL_ROUTES_ANY, TRUE, steps);
}

double
ll_lightpath_measure_detour (const LlCircuitProblem *problem, guint circuit, const LlLightpath *path)
{
  LlArcPath own = ll_bundle_of (problem, circuit)->own;
  double detour = 0;

  for (guint hop = 0; hop < path->n_hops; hop++)
    detour += ll_arc_cost (problem->graph, path->hops[hop].arc).first;
  for (guint hop = 0; hop < own.n_hops; hop++)
    detour -= ll_arc_cost (problem->graph, own.arcs[hop]).first;
  return detour;
}

static gboolean
is_on_own_route (const LlBoard *board, guint circuit)
{
  const LlLightpath *path = board->paths[circuit];
  LlArcPath own = ll_bundle_of (board->problem, circuit)->own;
  guint hop = 0;

  while (hop < MIN (path->n_hops, own.n_hops) && path->hops[hop].arc == own.arcs[hop])
    hop++;
  return hop == own.n_hops;
}

/* Lays @circuit where it ejects none, if its detour there is less than @detour. */
static gboolean
lay_within (LlBoard *board, guint circuit, double detour)
{
  g_autoptr (LlLightpath) path = find_path (board, circuit, LL_ROUTES_OWN, LL_TAKE_FREE);

  if (path == NULL && detour > 0)
    path = ll_board_find_path (board, circuit, LL_TAKE_FREE, detour);
  if (path == NULL || ll_lightpath_measure_detour (board->problem, circuit, path) >= detour)
    return FALSE;
  ll_board_lay (board, circuit, g_steal_pointer (&path));
  return TRUE;
}

/* Lays @circuit on its own route and @wavelength, if the one circuit in its way can move for less than the
 * @detour that this saves. */
static gboolean
lay_by_exchange (LlBoard *board, guint circuit, guint wavelength, double detour)
{
  g_autoptr (LlLightpath) path = ll_lightpath_new (ll_bundle_of (board->problem, circuit)->own, wavelength);
  guint blocker;

  board->steps += STEPS_FOR_A_MOVE;
  if (ll_board_count_blockers (board, path, &blocker) != 1)
    return FALSE;

  g_autoptr (LlLightpath) before = ll_board_lift (board, blocker);

  ll_board_lay (board, circuit, g_steal_pointer (&path));
  if (lay_within (board, blocker, detour + ll_lightpath_measure_detour (board->problem, blocker, before)))
    return TRUE;
  g_rc_box_release (ll_board_lift (board, circuit));
  ll_board_lay (board, blocker, g_steal_pointer (&before));
  return FALSE;
}

static gboolean
shorten (LlBoard *board, guint circuit, gboolean may_search, guint64 last_exchange)
{
  g_autoptr (LlLightpath) before = ll_board_lift (board, circuit);
  double detour = ll_lightpath_measure_detour (board->problem, circuit, before);
  LlLightpath *own = find_path (board, circuit, LL_ROUTES_OWN, LL_TAKE_FREE);

  if (own != NULL)
    ll_board_lay (board, circuit, own);
  if (own != NULL || (detour > 0 && may_search && lay_within (board, circuit, detour)))
    return TRUE;
  for (guint w = 0; detour > 0 && w < board->width && board->steps < last_exchange; w++)
    if (lay_by_exchange (board, circuit, w, detour))
      return TRUE;
  ll_board_lay (board, circuit, g_steal_pointer (&before));
  return FALSE;
}

void
ll_board_straighten (LlBoard *board, guint64 steps)
{
  guint64 last_exchange = board->steps + steps, last_search = board->steps + SEARCHES_OUTLAST * steps;

  ll_board_set_prices (board, NULL);
  for (gboolean moved = TRUE, is_first = TRUE; moved; is_first = FALSE)
    {
      moved = FALSE;
      for (guint circuit = 0; circuit < board->problem->n_circuits; circuit++)
        if (board->paths[circuit] != NULL && !is_on_own_route (board, circuit)
            && ll_board_may_go_on (board, G_MAXUINT64))
          moved |= shorten (board, circuit, is_first || board->steps < last_search, last_exchange);
    }
}
