/* What the simulator tells the driver before it starts. */
#pragma once

#include "core/method/ll-simulator.h"
#include "core/models/broadcast/ll-broadcast-problem.h"

/* Fills @plan but for its bytes, or refuses. The tallies are blocking and mean length for `all`; with
 * detail, the same for `tx` and `rx`; then, for each transmit queue and each receiver, those two and its
 * occupancies. */
gboolean ll_broadcast_plan_simulation (const LlBroadcastProblem *problem, LlContext *context,
                                       LlSimulationPlan *plan, GError **error);
