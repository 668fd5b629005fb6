#include "core/models/broadcast/ll-broadcast-schedule.h"

#include <math.h>

guint
ll_broadcast_to_service_slots (const LlBroadcastStar *star, double arrival_slots)
{
  /* The margin keeps a rounding error from costing a whole slot. */
  return (guint) fmax (0.0, ceil (arrival_slots * star->n_nodes / star->n_channels - 1e-9));
}

guint
ll_broadcast_frame_unit (const LlBroadcastStar *star)
{
  guint unit = 1;

  while (unit * star->n_channels % star->n_nodes != 0)
    unit++;
  return unit;
}

void
ll_broadcast_visits_append (GArray *visits, const LlBroadcastStar *star, guint start, guint length)
{
  for (guint service_slot = start; service_slot < start + length; service_slot++)
    {
      LlBroadcastVisit visit = { ((service_slot + 1) * star->n_channels - 1) / star->n_nodes, 1 };

      if (visits->len > 0 && g_array_index (visits, LlBroadcastVisit, visits->len - 1).slot == visit.slot)
        g_array_index (visits, LlBroadcastVisit, visits->len - 1).n_packets++;
      else
        g_array_append_val (visits, visit);
    }
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return (int) ((const LlBroadcastBlock *) a)->start - (int) ((const LlBroadcastBlock *) b)->start;
}

/* The blocks, cut at the frame's end and in order of time. */
static GArray *
list_pieces (const GArray *blocks, guint n_service_slots)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (LlBroadcastBlock));

  for (guint i = 0; i < blocks->len; i++)
    {
      LlBroadcastBlock piece = g_array_index (blocks, LlBroadcastBlock, i);

      if (piece.start + piece.length > n_service_slots)
        {
          LlBroadcastBlock wrapped = { piece.node, piece.channel, 0,
                                       piece.start + piece.length - n_service_slots };

          g_array_append_val (pieces, wrapped);
          piece.length -= wrapped.length;
        }
      g_array_append_val (pieces, piece);
    }
  g_array_sort (pieces, compare_starts);
  return pieces;
}

LlBroadcastSchedule *
ll_broadcast_schedule_new (const LlBroadcastStar *star, guint n_service_slots, GArray *blocks)
{
  LlBroadcastSchedule *schedule = g_new0 (LlBroadcastSchedule, 1);
  g_autoptr (GArray) pieces = list_pieces (blocks, n_service_slots);

  schedule->frame = n_service_slots * star->n_channels / star->n_nodes;
  schedule->n_service_slots = n_service_slots;
  schedule->blocks = blocks;
  schedule->visits = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint queue = 0; queue < ll_broadcast_count_queues (star); queue++)
    g_ptr_array_add (schedule->visits, g_array_new (FALSE, FALSE, sizeof (LlBroadcastVisit)));

  for (guint i = 0; i < pieces->len; i++)
    {
      const LlBroadcastBlock *piece = &g_array_index (pieces, LlBroadcastBlock, i);

      ll_broadcast_visits_append (schedule->visits->pdata[piece->node * star->n_channels + piece->channel],
                                  star, piece->start, piece->length);
    }
  return schedule;
}

void
ll_broadcast_schedule_free (LlBroadcastSchedule *schedule)
{
  if (schedule == NULL)
    return;
  g_array_unref (schedule->blocks);
  g_ptr_array_unref (schedule->visits);
  g_free (schedule);
}
