/* The next best loop-free paths of each route, in the order that chose the first. */
#pragma once

#include "core/study/ll-routing.h"

typedef struct
{
  const guint *arcs;
  guint n_hops; /* 0 where the network has no more paths */
} LlAlternate;

typedef struct
{
  const LlRouting *routing;
  guint depth;        /* how many were sought for each route */
  LlAlternate *paths; /* by route, then rank */
  GPtrArray *blocks;  /* which hold the arcs */
} LlAlternates;

/* Told on the caller's thread, often, what share of a search is done. */
typedef struct
{
  void (*tell) (double share, gpointer data); /* may be NULL */
  gpointer data;
} LlPathWatch;

/* A route that is wholly pinned has none. @depth is 1 or more. It borrows @routing, and refuses to pass
 * LL_MAX_ROUTE_HOPS. */
LlAlternates *ll_alternates_new (const LlRouting *routing, guint depth, guint n_threads, LlPathWatch watch,
                                 GCancellable *cancellable, GError **error);
void ll_alternates_free (LlAlternates *alternates);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlAlternates, ll_alternates_free)

/* @rank 0 is the second best path. */
static inline const LlAlternate *
ll_alternates_get (const LlAlternates *alternates, guint route, guint rank)
{
  return &alternates->paths[(gsize) route * alternates->depth + rank];
}
