#include "core/models/broadcast/ll-broadcast-problem.h"

#include "core/models/broadcast/ll-broadcast-allocation.h"
#include "core/models/broadcast/ll-broadcast-outline.h"
#include "core/models/broadcast/ll-broadcast-traffic.h"

void
ll_broadcast_problem_free (LlBroadcastProblem *problem)
{
  g_free (problem->queues);
  g_free (problem->receivers);
  ll_broadcast_schedule_free (problem->schedule);
  g_free (problem);
}

gboolean
ll_broadcast_feeds (const LlBroadcastProblem *problem, guint node, const LlBroadcastReceiver *receiver)
{
  guint queue = ll_broadcast_queue_for (problem, node, receiver);

  return receiver->share[node] > 0.0 && problem->queues[queue].source.rate > 0.0
         && ll_broadcast_visits (problem, queue)->len > 0;
}

gboolean
ll_broadcast_is_fed (const LlBroadcastProblem *problem, guint receiver)
{
  for (guint node = 0; node < problem->star.n_nodes; node++)
    if (ll_broadcast_feeds (problem, node, &problem->receivers[receiver]))
      return TRUE;
  return FALSE;
}

char *
ll_broadcast_name_queue (const LlBroadcastStar *star, guint queue)
{
  return g_strdup_printf ("tx:%u:%u", queue / star->n_channels + 1, queue % star->n_channels + 1);
}

char *
ll_broadcast_name_receiver (guint receiver)
{
  return g_strdup_printf ("rx:%u", receiver + 1);
}

static void
note_unserved_queues (const LlBroadcastProblem *problem, LlContext *context)
{
  guint n_channels = problem->star.n_channels;
  const char *key = ll_context_get_json (context, "schedule") != NULL ? "schedule" : "slots";
  guint count = 0, first = 0;

  for (guint queue = ll_broadcast_count_queues (&problem->star); queue-- > 0;)
    if (problem->queues[queue].source.rate > 0.0 && ll_broadcast_visits (problem, queue)->len == 0)
      {
        first = queue;
        count++;
      }

  if (count > 0)
    ll_notices_add (context->notices, key,
                    g_dngettext (GETTEXT_PACKAGE,
                                 "%u transmit queue has traffic but no slot, so it is always full and loses "
                                 "every packet: that of node %u for channel %u.",
                                 "%u transmit queues have traffic but no slot, so they are always full and "
                                 "lose every packet. The first is that of node %u for channel %u.",
                                 count),
                    count, first / n_channels + 1, first % n_channels + 1);
}

gpointer
ll_broadcast_prepare (LlContext *context, GError **error)
{
  g_autoptr (LlBroadcastProblem) problem = ll_broadcast_read_traffic (context, error);
  JsonNode *custom = ll_context_get_json (context, "schedule");

  if (problem == NULL)
    return NULL;

  problem->schedule = custom != NULL ? ll_broadcast_schedule_read (&problem->star, custom, error)
                                     : ll_broadcast_schedule_from_slots (problem, context, error);
  if (problem->schedule == NULL)
    return NULL;

  note_unserved_queues (problem, context);
  ll_context_attach (context, ll_broadcast_outline_write (problem));
  return g_steal_pointer (&problem);
}
