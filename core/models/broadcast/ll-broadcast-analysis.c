#include "core/models/broadcast/ll-broadcast-analysis.h"

#include "core/base/ll-number.h"
#include "core/base/ll-parallel.h"

#define SECONDS_PER_OPERATION 4e-10

/* The receivers that have traffic, with like ones solved once. */
typedef struct
{
  LlBroadcastAnalysis *analysis;
  const LlBroadcastReceiverMethod *method;
  guint n_distinct;
  guint distinct[LL_BROADCAST_MAX_NODES];
  guint twin[LL_BROADCAST_MAX_NODES]; /* by receiver: the first that is like it */
  GError *errors[LL_BROADCAST_MAX_NODES];
} ReceiverJobs;

/* Over several queues. */
typedef struct
{
  double offered, lost, mean_length;
  gboolean underflowed;
} Totals;

void
ll_broadcast_analysis_free (LlBroadcastAnalysis *analysis)
{
  g_ptr_array_unref (analysis->chains);
  g_free (analysis->transmit);
  g_free (analysis->shifts);
  g_free (analysis->received);
  g_free (analysis);
}

static LlBroadcastAnalysis *
analysis_new (const LlBroadcastProblem *problem, GCancellable *cancellable)
{
  guint n_queues = ll_broadcast_count_queues (&problem->star);
  g_autoptr (GHashTable) seen = g_hash_table_new (ll_broadcast_transmit_hash, ll_broadcast_transmit_equal);
  LlBroadcastAnalysis *analysis = g_new0 (LlBroadcastAnalysis, 1);

  analysis->problem = problem;
  analysis->cancellable = cancellable;
  analysis->transmit = g_new (LlBroadcastTransmit *, n_queues);
  analysis->shifts = g_new (guint, n_queues);
  analysis->received = g_new0 (LlBroadcastQueueResult, problem->star.n_nodes);
  analysis->chains = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_broadcast_transmit_free);

  for (guint queue = 0; queue < n_queues; queue++)
    {
      g_autoptr (LlBroadcastTransmit) chain =
          ll_broadcast_transmit_new (&problem->queues[queue], ll_broadcast_visits (problem, queue),
                                     problem->schedule->frame, &analysis->shifts[queue]);

      analysis->transmit[queue] = g_hash_table_lookup (seen, chain);
      if (analysis->transmit[queue] == NULL)
        {
          analysis->transmit[queue] = chain;
          g_hash_table_add (seen, chain);
          g_ptr_array_add (analysis->chains, g_steal_pointer (&chain));
        }
    }
  return analysis;
}

static gboolean
are_alike (const LlBroadcastReceiver *one, const LlBroadcastReceiver *other, guint n_nodes)
{
  for (guint node = 0; node < n_nodes; node++)
    if (one->share[node] != other->share[node] || one->others_share[node] != other->others_share[node])
      return FALSE;
  return one->channel == other->channel && one->buffer == other->buffer;
}

static void
list_receivers (ReceiverJobs *jobs)
{
  const LlBroadcastProblem *problem = jobs->analysis->problem;
  guint n_nodes = problem->star.n_nodes;

  for (guint receiver = 0; receiver < n_nodes; receiver++)
    {
      while (!are_alike (&problem->receivers[jobs->twin[receiver]], &problem->receivers[receiver], n_nodes))
        jobs->twin[receiver]++;

      if (!ll_broadcast_is_fed (problem, receiver))
        jobs->analysis->received[receiver].occupancy[0] = 1.0;
      else if (jobs->twin[receiver] == receiver)
        jobs->distinct[jobs->n_distinct++] = receiver;
    }
}

static gboolean
check_cost (const ReceiverJobs *jobs, double *total_cost, GError **error)
{
  const LlBroadcastAnalysis *analysis = jobs->analysis;
  double total = 0.0;

  for (guint i = 0; i < jobs->n_distinct; i++)
    {
      double cost = 0.0;

      if (!jobs->method->estimate (analysis->problem, jobs->distinct[i], &cost, error))
        return FALSE;
      total += cost;
    }
  for (guint i = 0; i < analysis->chains->len; i++)
    total += ll_broadcast_transmit_cost (analysis->chains->pdata[i]);

  *total_cost = total;
  if (total > LL_BROADCAST_MAX_COST)
    return ll_fail (
        error, LL_ERROR_TOO_LARGE,
        _ ("This analysis would take about %s operations, and the most is %s. Use smaller buffers, "
           "a shorter frame or simulation."),
        ll_number_rounded (total, 2).text, ll_number_rounded (LL_BROADCAST_MAX_COST, 2).text);
  return TRUE;
}

