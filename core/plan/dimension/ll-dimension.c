#include "core/answer/ll-check.h"
#include "core/base/ll-number.h"
#include "core/plan/dimension/ll-dimension-private.h"
#include "core/plan/dimension/ll-dimension-search.h"
#include "core/plan/links/ll-link-answer.h"
#include "core/study/ll-item-names.h"

#define LEAST_LOSSES 3.7   /* a run that sees no loss shows only that fewer than this many were due */
#define FEW_LOSSES 100     /* at the target, with which an interval is too wide to tell much */
#define HINT_BLOCKING 0.01 /* where a simulation starts: trials with many losses are the quickest */
#define AS_GOOD 1.01       /* the factor in blocking that is not worth buying */
#define HELPFUL 0.9        /* and one that is worth naming */

/* Of the progress bar. */
#define HINT_SHARE 0.05
#define SEARCH_SHARE 0.85

/* No simulation tells a decimal from the next, so its neighbour there is this factor away. */
#define CONFIRMED_WITHIN 1.02

/* The answer rests on the values that missed the target as well. */
static void
note_misses (const LlTrials *trials, LlNotices *notices)
{
  const LlProbe *unstable = NULL;

  for (guint i = 0; i < trials->probes->len && !ll_trials_meets (trials, ll_trials_at (trials, i)); i++)
    {
      const LlProbe *probe = ll_trials_at (trials, i);

      for (guint n = 0; probe->block != NULL && n < probe->block->notices->len; n++)
        {
          const LlNotice *notice = probe->block->notices->pdata[n];

          if (notice->kind == LL_NOTICE_UNMODELLED)
            ll_notices_add_kind (notices, notice->kind, notice->key, "%s", notice->text);
          if (notice->kind == LL_NOTICE_TWO_STATES)
            unstable = probe;
        }
    }
  if (unstable == NULL)
    return;

  const LlNotice *why = ll_notices_find_kind (unstable->block->notices, LL_NOTICE_TWO_STATES);
  const LlNotice *said = ll_notices_find_kind (notices, LL_NOTICE_TWO_STATES);

  if (said != NULL && g_str_equal (said->text, why->text))
    g_ptr_array_remove (notices, (gpointer) said);
  ll_notices_add_kind (notices, why->kind, why->key, _ ("%s %s is not approved. %s"), _ (trials->key->label),
                       ll_number (unstable->trial.value).text, why->text);
}

static void
note_unplaced (const LlTrials *trials, LlNotices *notices)
{
  for (guint i = trials->probes->len; i-- > 0;)
    {
      const LlProbe *probe = ll_trials_at (trials, i);

      if (probe->block == NULL || ll_notices_find_kind (probe->block->notices, LL_NOTICE_UNPLACED) == NULL)
        continue;
      ll_notices_add_kind (notices, LL_NOTICE_INFO, NULL,
                           _ ("At %s %s not all circuits fit, which counts as blocking everything."),
                           _ (trials->key->label), ll_number (probe->trial.value).text);
      return;
    }
}

static void
note_cut (const LlTrials *trials, const LlProbe *found, LlNotices *notices)
{
  if (found->cut == LL_NONE)
    return;

  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (trials->study->network);
  g_auto (LlEnds) ends = ll_ends_of_link (trials->study->network, found->cut);
  g_autofree char *name = ll_link_finder_name (finder, &ends);

  ll_notices_add_kind (notices, LL_NOTICE_INFO, NULL, _ ("The blocking is that with %s cut."), name);
}

static gboolean
has_floor (const LlTrials *trials)
{
  for (guint i = 0; i < trials->probes->len; i++)
    if (ll_trials_at (trials, i)->refusal == NULL && ll_trials_at (trials, i)->worst_blocking < 1)
      return FALSE;
  return TRUE;
}

static void
note_floor (const LlTrials *trials, const LlProbe *found, LlNotices *notices)
{
  g_autoptr (LlItemNames) names = ll_item_names_new (trials->study);
  g_autofree char *item = ll_item_names_describe (names, found->worst_item);

  ll_notices_add (notices, NULL,
                  _ ("%s loses all its traffic at every value tried, which puts a floor under the blocking."),
                  item);
}

