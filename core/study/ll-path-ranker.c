/* Yen's algorithm, with Lawler's saving. The paths not yet listed fall into branches: each follows a listed
 * path for some hops, and then turns off. One tree of best paths to the target gives every branch a lower
 * bound at once. A branch needs a search of its own only if it comes first and that tree leads it into a
 * loop. */
#include "core/study/ll-path-ranker.h"

#include "core/study/ll-path-search.h"

#include <math.h>

typedef struct
{
  guint first, n_hops; /* in the ranker's arcs */
} Span;

typedef struct
{
  Span stem;       /* the hops that it shares with a listed path */
  guint turn;      /* the arc after them */
  Span rest;       /* from the turn on, once a search has found it */
  LlPathCost cost; /* until then, a lower bound */
} Branch;

struct _LlPathRanker
{
  const LlGraph *graph;
  LlPathSearch *forward, *backward;

  /* By node: the best way to the target. */
  guint target;
  LlPathCost *remaining;
  guint *next_arc;

  gboolean *barred_nodes, *barred_arcs; /* all FALSE between calls */
  GArray *arcs;                         /* of guint, for the spans */
  GArray *listed;                       /* of Span */
  GArray *branches;                     /* of Branch */
  guint shared_hops;                    /* that the last listed path has in common with its parent */
};

LlPathRanker *
ll_path_ranker_new (const LlGraph *graph, const LlGraph *reversed)
{
  LlPathRanker *ranker = g_new (LlPathRanker, 1);

  *ranker = (LlPathRanker){
    .graph = graph,
    .forward = ll_path_search_new (graph),
    .backward = ll_path_search_new (reversed),
    .target = LL_NONE,
    .remaining = g_new0 (LlPathCost, graph->n_nodes),
    .next_arc = g_new0 (guint, graph->n_nodes),
    .barred_nodes = g_new0 (gboolean, graph->n_nodes),
    .barred_arcs = g_new0 (gboolean, graph->n_arcs),
    .arcs = g_array_new (FALSE, FALSE, sizeof (guint)),
    .listed = g_array_new (FALSE, FALSE, sizeof (Span)),
    .branches = g_array_new (FALSE, FALSE, sizeof (Branch)),
  };
  return ranker;
}

void
ll_path_ranker_free (LlPathRanker *ranker)
{
  ll_path_search_free (ranker->forward);
  ll_path_search_free (ranker->backward);
  g_free (ranker->remaining);
  g_free (ranker->next_arc);
  g_free (ranker->barred_nodes);
  g_free (ranker->barred_arcs);
  g_array_unref (ranker->arcs);
  g_array_unref (ranker->listed);
  g_array_unref (ranker->branches);
  g_free (ranker);
}

/* Good until the ranker's arcs grow. */
static guint *
arcs_of (const LlPathRanker *ranker, Span span)
{
  return &g_array_index (ranker->arcs, guint, span.first);
}

/* The arc from @node that is not barred and promises the least @cost; LL_NONE if there is none. */
static guint
find_best_turn (const LlPathRanker *ranker, guint node, LlPathCost *cost)
{
  const LlGraph *graph = ranker->graph;
  guint best = LL_NONE;

  *cost = (LlPathCost){ INFINITY, INFINITY };
  for (guint arc = graph->first_arc[node]; arc < graph->first_arc[node + 1]; arc++)
    {
      guint to = graph->arcs[arc].to;

      if (graph->arcs[arc].closed || ranker->barred_arcs[arc] || ranker->barred_nodes[to])
        continue;

      LlPathCost through = ll_path_cost_add (ranker->remaining[to], ll_arc_cost (graph, arc));

      if (ll_path_cost_compare (through, *cost) < 0)
        {
          best = arc;
          *cost = through;
        }
    }
  return best;
}

static void
aim_at (LlPathRanker *ranker, guint target)
{
  LlPathCost cost;

  ranker->target = target;
  ll_path_search_run (ranker->backward, target, NULL);
  for (guint node = 0; node < ranker->graph->n_nodes; node++)
    ranker->remaining[node] = ll_path_search_get_cost (ranker->backward, node);
  for (guint node = 0; node < ranker->graph->n_nodes; node++)
    ranker->next_arc[node] = find_best_turn (ranker, node, &cost);
}

