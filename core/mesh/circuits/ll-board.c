#include "core/mesh/circuits/ll-board.h"

#include "core/study/ll-path-search.h"

#define STEPS_TO_HOLD 20

static void
add_waiting (LlBoard *board, guint circuit)
{
  board->places[circuit] = board->n_waiting;
  board->waiting[board->n_waiting++] = circuit;
}

static void
remove_waiting (LlBoard *board, guint circuit)
{
  guint last = board->waiting[--board->n_waiting];

  board->waiting[board->places[circuit]] = last;
  board->places[last] = board->places[circuit];
}

LlBoard *
ll_board_new (const LlCircuitProblem *problem, guint width, GCancellable *cancellable, GError **error)
{
  guint stride = (width + LL_BAND - 1) / LL_BAND * LL_BAND, n_nodes = problem->graph->n_nodes;
  gsize n_cells = (gsize) problem->n_pools * stride, n_costs = (gsize) n_nodes * stride;

  if (!ll_check_memory (
          (double) (n_cells * (sizeof (LlHold *) + sizeof (gint32)) + n_costs * sizeof (gint32)), error))
    return NULL;

  LlBoard *board = g_new (LlBoard, 1);

  *board = (LlBoard){
    .problem = problem,
    .cancellable = cancellable,
    .stride = stride,
    .paths = g_new0 (LlLightpath *, problem->n_circuits),
    .weights = g_new (gint32, problem->n_circuits),
    .prices = g_new (gint32, problem->graph->n_arcs),
    .holders = g_new0 (LlHold *, n_cells),
    .penalties = g_new (gint32, n_cells),
    .n_held = g_new0 (guint, problem->n_pools),
    .waiting = g_new (guint, problem->n_circuits),
    .places = g_new (guint, problem->n_circuits),
    .costs = g_new (gint32, n_costs),
    .remaining = g_new (gint32, n_nodes),
    .queue = g_new (guint, n_nodes),
    .route = g_new (guint, n_nodes),
    .changed = g_new0 (guint64, n_nodes),
    .converters = g_new (gboolean, n_nodes),
    .seen = g_new (guint8, n_nodes),
  };
  ll_random_init (&board->random, 1, 0);
  for (gsize cell = 0; cell < n_cells; cell++)
    board->penalties[cell] = LL_BOARD_NEVER;
  for (guint circuit = 0; circuit < problem->n_circuits; circuit++)
    {
      board->weights[circuit] = LL_BOARD_HOP_COST;
      if (ll_bundle_of (problem, circuit)->own.n_hops > 0)
        add_waiting (board, circuit);
    }
  ll_board_set_prices (board, NULL);
  ll_board_set_width (board, width);
  return board;
}

static void
release_path (gpointer path)
{
  if (path != NULL)
    g_rc_box_release (path);
}

void
ll_board_free (LlBoard *board)
{
  for (guint circuit = 0; circuit < board->problem->n_circuits; circuit++)
    release_path (board->paths[circuit]);
  g_free (board->paths);
  g_free (board->weights);
  g_free (board->prices);
  g_free (board->holders);
  g_free (board->penalties);
  g_free (board->n_held);
  g_free (board->waiting);
  g_free (board->places);
  g_free (board->costs);
  g_free (board->remaining);
  g_free (board->queue);
  g_free (board->route);
  g_free (board->changed);
  g_free (board->seen);
  g_free (board->converters);
  g_free (board);
}

void
ll_board_set_prices (LlBoard *board, const double *lengths)
{
  const LlGraph *graph = board->problem->graph;
  double total = 0;

  for (guint arc = 0; arc < graph->n_arcs; arc++)
    total += lengths != NULL ? lengths[arc] : ll_arc_cost (graph, arc).first;
  board->unit_price = total > 0 ? graph->n_arcs * (double) LL_BOARD_HOP_COST / total : 1;
  for (guint arc = 0; arc < graph->n_arcs; arc++)
    {
      double length = lengths != NULL ? lengths[arc] : ll_arc_cost (graph, arc).first;

      board->prices[arc] = (gint32) MAX (length * board->unit_price, 1);
    }
}

static guint
count_wavelengths (const LlLightpath *path)
{
  guint count = 0;

  for (guint hop = 0; path != NULL && hop < path->n_hops; hop++)
    count = MAX (count, path->hops[hop].wavelength + 1);
  return count;
}

guint
ll_board_count_wavelengths (const LlBoard *board)
{
  guint most = 0;

  for (guint circuit = 0; circuit < board->problem->n_circuits; circuit++)
    {
      guint count = count_wavelengths (board->paths[circuit]);

      most = MAX (most, count);
    }
  return most;
}

