#include "core/models/broadcast/ll-broadcast-layout.h"

/* The later queue's block starts at least @gap service slots after the end of the earlier one's. */
typedef struct
{
  guint earlier, later;
  guint gap;
  gboolean wraps; /* the later block is that of the next frame */
} Ordering;

/* Chains those of @count queues, @stride apart, that have slots. */
static void
add_orderings (LlBroadcastLayout *layout, guint first, guint stride, guint count, guint gap)
{
  guint members[LL_BROADCAST_MAX_NODES];
  guint n_members = 0;

  for (guint i = 0; i < count; i++)
    if (layout->slots[first + i * stride] > 0)
      members[n_members++] = first + i * stride;

  for (guint i = 0; i < n_members; i++)
    {
      gboolean wraps = i + 1 == n_members;
      Ordering ordering = { members[i], members[wraps ? 0 : i + 1], n_members > 1 ? gap : 0, wraps };

      g_array_append_val (layout->orderings, ordering);
    }
}

static int
compare_orderings (gconstpointer a, gconstpointer b)
{
  return (int) ((const Ordering *) a)->earlier - (int) ((const Ordering *) b)->earlier;
}

LlBroadcastLayout *
ll_broadcast_layout_new (const LlBroadcastStar *star, const guint *slots)
{
  LlBroadcastLayout *layout = g_new0 (LlBroadcastLayout, 1);
  guint n_queues = ll_broadcast_count_queues (star);

  layout->star = *star;
  layout->slots = g_memdup2 (slots, n_queues * sizeof *slots);
  layout->starts = g_new0 (gint64, n_queues);
  layout->saved_starts = g_new0 (gint64, n_queues);
  layout->orderings = g_array_new (FALSE, FALSE, sizeof (Ordering));
  for (guint channel = 0; channel < star->n_channels; channel++)
    add_orderings (layout, channel, star->n_channels, star->n_nodes, 0);
  for (guint node = 0; node < star->n_nodes; node++)
    add_orderings (layout, node * star->n_channels, 1, star->n_channels, star->tuning);
  g_array_sort (layout->orderings, compare_orderings);
  return layout;
}

void
ll_broadcast_layout_free (LlBroadcastLayout *layout)
{
  g_free (layout->slots);
  g_free (layout->starts);
  g_free (layout->saved_starts);
  g_array_unref (layout->orderings);
  g_free (layout);
}

/* One pass of Bellman-Ford. Returns whether another is needed: the orderings are sorted, so only a push
 * across the frame's end is left to follow up. */
static gboolean
push_blocks_later (LlBroadcastLayout *layout)
{
  gboolean unsettled = FALSE;

  for (guint i = 0; i < layout->orderings->len; i++)
    {
      const Ordering *ordering = &g_array_index (layout->orderings, Ordering, i);
      gint64 earliest = layout->starts[ordering->earlier] + layout->slots[ordering->earlier] + ordering->gap
                        - (ordering->wraps ? layout->n_service_slots : 0);

      if (earliest > layout->starts[ordering->later])
        {
          layout->starts[ordering->later] = earliest;
          unsettled |= ordering->wraps;
        }
    }
  return unsettled;
}

gboolean
ll_broadcast_layout_place (LlBroadcastLayout *layout, guint n_service_slots)
{
  layout->n_service_slots = n_service_slots;
  memset (layout->starts, 0, ll_broadcast_count_queues (&layout->star) * sizeof *layout->starts);

  /* A longest path crosses the frame's end at most once for each node and each channel. */
  for (guint pass = 0; pass <= layout->star.n_nodes + layout->star.n_channels; pass++)
    if (!push_blocks_later (layout))
      return TRUE;
  return FALSE;
}

gboolean
ll_broadcast_layout_grow (LlBroadcastLayout *layout, guint queue, guint extra_slots)
{
  gsize size = ll_broadcast_count_queues (&layout->star) * sizeof *layout->starts;
  gboolean unsettled = TRUE;

  memcpy (layout->saved_starts, layout->starts, size);
  layout->slots[queue] += extra_slots;

  /* Every push stems from this block, so one that comes back to it would go round for ever. */
  while (unsettled && layout->starts[queue] == layout->saved_starts[queue])
    unsettled = push_blocks_later (layout);
  if (layout->starts[queue] == layout->saved_starts[queue])
    return TRUE;

  layout->slots[queue] -= extra_slots;
  memcpy (layout->starts, layout->saved_starts, size);
  return FALSE;
}

static gboolean
place_in_shortest_frame (LlBroadcastLayout *layout)
{
  guint unit = ll_broadcast_frame_unit (&layout->star);
  guint too_few = 0, enough = LL_BROADCAST_MAX_SERVICE_SLOTS / unit;

  while (enough - too_few > 1)
    {
      guint middle = (too_few + enough) / 2;

      if (ll_broadcast_layout_place (layout, middle * unit))
        enough = middle;
      else
        too_few = middle;
    }
  return ll_broadcast_layout_place (layout, enough * unit);
}

LlBroadcastSchedule *
ll_broadcast_lay_out (const LlBroadcastStar *star, const guint *slots, GError **error)
{
  g_autoptr (LlBroadcastLayout) layout = ll_broadcast_layout_new (star, slots);
  GArray *blocks;

  if (!place_in_shortest_frame (layout))
    {
      ll_bad_input (error,
                    _ ("These slots need a frame of more than %u channel slots, which is the most. Give the "
                       "queues fewer slots."),
                    LL_BROADCAST_MAX_SERVICE_SLOTS);
      return NULL;
    }

  blocks = g_array_new (FALSE, FALSE, sizeof (LlBroadcastBlock));
  for (guint node = 0; node < star->n_nodes; node++)
    for (guint channel = 0; channel < star->n_channels; channel++)
      {
        guint queue = node * star->n_channels + channel;
        LlBroadcastBlock block = { node, channel, (guint) (layout->starts[queue] % layout->n_service_slots),
                                   slots[queue] };

        if (block.length > 0)
          g_array_append_val (blocks, block);
      }
  return ll_broadcast_schedule_new (star, layout->n_service_slots, blocks);
}
