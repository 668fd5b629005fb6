#include "core/plan/dimension/ll-dimension-trials.h"

#include "core/base/ll-number.h"
#include "core/plan/links/ll-cut-reach.h"
#include "core/run/ll-sample.h"
#include "core/study/ll-routing.h"

#include <gsl/gsl_cdf.h>

#define MOST_HALVINGS 6 /* of the precision, for the worst item */
#define USUAL_TRIALS 8  /* for the progress bar, which cannot know */
#define USUAL_SCAN_TRIALS 30

static void
probe_clear (LlProbe *probe)
{
  g_clear_error (&probe->refusal);
  g_clear_pointer (&probe->worst_item, g_free);
  g_clear_pointer (&probe->block, ll_block_unref);
}

static void
probe_free (gpointer probe)
{
  probe_clear (probe);
  g_free (probe);
}

static gboolean
check_not_replaced (const LlStudy *study, const LlKey *key, GError **error)
{
  const LlKey *other = ll_study_find_replacement (study, key);

  return other == NULL
         || ll_bad_input (error, _ ("%s has no effect, since %s replaces it."), key->name, other->name);
}

static gboolean
check_request (const LlPlanRequest *request, const LlKey *key, GError **error)
{
  return ll_key_check_number (&ll_dimension_target_key, request->target, error)
         && (isnan (request->min) || ll_key_check_number (key, request->min, error))
         && (isnan (request->max) || ll_key_check_number (key, request->max, error));
}

static double
find_least_share (const LlStudy *study, const LlWork *work)
{
  g_autoptr (LlRouting) routing =
      study->model->load_is_total ? ll_routing_new (study, NULL, work->cancellable, NULL) : NULL;
  double least = routing != NULL ? 1 : 0;

  for (guint pair = 0; routing != NULL && pair < routing->n_pairs; pair++)
    least = fmin (least, routing->pairs[pair].weight / routing->total_weight);
  return least;
}

gboolean
ll_trials_init (LlTrials *trials, const LlStudy *study, const LlPlanRequest *request, const LlMethod *method,
                const LlWork *work, LlNotices *notices, GError **error)
{
  const LlDimension *dimension = request->dimension;
  const LlKey *key = ll_keys_find (study->model->keys, dimension->name);
  LlDimensionRange range = { key->minimum, key->maximum };

  *trials = (LlTrials){ study, request, key, method, .work = *work };
  trials->probes = g_ptr_array_new_with_free_func (probe_free);
  trials->cuts = ll_list_cuts_to_survive (study, request->survive, notices, error);
  if (trials->cuts == NULL || !check_request (request, key, error) || !check_not_replaced (study, key, error)
      || (dimension->narrow != NULL && !dimension->narrow (study, &range, notices, error)))
    return FALSE;
  if (ll_study_get (study, key) != NULL && isnan (ll_study_get_number (study, key)))
    ll_notices_add (notices, key->name, _ ("The search puts one number in place of the table %s."),
                    key->name);
  trials->jagged_to = range.jagged_to;
  trials->least_share = request->worst ? find_least_share (study, work) : 0;

  double from = fmax (range.from, request->min), to = fmin (range.to, request->max);

  return ll_steps_init (&trials->steps, key, dimension->is_traffic, from, to)
         || ll_bad_input (
             error, _ ("No value of %s is left to try: it would have to be at least %s and at most %s."),
             key->name, ll_number (from).text, ll_number (to).text);
}

void
ll_trials_clear (LlTrials *trials)
{
  g_clear_pointer (&trials->probes, g_ptr_array_unref);
  g_clear_pointer (&trials->cuts, g_array_unref);
  g_clear_error (&trials->error);
}

double
ll_trials_cap (const LlStudy *study)
{
  return (double) (study->simulation.arrivals > 0 ? study->simulation.arrivals
                                                  : study->simulation.max_arrivals);
}

/* Among many items one will lie above the target by chance, so each lower end is widened, on a log scale, to
 * its share of the risk. The upper ends need no such care, since all must be below the target. */
static void
span_items (const LlTrials *trials, const LlBlock *block, guint n_items, LlProbe *probe)
{
  double widening = gsl_cdf_ugaussian_Qinv (0.025 / n_items) / gsl_cdf_ugaussian_Qinv (0.025);

  for (guint i = 0; i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);

      if (!ll_row_is_blocking (row, trials->study->model) || isnan (row->high))
        continue;

      /* No route loses more calls than all do. Where those are very few, that says more than its own run. */
      gboolean is_bounded =
          row->value == 0 && trials->least_share > 0 && ll_item_type (row->item) == LL_ITEM_ROUTE;
      double high =
          is_bounded ? fmin (row->high, ll_block_overall (block)->high / trials->least_share) : row->high;

      probe->trial.high = fmax (probe->trial.high, high);
      if (row->value > 0)
        probe->trial.low = fmax (probe->trial.low, row->value * pow (row->low / row->value, widening));
      probe->starved |= row->value == 0 && high > trials->request->target;
    }
}