void
ll_board_set_width (LlBoard *board, guint width)
{
  const LlCircuitProblem *problem = board->problem;

  for (guint circuit = 0; width < board->width && circuit < problem->n_circuits; circuit++)
    if (count_wavelengths (board->paths[circuit]) > width)
      g_rc_box_release (ll_board_lift (board, circuit));
  for (gsize pool = 0; pool < problem->n_pools; pool++)
    for (guint w = MIN (width, board->width); w < MAX (width, board->width); w++)
      board->penalties[pool * board->stride + w] =
          w < MIN (width, problem->pools[pool].wavelengths) ? 0 : LL_BOARD_NEVER;
  board->width = width;
}

static guint
find_lightest (const LlBoard *board, gsize cell)
{
  guint lightest = board->holders[cell]->circuit;

  for (const LlHold *hold = board->holders[cell]; hold != NULL; hold = hold->next)
    if (board->weights[hold->circuit] <= board->weights[lightest])
      lightest = hold->circuit;
  return lightest;
}

static guint
count_holders (const LlBoard *board, gsize cell)
{
  guint count = 0;

  for (const LlHold *hold = board->holders[cell]; hold != NULL; hold = hold->next)
    count++;
  return count;
}

void
ll_board_lay (LlBoard *board, guint circuit, LlLightpath *path)
{
  for (LlHold *hold = path->hops; hold < path->hops + path->n_hops; hold++)
    {
      gsize cell = ll_board_cell (board, hold->arc, hold->wavelength);

      if (board->penalties[cell] > 0)
        g_rc_box_release (ll_board_lift (board, find_lightest (board, cell)));
      hold->circuit = circuit;
      hold->next = board->holders[cell];
      board->holders[cell] = hold;
      board->n_held[board->problem->pool_of_arc[hold->arc]]++;

      guint n_holders = count_holders (board, cell);

      if (n_holders == board->problem->pools[board->problem->pool_of_arc[hold->arc]].fibres)
        board->penalties[cell] = board->weights[find_lightest (board, cell)];
      board->steps += STEPS_TO_HOLD + 3 * n_holders;
    }
  board->paths[circuit] = path;
  remove_waiting (board, circuit);
}

LlLightpath *
ll_board_lift (LlBoard *board, guint circuit)
{
  LlLightpath *path = g_steal_pointer (&board->paths[circuit]);

  for (const LlHold *hold = path->hops; hold < path->hops + path->n_hops; hold++)
    {
      gsize cell = ll_board_cell (board, hold->arc, hold->wavelength);
      LlHold **link = &board->holders[cell];

      while (*link != hold)
        link = &(*link)->next;
      *link = hold->next;
      board->n_held[board->problem->pool_of_arc[hold->arc]]--;
      board->penalties[cell] = 0;
    }
  add_waiting (board, circuit);
  return path;
}

static gboolean
holds (const LlBoard *board, guint circuit, gsize cell)
{
  const LlHold *hold = board->holders[cell];

  while (hold != NULL && hold->circuit != circuit)
    hold = hold->next;
  return hold != NULL;
}

guint
ll_board_count_blockers (const LlBoard *board, const LlLightpath *path, guint *blocker)
{
  *blocker = LL_NONE;
  for (const LlHold *hold = path->hops; hold < path->hops + path->n_hops; hold++)
    {
      gsize cell = ll_board_cell (board, hold->arc, hold->wavelength);

      if (board->penalties[cell] == 0 || holds (board, *blocker, cell))
        continue;
      if (*blocker != LL_NONE || board->penalties[cell] == LL_BOARD_NEVER)
        return 2;
      *blocker = find_lightest (board, cell);
    }
  return *blocker != LL_NONE;
}

GPtrArray *
ll_board_save (const LlBoard *board)
{
  GPtrArray *saved = g_ptr_array_new_full (board->problem->n_circuits, release_path);

  for (guint circuit = 0; circuit < board->problem->n_circuits; circuit++)
    g_ptr_array_add (saved, board->paths[circuit] != NULL ? g_rc_box_acquire (board->paths[circuit]) : NULL);
  return saved;
}

void
ll_board_restore (LlBoard *board, const GPtrArray *saved)
{
  for (guint circuit = 0; circuit < board->problem->n_circuits; circuit++)
    {
      if (board->paths[circuit] != NULL)
        g_rc_box_release (ll_board_lift (board, circuit));
      board->weights[circuit] = LL_BOARD_HOP_COST;
    }
  for (guint circuit = 0; saved != NULL && circuit < saved->len; circuit++)
    if (saved->pdata[circuit] != NULL)
      ll_board_lay (board, circuit, g_rc_box_acquire (saved->pdata[circuit]));
}