void
ll_path_ranker_start (LlPathRanker *ranker, const guint *best, guint n_hops)
{
  guint target = ranker->graph->arcs[best[n_hops - 1]].to;

  if (target != ranker->target)
    aim_at (ranker, target);
  g_array_set_size (ranker->arcs, 0);
  g_array_set_size (ranker->listed, 0);
  g_array_set_size (ranker->branches, 0);
  g_array_append_vals (ranker->arcs, best, n_hops);
  g_array_append_val (ranker->listed, ((Span){ 0, n_hops }));
  ranker->shared_hops = 0;
}

/* The nodes that @span's arcs leave. */
static void
bar_nodes (LlPathRanker *ranker, Span span, gboolean barred)
{
  const guint *arcs = arcs_of (ranker, span);

  for (guint hop = 0; hop < span.n_hops; hop++)
    ranker->barred_nodes[ranker->graph->arcs[arcs[hop]].from] = barred;
}

/* The arcs by which listed paths go on from @stem. */
static void
bar_taken_turns (LlPathRanker *ranker, Span stem, gboolean barred)
{
  for (guint i = 0; i < ranker->listed->len; i++)
    {
      Span path = g_array_index (ranker->listed, Span, i);

      if (path.n_hops > stem.n_hops
          && memcmp (arcs_of (ranker, path), arcs_of (ranker, stem), stem.n_hops * sizeof (guint)) == 0)
        ranker->barred_arcs[arcs_of (ranker, path)[stem.n_hops]] = barred;
    }
}

static LlPathCost
cost_of (const LlPathRanker *ranker, Span span)
{
  LlPathCost cost = { 0 };

  for (guint hop = 0; hop < span.n_hops; hop++)
    cost = ll_path_cost_add (cost, ll_arc_cost (ranker->graph, arcs_of (ranker, span)[hop]));
  return cost;
}

/* Splits what is left of the branch that the last listed path came from. */
static void
add_branches (LlPathRanker *ranker)
{
  Span path = g_array_index (ranker->listed, Span, ranker->listed->len - 1);
  Span first_stem = { path.first, ranker->shared_hops };
  LlPathCost stem_cost = cost_of (ranker, first_stem);

  bar_nodes (ranker, first_stem, TRUE);
  bar_taken_turns (ranker, first_stem, TRUE);
  for (guint hop = first_stem.n_hops; hop < path.n_hops; hop++)
    {
      guint arc = arcs_of (ranker, path)[hop], node = ranker->graph->arcs[arc].from;
      Branch branch = { .stem = { path.first, hop } };

      ranker->barred_nodes[node] = ranker->barred_arcs[arc] = TRUE;
      branch.turn = find_best_turn (ranker, node, &branch.cost);
      ranker->barred_arcs[arc] = FALSE;
      branch.cost = ll_path_cost_add (stem_cost, branch.cost);
      if (branch.turn != LL_NONE)
        g_array_append_val (ranker->branches, branch);
      stem_cost = ll_path_cost_add (stem_cost, ll_arc_cost (ranker->graph, arc));
    }
  bar_taken_turns (ranker, first_stem, FALSE);
  bar_nodes (ranker, path, FALSE);
}

static guint
arc_at (const LlPathRanker *ranker, const Branch *branch, guint hop)
{
  return hop < branch->stem.n_hops ? arcs_of (ranker, branch->stem)[hop] : branch->turn;
}

/* Two branches part by the earlier turn, and a node's arcs are in the order of the nodes that they reach. */
static gboolean
comes_before (const LlPathRanker *ranker, const Branch *a, const Branch *b)
{
  int order = ll_path_cost_compare (a->cost, b->cost);
  guint hop = 0, last = MIN (a->stem.n_hops, b->stem.n_hops);

  if (order != 0)
    return order < 0;
  while (hop < last && arc_at (ranker, a, hop) == arc_at (ranker, b, hop))
    hop++;
  return arc_at (ranker, a, hop) < arc_at (ranker, b, hop);
}

