#include "core/run/ll-sample.h"

#include "core/base/ll-number.h"

void
ll_sample_free (LlSample *sample)
{
  ll_block_unref (sample->outputs);
  g_byte_array_unref (sample->kinds);
  g_free (sample->tallies);
  g_free (sample);
}

LlRow
ll_sample_estimate (const LlSample *sample, guint output)
{
  LlRow row = *ll_block_row (sample->outputs, output);
  const GByteArray *kinds = sample->kinds;

  g_assert (sample->count == LL_REPLICATIONS);

  if (kinds->data[output] == LL_OUTPUT_KNOWN)
    return row;

  const LlTally *tallies = sample->tallies + output;
  LlInterval interval =
      kinds->data[output] == LL_OUTPUT_MEAN
          ? ll_interval_of_mean (tallies, LL_REPLICATIONS, kinds->len)
          : ll_interval_of_proportion (tallies, LL_REPLICATIONS, kinds->len, sample->loss_burst);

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
  gboolean lossless = all->value == 0 && all->high > 0;

  if (capped)
    ll_notices_add (
        notices, NULL,
        _ ("The simulation stopped at its cap of %s arrivals, short of the precision of %s%%. Its "
           "interval still holds; raise the cap to narrow it."),
        ll_number ((double) settings->max_arrivals).text,
        ll_number_rounded (100 * settings->precision, 6).text);
  if (lossless)
    ll_notices_add (notices, NULL,
                    _ ("The simulation saw no loss, so it gives only an upper bound on blocking."));
  for (guint i = 1; i < block->rows->len; i++)
    if (ll_block_row (block, i)->value == 0 && ll_block_row (block, i)->high == 1)
      {
        ll_notices_add (notices, NULL,
                        _ ("Some items were offered too little in the simulation to say anything: their "
                           "interval is 0 to 1."));
        break;
      }
}
