/* The joint chain of one receiver and every queue that feeds it. */
#pragma once

#include "core/models/broadcast/ll-broadcast-analysis.h"

/* Roughly the operations of one frame. */
double ll_broadcast_joint_frame_cost (const LlBroadcastProblem *problem, const LlBroadcastReceiver *receiver,
                                      double *n_states);

/* As LlBroadcastReceiverMethod asks. It stops once a frame changes the results by under @tolerance. */
gboolean ll_broadcast_solve_joint (const LlBroadcastAnalysis *analysis, guint index, double tolerance,
                                   guint max_frames, LlBroadcastQueueResult *result, GError **error);
