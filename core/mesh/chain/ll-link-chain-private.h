/* For ll-link-chain.c and ll-chain-walk.c alone. */
#pragma once

#include "core/mesh/chain/ll-conversion.h"
#include "core/mesh/chain/ll-link-chain.h"
#include "core/mesh/chain/ll-route-correction.h"

/* Blocking falls as wavelengths become usable, so leaving out so small a chance of many changes it by no
 * greater a share. The chance of few is what small blocking is made of, and is kept to underflow. */
#define NEGLIGIBLE 1e-14

/* In overload the rare chance of a usable wavelength is all that a route's calls have. */
#define ALWAYS_KEPT 2

/* Two chances that add up to 1. Each keeps its digits when it is small. */
typedef struct
{
  double blocked, open;
} Fate;

/* A segment on the path from the tree's root. */
typedef struct
{
  guint segment, next_child;
  guint last_row, last_column; /* of the states that matter */
  double *chances, *values;    /* matrices */

  /* Its last stretch. The fate and what it stops are known only where a route or a stretch ends. */
  guint first_hop;
  Fate fate;
  double *stopped; /* by row */

  /* The stretches before that: as the chain has them, and corrected. */
  LlEarlierStretches earlier;
  Fate earlier_fate;
} Level;

typedef struct
{
  Level *levels;
  double *matrices, *passed_back, *junction_scratch;
  double *law, *sums, *totals; /* by usable */
  double *parts;
  LlHopMeans *hops;
  gpointer correction_scratch;
} Worker;

struct _LlLinkChain
{
  const LlMesh *mesh;
  const LlSegments *segments;
  GCancellable *cancellable;
  guint n_walked; /* segments */
  gsize length;   /* of an array by usable */
  LlChainInput input;
  LlChainOutput output;

  LlJunctionShape shape;
  LlJunction *junctions;
  double *junction_matrices;
  guint *most_usable; /* by link */
  double *mean_busy;  /* by link */
  double *shares;     /* by segment: of the network's load, on the routes that are just it */
  guint8 *ends;       /* by segment: whether a route ends with it, or meets a converter */
  double *rates;      /* by segment, then as a turn's: from the routes that start with it */

  LlTurnRivals *rivals; /* NULL with one-way calls */

  guint n_threads;
  Worker *workers;
};

static inline double *
side_of (const LlLinkChain *self, double *by_side, guint index, guint side)
{
  return by_side + ((gsize) index * LL_N_SIDES + side) * self->length;
}

static inline const double *
link_law (const LlLinkChain *self, guint link)
{
  return self->input.laws + link * self->length;
}

static inline guint
find_most (const double *law, guint most)
{
  for (double tail = law[most]; most > ALWAYS_KEPT && tail < NEGLIGIBLE; tail += law[most])
    most--;
  return most;
}

/* For ll_parallel_for, with the chain as @data: the segments that start on @link. */
void ll_link_chain_walk_tree (guint link, guint worker_index, gpointer data);
