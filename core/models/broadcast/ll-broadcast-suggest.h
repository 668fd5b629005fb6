/* Where the editing of each table starts: see `suggest` in LlKey. */
#pragma once

#include "core/method/ll-context.h"

char *ll_broadcast_suggest_node_weights (LlContext *context, GError **error);
char *ll_broadcast_suggest_receiver_channels (LlContext *context, GError **error);
char *ll_broadcast_suggest_routing (LlContext *context, GError **error);
char *ll_broadcast_suggest_tx_buffer (LlContext *context, GError **error);
char *ll_broadcast_suggest_rx_buffer (LlContext *context, GError **error);
char *ll_broadcast_suggest_sources (LlContext *context, GError **error);
char *ll_broadcast_suggest_slots (LlContext *context, GError **error);
char *ll_broadcast_suggest_schedule (LlContext *context, GError **error);
