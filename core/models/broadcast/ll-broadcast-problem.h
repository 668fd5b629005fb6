/* A broadcast star with its traffic and its schedule: what every method reads. */
#pragma once

#include "core/method/ll-context.h"
#include "core/models/broadcast/ll-broadcast-schedule.h"

/* Packets per arrival slot, and probabilities, below this are too near a double's limit to trust. */
#define LL_BROADCAST_TINY 1e-300

/* In the order of the keys' choices. */
typedef enum
{
  LL_BROADCAST_DEDICATED,
  LL_BROADCAST_ROUND_ROBIN,
} LlBroadcastAssignment;

typedef enum
{
  LL_BROADCAST_EQUAL,
  LL_BROADCAST_PROPORTIONAL,
  LL_BROADCAST_FITTED,
} LlBroadcastAllocation;

/* A Markov-modulated Bernoulli source. Both arrays hold probabilities per arrival slot, by state. */
typedef struct
{
  double emit[2];  /* alpha0, alpha1 */
  double leave[2]; /* q01, q10 */
  double rate;     /* packets per arrival slot */
} LlBroadcastSource;

typedef struct
{
  LlBroadcastSource source;
  guint buffer;
} LlBroadcastQueue;

typedef struct
{
  guint channel, buffer;

  /* Of each node's packets on this channel, the share for this receiver and the share for the others. The
   * second is a sum of its own, as 1 minus the first would lose a small one. */
  double share[LL_BROADCAST_MAX_NODES], others_share[LL_BROADCAST_MAX_NODES];
} LlBroadcastReceiver;

typedef struct
{
  LlBroadcastStar star;
  LlBroadcastQueue *queues;
  LlBroadcastReceiver *receivers;
  double total_rate; /* packets per arrival slot */
  LlBroadcastSchedule *schedule;
} LlBroadcastProblem;

gpointer ll_broadcast_prepare (LlContext *context, GError **error);
void ll_broadcast_problem_free (LlBroadcastProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBroadcastProblem, ll_broadcast_problem_free)

/* The share of time that @source spends in @state. */
static inline double
ll_broadcast_source_share (const LlBroadcastSource *source, guint state)
{
  return source->leave[1 - state] / (source->leave[0] + source->leave[1]);
}

static inline const GArray *
ll_broadcast_visits (const LlBroadcastProblem *problem, guint queue)
{
  return problem->schedule->visits->pdata[queue];
}

/* The queue in which @node keeps its packets for @receiver. */
static inline guint
ll_broadcast_queue_for (const LlBroadcastProblem *problem, guint node, const LlBroadcastReceiver *receiver)
{
  return node * problem->star.n_channels + receiver->channel;
}

/* Whether any packet of @node ever reaches @receiver. */
gboolean ll_broadcast_feeds (const LlBroadcastProblem *problem, guint node,
                             const LlBroadcastReceiver *receiver);

/* The same for any node. */
gboolean ll_broadcast_is_fed (const LlBroadcastProblem *problem, guint receiver);

/* The names of items, in new strings. */
char *ll_broadcast_name_queue (const LlBroadcastStar *star, guint queue);
char *ll_broadcast_name_receiver (guint receiver);
