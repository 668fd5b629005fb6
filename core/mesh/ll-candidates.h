/* Every path that a call may try, laid out for the call loop. */
#pragma once

#include "core/mesh/ll-call-system.h"

/* Paths are padded to a multiple of this many hops, so that few branches depend on a path's length. */
#define LL_HOP_GROUP 4

/* Made-up links, numbered after the real ones. One has nothing usable, and the others never run out. */
enum
{
  LL_LINK_FULL,
  LL_LINK_SPARE,
  LL_MADE_UP_LINKS = LL_LINK_SPARE + LL_HOP_GROUP - 1,
};

typedef struct
{
  guint n_hops;
  guint index; /* among all the paths */
  guint links[];
} LlCandidate;

/* Calls with the same paths to try: those of a route, or its pinned or its free ones. A stream with no path
 * has one over the full link. */
typedef struct
{
  guint first; /* where its best path starts in `table`; the others follow */
  guint n_paths;
} LlCallStream;

typedef struct
{
  guint n_streams, n_paths, n_links;
  LlCallStream *streams;
  guint *pairs;   /* by stream */
  double *shares; /* of the load, by stream */

  /* Each LlCandidate with its padding. The first, at 0, holds nothing: a lost call can last on it. */
  guint *table;
  gsize table_length;

  /* Beside each hop in the table: whether a converter or the target comes next. NULL with no converters. */
  guint8 *ends_stretch;

  LlMeshLink *links;  /* those on some path; without shares */
  guint *link_of_arc; /* LL_NONE for an arc that no call can hold */

  guint max_hops;
  gboolean has_alternates;
  gboolean slotted; /* some wavelength has more than one slot */
} LlCandidates;

LlCandidates *ll_candidates_new (const LlCallSystem *system, LlContext *context, GError **error);
void ll_candidates_free (LlCandidates *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlCandidates, ll_candidates_free)

/* By path: its group among those of its stream, from 0. Paths through one link compete for it, so their room
 * does not add up. Each joins the first group that has a link in common with it. */
guint8 *ll_candidates_group_paths (const LlCandidates *self);

static inline const LlCandidate *
ll_candidate_at (const guint *table, gsize place)
{
  return (const LlCandidate *) (table + place);
}

/* The room in the table of a path of @n_hops. */
static inline guint
ll_candidate_length (guint n_hops)
{
  return sizeof (LlCandidate) / sizeof (guint) + (n_hops + LL_HOP_GROUP - 1) / LL_HOP_GROUP * LL_HOP_GROUP;
}

static inline const LlCandidate *
ll_candidate_next (const LlCandidate *path)
{
  return ll_candidate_at ((const guint *) path, ll_candidate_length (path->n_hops));
}
