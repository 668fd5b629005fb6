/* How many service slots each queue gets in a frame. The problem needs no schedule yet, and the slots come in
 * a new array, by queue. */
#pragma once

#include "core/models/broadcast/ll-broadcast-problem.h"

/* @slot_time is in arrival slots. */
guint *ll_broadcast_equal_slots (const LlBroadcastProblem *problem, double slot_time);
guint *ll_broadcast_proportional_slots (const LlBroadcastProblem *problem, double slot_time);

/* Searches for the least loss. It never does worse than the two above, by the published analysis. */
guint *ll_broadcast_fitted_slots (const LlBroadcastProblem *problem, double slot_time, LlContext *context,
                                  GError **error);

/* By the key `allocation`. */
guint *ll_broadcast_allocate_slots (const LlBroadcastProblem *problem, LlContext *context, GError **error);

/* From the table `slots`, or else by `allocation`. */
LlBroadcastSchedule *ll_broadcast_schedule_from_slots (const LlBroadcastProblem *problem, LlContext *context,
                                                       GError **error);
