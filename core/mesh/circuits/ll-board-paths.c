/* The cheapest lightpath, on all wavelengths at once: Bellman and Ford's search, in which each node has a
 * cost for each wavelength. A converter gives all of its node's wavelengths the least of their costs. */
#include "core/mesh/circuits/ll-board.h"
#include "core/mesh/ll-mesh.h"

#define STEPS_FOR_AN_ARC 8
#define STEPS_FOR_A_BAND 10
#define VECTORS_IN_A_BAND (LL_BAND / LL_LANES)

G_STATIC_ASSERT (LL_MESH_MAX_WAVELENGTHS <= 64 * LL_BAND);

typedef struct
{
  LlBoard *board;
  guint n_vectors;
  gint32 most_penalty; /* that may be paid on a hop */
} Search;

static Search
search_on (LlBoard *board, LlTaking taking)
{
  return (Search){ board, (board->width + LL_BAND - 1) / LL_BAND * VECTORS_IN_A_BAND,
                   taking == LL_TAKE_ANY ? LL_BOARD_NEVER : 0 };
}

static inline LlLanes
lanes_min (LlLanes a, LlLanes b)
{
  LlLanes less = a < b;

  return (a & less) | (b & ~less);
}

static inline LlLanes
lanes_of (gint32 value)
{
  return (LlLanes){ 0 } + value;
}

static void
fill (const Search *search, gint32 *costs, gint32 value)
{
  for (guint v = 0; v < search->n_vectors; v++)
    ((LlLanes *) costs)[v] = lanes_of (value);
}

static gint32
find_least (const Search *search, const gint32 *costs)
{
  LlLanes least = lanes_of (LL_BOARD_NEVER);

  for (guint v = 0; v < search->n_vectors; v++)
    least = lanes_min (least, ((const LlLanes *) costs)[v]);
  return MIN (MIN (least[0], least[1]), MIN (least[2], least[3]));
}

/* The first wavelength from @start on, and round, that costs @cost. */
static guint
find_wavelength (const LlBoard *board, const gint32 *costs, gint32 cost, guint start)
{
  while (costs[start] != cost)
    start = start + 1 < board->width ? start + 1 : 0;
  return start;
}

static guint
choose_start (const Search *search)
{
  return search->most_penalty > 0 ? ll_random_below (&search->board->random, search->board->width) : 0;
}

LlLightpath *
ll_lightpath_new (LlArcPath route, guint wavelength)
{
  LlLightpath *path = g_rc_box_alloc (sizeof (LlLightpath) + route.n_hops * sizeof (LlHold));

  path->n_hops = route.n_hops;
  for (guint hop = 0; hop < route.n_hops; hop++)
    path->hops[hop] = (LlHold){ route.arcs[hop], wavelength };
  return path;
}

/* LL_NONE if there is none. */
static guint
fit_stretch (const Search *search, const guint *arcs, guint n_hops)
{
  gint32 costs[LL_MESH_MAX_WAVELENGTHS], least;
  LlLanes *sums = (LlLanes *) costs;

  memset (costs, 0, search->n_vectors * sizeof (LlLanes));
  for (guint hop = 0; hop < n_hops; hop++)
    {
      const LlLanes *penalties =
          (const LlLanes *) (search->board->penalties + ll_board_cell (search->board, arcs[hop], 0));

      for (guint v = 0; v < search->n_vectors; v++)
        sums[v] = lanes_min (sums[v] + penalties[v], lanes_of (LL_BOARD_NEVER));
    }
  search->board->steps += (guint64) (n_hops + 3) * (search->n_vectors + STEPS_FOR_AN_ARC);
  least = find_least (search, costs);
  if (least == LL_BOARD_NEVER || least > search->most_penalty)
    return LL_NONE;
  return find_wavelength (search->board, costs, least, choose_start (search));
}

LlLightpath *
ll_board_fit_route (LlBoard *board, LlArcPath route, LlTaking taking)
{
  const LlCircuitProblem *problem = board->problem;
  Search search = search_on (board, taking);
  g_autoptr (LlLightpath) path = ll_lightpath_new (route, 0);

  for (guint first = 0, end = 1; end <= route.n_hops; end++)
    if (end == route.n_hops || problem->converters[problem->graph->arcs[route.arcs[end]].from])
      {
        guint wavelength = fit_stretch (&search, route.arcs + first, end - first);

        if (wavelength == LL_NONE)
          return NULL;
        while (first < end)
          path->hops[first++].wavelength = wavelength;
      }
  return g_steal_pointer (&path);
}