/* The nearest refusal that could hide a better answer, or NULL. */
static const LlProbe *
find_refused (const LlTrials *trials, const LlProbe *found)
{
  const LlProbe *nearest = NULL;

  for (guint i = 0; i < trials->probes->len; i++)
    {
      const LlProbe *probe = ll_trials_at (trials, i);

      if (probe->refusal != NULL && (probe->step < found->step || !ll_trials_meets (trials, found))
          && (nearest == NULL || ABS (probe->step - found->step) < ABS (nearest->step - found->step)))
        nearest = probe;
    }
  return nearest;
}

static void
note_search (const LlTrials *trials, const LlProbe *found, LlNotices *notices)
{
  const LlProbe *top = ll_trials_at (trials, trials->probes->len - 1);
  const LlProbe *spare = ll_trials_find (trials, found->step + 1), *refused = find_refused (trials, found);
  gboolean met = ll_trials_meets (trials, found), starved = FALSE;

  for (guint i = 0; i < trials->probes->len; i++)
    starved |= ll_trials_at (trials, i)->starved;
  if (has_floor (trials))
    note_floor (trials, found, notices);
  if (refused != NULL)
    ll_notices_add (notices, NULL, _ ("%s %s could not be solved: %s"), _ (trials->key->label),
                    ll_number (refused->trial.value).text, refused->refusal->message);
  if (!met && starved)
    ll_notices_add (notices, NULL,
                    _ ("The target is too small to be shown with %s arrivals. Allow the simulation more."),
                    ll_number (ll_trials_cap (trials->study)).text);
  if (!met && trials->levels_off)
    ll_notices_add (notices, NULL, _ ("Blocking has levelled off, so values above %s were not tried."),
                    ll_number (top->trial.value).text);
  if (trials->passed_over)
    ll_notices_add (notices, NULL,
                    _ ("Blocking may be jagged here, and there were too many values to try each. Narrow the "
                       "bounds to be sure that no better one was missed."));
  if (met && spare != NULL && ll_trial_misses (&spare->trial, trials->request->target))
    ll_notices_add (notices, NULL, _ ("Blocking is uneven here: %s misses the target again."),
                    ll_number (spare->trial.value).text);
  else if (ll_dimension_saw_reversal (trials))
    ll_notices_add (notices, NULL,
                    trials->steps.is_traffic
                        ? _ ("Blocking does not rise steadily with this key: a lower value can be worse.")
                        : _ ("Blocking does not fall steadily with this key: a higher value can be worse."));
}

/* The leanest probe that does as well as @best. */
static const LlProbe *
find_enough (const LlTrials *trials, const LlProbe *best)
{
  for (guint i = 0; ll_trials_at (trials, i) != best; i++)
    if (ll_trials_at (trials, i)->trial.blocking <= fmax (AS_GOOD * best->trial.blocking, best->trial.high))
      return ll_trials_at (trials, i);
  return best;
}

/* A trial with twice as much of the capacity, or half as much of the traffic, that @dimension stands for. */
static LlTrial
try_other_key (const LlTrials *trials, const LlStudy *study, const LlDimension *dimension, const LlWork *work)
{
  LlPlanRequest request = { dimension,
                            trials->request->target,
                            trials->request->worst,
                            .min = NAN,
                            .max = NAN,
                            .survive = trials->request->survive };
  g_auto (LlTrials) other = { 0 };

  if (!ll_trials_init (&other, study, &request, trials->method, work, NULL, NULL)
      || isnan (ll_study_get_number (study, other.key)))
    return LL_NO_TRIAL;

  int step =
      ll_steps_scale (&other.steps, ll_steps_find (&other.steps, ll_study_get_number (study, other.key)), 2);
  const LlProbe *probe = ll_trials_try (&other, step, FALSE);

  return probe != NULL ? probe->trial : LL_NO_TRIAL;
}

/* For a target that the key cannot meet: the first of the model's other keys that halves the blocking, or
 * else the one that lowers it most. */
static void
note_remedy (const LlTrials *trials, const LlProbe *best, const LlWork *work, LlNotices *notices)
{
  const LlProbe *enough = find_enough (trials, best);
  g_autoptr (LlStudy) study = ll_study_copy (trials->study);
  double now = fmin (best->trial.blocking, best->trial.low), least = HELPFUL * now, value = NAN;
  const LlKey *key = NULL;

  if (enough != best)
    ll_notices_add_kind (notices, LL_NOTICE_INFO, NULL, _ ("%s %s does as well as %s."),
                         _ (trials->key->label), ll_number (enough->trial.value).text,
                         ll_number (best->trial.value).text);
  ll_study_set_number (study, trials->key, enough->trial.value, NULL);
  for (const LlDimension *other = study->model->dimensions; other->name != NULL && least > now / 2; other++)
    {
      LlTrial trial =
          other != trials->request->dimension ? try_other_key (trials, study, other, work) : LL_NO_TRIAL;

      if (fmax (trial.blocking, trial.high) < least)
        {
          least = fmax (trial.blocking, trial.high);
          value = trial.value;
          key = ll_keys_find (study->model->keys, other->name);
        }
    }
  if (key != NULL)
    ll_notices_add (notices, key->name,
                    _ ("“%s” would help: at %s, with %s %s, blocking is at most %s. Search that next."),
                    _ (key->label), ll_number (value).text, _ (trials->key->label),
                    ll_number (enough->trial.value).text, ll_share_text (least, 2, LL_MARK_POINT).text);
}

