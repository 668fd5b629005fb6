/* The text is one flat list, which is the quickest to read back: nodes, channels, tuning and service slots;
 * each node's receiver channel and rate; then each block's node, channel, start and length. */
#include "core/models/broadcast/ll-broadcast-outline.h"

#include "core/base/ll-number.h"

typedef struct
{
  JsonArray *numbers;
  guint position;
  gboolean failed;
} Reader;

char *
ll_broadcast_outline_write (const LlBroadcastProblem *problem)
{
  const LlBroadcastStar *star = &problem->star;
  const GArray *blocks = problem->schedule->blocks;
  GString *text = g_string_new (NULL);

  g_string_printf (text, "[%u,%u,%u,%u", star->n_nodes, star->n_channels, star->tuning,
                   problem->schedule->n_service_slots);
  for (guint node = 0; node < star->n_nodes; node++)
    {
      double rate = 0.0;

      for (guint channel = 0; channel < star->n_channels; channel++)
        rate += problem->queues[node * star->n_channels + channel].source.rate;
      g_string_append_printf (text, ",%u,%s", problem->receivers[node].channel,
                              ll_number_rounded (rate, 4).text);
    }
  for (guint i = 0; i < blocks->len; i++)
    {
      const LlBroadcastBlock *block = &g_array_index (blocks, LlBroadcastBlock, i);

      g_string_append_printf (text, ",%u,%u,%u,%u", block->node, block->channel, block->start, block->length);
    }
  g_string_append_c (text, ']');
  return g_string_free (text, FALSE);
}

static gboolean
has_more (const Reader *reader)
{
  return !reader->failed && reader->position < json_array_get_length (reader->numbers);
}

/* Gives @least once anything has failed. */
static double
read_number (Reader *reader, double least, double most)
{
  double value = least;

  reader->failed =
      !has_more (reader)
      || !ll_json_get_number (json_array_get_element (reader->numbers, reader->position++), &value)
      || value < least || value > most;
  return reader->failed ? least : value;
}

static LlBroadcastBlock
read_block (Reader *reader, const LlBroadcastOutline *outline)
{
  LlBroadcastBlock block;

  block.node = (guint) read_number (reader, 0, outline->star.n_nodes - 1);
  block.channel = (guint) read_number (reader, 0, outline->star.n_channels - 1);
  block.start = (guint) read_number (reader, 0, outline->n_service_slots - 1);
  block.length = (guint) read_number (reader, 1, outline->n_service_slots);
  return block;
}

LlBroadcastOutline *
ll_broadcast_outline_read (const char *json)
{
  g_autoptr (JsonNode) root = json != NULL ? ll_json_parse (json, -1, NULL) : NULL;
  g_autoptr (LlBroadcastOutline) outline = NULL;
  Reader reader = { 0 };

  if (root == NULL || !JSON_NODE_HOLDS_ARRAY (root))
    return NULL;

  reader.numbers = json_node_get_array (root);
  outline = g_new0 (LlBroadcastOutline, 1);
  outline->blocks = g_array_new (FALSE, FALSE, sizeof (LlBroadcastBlock));
  outline->star.n_nodes = (guint) read_number (&reader, 2, LL_BROADCAST_MAX_NODES);
  outline->star.n_channels = (guint) read_number (&reader, 1, outline->star.n_nodes);
  outline->star.tuning = (guint) read_number (&reader, 0, LL_BROADCAST_MAX_SERVICE_SLOTS);
  outline->n_service_slots = (guint) read_number (&reader, 1, LL_BROADCAST_MAX_SERVICE_SLOTS);
  for (guint node = 0; node < outline->star.n_nodes; node++)
    {
      outline->receiver_channels[node] = (guint) read_number (&reader, 0, outline->star.n_channels - 1);
      outline->node_rates[node] = read_number (&reader, 0, outline->star.n_channels);
    }
  while (has_more (&reader))
    {
      LlBroadcastBlock block = read_block (&reader, outline);

      g_array_append_val (outline->blocks, block);
    }
  return reader.failed ? NULL : g_steal_pointer (&outline);
}

void
ll_broadcast_outline_free (LlBroadcastOutline *outline)
{
  g_array_unref (outline->blocks);
  g_free (outline);
}
