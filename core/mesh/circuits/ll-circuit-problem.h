/* A study's circuits and the network that they are placed on, flat, whatever the number of wavelengths. */
#pragma once

#include "core/method/ll-context.h"

/* What a circuit takes a wavelength from: an arc, or for two-way circuits both directions together. */
typedef struct
{
  guint fibres;
  guint wavelengths; /* it has no more than the lowest this many, however many the study has */
} LlPool;

typedef struct
{
  guint n_hops;
  const guint *arcs;
} LlArcPath;

/* The circuits of one row of the study. */
typedef struct
{
  guint source, target;
  guint first, count; /* among the circuits */
  gboolean pinned;
  LlArcPath own; /* the pinned or the shortest route; without hops if there is none */
} LlBundle;

typedef struct
{
  LlGraph *graph;
  gboolean two_way;
  gboolean *converters;      /* by node */
  guint *arcs_in, *first_in; /* the arcs into node n are from first_in[n] up to first_in[n + 1] */

  guint n_pools;
  LlPool *pools;
  guint *pool_of_arc; /* LL_NONE for a closed arc */

  guint n_bundles, n_circuits;
  LlBundle *bundles; /* by row */
  guint *by_source;  /* the rows, with those of one source together */
  guint *rows;       /* by circuit, rising */
  guint *own_arcs;
} LlCircuitProblem;

/* By the context's point. A pin over a closed arc gives way to the shortest route. */
LlCircuitProblem *ll_circuit_problem_new (LlContext *context, GError **error);
void ll_circuit_problem_free (LlCircuitProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlCircuitProblem, ll_circuit_problem_free)

static inline const LlBundle *
ll_bundle_of (const LlCircuitProblem *problem, guint circuit)
{
  return &problem->bundles[problem->rows[circuit]];
}

static inline guint
ll_pool_capacity (const LlPool *pool, guint wavelengths)
{
  return pool->fibres * MIN (pool->wavelengths, wavelengths);
}
