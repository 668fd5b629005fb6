#include "core/models/grooming/ll-grooming-rows.h"

#include "core/base/ll-number.h"

/* Shares of a whole, so that weighing a tiny blocking by a tiny load does not underflow. */
typedef struct
{
  double calls[LL_GROOMING_MAX_CLASSES];
  double bandwidth[LL_GROOMING_MAX_CLASSES];
} ClassShares;

static void
normalise (double *weights, guint count)
{
  double total = 0;

  for (guint i = 0; i < count; i++)
    total += weights[i];
  for (guint i = 0; i < count; i++)
    weights[i] /= total;
}

/* Dividing by the shares' sum, which is 1 but for rounding, makes the mean of ones exactly 1. */
static double
weighted_mean (const double *values, guint stride, const double *shares, guint count)
{
  double sum = 0, total = 0;

  for (guint i = 0; i < count; i++)
    {
      sum += shares[i] * MIN (values[(gsize) i * stride], 1);
      total += shares[i];
    }
  return sum / total;
}

static ClassShares
share_classes (const LlGrooming *problem)
{
  ClassShares shares = { 0 };

  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    {
      shares.calls[call_class] = ll_grooming_call_rate (problem, 0, call_class);
      shares.bandwidth[call_class] =
          problem->weights[0] * problem->classes[call_class].load * problem->classes[call_class].demand;
    }
  normalise (shares.calls, problem->n_classes);
  normalise (shares.bandwidth, problem->n_classes);
  return shares;
}

static void
add_detail (const LlGrooming *problem, const double *blocking, const double *by_class,
            const double *call_shares, LlContext *context)
{
  guint n_classes = problem->n_classes;

  for (guint call_class = 0; call_class < n_classes; call_class++)
    ll_context_add_row (context, "blocking", by_class[call_class], "class:%u", call_class + 1);
  for (guint s = 0; s < problem->n_streams; s++)
    ll_context_add_row (context, "blocking",
                        weighted_mean (&blocking[s * n_classes], 1, call_shares, n_classes), "stream:%s",
                        ll_design_stream (problem->design, s)->id);
  for (guint s = 0; s < problem->n_streams; s++)
    for (guint call_class = 0; call_class < n_classes; call_class++)
      ll_context_add_row (context, "blocking", MIN (blocking[s * n_classes + call_class], 1),
                          "stream:%s:class:%u", ll_design_stream (problem->design, s)->id, call_class + 1);
}

static void
note_unresolved_rows (LlContext *context, double resolution)
{
  for (guint i = 0; i < context->block->rows->len; i++)
    if (ll_block_row (context->block, i)->value < resolution)
      {
        ll_notices_add (
            context->notices, NULL,
            _ ("Some blocking is below %s, the least that this method resolves. Such a value, even "
               "0, only means less than that."),
            ll_number (resolution).text);
        return;
      }
}

static void
average_streams (const LlGrooming *problem, const double *blocking, double *by_class)
{
  g_autofree double *shares = g_memdup2 (problem->weights, problem->n_streams * sizeof (double));

  normalise (shares, problem->n_streams);
  for (guint call_class = 0; call_class < problem->n_classes; call_class++)
    by_class[call_class] =
        weighted_mean (&blocking[call_class], problem->n_classes, shares, problem->n_streams);
}

double
ll_grooming_mean_blocking (const LlGrooming *problem, const double *blocking)
{
  ClassShares shares = share_classes (problem);
  double by_class[LL_GROOMING_MAX_CLASSES] = { 0 };

  average_streams (problem, blocking, by_class);
  return weighted_mean (by_class, 1, shares.calls, problem->n_classes);
}

void
ll_grooming_add_rows (const LlGrooming *problem, const double *blocking, double resolution,
                      LlContext *context)
{
  ClassShares shares = share_classes (problem);
  double by_class[LL_GROOMING_MAX_CLASSES] = { 0 };

  average_streams (problem, blocking, by_class);
  ll_context_add_row (context, "blocking", weighted_mean (by_class, 1, shares.calls, problem->n_classes),
                      "all");
  ll_context_add_row (context, "bandwidth_blocking",
                      weighted_mean (by_class, 1, shares.bandwidth, problem->n_classes), "all");
  if (context->detail)
    add_detail (problem, blocking, by_class, shares.calls, context);
  note_unresolved_rows (context, resolution);
}