double
ll_broadcast_estimate_seconds (const LlBroadcastProblem *problem, const LlBroadcastReceiverMethod *method,
                               guint n_threads)
{
  g_autoptr (LlBroadcastAnalysis) analysis = analysis_new (problem, NULL);
  ReceiverJobs jobs = { .analysis = analysis, .method = method };
  double cost = 0.0;

  list_receivers (&jobs);
  check_cost (&jobs, &cost, NULL);
  return SECONDS_PER_OPERATION * cost / MAX (1, MIN (n_threads, jobs.n_distinct));
}

static void
solve_chain (guint index, guint worker, gpointer data)
{
  LlBroadcastAnalysis *analysis = data;

  if (!g_cancellable_is_cancelled (analysis->cancellable))
    ll_broadcast_transmit_solve (analysis->chains->pdata[index], analysis->cancellable);
}

/* A sum over what is sent: offered minus lost would cancel in an overloaded queue. */
static double
count_sent_per_frame (const LlBroadcastTransmit *chain)
{
  const double *outcome = chain->sent;
  double total = 0.0;

  for (guint i = 0; i < chain->visits->len; i++)
    for (guint n_sent = 0; n_sent <= g_array_index (chain->visits, LlBroadcastVisit, i).n_packets; n_sent++)
      total += n_sent * *outcome++;
  return total;
}

static void
solve_receiver (guint index, guint worker, gpointer data)
{
  ReceiverJobs *jobs = data;
  const LlBroadcastAnalysis *analysis = jobs->analysis;
  const LlBroadcastProblem *problem = analysis->problem;
  const LlBroadcastReceiver *receiver = &problem->receivers[jobs->distinct[index]];
  LlBroadcastQueueResult *result = &analysis->received[jobs->distinct[index]];

  if (g_cancellable_is_cancelled (analysis->cancellable))
    return;

  ll_broadcast_result_begin (result);
  if (!jobs->method->solve (analysis, jobs->distinct[index], result, &jobs->errors[index]))
    return;
  for (guint node = 0; node < problem->star.n_nodes; node++)
    if (ll_broadcast_feeds (problem, node, receiver))
      {
        const LlBroadcastTransmit *chain =
            analysis->transmit[ll_broadcast_queue_for (problem, node, receiver)];

        result->offered += receiver->share[node] * count_sent_per_frame (chain);
        result->underflowed |= chain->result.underflowed;
      }
  ll_broadcast_result_end (result);
}

static gboolean
solve_receivers (ReceiverJobs *jobs, guint n_threads, GError **error)
{
  LlBroadcastAnalysis *analysis = jobs->analysis;
  gboolean solved;

  ll_parallel_for (n_threads, jobs->n_distinct, solve_receiver, jobs);
  solved = !g_cancellable_set_error_if_cancelled (analysis->cancellable, error);
  for (guint i = 0; i < jobs->n_distinct; i++)
    if (jobs->errors[i] != NULL)
      {
        g_propagate_error (solved ? error : NULL, jobs->errors[i]);
        solved = FALSE;
      }

  for (guint receiver = 0; receiver < analysis->problem->star.n_nodes; receiver++)
    if (jobs->twin[receiver] != receiver)
      analysis->received[receiver] = analysis->received[jobs->twin[receiver]];
  return solved;
}

LlBroadcastAnalysis *
ll_broadcast_analyse (const LlBroadcastProblem *problem, const LlBroadcastReceiverMethod *method,
                      guint n_threads, GCancellable *cancellable, GError **error)
{
  g_autoptr (LlBroadcastAnalysis) analysis = analysis_new (problem, cancellable);
  ReceiverJobs jobs = { .analysis = analysis, .method = method };
  double cost;

  list_receivers (&jobs);
  if (!check_cost (&jobs, &cost, error))
    return NULL;

  ll_parallel_for (n_threads, analysis->chains->len, solve_chain, analysis);
  if (!solve_receivers (&jobs, n_threads, error))
    return NULL;
  return g_steal_pointer (&analysis);
}