static void
fill_answer (LlDimensionAnswer *answer, const LlTrials *trials, const LlProbe *found)
{
  const LlProbe *neighbour = ll_dimension_find_neighbour (trials, found);

  answer->base.by = found->block->by;
  answer->met = ll_trials_meets (trials, found);
  answer->found = found->trial;
  if (answer->met && neighbour != NULL)
    answer->neighbour = neighbour->trial;
  answer->worst_item = g_strdup (found->worst_item);
  answer->worst_blocking = found->worst_blocking;
  ll_trials_list (trials, answer->trials);
  ll_notices_add_all (answer->base.notices, found->block->notices);
  note_misses (trials, answer->base.notices);
  note_unplaced (trials, answer->base.notices);
  note_cut (trials, found, answer->base.notices);
  note_search (trials, found, answer->base.notices);
}

static gboolean
check_cap (const LlStudy *study, double target, GError **error)
{
  return ll_trials_cap (study) * target >= LEAST_LOSSES
         || ll_bad_input (
             error,
             _ ("A simulation of at most %s arrivals cannot show that blocking is below %s. Allow "
                "it about %s, or use the automatic method."),
             ll_number (ll_trials_cap (study)).text, ll_number (target).text,
             ll_number_rounded (FEW_LOSSES / target, 1).text);
}

static LlConfirmationVerdict
judge (const LlDimensionAnswer *answer, const LlProbe *found, const LlStudy *study)
{
  const LlTrial *neighbour = &answer->confirmation.neighbour;
  double target = answer->base.request.target;
  gboolean meets = ll_trial_meets (&found->trial, target), misses = ll_trial_misses (&found->trial, target);

  if (answer->met ? misses || ll_trial_meets (neighbour, target) : meets)
    return LL_CONFIRMATION_CONTRADICTS;
  if (answer->met ? meets && (isnan (neighbour->blocking) || ll_trial_misses (neighbour, target)) : misses)
    return LL_CONFIRMATION_HOLDS;
  if (!meets && (found->starved || ll_trials_cap (study) * target < FEW_LOSSES))
    return LL_CONFIRMATION_TOO_RARE;
  return LL_CONFIRMATION_TOO_CLOSE;
}

/* Goes on to the leanest value that simulation shows to meet the target. */
static gboolean
find_supported (LlDimensionAnswer *answer, LlTrials *trials, const LlProbe *found, GError **error)
{
  LlConfirmation *confirmation = &answer->confirmation;
  gboolean in_doubt =
      answer->met && confirmation->verdict == LL_CONFIRMATION_TOO_CLOSE && !ll_trials_meets (trials, found);

  if (in_doubt || confirmation->verdict == LL_CONFIRMATION_CONTRADICTS)
    {
      g_autoptr (GError) too_rare = NULL;

      if (!check_cap (trials->study, answer->base.request.target, &too_rare))
        ll_notices_add (confirmation->notices, NULL, "%s", too_rare->message);
      else if ((found = ll_dimension_search (trials, answer->found.value, error)) != NULL)
        note_search (trials, found, confirmation->notices);
      else
        return FALSE;
    }
  if (ll_trials_meets (trials, found))
    confirmation->supported = found->trial;
  return TRUE;
}

