/* Routes cut at their converters. A call keeps its wavelength along a *stretch*, and needs one on each. */
#pragma once

#include "core/mesh/ll-mesh.h"

/* Whether some call passes a converter, and has another wavelength to change to. */
gboolean ll_mesh_has_conversion (const LlMesh *mesh);

/* One past the last hop of the stretch of @route that starts at hop @first. */
guint ll_stretch_end (const LlMesh *mesh, const LlRoute *route, guint first);

/* The distinct stretches, for an analysis that takes them as independent. */
typedef struct
{
  LlMesh mesh;            /* the same links, with the stretches as its routes */
  double *blocked, *open; /* by stretch, for the caller to fill */

  /* Private. */
  const LlMesh *whole;
  LlRouting routing;
  guint *first, *members; /* route r has the stretches members[first[r]] up to members[first[r + 1]] */
  double *open_after;
} LlStretches;

/* Linear in the hops of all routes. It borrows @mesh. */
LlStretches *ll_stretches_new (const LlMesh *mesh, GCancellable *cancellable, GError **error);
void ll_stretches_free (LlStretches *stretches);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlStretches, ll_stretches_free)

/* Writes each route's @blocking, and makes each stretch's share of the load that of the calls which find
 * their other stretches open. It returns early when cancelled. */
void ll_stretches_join (LlStretches *stretches, double *blocking, GCancellable *cancellable);
