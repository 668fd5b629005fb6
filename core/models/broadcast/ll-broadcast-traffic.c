#include "core/models/broadcast/ll-broadcast-traffic.h"

#include "core/base/ll-number.h"
#include "core/study/ll-sweep.h"

double *
ll_broadcast_default_node_weights (LlContext *context)
{
  guint n_nodes = ll_context_get_count (context, "nodes");
  double skew = ll_context_get_number (context, "skew");
  double *weights = g_new0 (double, n_nodes);

  /* A weight that underflowed to 0 would drop its node without a notice. */
  for (guint node = 0; node < n_nodes; node++)
    weights[node] = fmax (pow (skew, node), G_MINDOUBLE);
  return weights;
}

double *
ll_broadcast_default_receiver_channels (LlContext *context)
{
  guint n_nodes = ll_context_get_count (context, "nodes");
  guint n_channels = ll_context_get_count (context, "channels");
  gboolean dedicated = ll_context_get_count (context, "assignment") == LL_BROADCAST_DEDICATED;
  double *channels = g_new0 (double, n_nodes);

  for (guint node = 0; node < n_nodes; node++)
    channels[node] =
        dedicated && node > 0 && n_channels > 1 ? 2 + (node - 1) % (n_channels - 1) : 1 + node % n_channels;
  return channels;
}

double *
ll_broadcast_default_routing (LlContext *context)
{
  guint n_nodes = ll_context_get_count (context, "nodes");
  guint n_pairs = n_nodes * n_nodes;
  double hot_spot = ll_context_get_number (context, "hot_spot");
  double *routing = g_new0 (double, n_pairs);

  for (guint pair = 0; pair < n_pairs; pair++)
    routing[pair] = pair % n_nodes == 0 ? hot_spot : (1.0 - hot_spot) / (n_nodes - 1);
  return routing;
}

static double *
read_table (LlContext *context, const char *key, double *(*make_default) (LlContext *), GError **error)
{
  double *values = NULL;

  if (!ll_context_get_table (context, key, &values, error))
    return NULL;
  return values != NULL ? values : make_default (context);
}

/* FALSE if the weights are all 0. */
static gboolean
scale_to_one (double *weights, guint count)
{
  double total = 0.0;

  for (guint i = 0; i < count; i++)
    total += weights[i];
  for (guint i = 0; i < count && total > 0.0; i++)
    weights[i] /= total;
  return total > 0.0;
}

static gboolean
is_swept (LlContext *context, const char *name)
{
  const LlSection *section = ll_study_section (context->study, NULL);
  g_autoptr (GPtrArray) sweeps =
      ll_sweeps_parse (section->model, (const char *const *) section->sweeps, NULL);

  for (guint i = 0; sweeps != NULL && i < sweeps->len; i++)
    {
      const LlSweep *sweep = sweeps->pdata[i];

      for (guint key = 0; key < sweep->n_keys; key++)
        if (g_str_equal (ll_model_stored_key (section->model, sweep->keys[key])->name, name))
          return TRUE;
    }
  return FALSE;
}

static gboolean
read_buffers (LlBroadcastProblem *problem, LlContext *context, GError **error)
{
  guint buffer = ll_context_get_count (context, "buffer");
  g_autofree double *transmit = NULL;
  g_autofree double *receive = NULL;

  if (!ll_context_get_table (context, "tx_buffer", &transmit, error)
      || !ll_context_get_table (context, "rx_buffer", &receive, error))
    return FALSE;

  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    problem->queues[queue].buffer = transmit != NULL ? (guint) transmit[queue] : buffer;
  for (guint node = 0; node < problem->star.n_nodes; node++)
    problem->receivers[node].buffer = receive != NULL ? (guint) receive[node] : buffer;

  if (transmit != NULL && receive != NULL && is_swept (context, "buffer"))
    ll_notices_add (context->notices, "buffer",
                    _ ("Sweeping buffer has no effect, since tx_buffer and rx_buffer together replace it."));
  return TRUE;
}

static gboolean
read_receiver_channels (LlBroadcastProblem *problem, LlContext *context, GError **error)
{
  g_autofree double *channels =
      read_table (context, "receiver_channels", ll_broadcast_default_receiver_channels, error);

  if (channels == NULL)
    return FALSE;
  for (guint node = 0; node < problem->star.n_nodes; node++)
    {
      if (channels[node] > problem->star.n_channels)
        return ll_bad_input (error,
                             _ ("receiver_channels: receiver %u is on channel %u, but the last is %u."),
                             node + 1, (guint) channels[node], problem->star.n_channels);
      problem->receivers[node].channel = (guint) channels[node] - 1;
    }
  return TRUE;
}

