#include "core/run/ll-sample.h"

#include "core/base/ll-number.h"

#define HALF (LL_REPLICATIONS / 2)

void
ll_sample_free (LlSample *sample)
{
  ll_block_unref (sample->outputs);
  g_byte_array_unref (sample->kinds);
  g_free (sample->tallies);
  g_free (sample);
}

/* Under splitting a burst of losses counts for little, and the run does not say how little. An item is taken
 * to hide as much as the interval of `all` could. */
static double
burst_of (const LlSample *sample, guint output)
{
  if (sample->kinds->data[output] != LL_OUTPUT_SPLIT)
    return sample->loss_burst;

  LlInterval all = ll_interval_of_mean (sample->tallies, LL_REPLICATIONS, sample->kinds->len);
  double offered = 0;

  for (gsize r = 0; r < LL_REPLICATIONS; r++)
    offered += sample->tallies[r * sample->kinds->len].whole;
  if (all.value == 0)
    return sample->loss_burst;
  return output == 0 ? 0 : (all.high - all.value) * offered / LL_MEAN_EVENTS_IF_NONE_SEEN;
}

static LlInterval
estimate_from (const LlSample *sample, guint output, guint first, guint count)
{
  const GByteArray *kinds = sample->kinds;
  const LlTally *tallies = sample->tallies + (gsize) first * kinds->len + output;

  if (kinds->data[output] == LL_OUTPUT_MEAN)
    return ll_interval_of_mean (tallies, count, kinds->len);
  return ll_interval_of_proportion (tallies, count, kinds->len, burst_of (sample, output));
}

LlInterval
ll_sample_estimate_half (const LlSample *sample, guint output, gboolean surged)
{
  return estimate_from (sample, output, surged ? HALF : 0, HALF);
}

static double
ratio_in (const LlSample *sample, guint output, gsize replication)
{
  LlTally tally = sample->tallies[replication * sample->kinds->len + output];

  return tally.whole > 0 ? tally.part / tally.whole : 0;
}

static double
highest_in_half (const LlSample *sample, guint output, gboolean surged)
{
  double highest = 0;

  for (guint r = 0; r < HALF; r++)
    highest = fmax (highest, ratio_in (sample, output, surged * HALF + r));
  return highest;
}

/* The margins are wide, since this is asked after every round of every run with alternates. */
gboolean
ll_sample_halves_differ (const LlSample *sample)
{
  LlInterval calm = ll_sample_estimate_half (sample, 0, FALSE),
             surged = ll_sample_estimate_half (sample, 0, TRUE);
  double few_bursts = 5 * sample->loss_burst / sample->tallies[0].whole;

  return surged.value - 1.5 * (surged.value - surged.low)
             > 1.25 * (calm.value + 1.5 * (calm.high - calm.value))
         || highest_in_half (sample, 0, TRUE) > 10 * (highest_in_half (sample, 0, FALSE) + few_bursts);
}

/* Some of the surged replications may have calmed down, so the interval reaches to the highest of them. */
static LlInterval
cover_both_halves (const LlSample *sample, guint output)
{
  LlInterval calm = ll_sample_estimate_half (sample, output, FALSE),
             surged = ll_sample_estimate_half (sample, output, TRUE);

  return (LlInterval){ surged.value, MIN (calm.low, surged.low),
                       fmax (MAX (calm.high, surged.high), highest_in_half (sample, output, TRUE)) };
}

LlRow
ll_sample_estimate (const LlSample *sample, guint output)
{
  LlRow row = *ll_block_row (sample->outputs, output);

  g_assert (sample->count == LL_REPLICATIONS);

  if (sample->kinds->data[output] == LL_OUTPUT_KNOWN)
    return row;

  LlInterval interval = sample->has_two_states ? cover_both_halves (sample, output)
                                               : estimate_from (sample, output, 0, LL_REPLICATIONS);

  if (sample->kinds->data[output] == LL_OUTPUT_SPLIT)
    interval.high = MIN (interval.high / sample->coverage, 1);
  return (LlRow){ row.item, row.metric, interval.value, interval.low, interval.high };
}

void
ll_sample_fill_block (const LlSample *sample, LlBlock *block, GCancellable *cancellable)
{
  for (guint i = 0; i < sample->kinds->len && !g_cancellable_is_cancelled (cancellable); i++)
    {
      LlRow row = ll_sample_estimate (sample, i);

      ll_block_add_row (block, &row);
    }
}

double
ll_row_precision (const LlRow *row)
{
  if (row->high == row->low)
    return 0;
  return row->value > 0 ? (row->high - row->low) / 2 / row->value : INFINITY;
}

void
ll_simulation_add_notices (const LlBlock *block, const LlSimulationSettings *settings, LlNotices *notices)
{
  const LlRow *all = ll_block_row (block, 0);
  gboolean capped = settings->arrivals == 0 && block->arrivals >= settings->max_arrivals
                    && ll_row_precision (all) > settings->precision;
  gboolean lossless = all->value == 0 && all->high > 0 && block->by == LL_BY_METHOD;

  /* The answer of `auto` is always shown with its interval, which says the same. */
  LlNoticeKind kind = block->by == LL_BY_METHOD ? LL_NOTICE_WARNING : LL_NOTICE_INFO;

  if (capped)
    ll_notices_add_kind (
        notices, kind, NULL,
        _ ("The simulation stopped at its cap of %s arrivals, short of the precision of %s%%. Its "
           "interval still holds; raise the cap to narrow it."),
        ll_number ((double) settings->max_arrivals).text,
        ll_number_rounded (100 * settings->precision, 6).text);
  if (lossless)
    ll_notices_add_kind (notices, kind, NULL,
                         _ ("The simulation saw no loss, so it gives only an upper bound on blocking."));
  for (guint i = 1; i < block->rows->len; i++)
    if (ll_block_row (block, i)->value == 0 && ll_block_row (block, i)->high == 1)
      {
        ll_notices_add_kind (notices, kind, NULL,
                             _ ("Some items were offered too little in the simulation to say anything: their "
                                "interval is 0 to 1."));
        break;
      }
}
