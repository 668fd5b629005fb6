/* Which lightpaths take each other's overflow. */
#pragma once

#include "core/models/grooming/ll-grooming-decomposition.h"

/* Some stream tries a lightpath after a path that holds the source. */
typedef struct
{
  guint source;
  guint reverse; /* the position of the same pair the other way round, or LL_NONE */
} LlReliefPair;

typedef struct
{
  guint *attempt;      /* of each visit */
  guint *stream_start; /* by visit: its stream's first visit */
  guint *repeats;      /* by visit: its stream's last earlier visit to the same lightpath, or LL_NONE */
  guint *largest_call; /* by attempt: that fits all of its lightpaths, in units */
  guint *first_pair; /* lightpath l relieves the sources of first_pair[l] up to the next's, in rising order */
  guint8 *partnered; /* by lightpath: it and some other take each other's overflow */
  GArray *pairs;     /* of LlReliefPair */
} LlRelief;

/* The pairs of visits within streams, which bounds those of lightpaths and the work of a round. */
double ll_relief_count_visit_pairs (const LlGrooming *problem);

/* Once cancelled it lists no more pairs. */
void ll_relief_init (LlRelief *relief, const LlDecomposition *parts);
void ll_relief_clear (LlRelief *relief);

/* Whether any two lightpaths take each other's overflow. */
gboolean ll_relief_is_mutual (const LlRelief *relief);

static inline LlReliefPair *
ll_relief_pair (const LlRelief *relief, guint index)
{
  return &g_array_index (relief->pairs, LlReliefPair, index);
}