static void
add_to_totals (Totals *totals, const LlBroadcastQueueResult *result)
{
  totals->offered += result->offered;
  totals->lost += result->lost;
  totals->underflowed |= result->underflowed;
  for (guint length = 1; length <= LL_BROADCAST_MAX_BUFFER; length++)
    totals->mean_length += length * result->occupancy[length];
}

static Totals
total_transmit_side (const LlBroadcastAnalysis *analysis)
{
  Totals totals = { 0 };

  for (guint queue = 0; queue < ll_broadcast_count_queues (&analysis->problem->star); queue++)
    add_to_totals (&totals, &analysis->transmit[queue]->result);
  return totals;
}

static Totals
total_receive_side (const LlBroadcastAnalysis *analysis)
{
  Totals totals = { 0 };

  for (guint receiver = 0; receiver < analysis->problem->star.n_nodes; receiver++)
    add_to_totals (&totals, &analysis->received[receiver]);
  return totals;
}

double
ll_broadcast_analysis_count_lost (const LlBroadcastAnalysis *analysis)
{
  return total_transmit_side (analysis).lost + total_receive_side (analysis).lost;
}

static void
add_row (LlContext *context, const char *item, const char *metric, double value, gboolean underflowed)
{
  ll_context_add_row (context, metric, value, "%s", item);
  if (value == 0.0 && underflowed)
    ll_notices_add (context->notices, NULL,
                    _ ("Some values that are shown as 0 may only be too small to compute: under %s, as a "
                       "probability or in packets per packet time."),
                    ll_number (LL_BROADCAST_TINY).text);
}

static void
add_total_rows (LlContext *context, const char *item, const Totals *totals)
{
  double blocking = totals->offered > 0.0 ? fmin (1.0, totals->lost / totals->offered) : 0.0;

  add_row (context, item, "blocking", blocking, totals->underflowed);
  add_row (context, item, "mean_queue", totals->mean_length, totals->underflowed);
}

static void
add_queue_rows (LlContext *context, const char *item, const LlBroadcastQueueResult *result, guint buffer)
{
  Totals totals = { 0 };

  add_to_totals (&totals, result);
  add_total_rows (context, item, &totals);
  for (guint length = 0; length <= buffer; length++)
    {
      char metric[32];

      g_snprintf (metric, sizeof metric, "occupancy:%u", length);
      add_row (context, item, metric, result->occupancy[length], result->underflowed);
    }
}

static void
add_rows (const LlBroadcastAnalysis *analysis, LlContext *context)
{
  const LlBroadcastProblem *problem = analysis->problem;
  Totals transmit = total_transmit_side (analysis), receive = total_receive_side (analysis);
  Totals all = { transmit.offered, transmit.lost + receive.lost, transmit.mean_length + receive.mean_length,
                 transmit.underflowed || receive.underflowed };

  add_total_rows (context, "all", &all);
  if (!context->detail)
    return;

  add_total_rows (context, "tx", &transmit);
  add_total_rows (context, "rx", &receive);
  for (guint queue = 0; queue < ll_broadcast_count_queues (&problem->star); queue++)
    {
      g_autofree char *item = ll_broadcast_name_queue (&problem->star, queue);

      if (g_cancellable_is_cancelled (context->cancellable))
        return;
      add_queue_rows (context, item, &analysis->transmit[queue]->result, problem->queues[queue].buffer);
    }
  for (guint receiver = 0; receiver < problem->star.n_nodes; receiver++)
    {
      g_autofree char *item = ll_broadcast_name_receiver (receiver);

      add_queue_rows (context, item, &analysis->received[receiver], problem->receivers[receiver].buffer);
    }
}

gboolean
ll_broadcast_analysis_report (const LlBroadcastAnalysis *analysis, LlContext *context, GError **error)
{
  add_rows (analysis, context);
  return !g_cancellable_set_error_if_cancelled (context->cancellable, error);
}

gboolean
ll_broadcast_solve_with (const LlBroadcastProblem *problem, const LlBroadcastReceiverMethod *method,
                         LlContext *context, GError **error)
{
  g_autoptr (LlBroadcastAnalysis) analysis =
      ll_broadcast_analyse (problem, method, context->n_threads, context->cancellable, error);

  return analysis != NULL && ll_broadcast_analysis_report (analysis, context, error);
}
