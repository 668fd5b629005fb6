/* Reads and checks a schedule that the user gives block by block. */
#include "core/models/broadcast/ll-broadcast-schedule.h"

static guint
get_count (JsonObject *object, const char *name)
{
  double value = 0.0;

  ll_json_get_number (json_object_get_member (object, name), &value);
  return (guint) value;
}

static gboolean
check_frame (const LlBroadcastStar *star, guint frame, GError **error)
{
  guint n_service_slots = frame * star->n_nodes / star->n_channels;

  if (frame * star->n_nodes % star->n_channels != 0)
    return ll_bad_input (error,
                         _ ("schedule: a frame of %u packet times is not a whole number of channel slots. "
                            "With %u nodes and %u channels it must be a multiple of %u."),
                         frame, star->n_nodes, star->n_channels,
                         ll_broadcast_frame_unit (star) * star->n_channels / star->n_nodes);
  if (n_service_slots > LL_BROADCAST_MAX_SERVICE_SLOTS)
    return ll_bad_input (error,
                         _ ("schedule: a frame of %u packet times has %u channel slots. The most is %u."),
                         frame, n_service_slots, LL_BROADCAST_MAX_SERVICE_SLOTS);
  return TRUE;
}

static char *
describe_block (const GArray *blocks, const LlBroadcastBlock *block)
{
  guint number = (guint) (block - (const LlBroadcastBlock *) blocks->data) + 1;

  return g_strdup_printf (_ ("block %u (node %u, channel %u, start %u, length %u)"), number, block->node + 1,
                          block->channel + 1, block->start, block->length);
}

static gboolean
check_block (const LlBroadcastStar *star, guint n_service_slots, const GArray *blocks,
             const LlBroadcastBlock *block, GError **error)
{
  g_autofree char *name = describe_block (blocks, block);

  if (block->node >= star->n_nodes)
    return ll_bad_input (error, _ ("schedule: %s needs a node from 1 to %u."), name, star->n_nodes);
  if (block->channel >= star->n_channels)
    return ll_bad_input (error, _ ("schedule: %s needs a channel from 1 to %u."), name, star->n_channels);
  if (block->start >= n_service_slots)
    return ll_bad_input (error, _ ("schedule: %s must start at a channel slot from 0 to %u."), name,
                         n_service_slots - 1);
  if (block->length > n_service_slots)
    return ll_bad_input (error, _ ("schedule: %s is longer than the frame, which ends with channel slot %u."),
                         name, n_service_slots - 1);
  return TRUE;
}

/* Two blocks that follow each other on a channel or at a node, with @gap free service slots between. */
static gboolean
check_gap (const LlBroadcastStar *star, const GArray *blocks, const LlBroadcastBlock *earlier,
           const LlBroadcastBlock *later, int gap, GError **error)
{
  gboolean same_channel = earlier->channel == later->channel;
  g_autofree char *earlier_name = NULL;
  g_autofree char *later_name = NULL;

  if (gap >= (same_channel ? 0 : (int) star->tuning))
    return TRUE;

  earlier_name = describe_block (blocks, earlier);
  later_name = describe_block (blocks, later);
  if (same_channel)
    return ll_bad_input (error, _ ("schedule: %s and %s overlap on their channel."), earlier_name,
                         later_name);
  if (gap < 0)
    return ll_bad_input (error, _ ("schedule: %s and %s overlap at their node, which has one laser."),
                         earlier_name, later_name);
  return ll_bad_input (error,
                       g_dngettext (GETTEXT_PACKAGE,
                                    "schedule: the laser needs %u channel slot to tune between %s and %s, "
                                    "but has %d.",
                                    "schedule: the laser needs %u channel slots to tune between %s and %s, "
                                    "but has %d.",
                                    star->tuning),
                       star->tuning, earlier_name, later_name, gap);
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return (int) (*(const LlBroadcastBlock *const *) a)->start
         - (int) (*(const LlBroadcastBlock *const *) b)->start;
}

/* The blocks of one node, or else of one channel, round the frame. */
static gboolean
check_sequence (const LlBroadcastStar *star, guint n_service_slots, const GArray *blocks, gboolean of_node,
                guint owner, GError **error)
{
  g_autoptr (GPtrArray) sequence = g_ptr_array_new ();

  for (guint i = 0; i < blocks->len; i++)
    {
      LlBroadcastBlock *block = &g_array_index (blocks, LlBroadcastBlock, i);

      if ((of_node ? block->node : block->channel) == owner)
        g_ptr_array_add (sequence, block);
    }
  g_ptr_array_sort (sequence, compare_starts);

  for (guint i = 0; i < sequence->len; i++)
    {
      gboolean wraps = i + 1 == sequence->len;
      const LlBroadcastBlock *earlier = sequence->pdata[i];
      const LlBroadcastBlock *later = sequence->pdata[wraps ? 0 : i + 1];
      int gap =
          (int) (later->start + (wraps ? n_service_slots : 0)) - (int) (earlier->start + earlier->length);

      if (!check_gap (star, blocks, earlier, later, gap, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_blocks (const LlBroadcastStar *star, guint n_service_slots, const GArray *blocks, GError **error)
{
  for (guint i = 0; i < blocks->len; i++)
    if (!check_block (star, n_service_slots, blocks, &g_array_index (blocks, LlBroadcastBlock, i), error))
      return FALSE;
  for (guint channel = 0; channel < star->n_channels; channel++)
    if (!check_sequence (star, n_service_slots, blocks, FALSE, channel, error))
      return FALSE;
  for (guint node = 0; node < star->n_nodes; node++)
    if (!check_sequence (star, n_service_slots, blocks, TRUE, node, error))
      return FALSE;
  return TRUE;
}

LlBroadcastSchedule *
ll_broadcast_schedule_read (const LlBroadcastStar *star, JsonNode *value, GError **error)
{
  JsonObject *object = json_node_get_object (value);
  JsonArray *records = json_object_get_array_member (object, "blocks");
  guint frame = get_count (object, "frame");
  guint n_service_slots = frame * star->n_nodes / star->n_channels;
  g_autoptr (GArray) blocks = g_array_new (FALSE, FALSE, sizeof (LlBroadcastBlock));

  for (guint i = 0; i < json_array_get_length (records); i++)
    {
      JsonObject *record = json_array_get_object_element (records, i);
      LlBroadcastBlock block = { get_count (record, "node") - 1, get_count (record, "channel") - 1,
                                 get_count (record, "start"), get_count (record, "length") };

      g_array_append_val (blocks, block);
    }

  if (!check_frame (star, frame, error) || !check_blocks (star, n_service_slots, blocks, error))
    return NULL;
  return ll_broadcast_schedule_new (star, n_service_slots, g_steal_pointer (&blocks));
}