static Branch
take_first_branch (LlPathRanker *ranker)
{
  const Branch *branches = (const Branch *) ranker->branches->data;
  guint first = 0;

  for (guint i = 1; i < ranker->branches->len; i++)
    if (comes_before (ranker, &branches[i], &branches[first]))
      first = i;

  Branch branch = branches[first];

  g_array_remove_index_fast (ranker->branches, first);
  return branch;
}

static Span
add_span (LlPathRanker *ranker, guint n_hops)
{
  Span span = { ranker->arcs->len, n_hops };

  g_array_set_size (ranker->arcs, span.first + n_hops);
  return span;
}

/* Finishes @branch along the tree, unless that meets a barred node. */
static gboolean
follow_tree (LlPathRanker *ranker, Branch *branch)
{
  const LlArc *arcs = ranker->graph->arcs;
  guint n_hops = 1;

  for (guint node = arcs[branch->turn].to; node != ranker->target; node = arcs[ranker->next_arc[node]].to)
    {
      if (ranker->barred_nodes[node])
        return FALSE;
      n_hops++;
    }
  branch->rest = add_span (ranker, n_hops);
  for (guint hop = 0, arc = branch->turn; hop < n_hops; hop++, arc = ranker->next_arc[arcs[arc].to])
    arcs_of (ranker, branch->rest)[hop] = arc;
  return TRUE;
}

/* Puts @branch back with its true best path, if it has any. */
static void
search_branch (LlPathRanker *ranker, Branch branch)
{
  const LlArc *arcs = ranker->graph->arcs;
  guint fork = arcs[branch.turn].from, n_hops = 0;

  bar_taken_turns (ranker, branch.stem, TRUE);
  ll_path_search_run (
      ranker->forward, fork,
      &(LlPathGoal){ ranker->target, ranker->remaining, ranker->barred_nodes, ranker->barred_arcs });
  bar_taken_turns (ranker, branch.stem, FALSE);
  if (ll_path_search_get_last_arc (ranker->forward, ranker->target) == LL_NONE)
    return;

  for (guint node = ranker->target; node != fork; n_hops++)
    node = arcs[ll_path_search_get_last_arc (ranker->forward, node)].from;
  branch.rest = add_span (ranker, n_hops);
  for (guint node = ranker->target; node != fork; node = arcs[branch.turn].from)
    arcs_of (ranker, branch.rest)[--n_hops] = branch.turn =
        ll_path_search_get_last_arc (ranker->forward, node);
  branch.cost = ll_path_cost_add (cost_of (ranker, branch.stem), cost_of (ranker, branch.rest));
  g_array_append_val (ranker->branches, branch);
}

/* FALSE if @branch's bound was too hopeful, so that another may come first. */
static gboolean
finish_branch (LlPathRanker *ranker, Branch *branch)
{
  Span to_fork = { branch->stem.first, branch->stem.n_hops + 1 };
  gboolean finished;

  if (branch->rest.n_hops > 0)
    return TRUE;
  bar_nodes (ranker, to_fork, TRUE);
  finished = follow_tree (ranker, branch);
  if (!finished)
    search_branch (ranker, *branch);
  bar_nodes (ranker, to_fork, FALSE);
  return finished;
}

const guint *
ll_path_ranker_next (LlPathRanker *ranker, guint *n_hops, GCancellable *cancellable)
{
  add_branches (ranker);
  while (ranker->branches->len > 0 && !g_cancellable_is_cancelled (cancellable))
    {
      Branch branch = take_first_branch (ranker);

      if (!finish_branch (ranker, &branch))
        continue;

      Span path = add_span (ranker, branch.stem.n_hops + branch.rest.n_hops);
      guint *arcs = arcs_of (ranker, path);

      memcpy (arcs, arcs_of (ranker, branch.stem), branch.stem.n_hops * sizeof (guint));
      memcpy (arcs + branch.stem.n_hops, arcs_of (ranker, branch.rest), branch.rest.n_hops * sizeof (guint));
      g_array_append_val (ranker->listed, path);
      ranker->shared_hops = branch.stem.n_hops;
      *n_hops = path.n_hops;
      return arcs;
    }
  return NULL;
}
