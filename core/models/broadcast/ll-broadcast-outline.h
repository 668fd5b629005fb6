/* What the picture needs of a prepared problem. It travels as a block's attachment. */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"

typedef struct
{
  LlBroadcastStar star;
  guint n_service_slots;
  guint receiver_channels[LL_BROADCAST_MAX_NODES];
  double node_rates[LL_BROADCAST_MAX_NODES]; /* packets per arrival slot */
  GArray *blocks;                            /* of LlBroadcastBlock */
} LlBroadcastOutline;

char *ll_broadcast_outline_write (const LlBroadcastProblem *problem);

/* NULL if @json is NULL or not such an outline: an attachment may come from a saved file. */
LlBroadcastOutline *ll_broadcast_outline_read (const char *json);
void ll_broadcast_outline_free (LlBroadcastOutline *outline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBroadcastOutline, ll_broadcast_outline_free)
