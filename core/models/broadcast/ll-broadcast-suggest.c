#include "core/models/broadcast/ll-broadcast-suggest.h"

#include "core/base/ll-number.h"
#include "core/models/broadcast/ll-broadcast-allocation.h"
#include "core/models/broadcast/ll-broadcast-traffic.h"

/* Enough to leave the results as they were, and few enough to hide binary rounding. */
#define DIGITS 12

static void
append_list (GString *text, const double *values, guint count)
{
  g_string_append_c (text, '[');
  for (guint i = 0; i < count; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "", ll_number_rounded (values[i], DIGITS).text);
  g_string_append_c (text, ']');
}

/* Frees @values, which have a row for each node. With @n_columns 0 they are a plain list. */
static char *
take_as_table (LlContext *context, double *values, guint n_columns)
{
  guint n_nodes = ll_context_get_count (context, "nodes");
  GString *text = g_string_new (NULL);

  if (n_columns == 0)
    append_list (text, values, n_nodes);
  else
    {
      for (guint node = 0; node < n_nodes; node++)
        {
          g_string_append (text, node > 0 ? ", " : "[");
          append_list (text, values + node * n_columns, n_columns);
        }
      g_string_append_c (text, ']');
    }
  g_free (values);
  return g_string_free (text, FALSE);
}

char *
ll_broadcast_suggest_node_weights (LlContext *context, GError **error)
{
  return take_as_table (context, ll_broadcast_default_node_weights (context), 0);
}

char *
ll_broadcast_suggest_receiver_channels (LlContext *context, GError **error)
{
  return take_as_table (context, ll_broadcast_default_receiver_channels (context), 0);
}

char *
ll_broadcast_suggest_routing (LlContext *context, GError **error)
{
  return take_as_table (context, ll_broadcast_default_routing (context),
                        ll_context_get_count (context, "nodes"));
}

/* From the key's own single number if it has one, and else from `buffer`. */
static char *
suggest_buffers (LlContext *context, const char *key, guint n_columns)
{
  guint count = ll_context_get_count (context, "nodes") * MAX (1, n_columns);
  double own = ll_context_get_number (context, key);
  double *values = g_new0 (double, count);

  for (guint i = 0; i < count; i++)
    values[i] = isnan (own) ? ll_context_get_number (context, "buffer") : own;
  return take_as_table (context, values, n_columns);
}

char *
ll_broadcast_suggest_tx_buffer (LlContext *context, GError **error)
{
  return suggest_buffers (context, "tx_buffer", ll_context_get_count (context, "channels"));
}

char *
ll_broadcast_suggest_rx_buffer (LlContext *context, GError **error)
{
  return suggest_buffers (context, "rx_buffer", 0);
}

char *
ll_broadcast_suggest_sources (LlContext *context, GError **error)
{
  g_autoptr (LlBroadcastProblem) problem = ll_broadcast_read_traffic (context, error);
  GString *text;

  if (problem == NULL)
    return NULL;

  text = g_string_new ("[");
  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    {
      const LlBroadcastSource *source = &problem->queues[queue].source;

      if (source->rate > 0.0)
        g_string_append_printf (
            text,
            "%s{\"node\": %u, \"channel\": %u, \"q01\": %s, \"q10\": %s, \"alpha0\": %s, \"alpha1\": %s}",
            text->len > 1 ? ", " : "", queue / problem->star.n_channels + 1,
            queue % problem->star.n_channels + 1, ll_number_rounded (source->leave[0], DIGITS).text,
            ll_number_rounded (source->leave[1], DIGITS).text,
            ll_number_rounded (source->emit[0], DIGITS).text,
            ll_number_rounded (source->emit[1], DIGITS).text);
    }
  g_string_append_c (text, ']');
  return g_string_free (text, FALSE);
}

char *
ll_broadcast_suggest_slots (LlContext *context, GError **error)
{
  g_autoptr (LlBroadcastProblem) problem = ll_broadcast_read_traffic (context, error);
  g_autofree guint *slots = problem != NULL ? ll_broadcast_allocate_slots (problem, context, error) : NULL;
  double *values;

  if (slots == NULL)
    return NULL;

  values = g_new0 (double, ll_broadcast_count_queues (&problem->star));
  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    values[queue] = slots[queue];
  return take_as_table (context, values, problem->star.n_channels);
}

char *
ll_broadcast_suggest_schedule (LlContext *context, GError **error)
{
  g_autoptr (LlBroadcastProblem) problem = ll_broadcast_read_traffic (context, error);
  g_autoptr (LlBroadcastSchedule) schedule =
      problem != NULL ? ll_broadcast_schedule_from_slots (problem, context, error) : NULL;
  GString *text;

  if (schedule == NULL)
    return NULL;

  text = g_string_new (NULL);
  g_string_printf (text, "{\"frame\": %u, \"blocks\": [", schedule->frame);
  for (guint i = 0; i < schedule->blocks->len; i++)
    {
      const LlBroadcastBlock *block = &g_array_index (schedule->blocks, LlBroadcastBlock, i);

      g_string_append_printf (text, "%s{\"node\": %u, \"channel\": %u, \"start\": %u, \"length\": %u}",
                              i > 0 ? ", " : "", block->node + 1, block->channel + 1, block->start,
                              block->length);
    }
  g_string_append (text, "]}");
  return g_string_free (text, FALSE);
}
