#include "core/models/broadcast/ll-broadcast-methods.h"
#include "core/models/broadcast/ll-broadcast-problem.h"
#include "core/models/broadcast/ll-broadcast-units.h"

static gboolean
is_set (const LlStudy *study, const char *name)
{
  return ll_study_get (study, ll_keys_find (ll_broadcast_keys, name)) != NULL;
}

static gboolean
narrow_buffer (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  gboolean sending = is_set (study, "tx_buffer"), receiving = is_set (study, "rx_buffer");

  if (sending && receiving)
    return ll_bad_input (error,
                         _ ("tx_buffer and rx_buffer are both set, so buffer has no effect. Search one "
                            "of those instead."));
  if (sending || receiving)
    ll_notices_add (notices, "buffer",
                    sending ? _ ("The transmit buffers are set apart, so only the receive buffers change.")
                            : _ ("The receive buffers are set apart, so only the transmit buffers change."));
  return TRUE;
}

static gboolean
narrow_channels (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  range->to = range->jagged_to = ll_study_get_number (study, ll_keys_find (ll_broadcast_keys, "nodes"));
  if (is_set (study, "schedule") || is_set (study, "slots"))
    return ll_bad_input (error,
                         _ ("The study’s own slots or schedule fix the number of channels. Remove them "
                            "to search it."));
  return TRUE;
}

static gboolean
narrow_traffic (const LlStudy *study, LlDimensionRange *range, LlNotices *notices, GError **error)
{
  if (is_set (study, "sources"))
    ll_notices_add (notices, "sources", _ ("The queues that are listed in sources keep their traffic."));
  return TRUE;
}

/* What the transmit queues no longer lose reaches the receivers, which then lose more. Each number of
 * channels deals the receivers and rounds the slots in its own way. */
static const LlDimension dimensions[] = {
  { "buffer", .uneven = TRUE, .narrow = narrow_buffer },
  { "tx_buffer", .uneven = TRUE },
  { "rx_buffer" },
  { "channels", .uneven = TRUE, .narrow = narrow_channels },
  { "load", .is_traffic = TRUE, .narrow = narrow_traffic },
  { "tuning", .is_traffic = TRUE, .uneven = TRUE },
  { "burstiness", .is_traffic = TRUE, .narrow = narrow_traffic },
  { "burst_length", .is_traffic = TRUE, .narrow = narrow_traffic },
  { NULL },
};

static gboolean
exact_is_cheap (gconstpointer problem)
{
  return ll_broadcast_estimate_exact (problem, 1) < 1;
}

static const LlMethod methods[] = {
  {
      .name = "refined",
      .label = N_ ("Best analysis"),
      .help = N_ ("Exact at the transmit queues. It follows each receiver together with the queues that feed "
                  "it, and so sees their bursts."),
      .solve = ll_broadcast_solve_refined,
      .accuracy = { 0.014, 0.031 },
      .estimate_seconds = ll_broadcast_estimate_refined,
      .stand_in = "published",
  },
  {
      .name = "published",
      .label = N_ ("As published"),
      .help = N_ ("Exact at the transmit queues. It takes the slots at a receiver as independent, which "
                  "understates the loss there."),
      .solve = ll_broadcast_solve_published,
      .accuracy = { 0.29, 0.96 },
  },
  {
      .name = "exact",
      .label = N_ ("Exact"),
      .help = N_ ("The joint chain of each receiver and the queues that feed it. For a few nodes with small "
                  "buffers."),
      .solve = ll_broadcast_solve_exact,
      .is_exact_and_cheap = exact_is_cheap,
      .kind = LL_METHOD_EXACT,
      .estimate_seconds = ll_broadcast_estimate_exact,
  },
  {
      .name = "simulation",
      .label = N_ ("Simulation"),
      .help = N_ ("Follows every packet from its source, through the schedule, to its receiver."),
      .kind = LL_METHOD_SIMULATION,
      .simulator = &ll_broadcast_simulator,
  },
  LL_AUTO_METHOD,
  { NULL },
};

static const LlMetric metrics[] = {
  { "blocking", N_ ("Packet loss"), .role = LL_METRIC_BLOCKING },
  { "mean_queue", N_ ("Mean queue length"), N_ ("packets") },
  { "occupancy", N_ ("Probability of length"), NULL },
  { NULL },
};

/* @rest is NODE:CHANNEL. */
static char *
describe_transmit_queue (const char *rest)
{
  g_auto (GStrv) numbers = g_strsplit (rest, ":", 2);

  return g_strv_length (numbers) == 2 ? g_strdup_printf (_ ("Node %s on channel %s"), numbers[0], numbers[1])
                                      : NULL;
}

static char *
describe_receive_queue (const char *rest)
{
  return rest[0] != '\0' ? g_strdup_printf (_ ("Receiver %s"), rest) : NULL;
}

static const LlItemKind item_kinds[] = {
  { "tx", N_ ("Transmit queues"), .describe = describe_transmit_queue },
  { "rx", N_ ("Receive queues"), .describe = describe_receive_queue },
  { NULL },
};

static const LlChartPreset charts[] = {
  { "loss", N_ ("Loss"), LL_CHART_SWEEP, "all", "blocking" },
  { "sides", N_ ("Loss on each side"), LL_CHART_SWEEP, "*x", "blocking" },
  { "queued", N_ ("Packets queued"), LL_CHART_SWEEP, "all", "mean_queue" },
  { "transmitters", N_ ("Loss by transmit queue"), LL_CHART_ITEMS, "tx:*", "blocking",
    N_ ("Transmit queue, counted by node and then channel") },
  { "receivers", N_ ("Loss by receiver"), LL_CHART_ITEMS, "rx:*", "blocking", N_ ("Receiver") },
  { "tx-lengths", N_ ("Transmit queue lengths"), LL_CHART_DISTRIBUTION, "tx:1:1", "occupancy",
    N_ ("Queue length (packets)") },
  { "rx-lengths", N_ ("Receive queue lengths"), LL_CHART_DISTRIBUTION, "rx:1", "occupancy",
    N_ ("Queue length (packets)") },
  { NULL },
};

static const LlKeyGroup groups[] = {
  { N_ ("Star"), "nodes,channels,buffer,tuning_us" },
  { N_ ("Traffic"), "load_gbps,burstiness,target" },
  { N_ ("Speeds"), "line_rate,packet_size,packet_time_us,channel_gbps,load,tuning", .folded = TRUE },
  { N_ ("Traffic pattern"), "burst_length,skew,node_weights,hot_spot,routing,sources", .folded = TRUE },
  { N_ ("Schedule"), "allocation,slot_time,slots,schedule", .folded = TRUE },
  { N_ ("Receivers and buffers"), "assignment,receiver_channels,tx_buffer,rx_buffer", .folded = TRUE },
  { NULL },
};

const LlModel ll_broadcast_model = {
  .name = "broadcast",
  .label = N_ ("Broadcast star"),
  .summary = N_ ("Packet loss among nodes round a passive coupler, with tunable lasers"),
  .paper = "McKinnon, Rouskas and Perros, Queueing-Based Analysis of Broadcast Optical Networks",
  .load_key = "load",
  .surveyed_item = "rx",
  .keys = ll_broadcast_keys,
  .derived = ll_broadcast_derived,
  .groups = groups,
  .dimensions = dimensions,
  .methods = methods,
  .metrics = metrics,
  .item_kinds = item_kinds,
  .charts = charts,
  .prepare = ll_broadcast_prepare,
  .free_problem = (GDestroyNotify) ll_broadcast_problem_free,
};
