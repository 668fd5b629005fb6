#include "core/plan/links/ll-link-ranks.h"

/* Analyses of links that mirror each other differ by less than this. */
#define SAME 1e-7

static gboolean
is_level (LlInterval leader, LlInterval next)
{
  if (isnan (leader.low))
    return fabs (leader.value - next.value) <= SAME * fabs (leader.value);
  return next.high >= leader.low;
}

/* @values fall, and one that is NAN gets no rank. Each shares the rank of the first before it that it is
 * level with. */
static LlLinkRank *
rank (const LlInterval *values, guint count)
{
  LlLinkRank *ranks = g_new0 (LlLinkRank, count);
  guint n_ranked = 0;

  for (guint first = 0, end; first < count; first = end)
    {
      end = first + 1;
      if (isnan (values[first].value))
        continue;
      while (end < count && !isnan (values[end].value) && is_level (values[first], values[end]))
        end++;
      for (guint i = first; i < end; i++)
        ranks[i] = (LlLinkRank){ n_ranked + 1, end - first - 1 };
      n_ranked += end - first;
    }
  return ranks;
}

LlLinkRank *
ll_failures_rank (const LlFailures *failures)
{
  g_autofree LlInterval *values = g_new (LlInterval, failures->cuts->len);

  for (guint i = 0; i < failures->cuts->len; i++)
    values[i] = ll_failures_cut (failures, i)->blocking;
  return rank (values, failures->cuts->len);
}

LlLinkRank *
ll_bottlenecks_rank (const LlBottlenecks *bottlenecks)
{
  g_autofree LlInterval *values = g_new (LlInterval, bottlenecks->savings->len);

  for (guint i = 0; i < bottlenecks->savings->len; i++)
    {
      const LlSaving *saving = ll_bottlenecks_saving (bottlenecks, i);

      values[i] = saving->kind == LL_SAVING_CLEAR && saving->erlangs.value > 0 ? saving->erlangs
                                                                               : ll_interval_exactly (NAN);
    }
  return rank (values, bottlenecks->savings->len);
}
