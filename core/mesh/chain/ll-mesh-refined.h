/* The mesh models' best analysis: a reduced-load fixed point around the chain of ll-link-chain.h. A model
 * says what becomes of the calls that find a wavelength. */
#pragma once

#include "core/mesh/chain/ll-link-chain.h"
#include "core/mesh/ll-mesh-rows.h"

/* One round, as a model sees it. */
typedef struct
{
  const LlChainOutput *chain;
  const double *old_loads; /* by segment, in Erlangs: those that the chain was given */
  const double *offered;   /* by segment: the share of the network's load whose routes contain it */
  const double *unknowns;  /* the model's own */

  /* For the model to write: */
  double *next;  /* its unknowns */
  double *loads; /* by segment, zero on the way in: what holds all of it, as a share of the network's load */
  double *results; /* each metric in turn, by route */

  /* By link, and 0 unless written: with n wavelengths usable, exp (-this / n) of the calls that found one get
   * it. Only the change with n counts. */
  double *contention;
} LlMeshRound;

typedef struct
{
  const LlMesh *mesh;
  const LlSegments *segments;
  const guint *slots; /* by link: in each wavelength */
  const LlRouteMetric *metrics;
  double signalling;     /* the longest that a call holds a link without data, in holding times */
  gboolean segment_laws; /* it reads the chain's */
  gsize n_unknowns;      /* logarithms of shares, which start at 0 */
  double bytes;          /* that it needs itself */

  void (*finish_round) (const LlMeshRound *round, gpointer data);
  gpointer data;
} LlMeshRefinement;

/* Refuses a problem that would take too long. It is linear in the routes, so call it before all else. */
gboolean ll_mesh_refined_check_size (const LlMesh *mesh, gboolean segment_laws, GError **error);

/* Seconds on @n_threads of this kind of processor; INFINITY for a problem that is refused. */
double ll_mesh_refined_estimate_seconds (const LlMesh *mesh, gboolean segment_laws, guint n_threads);

/* Adds the rows and the notices that the models have in common. */
gboolean ll_mesh_refined_solve (const LlMeshRefinement *model, LlContext *context, GError **error);
