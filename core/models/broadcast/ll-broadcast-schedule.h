/* Who sends on which channel, and when. Time has two units: a source makes at most one packet in an arrival
 * slot, and a channel carries one in a service slot, which is channels / nodes of that. Nodes and channels
 * count from 0 here, and queue number node * n_channels + channel holds that node's packets for that channel.
 */
#pragma once

#include "core/base/ll-error.h"
#include "core/base/ll-json.h"

#define LL_BROADCAST_MAX_NODES 64
#define LL_BROADCAST_MAX_BUFFER 200
#define LL_BROADCAST_MAX_SERVICE_SLOTS 100000 /* in a frame */
#define LL_BROADCAST_MAX_BLOCKS 20000

typedef struct
{
  guint n_nodes, n_channels;
  guint tuning; /* service slots that a laser takes to change channel */
} LlBroadcastStar;

typedef struct
{
  guint node, channel;
  guint start, length; /* service slots; a block may wrap round the frame's end */
} LlBroadcastBlock;

/* An arrival slot in which some of a queue's service slots end. */
typedef struct
{
  guint slot, n_packets;
} LlBroadcastVisit;

typedef struct
{
  guint frame;           /* in arrival slots */
  guint n_service_slots; /* the same time */
  GArray *blocks;        /* of LlBroadcastBlock */
  GPtrArray *visits;     /* for each queue, a GArray of LlBroadcastVisit in order of time */
} LlBroadcastSchedule;

static inline guint
ll_broadcast_count_queues (const LlBroadcastStar *star)
{
  return star->n_nodes * star->n_channels;
}

/* A time in arrival slots, rounded up to whole service slots. */
guint ll_broadcast_to_service_slots (const LlBroadcastStar *star, double arrival_slots);

/* The fewest service slots that make whole arrival slots: every frame is a multiple of it. */
guint ll_broadcast_frame_unit (const LlBroadcastStar *star);

/* Gives a queue @length service slots from @start, which come after those that it has. */
void ll_broadcast_visits_append (GArray *visits, const LlBroadcastStar *star, guint start, guint length);

/* Takes @blocks, which must be valid. */
LlBroadcastSchedule *ll_broadcast_schedule_new (const LlBroadcastStar *star, guint n_service_slots,
                                                GArray *blocks);
void ll_broadcast_schedule_free (LlBroadcastSchedule *schedule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBroadcastSchedule, ll_broadcast_schedule_free)

/* The user's own, from the value of the key `schedule`. An error names the blocks at fault. */
LlBroadcastSchedule *ll_broadcast_schedule_read (const LlBroadcastStar *star, JsonNode *value,
                                                 GError **error);