static void
read_block (LlTrials *trials, const LlBlock *block, LlProbe *probe)
{
  const LlRow *all = ll_block_overall (block), *worst = NULL;
  double target = trials->request->target;
  guint n_items = 1;

  for (guint i = 0; i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);

      if (row == all || !ll_row_is_blocking (row, trials->study->model))
        continue;
      n_items++;
      if (worst == NULL || row->value > worst->value)
        worst = row;
    }
  worst = worst != NULL ? worst : all;
  probe->block = ll_block_copy (block, FALSE);
  probe->worst_item = g_strdup (worst->item);
  probe->worst_blocking = MIN (worst->value, 1);
  probe->trial.blocking = MIN (trials->request->worst ? MAX (worst->value, all->value) : all->value, 1);
  if (!ll_method_has_interval (trials->method))
    return;

  trials->noisy |= all->low < all->high;
  probe->trial.by = block->by;
  probe->trial.arrivals = block->by != LL_BY_EXACT ? (double) block->arrivals : NAN;
  probe->trial.low = trials->request->worst ? 0 : all->low;
  probe->trial.high = all->high;
  probe->starved = (all->value == 0 || block->by == LL_BY_ANALYSIS) && all->high > target;
  if (trials->request->worst)
    span_items (trials, block, n_items, probe);
  probe->trial.low = MIN (probe->trial.low, probe->trial.blocking);
  probe->trial.high = CLAMP (probe->trial.high, probe->trial.blocking, 1);
  probe->starved &= probe->trial.blocking <= target && !ll_answer_of_block (block, target).two_states;
}

/* A design that cannot carry its circuits meets no target, however few calls it blocks. */
static void
count_unplaced_as_blocked (LlProbe *probe)
{
  if (ll_notices_find_kind (probe->block->notices, LL_NOTICE_UNPLACED) == NULL)
    return;
  probe->starved = FALSE;
  probe->trial.blocking = 1;
  if (!isnan (probe->trial.high))
    probe->trial.low = probe->trial.high = 1;
}

static gboolean
is_refusal (const GError *error)
{
  return error->domain == LL_ERROR && error->code != LL_ERROR_NOTHING_TO_SOLVE;
}

/* Most values that a search tries are far from the target, and a short simulation shows that. */
static LlSimulationSettings
screening (const LlTrials *trials, LlSimulationSettings settings)
{
  settings.clear_of = trials->request->target;
  settings.clear_by_worst = trials->request->worst;
  settings.max_arrivals = (guint64) ll_trials_cap (trials->study);
  settings.arrivals = 0;
  return settings;
}

/* Fills @probe afresh, with the link @cut out of service unless that is LL_NONE. */
static gboolean
solve_with_cut (LlTrials *trials, const LlStudy *study, guint cut, const LlWork *work, const char *doing,
                LlProbe *probe, GError **error)
{
  g_autoptr (LlStudy) design = cut != LL_NONE ? ll_study_new_with_cut (study, cut) : ll_study_ref (study);
  g_autoptr (LlBlock) block = ll_work_solve (work, doing, design, trials->method, TRUE, error);

  probe_clear (probe);
  *probe = (LlProbe){ probe->step, LL_NO_TRIAL, .cut = cut };
  probe->trial.value = ll_steps_value (&trials->steps, probe->step);
  if (block == NULL)
    return FALSE;
  read_block (trials, block, probe);
  count_unplaced_as_blocked (probe);
  return TRUE;
}

static double
top_of (const LlProbe *probe)
{
  return fmax (probe->trial.blocking, probe->trial.high);
}

/* Leaves in @probe the first case that misses the target, or else the one that comes nearest to it. */
static gboolean
solve_worst_case (LlTrials *trials, const LlStudy *study, const LlWork *work, const char *doing,
                  LlProbe *probe, GError **error)
{
  double target = trials->request->target, highest = -1;
  g_autoptr (LlStudy) screened = ll_study_copy (study);
  LlWork quiet = ll_work_step (work, 0, 0);
  guint worst = LL_NONE;

  screened->simulation = screening (trials, study->simulation);
  for (guint i = 0; trials->cuts->len > 0 && i <= trials->cuts->len && highest < INFINITY; i++)
    {
      guint cut = i < trials->cuts->len ? g_array_index (trials->cuts, guint, i) : LL_NONE;

      if (!solve_with_cut (trials, screened, cut, &quiet, doing, probe, error))
        return FALSE;

      double height = ll_trial_misses (&probe->trial, target) ? INFINITY : top_of (probe);

      worst = height > highest ? cut : worst;
      highest = fmax (highest, height);
      if (height == INFINITY && cut != LL_NONE)
        g_array_prepend_val (g_array_remove_index (trials->cuts, i), cut);
    }
  return solve_with_cut (trials, study, worst, work, doing, probe, error);
}