static gint32 *
costs_at (const LlBoard *board, guint node)
{
  return board->costs + (gsize) node * board->stride;
}

/* Returns those of @bands in which @arc lowers some cost at its end to below @limit. */
static guint64
follow_arc (const Search *search, guint arc, guint64 bands, gint32 limit)
{
  LlBoard *board = search->board;
  const LlArc *ends = &board->problem->graph->arcs[arc];
  const LlLanes *from = (const LlLanes *) costs_at (board, ends->from);
  const LlLanes *penalties = (const LlLanes *) (board->penalties + ll_board_cell (board, arc, 0));
  LlLanes *to = (LlLanes *) costs_at (board, ends->to);
  LlLanes price = lanes_of (board->prices[arc]), most_penalty = lanes_of (search->most_penalty);
  guint64 lowered = 0, steps = STEPS_FOR_AN_ARC;

  if (!board->seen[ends->to])
    fill (search, (gint32 *) to, LL_BOARD_NEVER);
  board->seen[ends->to] = TRUE;
  for (; bands != 0; bands &= bands - 1, steps += STEPS_FOR_A_BAND)
    {
      gsize band = __builtin_ctzll (bands);
      LlLanes any = { 0 };

      for (gsize v = band * VECTORS_IN_A_BAND; v < (band + 1) * VECTORS_IN_A_BAND; v++)
        {
          LlLanes cost = from[v] + penalties[v] + price;
          LlLanes better = (cost < to[v]) & (cost < lanes_of (limit)) & ~(penalties[v] > most_penalty);

          to[v] ^= (to[v] ^ cost) & better;
          any |= better;
        }
      lowered |= (guint64) ((any[0] | any[1] | any[2] | any[3]) != 0) << band;
    }
  board->steps += steps;
  return lowered;
}

static guint
next_in_queue (const LlBoard *board, guint place)
{
  return place + 1 < board->problem->graph->n_nodes ? place + 1 : 0;
}

static gboolean
is_shut (const Search *search, guint arc)
{
  const LlBoard *board = search->board;
  guint pool = board->problem->pool_of_arc[arc];

  return pool == LL_NONE
         || (search->most_penalty == 0
             && board->n_held[pool] == ll_pool_capacity (&board->problem->pools[pool], board->width));
}

/* The same search backwards and by prices alone. It tells which ways cannot be the best, for little work. */
static void
find_remaining (const Search *search, guint target)
{
  LlBoard *board = search->board;
  const LlCircuitProblem *problem = board->problem;

  for (guint node = 0; node < problem->graph->n_nodes; node++)
    board->remaining[node] = LL_BOARD_NEVER;
  board->remaining[board->queue[0] = target] = 0;
  for (guint head = 0, n_queued = 1, tail = 0; n_queued > 0; head = next_in_queue (board, head), n_queued--)
    {
      guint node = board->queue[head];

      for (guint i = problem->first_in[node]; i < problem->first_in[node + 1]; i++)
        {
          const LlArc *arc = &problem->graph->arcs[problem->arcs_in[i]];
          gint32 price = board->remaining[node] + board->prices[problem->arcs_in[i]];

          board->steps += STEPS_FOR_AN_ARC / 2;
          if (price >= board->remaining[arc->from] || is_shut (search, problem->arcs_in[i]))
            continue;
          board->remaining[arc->from] = price;
          if (board->changed[arc->from] != 0)
            continue;
          board->changed[board->queue[tail = next_in_queue (board, tail)] = arc->from] = 1;
          n_queued++;
        }
      board->changed[node] = 0;
    }
}

