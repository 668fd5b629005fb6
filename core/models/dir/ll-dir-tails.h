/* A *tail* is the end of a route, from some hop on. What a reservation meets on its way back depends only on
 * the tail that it has covered, so routes with a tail in common share the work.
 *
 * A *turn* is a link with the link that follows it, or with the route's end. Reservations that come back by
 * one turn do not compete with each other, as they have already done so. */
#pragma once

#include "core/mesh/ll-path-forest.h"
#include "core/models/dir/ll-dir.h"

typedef struct
{
  LlPathForest *forest; /* node 0 is the empty tail; a tail's link is its first, and its parent the rest */
  guint *of_route;      /* 0 for a demand with no path */
  guint *turn;          /* by tail: that of its first link */
  double *round_trip;   /* by tail: over all its links, in holding times */

  guint n_turns;
  double *turn_shares; /* of the network's load, > 0 */
  LlGroups turns_by_link;
} LlDirTails;

/* It fails only when cancelled. */
LlDirTails *ll_dir_tails_new (const LlDir *dir, GCancellable *cancellable, GError **error);
void ll_dir_tails_free (LlDirTails *tails);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlDirTails, ll_dir_tails_free)