/* FALSE after a refusal or an error. */
static gboolean
solve (LlTrials *trials, LlProbe *probe, const LlSimulationSettings *settings)
{
  double value = ll_steps_value (&trials->steps, probe->step);
  double usual = trials->request->dimension->uneven ? USUAL_SCAN_TRIALS : USUAL_TRIALS;
  double done = trials->probes->len - 1;
  LlWork work = ll_work_step (&trials->work, 1 - exp (-done / usual), 1 - exp (-(done + 1) / usual));
  g_autofree char *doing =
      g_strdup_printf (_ ("Trying %s %s"), _ (trials->key->label), ll_number (value).text);
  g_autoptr (LlStudy) study = ll_study_copy (trials->study);
  GError *error = NULL;

  probe_clear (probe);
  *probe = (LlProbe){ probe->step, LL_NO_TRIAL };
  probe->trial.value = value;
  study->simulation = *settings;
  if (ll_study_set_number (study, trials->key, value, &error)
      && solve_worst_case (trials, study, &work, doing, probe, &error))
    return TRUE;
  g_propagate_error (is_refusal (error) ? &probe->refusal : &trials->error, error);
  return FALSE;
}

/* The study's precision is that of `all`, which leaves a single item's interval much wider. */
static gboolean
needs_longer (const LlTrials *trials, const LlProbe *probe)
{
  const LlTrial *trial = &probe->trial;
  double target = trials->request->target;

  return trials->request->worst && trial->arrivals < ll_trials_cap (trials->study)
         && !ll_trial_meets (trial, target) && !ll_trial_misses (trial, target)
         && !ll_answer_of_block (probe->block, target).two_states
         && (trial->high - trial->low) / 2 > trials->study->simulation.precision * trial->blocking;
}

/* Where the worst item is near the target, `all` may be far below it, and would take minutes to reach a
 * precision that the answer does not need. */
static gboolean
is_settled_by_splitting (const LlTrials *trials, const LlProbe *probe)
{
  return trials->request->worst && probe->trial.by == LL_BY_SPLITTING && ll_trials_meets (trials, probe);
}

static void
solve_probe (LlTrials *trials, LlProbe *probe, gboolean in_full)
{
  LlSimulationSettings settings =
      in_full ? trials->study->simulation : screening (trials, trials->study->simulation);

  for (guint i = 0; solve (trials, probe, &settings) && i < MOST_HALVINGS && needs_longer (trials, probe);
       i++)
    settings.precision = fmin (settings.precision, ll_row_precision (ll_block_overall (probe->block))) / 2;

  /* A run of a fixed length may tell what one to a precision left open. */
  if (!in_full && trials->study->simulation.arrivals > probe->trial.arrivals
      && !ll_trials_meets (trials, probe) && !ll_trial_misses (&probe->trial, trials->request->target))
    solve_probe (trials, probe, TRUE);
  else
    probe->screened =
        !in_full && probe->trial.low < probe->trial.high && !is_settled_by_splitting (trials, probe);
}

static guint
position_of (const LlTrials *trials, int step)
{
  guint position = 0;

  while (position < trials->probes->len && ll_trials_at (trials, position)->step < step)
    position++;
  return position;
}

const LlProbe *
ll_trials_find (const LlTrials *trials, int step)
{
  guint position = position_of (trials, step);

  if (position == trials->probes->len || ll_trials_at (trials, position)->step != step)
    return NULL;
  return ll_trials_at (trials, position);
}

const LlProbe *
ll_trials_try (LlTrials *trials, int step, gboolean in_full)
{
  LlProbe *probe = (LlProbe *) ll_trials_find (trials, step);

  if (trials->error != NULL)
    return NULL;
  if (probe != NULL && !(probe->screened && in_full))
    return probe;
  if (probe == NULL && trials->probes->len == LL_DIMENSION_MAX_TRIALS)
    {
      ll_fail (&trials->error, LL_ERROR_NO_CONVERGENCE, _ ("The search did not settle within %u trials."),
               LL_DIMENSION_MAX_TRIALS);
      return NULL;
    }
  if (probe == NULL)
    {
      probe = g_new0 (LlProbe, 1);
      probe->step = step;
      g_ptr_array_insert (trials->probes, (int) position_of (trials, step), probe);
    }
  solve_probe (trials, probe, in_full);
  if (trials->request->tried != NULL && probe->block != NULL)
    g_async_queue_push (trials->request->tried, g_memdup2 (&probe->trial, sizeof probe->trial));
  return trials->error == NULL ? probe : NULL;
}

void
ll_trials_list (const LlTrials *trials, GArray *list)
{
  for (guint i = 0, count = trials->probes->len; i < count; i++)
    g_array_append_val (list, ll_trials_at (trials, trials->steps.is_traffic ? count - 1 - i : i)->trial);
}
