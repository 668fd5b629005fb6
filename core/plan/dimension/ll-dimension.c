#include "core/answer/ll-left-out.h"
#include "core/base/ll-number.h"
#include "core/method/ll-context.h"
#include "core/plan/dimension/ll-dimension-answer.h"
#include "core/plan/dimension/ll-dimension-search.h"
#include "core/plan/ll-caveats.h"
#include "core/study/ll-item-names.h"

#define LEAST_LOSSES 3.7 /* a run that sees no loss shows only that fewer than this many were due */
#define FEW_LOSSES 100   /* at the target, with which an interval is too wide to tell much */
#define HINT_SHARE 0.1   /* of the progress bar, for the analysis that comes before a slow method */

/* No simulation tells a decimal from the next, so its neighbour there is this factor away. */
#define CONFIRMED_WITHIN 1.02

/* The answer rests on the values that missed the target as well. */
static void
note_unmodelled (const LlTrials *trials, LlNotices *notices)
{
  for (guint i = 0; i < trials->probes->len && !ll_trials_meets (trials, ll_trials_at (trials, i)); i++)
    {
      const LlNotices *own = ll_trials_at (trials, i)->notices;

      for (guint n = 0; own != NULL && n < own->len; n++)
        {
          const LlNotice *notice = own->pdata[n];

          if (notice->kind == LL_NOTICE_UNMODELLED)
            ll_notices_add_kind (notices, notice->kind, notice->key, "%s", notice->text);
        }
    }
}

static void
note_floor (const LlTrials *trials, const LlProbe *found, LlNotices *notices)
{
  for (guint i = 0; i < trials->probes->len; i++)
    if (ll_trials_at (trials, i)->refusal == NULL && ll_trials_at (trials, i)->worst_blocking < 1)
      return;

  g_autoptr (LlItemNames) names = ll_item_names_new (trials->study);
  g_autofree char *item = ll_item_names_describe (names, found->worst_item);

  ll_notices_add (notices, NULL,
                  _ ("%s loses all its traffic at every value tried, which puts a floor under the blocking."),
                  item);
}

/* Only those that could hide a better answer, and of those the nearest. */
static void
note_refusals (const LlTrials *trials, const LlProbe *found, LlNotices *notices)
{
  const LlProbe *nearest = NULL;

  for (guint i = 0; i < trials->probes->len; i++)
    {
      const LlProbe *probe = ll_trials_at (trials, i);

      if (probe->refusal != NULL && (probe->step < found->step || !ll_trials_meets (trials, found))
          && (nearest == NULL || ABS (probe->step - found->step) < ABS (nearest->step - found->step)))
        nearest = probe;
    }
  if (nearest != NULL)
    ll_notices_add (notices, NULL, _ ("%s %s could not be solved: %s"), _ (trials->key->label),
                    ll_number (nearest->trial.value).text, nearest->refusal->message);
}

static void
note_search (const LlTrials *trials, const LlProbe *found, LlNotices *notices)
{
  const LlProbe *top = ll_trials_at (trials, trials->probes->len - 1);
  const LlProbe *spare = ll_trials_find (trials, found->step + 1);
  gboolean met = ll_trials_meets (trials, found), starved = FALSE;

  for (guint i = 0; i < trials->probes->len; i++)
    starved |= ll_trials_at (trials, i)->starved && !ll_trials_at (trials, i)->screened;
  note_floor (trials, found, notices);
  note_refusals (trials, found, notices);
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
  if (met && spare != NULL && ll_trial_misses (&spare->trial, trials->question->target))
    ll_notices_add (notices, NULL, _ ("Blocking is uneven here: %s misses the target again."),
                    ll_number (spare->trial.value).text);
  else if (ll_dimension_saw_reversal (trials))
    ll_notices_add (notices, NULL,
                    trials->steps.is_traffic
                        ? _ ("Blocking does not rise steadily with this key: a lower value can be worse.")
                        : _ ("Blocking does not fall steadily with this key: a higher value can be worse."));
}

static void
fill_answer (LlDimensionAnswer *answer, const LlTrials *trials, const LlProbe *found)
{
  const LlProbe *neighbour = ll_dimension_find_neighbour (trials, found);

  answer->method = trials->method;
  answer->met = ll_trials_meets (trials, found);
  answer->found = found->trial;
  if (answer->met && neighbour != NULL)
    answer->neighbour = neighbour->trial;
  answer->worst_item = g_strdup (found->worst_item);
  answer->worst_blocking = found->worst_blocking;
  ll_trials_list (trials, answer->trials);
  ll_notices_add_all (answer->notices, found->notices);
  note_unmodelled (trials, answer->notices);
  note_search (trials, found, answer->notices);
  answer->fingerprint = ll_dimension_fingerprint (answer, trials->study, answer->method);
}

static gboolean
check_cap (const LlStudy *study, double target, GError **error)
{
  return ll_trials_cap (study) * target >= LEAST_LOSSES
         || ll_bad_input (
             error,
             _ ("A simulation of at most %s arrivals cannot show that blocking is below %s. Allow "
                "it about %s, or search by analysis."),
             ll_number (ll_trials_cap (study)).text, ll_number (target).text,
             ll_number_rounded (FEW_LOSSES / target, 1).text);
}

