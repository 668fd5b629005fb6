/* From each queue's service slots per frame to a schedule: one block a queue, a channel's blocks in order of
 * node, a node's in order of channel with time to tune between, and each as early as it can be. */
#pragma once

#include "core/models/broadcast/ll-broadcast-schedule.h"

typedef struct
{
  LlBroadcastStar star;
  guint *slots;          /* for each queue */
  guint n_service_slots; /* the frame in which the blocks were last placed */

  /* Private. */
  gint64 *starts, *saved_starts;
  GArray *orderings;
} LlBroadcastLayout;

/* Copies @slots. */
LlBroadcastLayout *ll_broadcast_layout_new (const LlBroadcastStar *star, const guint *slots);
void ll_broadcast_layout_free (LlBroadcastLayout *layout);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlBroadcastLayout, ll_broadcast_layout_free)

/* FALSE if the blocks do not fit in such a frame. */
gboolean ll_broadcast_layout_place (LlBroadcastLayout *layout, guint n_service_slots);

/* Lengthens a placed block if all still fit in the frame; otherwise changes nothing. */
gboolean ll_broadcast_layout_grow (LlBroadcastLayout *layout, guint queue, guint extra_slots);

/* The schedule with the shortest frame. */
LlBroadcastSchedule *ll_broadcast_lay_out (const LlBroadcastStar *star, const guint *slots, GError **error);