/* Splits a node's packets, by its row of the routing, over the channels and over each channel's receivers. */
static void
route_node (LlBroadcastProblem *problem, guint node, const double *row, double *channel_shares)
{
  for (guint target = 0; target < problem->star.n_nodes; target++)
    channel_shares[problem->receivers[target].channel] += row[target];

  for (guint target = 0; target < problem->star.n_nodes; target++)
    {
      LlBroadcastReceiver *receiver = &problem->receivers[target];
      double on_channel = channel_shares[receiver->channel];
      double others = 0.0;
      gboolean skipped = FALSE;

      /* Leaving out the first equal weight gives like receivers the very same sum, so they are solved once.
       */
      for (guint other = 0; other < problem->star.n_nodes; other++)
        if (problem->receivers[other].channel == receiver->channel)
          {
            if (!skipped && row[other] == row[target])
              skipped = TRUE;
            else
              others += row[other];
          }
      receiver->share[node] = on_channel > 0.0 ? row[target] / on_channel : 0.0;
      receiver->others_share[node] = on_channel > 0.0 ? others / on_channel : 1.0;
    }
}

/* For each queue, its share of its node's packets. A node that sends nothing may have a row of zeros. */
static double *
read_routing (LlBroadcastProblem *problem, LlContext *context, const double *weights, GError **error)
{
  const LlBroadcastStar *star = &problem->star;
  g_autofree double *routing = read_table (context, "routing", ll_broadcast_default_routing, error);
  g_autofree double *channel_shares = g_new0 (double, ll_broadcast_count_queues (star));

  if (routing == NULL)
    return NULL;
  for (guint node = 0; node < star->n_nodes; node++)
    {
      double *row = routing + node * star->n_nodes;

      if (!scale_to_one (row, star->n_nodes) && weights[node] > 0.0)
        {
          ll_bad_input (error,
                        _ ("routing: row %u is all 0, so the packets of that node have nowhere to go."),
                        node + 1);
          return NULL;
        }
      route_node (problem, node, row, channel_shares + node * star->n_channels);
    }
  return g_steal_pointer (&channel_shares);
}

/* An on-off source with this mean rate. One of 1 or more is refused later, unless `sources` replaces it. */
static LlBroadcastSource
make_source (double rate, double burstiness, double burst_length)
{
  double peak = fmin (1.0, burstiness * rate);
  double busy = rate > 0.0 ? rate / peak : 1.0;
  double burst_ends = fmin (1.0 / burst_length, 1.0 - busy);

  if (busy >= 1.0)
    return (LlBroadcastSource){ { rate, rate }, { 0.5, 0.5 }, rate };
  return (LlBroadcastSource){ { 0.0, peak }, { burst_ends * busy / (1.0 - busy), burst_ends }, rate };
}

static void
make_default_sources (LlBroadcastProblem *problem, LlContext *context, const double *weights,
                      const double *channel_shares)
{
  double load = ll_context_get_number (context, "load");
  double burstiness = ll_context_get_number (context, "burstiness");
  double burst_length = ll_context_get_number (context, "burst_length");

  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    {
      double weight = weights[queue / problem->star.n_channels];
      double rate = load * weight * channel_shares[queue];

      if (weight > 0.0 && channel_shares[queue] > 0.0)
        rate = fmax (rate, G_MINDOUBLE);
      problem->queues[queue].source = make_source (rate, burstiness, burst_length);
    }
}

static double
get_field (JsonObject *record, const char *name)
{
  double value = 0.0;

  ll_json_get_number (json_object_get_member (record, name), &value);
  return value;
}

static LlBroadcastSource
read_source (JsonObject *record)
{
  LlBroadcastSource source = { { get_field (record, "alpha0"), get_field (record, "alpha1") },
                               { get_field (record, "q01"), get_field (record, "q10") } };

  source.rate = source.emit[0] == source.emit[1]
                    ? source.emit[0]
                    : ll_broadcast_source_share (&source, 0) * source.emit[0]
                          + ll_broadcast_source_share (&source, 1) * source.emit[1];
  if (source.emit[0] > 0.0 || source.emit[1] > 0.0)
    source.rate = fmax (source.rate, G_MINDOUBLE);
  return source;
}

/* @listed_as holds, for each queue, the number of the record that has given its source, or 0. */
static gboolean
apply_listed_source (LlBroadcastProblem *problem, JsonObject *record, guint number,
                     const double *channel_shares, guint *listed_as, GError **error)
{
  const LlBroadcastStar *star = &problem->star;
  guint node = (guint) get_field (record, "node"), channel = (guint) get_field (record, "channel");
  guint queue = (node - 1) * star->n_channels + channel - 1;
  LlBroadcastSource source = read_source (record);

  if (node > star->n_nodes)
    return ll_bad_input (error, _ ("sources: source %u is at node %u, but the last is %u."), number, node,
                         star->n_nodes);
  if (channel > star->n_channels)
    return ll_bad_input (error, _ ("sources: source %u is for channel %u, but the last is %u."), number,
                         channel, star->n_channels);
  if (listed_as[queue] != 0)
    return ll_bad_input (error, _ ("sources: sources %u and %u are both for node %u and channel %u."),
                         listed_as[queue], number, node, channel);
  if (source.leave[0] == 1.0 && source.leave[1] == 1.0)
    return ll_bad_input (error, _ ("sources: source %u has both q01 and q10 at 1. One must be less."),
                         number);
  if (source.rate >= 1.0)
    return ll_bad_input (error,
                         _ ("sources: source %u makes a packet in every packet time. Its mean rate must be "
                            "below 1."),
                         number);
  if (source.rate > 0.0 && channel_shares[queue] == 0.0)
    return ll_bad_input (error,
                         _ ("sources: source %u makes packets for channel %u, but node %u sends to no "
                            "receiver on that channel."),
                         number, channel, node);

  listed_as[queue] = number;
  problem->queues[queue].source = source;
  return TRUE;
}