/* The least cost at the target, if that is below @best. A node is in the queue while it has changed bands. */
static gint32
spread_costs (const Search *search, const LlBundle *bundle, gint32 best)
{
  LlBoard *board = search->board;
  const LlGraph *graph = board->problem->graph;
  guint64 all_bands = G_MAXUINT64 >> (64 - search->n_vectors / VECTORS_IN_A_BAND);

  memset (board->seen, FALSE, graph->n_nodes);
  fill (search, costs_at (board, bundle->source), 0);
  board->seen[bundle->source] = TRUE;
  board->changed[board->queue[0] = bundle->source] = all_bands;
  for (guint head = 0, tail = 1; head != tail; head = next_in_queue (board, head))
    {
      guint node = board->queue[head];

      for (guint arc = graph->first_arc[node]; arc < graph->first_arc[node + 1]; arc++)
        {
          guint next = graph->arcs[arc].to;
          gint32 limit = best - board->remaining[next];
          gboolean may_help = board->prices[arc] < limit && !is_shut (search, arc);
          guint64 lowered = may_help ? follow_arc (search, arc, board->changed[node], limit) : 0;

          if (lowered != 0 && next == bundle->target)
            best = find_least (search, costs_at (board, next));
          if (lowered == 0 || next == bundle->target)
            continue;
          if (board->converters[next])
            fill (search, costs_at (board, next), find_least (search, costs_at (board, next)));
          if (board->changed[next] == 0)
            {
              board->queue[tail] = next;
              tail = next_in_queue (board, tail);
            }
          board->changed[next] |= board->converters[next] ? all_bands : lowered;
        }
      board->changed[node] = 0;
    }
  return best;
}

/* Whether @arc is the last of a way on @wavelength that costs no more than its end's cost. */
static gboolean
leads_in (const Search *search, guint arc, guint wavelength)
{
  const LlBoard *board = search->board;
  const LlArc *ends = &board->problem->graph->arcs[arc];
  gint32 penalty = board->penalties[ll_board_cell (board, arc, wavelength)];

  return penalty <= search->most_penalty
         && costs_at (board, ends->from)[wavelength] + penalty + board->prices[arc]
                <= costs_at (board, ends->to)[wavelength];
}

static guint
find_arc_before (const Search *search, guint node, guint target, guint *wavelength)
{
  const LlBoard *board = search->board;
  const LlCircuitProblem *problem = board->problem;

  for (;; *wavelength = (*wavelength + 1) % board->width)
    for (guint i = problem->first_in[node]; i < problem->first_in[node + 1]; i++)
      {
        guint arc = problem->arcs_in[i], from = problem->graph->arcs[arc].from;

        if (!problem->graph->arcs[arc].closed && from != target && board->seen[from]
            && leads_in (search, arc, *wavelength))
          return arc;
      }
}

/* Backwards from the target. A way that goes out to a converter and comes back loses that loop, and the
 * search loses the converter. */
static LlArcPath
trace_route (const Search *search, const LlBundle *bundle, guint wavelength)
{
  LlBoard *board = search->board;
  const LlGraph *graph = board->problem->graph;
  guint first = graph->n_nodes;

  for (guint node = bundle->target; node != bundle->source;)
    {
      guint arc = find_arc_before (search, node, bundle->target, &wavelength), again = first;

      node = graph->arcs[arc].from;
      while (again < graph->n_nodes && graph->arcs[board->route[again]].from != node)
        again++;
      if (again == graph->n_nodes)
        board->route[--first] = arc;
      else
        for (; first < again; first++)
          board->converters[graph->arcs[board->route[first]].from] = FALSE;
    }
  return (LlArcPath){ graph->n_nodes - first, board->route + first };
}

LlLightpath *
ll_board_find_path (LlBoard *board, guint circuit, LlTaking taking, double detour)
{
  const LlBundle *bundle = ll_bundle_of (board->problem, circuit);
  Search search = search_on (board, taking);

  if (bundle->pinned)
    return ll_board_fit_route (board, bundle->own, taking);

  double dearest = detour * board->unit_price;

  /* Each price was rounded by less than 1. */
  for (guint hop = 0; hop < bundle->own.n_hops; hop++)
    dearest += board->prices[bundle->own.arcs[hop]] + 2;
  find_remaining (&search, bundle->target);
  memcpy (board->converters, board->problem->converters, board->problem->graph->n_nodes * sizeof (gboolean));

  gint32 limit = (gint32) MIN (dearest, LL_BOARD_NEVER), best;
  LlLightpath *path = NULL;

  /* Without its loop a way may have no free wavelength, but each try leaves one converter fewer. */
  while (path == NULL && board->remaining[bundle->source] < limit
         && (best = spread_costs (&search, bundle, limit)) < limit)
    {
      guint wavelength =
          find_wavelength (board, costs_at (board, bundle->target), best, choose_start (&search));

      path = ll_board_fit_route (board, trace_route (&search, bundle, wavelength), taking);
    }
  return path;
}
