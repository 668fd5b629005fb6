/* A receiver, solved jointly with each of its feeders in turn. Each such pair also follows the crowd's level,
 * and takes the other feeders as independent once that and the receiver's length are given. */
#pragma once

#include "core/models/broadcast/ll-broadcast-analysis.h"
#include "core/models/broadcast/ll-broadcast-crowd.h"

/* Packets per arrival slot, and probabilities: smaller ones need not have settled. */
#define LL_BROADCAST_PAIRS_RESOLUTION 1e-20

/* Roughly the operations of one frame, and the bytes of solving. */
double ll_broadcast_pairs_frame_cost (const LlBroadcastProblem *problem, const LlBroadcastCrowd *crowd,
                                      guint buffer);
double ll_broadcast_pairs_count_bytes (const LlBroadcastCrowd *crowd, guint buffer);

/* Starts from the law of the length in @result, and replaces its sums as LlBroadcastReceiverMethod asks. */
gboolean ll_broadcast_solve_pairs (const LlBroadcastAnalysis *analysis, const LlBroadcastCrowd *crowd,
                                   guint buffer, guint max_frames, LlBroadcastQueueResult *result,
                                   GError **error);
