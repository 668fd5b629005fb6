/* From the keys to the queues, their sources and the receivers. */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"

/* What a few numbers stand for while the tables are unset, in new arrays shaped like those tables. */
double *ll_broadcast_default_node_weights (LlContext *context);
double *ll_broadcast_default_receiver_channels (LlContext *context);
double *ll_broadcast_default_routing (LlContext *context);

/* A problem that has no schedule yet. */
LlBroadcastProblem *ll_broadcast_read_traffic (LlContext *context, GError **error);