static LlDimensionAnswer *
find_by (const LlStudy *study, const LlDimensionQuestion *question, const LlMethod *method, double hint,
         const LlWork *work, GError **error)
{
  g_autoptr (LlDimensionAnswer) answer = ll_dimension_answer_new (study->model);
  g_auto (LlTrials) trials = { 0 };

  answer->question = *question;
  if (!ll_trials_init (&trials, study, &answer->question, method, work, answer->notices, error)
      || (ll_method_has_interval (method) && !check_cap (study, question->target, error)))
    return NULL;

  const LlProbe *found = ll_dimension_search (&trials, hint, error);

  if (found == NULL)
    return NULL;
  fill_answer (answer, &trials, found);
  return g_steal_pointer (&answer);
}

static const LlNotice *
find_left_to_simulation (const LlDimensionAnswer *answer, const LlStudy *study)
{
  g_autoptr (LlStudy) applied = ll_study_copy (study);

  ll_dimension_apply (answer, applied, NULL);

  g_autoptr (LlContext) context = ll_context_new (applied, NULL);

  return ll_find_left_to_simulation (answer->notices, context);
}

LlDimensionAnswer *
ll_dimension_find (const LlStudy *study, const LlDimensionQuestion *question, const LlWork *work,
                   GError **error)
{
  const LlMethod *analysis = study->model->methods, *named = question->method;

  if (named != NULL && (ll_method_is_quick (named) || question->dimension->uneven))
    return find_by (study, question, named, NAN, work, error);

  LlWork first = ll_work_step (work, 0, named != NULL ? HINT_SHARE : 1),
         rest = ll_work_step (work, HINT_SHARE, 1);
  g_autoptr (LlDimensionAnswer) rough =
      find_by (study, question, analysis, NAN, &first, named != NULL ? NULL : error);
  double hint = rough != NULL && rough->met ? rough->found.value : NAN;

  if (named != NULL)
    return find_by (study, question, named, hint, &rest, error);

  const LlNotice *left_out = rough != NULL ? find_left_to_simulation (rough, study) : NULL;

  if (left_out == NULL)
    return g_steal_pointer (&rough);

  LlDimensionAnswer *answer =
      find_by (study, question, ll_dimension_simulation (study->model), hint, &rest, error);

  if (answer == NULL && error != NULL && (*error)->domain == LL_ERROR)
    g_prefix_error (error, "%s ", left_out->text);
  if (answer != NULL)
    {
      g_autofree char *label = ll_label_left_out (rough->notices);

      ll_notices_add_kind (answer->notices, LL_NOTICE_INFO, NULL,
                           _ ("The search is by simulation, since the analysis is of a simpler design: %s."),
                           label);
    }
  return answer;
}

static const LlProbe *
simulate (LlTrials *trials, double value, GError **error)
{
  const LlProbe *probe = ll_trials_try (trials, ll_steps_find (&trials->steps, value), TRUE);

  if (probe != NULL && probe->refusal == NULL)
    return probe;
  g_propagate_error (error, g_error_copy (probe != NULL ? probe->refusal : trials->error));
  return NULL;
}

static LlConfirmationVerdict
judge (const LlDimensionAnswer *answer, const LlProbe *found, const LlStudy *study)
{
  const LlTrial *neighbour = &answer->confirmation.neighbour;
  double target = answer->question.target;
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

      if (!check_cap (trials->study, answer->question.target, &too_rare))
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

LlDimensionAnswer *
ll_dimension_confirm (const LlStudy *study, const LlDimensionAnswer *answer, const LlWork *work,
                      GError **error)
{
  g_return_val_if_fail (!ll_method_has_interval (answer->method) && ll_dimension_is_current (answer, study),
                        NULL);

  g_autoptr (LlDimensionAnswer) copy = ll_dimension_answer_copy (answer);
  LlConfirmation *confirmation = &copy->confirmation;
  const LlMethod *simulation = ll_dimension_simulation (study->model);
  g_auto (LlTrials) trials = { 0 };

  if (!ll_trials_init (&trials, study, &copy->question, simulation, work, NULL, error))
    return NULL;

  const LlProbe *found = simulate (&trials, answer->found.value, error);

  if (found == NULL)
    return NULL;
  confirmation->found = found->trial;
  ll_notices_add_all (confirmation->notices, found->notices);
  if (!isnan (answer->neighbour.blocking))
    {
      int step = trials.steps.whole ? ll_steps_find (&trials.steps, answer->neighbour.value)
                                    : ll_steps_scale (&trials.steps, found->step, 1 / CONFIRMED_WITHIN);
      const LlProbe *neighbour = ll_trials_try (&trials, step, TRUE);

      if (neighbour == NULL)
        {
          g_propagate_error (error, g_steal_pointer (&trials.error));
          return NULL;
        }
      confirmation->neighbour = neighbour->trial;
    }
  confirmation->verdict = judge (copy, found, study);
  if (!find_supported (copy, &trials, found, error))
    return NULL;
  ll_trials_list (&trials, confirmation->trials);
  confirmation->fingerprint = ll_dimension_fingerprint (copy, study, simulation);
  return g_steal_pointer (&copy);
}
