#include "core/plan/links/ll-savings.h"

#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-series.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>

/* The analyses settle to a relative 1e-6 a step, so two answers closer than this are not told apart. */
#define RESOLUTION 1e-5

#define NEGLIGIBLE 0.25 /* of the best saving */
#define LEAST_ARRIVALS 100000
#define ROUGHEST 0.5      /* precision */
#define UNSEEN_LOSSES 3.7 /* a run that sees no loss shows only that fewer than this many were due */

/* Links are ranked together if they save this many times what they do one by one, and a further one joins if
 * it adds this share of what each of them does. */
#define TOGETHER 1.5
#define JOINS 0.5

/* The answer has an entry for each link, and behind those one for each beginning of each series. */
typedef struct
{
  const LlBaseline *baseline;
  GPtrArray *series; /* for each of the further entries; its first n_together links get a fibre */
  LlBlock *before;   /* the network as it stands, solved as this round's trials are */
} Savings;

static LlSaving *
saving_at (const Savings *savings, guint index)
{
  return &g_array_index (savings->baseline->answer->links, LlSaving, index);
}

/* Zou and Donner's interval of a difference, which keeps each side's lean and takes the two as independent.
 */
static LlInterval
subtract (const LlRow *before, const LlRow *after)
{
  double value = before->value - after->value;

  return (LlInterval){ value, value - hypot (before->value - before->low, after->high - after->value),
                       value + hypot (before->high - before->value, after->value - after->low) };
}

static LlInterval
around (double value, double margin)
{
  return (LlInterval){ value, value - margin, value + margin };
}

static gboolean
can_pair (const LlBlock *block)
{
  LlAnswer answer = ll_answer_of_block (block, 1);

  return answer.by == LL_BY_SIMULATION && !answer.two_states && block->replicates != NULL && answer.value > 0;
}

/* Gives the blocking that is @saved, and that which is @left. Runs with the same calls give the ratio of the
 * two designs' blocking, replication by replication, and that scales the baseline. So no saving exceeds the
 * loss. */
static void
compare (const Savings *savings, const LlBlock *after, LlInterval *saved, LlInterval *left)
{
  const LlBlock *before = savings->before;
  const LlRow *base = ll_block_overall (savings->baseline->block);
  double resolution = RESOLUTION * base->value;

  *saved = subtract (base, ll_block_overall (after));
  *left = ll_interval_of_row (ll_block_overall (after));
  if (!(saved->low < saved->high) && fabs (saved->value) <= resolution)
    *saved = around (saved->value, resolution);
  if (!can_pair (savings->baseline->block) || !can_pair (before) || !can_pair (after))
    return;

  guint count = MIN (before->replicates->len, after->replicates->len);
  double reference = ll_block_overall (before)->value, ratio = left->value / reference;
  g_autofree double *residuals = g_new (double, count);

  for (guint r = 0; r < count; r++)
    residuals[r] =
        g_array_index (after->replicates, double, r) - ratio * g_array_index (before->replicates, double, r);

  double noise = gsl_cdf_tdist_Qinv (0.025, count - 1) * gsl_stats_sd (residuals, 1, count) / sqrt (count);
  double of_ratio = hypot (noise, UNSEEN_LOSSES / (double) after->arrivals) * base->value / reference;
  double of_base = (base->high - base->low) / 2;

  *saved = around ((1 - ratio) * base->value, hypot (of_ratio, (1 - ratio) * of_base));
  *left = around (ratio * base->value, hypot (of_ratio, ratio * of_base));
  left->low = MAX (left->low, 0);
}

/* Plain simulations are all given one length, so that they see the same calls. */
static gboolean
prepare_round (gpointer data, LlEffort effort, double threshold, LlSimulationSettings *settings,
               const LlWork *work, GError **error)
{
  Savings *savings = data;
  const LlBaseline *baseline = savings->baseline;
  guint64 arrivals = baseline->block->arrivals, coarser = 1U << (LL_EFFORT_FULL - effort);

  if (ll_block_get_means (baseline->block) != LL_BY_SIMULATION)
    {
      settings->precision = MAX (settings->precision, MIN (settings->precision * (double) coarser, ROUGHEST));
      return TRUE;
    }
  settings->arrivals = MAX (arrivals / (coarser * coarser), MIN (arrivals, LEAST_ARRIVALS));

  g_autoptr (LlStudy) study = ll_study_copy (baseline->routed.study);
  LlWork step = ll_work_step (work, 0, 0);

  study->simulation = *settings;
  g_clear_pointer (&savings->before, ll_block_unref);
  savings->before = ll_baseline_solve (baseline, study, FALSE, &step, error);
  return savings->before != NULL;
}

