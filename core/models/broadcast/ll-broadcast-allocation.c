#include "core/models/broadcast/ll-broadcast-allocation.h"

#include "core/models/broadcast/ll-broadcast-layout.h"

guint *
ll_broadcast_equal_slots (const LlBroadcastProblem *problem, double slot_time)
{
  guint n_queues = ll_broadcast_count_queues (&problem->star);
  guint each = ll_broadcast_to_service_slots (&problem->star, slot_time);
  guint *slots = g_new (guint, n_queues);

  for (guint queue = 0; queue < n_queues; queue++)
    slots[queue] = MAX (1, each);
  return slots;
}

guint *
ll_broadcast_proportional_slots (const LlBroadcastProblem *problem, double slot_time)
{
  guint n_queues = ll_broadcast_count_queues (&problem->star);
  guint *slots = g_new0 (guint, n_queues);

  for (guint queue = 0; queue < n_queues; queue++)
    if (problem->queues[queue].source.rate > 0.0)
      {
        double over_mean = problem->queues[queue].source.rate / problem->total_rate * n_queues;
        guint earned = ll_broadcast_to_service_slots (&problem->star, slot_time * over_mean);

        slots[queue] = MAX (1, earned);
      }
  return slots;
}

guint *
ll_broadcast_allocate_slots (const LlBroadcastProblem *problem, LlContext *context, GError **error)
{
  LlBroadcastAllocation allocation = ll_context_get_count (context, "allocation");
  double slot_time = ll_context_get_number (context, "slot_time");

  if (allocation == LL_BROADCAST_FITTED)
    return ll_broadcast_fitted_slots (problem, slot_time, context, error);
  if (allocation == LL_BROADCAST_PROPORTIONAL)
    return ll_broadcast_proportional_slots (problem, slot_time);
  return ll_broadcast_equal_slots (problem, slot_time);
}

static guint *
read_slots (const LlBroadcastProblem *problem, LlContext *context, GError **error)
{
  guint n_queues = ll_broadcast_count_queues (&problem->star);
  g_autofree double *table = NULL;
  guint *slots;

  if (!ll_context_get_table (context, "slots", &table, error))
    return NULL;
  if (table == NULL)
    return ll_broadcast_allocate_slots (problem, context, error);

  slots = g_new (guint, n_queues);
  for (guint queue = 0; queue < n_queues; queue++)
    slots[queue] = (guint) table[queue];
  return slots;
}

LlBroadcastSchedule *
ll_broadcast_schedule_from_slots (const LlBroadcastProblem *problem, LlContext *context, GError **error)
{
  g_autofree guint *slots = read_slots (problem, context, error);

  return slots != NULL ? ll_broadcast_lay_out (&problem->star, slots, error) : NULL;
}
