/* Lists the loop-free paths between two nodes, best first, over a graph's open arcs. */
#pragma once

#include "core/study/ll-graph.h"

#include <gio/gio.h>

typedef struct _LlPathRanker LlPathRanker;

/* For one thread. It borrows @graph and its @reversed twin. */
LlPathRanker *ll_path_ranker_new (const LlGraph *graph, const LlGraph *reversed);
void ll_path_ranker_free (LlPathRanker *ranker);

/* Starts from @best, the @n_hops arcs of the best path. Pairs with one target are cheapest in a row. */
void ll_path_ranker_start (LlPathRanker *ranker, const guint *best, guint n_hops);

/* The arcs of the next path, which last until the next call. NULL if there is none, or when cancelled;
 * it must then be started again. */
const guint *ll_path_ranker_next (LlPathRanker *ranker, guint *n_hops, GCancellable *cancellable);