static LlBlock *
try_fibres (gpointer data, guint index, const LlSimulationSettings *settings, const LlWork *work,
            GError **error)
{
  const Savings *savings = data;
  const LlBaseline *baseline = savings->baseline;
  guint n_links = baseline->study->network->links->len;
  const guint *links =
      index < n_links ? &index : (guint *) ((GArray *) savings->series->pdata[index - n_links])->data;
  LlSaving *saving = saving_at (savings, index);
  g_autoptr (LlStudy) study = ll_study_copy (baseline->routed.study);

  study->simulation = *settings;
  for (guint i = 0; i < saving->n_together; i++)
    ll_network_link (study->network, links[i])->fibres++;

  LlBlock *block = ll_baseline_solve (baseline, study, FALSE, work, error);
  LlInterval saved, left;

  if (block == NULL)
    return NULL;
  compare (savings, block, &saved, &left);
  saving->alone = ll_interval_scaled (saved, baseline->routed.routed * baseline->answer->load);
  saving->kind = saving->alone.low <= 0 && saving->alone.high >= 0 ? LL_SAVING_UNCLEAR : LL_SAVING_CLEAR;
  saving->blocking = ll_routed_study_add_stranded (&baseline->routed, left);
  saving->link.value = ll_interval_scaled (saving->alone, 1.0 / saving->n_together);
  saving->link.by = block->by;
  return block;
}

/* Adds the entries, and puts them first among those to solve, as they are of the fullest links. */
static void
add_series (Savings *savings, const GPtrArray *all, GArray *entries)
{
  const LlNetwork *network = savings->baseline->study->network;
  GArray *links = savings->baseline->answer->links;

  for (guint s = 0; s < all->len; s++)
    for (guint count = 2; count <= ((GArray *) all->pdata[s])->len; count++)
      {
        const LlLink *last =
            ll_network_link (network, g_array_index ((GArray *) all->pdata[s], guint, count - 1));
        LlSaving saving = { { ll_ends_new (network, last->source, last->target), ll_interval_exactly (NAN) },
                            count };

        g_array_insert_val (entries, savings->series->len, links->len);
        g_array_append_val (links, saving);
        g_ptr_array_add (savings->series, all->pdata[s]);
      }
}

/* Gives the links of the best beginning of @series its value. @entry is that of its first two links. */
static void
rank_together (const Savings *savings, const GArray *series, guint entry)
{
  const LlSaving *best = saving_at (savings, g_array_index (series, guint, 0));
  double one_by_one = fmax (best->link.value.value, 0), best_alone = one_by_one;

  for (guint count = 2; count <= series->len; count++)
    {
      const LlSaving *together = saving_at (savings, entry + count - 2);
      double alone =
          fmax (saving_at (savings, g_array_index (series, guint, count - 1))->link.value.value, 0);
      double sure = count * fmin (together->link.value.value, together->link.value.low);
      double to_join = best->link.value.value * (best->n_together + JOINS * (count - best->n_together));

      one_by_one += alone;
      best_alone = MAX (best_alone, alone);
      if (sure > fmax (MAX (TOGETHER * one_by_one, count * best_alone), to_join))
        best = together;
    }
  for (guint i = 0; best->n_together > 1 && i < best->n_together; i++)
    {
      LlSaving *member = saving_at (savings, g_array_index (series, guint, i));

      if (isnan (member->link.value.value))
        continue;
      member->link.value = best->link.value;
      member->n_together = best->n_together;
    }
}

gboolean
ll_savings_rank (const LlBaseline *baseline, const LlWork *work, GError **error)
{
  const LlLinkTrials trials = { _ ("Trying a fibre on each link"), NEGLIGIBLE, prepare_round, try_fibres };
  LlLinkAnswer *answer = baseline->answer;
  guint n_links = answer->links->len;
  double bound = ll_method_has_interval (baseline->method) ? 0 : NAN;
  g_autoptr (GArray) entries = ll_baseline_list_carriers (baseline, baseline->block);
  g_autoptr (GPtrArray) all = ll_list_series (baseline, baseline->block), series = g_ptr_array_new ();
  Savings savings = { baseline, series, ll_block_ref (baseline->block) };

  for (guint link = 0; link < n_links; link++)
    {
      LlSaving *saving = saving_at (&savings, link);

      *saving = (LlSaving){ saving->link, 1, LL_SAVING_UNSOLVED };
      if (!baseline->carries[link])
        *saving = (LlSaving){ { saving->link.ends, { 0, bound, bound }, answer->base.by },
                              1,
                              LL_SAVING_IDLE,
                              { 0, bound, bound },
                              answer->blocking };
    }
  add_series (&savings, all, entries);

  gboolean ranked = ll_baseline_rank (baseline, entries, &trials, &savings, work, error);

  g_clear_pointer (&savings.before, ll_block_unref);
  for (guint s = 0; ranked && s < series->len; s++)
    if (saving_at (&savings, n_links + s)->n_together == 2)
      rank_together (&savings, series->pdata[s], n_links + s);
  g_array_set_size (answer->links, n_links);
  ll_link_answer_sort (answer);
  return ranked;
}