/* Each key that shapes only the default sources is idle once the list has replaced them all. */
static void
note_idle_sweeps (const LlBroadcastProblem *problem, LlContext *context, const guint *listed_as)
{
  static const char *const keys[] = { "load", "skew", "burstiness", "burst_length" };

  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    if (listed_as[queue] == 0 && problem->queues[queue].source.rate > 0.0)
      return;
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (is_swept (context, keys[i]))
      ll_notices_add (context->notices, keys[i],
                      _ ("Sweeping %s has no effect, since sources lists every queue that has traffic."),
                      keys[i]);
}

static gboolean
apply_listed_sources (LlBroadcastProblem *problem, LlContext *context, const double *channel_shares,
                      GError **error)
{
  JsonNode *value = ll_context_get_json (context, "sources");
  g_autofree guint *listed_as = NULL;
  JsonArray *records;

  if (value == NULL)
    return TRUE;

  records = json_node_get_array (value);
  listed_as = g_new0 (guint, ll_broadcast_count_queues (&problem->star));
  for (guint i = 0; i < json_array_get_length (records); i++)
    if (!apply_listed_source (problem, json_array_get_object_element (records, i), i + 1, channel_shares,
                              listed_as, error))
      return FALSE;
  note_idle_sweeps (problem, context, listed_as);
  return TRUE;
}

static gboolean
check_rates (LlBroadcastProblem *problem, LlContext *context, GError **error)
{
  guint n_channels = problem->star.n_channels;

  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    {
      LlBroadcastSource *source = &problem->queues[queue].source;

      if (source->rate >= 1.0)
        return ll_bad_input (error,
                             _ ("At a load of %s, node %u would make %s packets per packet time for channel "
                                "%u, but a queue's source must make less than 1. Lower the load or spread it "
                                "more evenly."),
                             ll_number (ll_context_get_number (context, "load")).text, queue / n_channels + 1,
                             ll_number_rounded (source->rate, 4).text, queue % n_channels + 1);
      if (source->rate > 0.0 && source->rate < LL_BROADCAST_TINY)
        {
          *source = make_source (0.0, 1.0, 1.0);
          ll_notices_add (context->notices, NULL,
                          _ ("Some queues have too little traffic to compute with, under %s packets per "
                             "packet time, and are shown as having none."),
                          ll_number (LL_BROADCAST_TINY).text);
        }
      problem->total_rate += source->rate;
    }
  return TRUE;
}

static gboolean
read_sources (LlBroadcastProblem *problem, LlContext *context, GError **error)
{
  g_autofree double *weights = read_table (context, "node_weights", ll_broadcast_default_node_weights, error);
  g_autofree double *channel_shares = NULL;

  if (weights == NULL)
    return FALSE;
  if (!scale_to_one (weights, problem->star.n_nodes))
    return ll_bad_input (error, _ ("node_weights: every weight is 0. At least one must be more."));

  channel_shares = read_routing (problem, context, weights, error);
  if (channel_shares == NULL)
    return FALSE;

  make_default_sources (problem, context, weights, channel_shares);
  return apply_listed_sources (problem, context, channel_shares, error)
         && check_rates (problem, context, error);
}

LlBroadcastProblem *
ll_broadcast_read_traffic (LlContext *context, GError **error)
{
  LlBroadcastStar star = { ll_context_get_count (context, "nodes"),
                           ll_context_get_count (context, "channels") };
  g_autoptr (LlBroadcastProblem) problem = NULL;

  if (star.n_channels > star.n_nodes)
    {
      ll_bad_input (error, _ ("channels is %u, but a star of %u nodes can have from 1 to %u."),
                    star.n_channels, star.n_nodes, star.n_nodes);
      return NULL;
    }
  star.tuning = ll_broadcast_to_service_slots (&star, ll_context_get_number (context, "tuning"));

  problem = g_new0 (LlBroadcastProblem, 1);
  problem->star = star;
  problem->queues = g_new0 (LlBroadcastQueue, ll_broadcast_count_queues (&star));
  problem->receivers = g_new0 (LlBroadcastReceiver, star.n_nodes);
  if (!read_buffers (problem, context, error) || !read_receiver_channels (problem, context, error)
      || !read_sources (problem, context, error))
    return NULL;
  return g_steal_pointer (&problem);
}
