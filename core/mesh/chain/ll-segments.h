/* Every run of consecutive links that some route has. */
#pragma once

#include "core/mesh/ll-mesh.h"
#include "core/mesh/ll-path-forest.h"

/* In the forest, it marks a link that follows a converter. It is never on a segment's first link. */
#define LL_AFTER_CONVERTER (1u << 31)

/* A segment of two links. */
typedef struct
{
  guint segment;
  guint from, to; /* links */
  guint mirror;   /* the turn that two-way calls make in the other sense, or LL_NONE */
} LlTurn;

typedef struct
{
  LlPathForest *forest; /* segment 0 is empty; a segment's parent lacks its last link */
  guint count;
  guint n_prefixes; /* the segments below this are those that some route starts with */
  guint *rest;      /* by segment: itself without its first link */
  guint *hops;      /* by segment */
  guint *turn;      /* by segment: that of its last two links, or LL_NONE */
  guint *mirror;    /* by segment: itself backwards, or LL_NONE; NULL with one-way calls */
  guint *of_route;  /* 0 for a demand with no path */
  guint *of_link;
  LlGroups children, by_hops, by_last_link, by_turn;

  guint n_turns;
  LlTurn *turns;
} LlSegments;

/* With @slots, by link, a stretch's links are taken in rising order of their slots, and otherwise in their
 * own. Which wavelengths are usable does not depend on the order, and a link of many slots, being seldom
 * full, would hide from a chain what its neighbours have in common. A two-way call's route is read from its
 * lower node, so that it shares a segment with the way back. It fails only when cancelled. */
LlSegments *ll_segments_new (const LlMesh *mesh, const guint *slots, GCancellable *cancellable,
                             GError **error);
void ll_segments_free (LlSegments *segments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlSegments, ll_segments_free)

/* Each of @values, by segment, becomes the sum over the segments that start with it, or that end with it. */
void ll_segments_sum_starting (const LlSegments *segments, double *values);
void ll_segments_sum_ending (const LlSegments *segments, double *values);

/* The same over the segments that contain it: with two-way calls, in either sense. */
void ll_segments_sum_containing (const LlSegments *segments, double *values);

static inline guint
ll_segments_parent (const LlSegments *segments, guint segment)
{
  return segments->forest->nodes[segment].parent;
}

static inline guint
ll_segments_last_link (const LlSegments *segments, guint segment)
{
  return segments->forest->nodes[segment].link & ~LL_AFTER_CONVERTER;
}

/* Whether there is a converter before the last link of @segment, which is not empty. */
static inline gboolean
ll_segments_converts (const LlSegments *segments, guint segment)
{
  return (segments->forest->nodes[segment].link & LL_AFTER_CONVERTER) != 0;
}

/* The parts of a segment are kept in a triangle, by their first and last hop. */
static inline gsize
ll_part_index (guint first, guint last)
{
  return (gsize) last * (last + 1) / 2 + first;
}

/* From @containing, a sum by segment over the routes that contain it, writes for each part of @segment the
 * sum over the routes that join it at the part's first hop and leave it after the last. */
void ll_segments_split (const LlSegments *segments, guint segment, const double *containing, double *parts);