/* Simulates the answer and its neighbour. */
static gboolean
confirm (LlDimensionAnswer *answer, const LlStudy *study, const LlWork *work, GError **error)
{
  LlConfirmation *confirmation = &answer->confirmation;
  const LlMethod *simulation = ll_model_method_of_kind (study->model, LL_METHOD_SIMULATION);
  g_auto (LlTrials) trials = { 0 };

  if (!ll_trials_init (&trials, study, &answer->base.request, simulation, work, NULL, error))
    return FALSE;

  const LlProbe *found = ll_trials_try (&trials, ll_steps_find (&trials.steps, answer->found.value), TRUE);

  if (found != NULL && found->refusal == NULL && !isnan (answer->neighbour.blocking))
    {
      int step = trials.steps.whole ? ll_steps_find (&trials.steps, answer->neighbour.value)
                                    : ll_steps_scale (&trials.steps, found->step, 1 / CONFIRMED_WITHIN);
      const LlProbe *neighbour = ll_trials_try (&trials, step, TRUE);

      confirmation->neighbour = neighbour != NULL ? neighbour->trial : LL_NO_TRIAL;
    }
  if (found == NULL || found->refusal != NULL || trials.error != NULL)
    {
      g_propagate_error (
          error, g_error_copy (found != NULL && found->refusal != NULL ? found->refusal : trials.error));
      return FALSE;
    }
  confirmation->found = found->trial;
  ll_notices_add_all (confirmation->notices, found->block->notices);
  confirmation->verdict = judge (answer, found, study);
  if (!find_supported (answer, &trials, found, error))
    return FALSE;
  ll_trials_list (&trials, confirmation->trials);
  confirmation->fingerprint = ll_dimension_question.fingerprint (answer, study, simulation);
  return TRUE;
}

/* Where the model's quickest analysis would start a slow method, or NAN. It may be far off. */
static double
find_hint (const LlStudy *study, const LlPlanAnswer *answer, const LlWork *work)
{
  const LlMethod *best = study->model->methods;
  const LlMethod *quick =
      best->stand_in != NULL ? ll_model_find_method (study->model, best->stand_in, NULL) : best;
  LlPlanRequest request = answer->request;
  g_auto (LlTrials) trials = { 0 };

  request.target = MAX (request.target, HINT_BLOCKING);
  request.tried = NULL;
  request.survive = FALSE;
  if (ll_method_is_quick (answer->method) || request.dimension->uneven
      || !ll_trials_init (&trials, study, &request, quick, work, NULL, NULL))
    return NAN;

  const LlProbe *found = ll_dimension_search (&trials, NAN, NULL);

  return found != NULL && ll_trials_meets (&trials, found) ? found->trial.value : NAN;
}

/* What follows the search: advice on a miss, and a simulation of an answer by formula. */
static gboolean
follow_up (LlDimensionAnswer *answer, const LlTrials *trials, const LlProbe *found, const LlWork *work,
           GError **error)
{
  const LlPlanRequest *request = trials->request;
  gboolean at_bound = found->trial.value == request->min || found->trial.value == request->max;

  if (ll_trial_misses (&found->trial, request->target) && !at_bound && !has_floor (trials))
    note_remedy (trials, found, work, answer->base.notices);
  if (request->confirm && !ll_method_has_interval (trials->method))
    return confirm (answer, trials->study, work, error);
  if (work->as_it_is)
    {
      g_autoptr (LlStudy) applied = ll_study_copy (trials->study);

      ll_study_set_number (applied, trials->key, found->trial.value, NULL);
      ll_check_by_simulation (applied, found->block, work, answer->base.notices);
    }
  return !g_cancellable_set_error_if_cancelled (work->cancellable, error);
}

gboolean
ll_dimension_find (gpointer data, const LlStudy *study, const LlWork *work, GError **error)
{
  LlDimensionAnswer *answer = data;
  LlPlanAnswer *base = &answer->base;
  LlWork hinting = ll_work_step (work, 0, HINT_SHARE),
         searching = ll_work_step (work, HINT_SHARE, SEARCH_SHARE);
  LlWork rest = ll_work_step (work, SEARCH_SHARE, 1);
  g_auto (LlTrials) trials = { 0 };

  if (!ll_trials_init (&trials, study, &base->request, base->method, &searching, base->notices, error)
      || (base->method->kind == LL_METHOD_SIMULATION && !check_cap (study, base->request.target, error)))
    return FALSE;

  const LlProbe *found = ll_dimension_search (&trials, find_hint (study, base, &hinting), error);

  if (found == NULL)
    return FALSE;

  const LlProbe *refused = find_refused (&trials, found);

  if (refused != NULL && refused->refusal->code == LL_ERROR_SIMPLER_DESIGN)
    return ll_fail (error, LL_ERROR_SIMPLER_DESIGN, "%s", refused->refusal->message);
  fill_answer (answer, &trials, found);
  return follow_up (answer, &trials, found, &rest, error);
}
