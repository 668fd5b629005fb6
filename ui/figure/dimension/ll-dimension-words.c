#include "ui/figure/dimension/ll-dimension-words.h"

#include "core/answer/ll-accuracy.h"
#include "core/answer/ll-left-out.h"
#include "core/plan/ll-caveats.h"
#include "core/study/ll-item-names.h"

#define MOST_DIGITS 8
#define SLOPE_SPAN 0.005 /* the least change in the value over which a slope is more than rounding */

typedef struct
{
  const LlDimensionAnswer *answer;
  LlDecimalMark mark;
  LlNotices *lines;
  GPtrArray *texts; /* that last until the words are done */
} Words;

static void
words_clear (Words *words)
{
  g_ptr_array_unref (words->texts);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Words, words_clear)

static const char *
keep (Words *words, char *text)
{
  g_ptr_array_add (words->texts, text);
  return text;
}

char *
ll_dimension_value_text (const LlDimensionAnswer *answer, double value, LlDecimalMark mark)
{
  const char *unit = ll_dimension_get_key (answer)->unit;
  LlNumberText number = ll_number_with_mark (ll_number (value), mark);

  /* A unit has only its plural. */
  return unit != NULL && value != 1 ? g_strjoin (" ", number.text, _ (unit), NULL) : g_strdup (number.text);
}

static const char *
value_of (Words *words, const LlTrial *trial)
{
  return keep (words, ll_dimension_value_text (words->answer, trial->value, words->mark));
}

/* With the digits that show on which side of the target it lies. */
static const char *
blocking_of (Words *words, const LlTrial *trial)
{
  double target = words->answer->question.target;
  int digits = 3;

  if (!isnan (trial->high))
    return keep (words, ll_estimate_text (trial->blocking, trial->low, trial->high, words->mark));
  while (digits < MOST_DIGITS && trial->blocking != target
         && fabs (trial->blocking - target) < pow (10, floor (log10 (target)) + 1 - digits))
    digits++;
  return keep (words, g_strdup (ll_value_text (trial->blocking, digits, words->mark).text));
}

static const char *
percentage (Words *words, double share)
{
  return keep (words, g_strdup (ll_number_with_mark (ll_number_rounded (100 * share, 2), words->mark).text));
}

static char *
state_answer (Words *words, const LlConfirmation *confirmation)
{
  const LlDimensionAnswer *answer = words->answer;
  const LlDimensionQuestion *question = &answer->question;
  const char *label = _ (ll_dimension_get_key (answer)->label), *value = value_of (words, &answer->found);
  const char *target =
      keep (words, g_strdup (ll_number_with_mark (ll_number (question->target), words->mark).text));
  gboolean contradicted = confirmation != NULL && confirmation->verdict == LL_CONFIRMATION_CONTRADICTS;
  gboolean simulated = ll_method_has_interval (answer->method), is_traffic = question->dimension->is_traffic;

  /* Translators: this stands for %s in sentences such as "42 is the least that meets %s." */
  const char *goal = keep (words, g_strdup_printf (question->worst ? _ ("the target of %s for every item")
                                                                   : _ ("the target of %s overall"),
                                                   target));

  if (contradicted && isnan (confirmation->supported.value))
    return g_strdup_printf (_ ("%s: simulation contradicts %s, and shows no value to meet %s."), label, value,
                            goal);
  if (contradicted)
    return g_strdup_printf (answer->met
                                ? _ ("%s: simulation supports %s for %s, and not the %s first found.")
                                : _ ("%s: simulation supports %s for %s, though even %s seemed to miss it."),
                            label, value_of (words, &confirmation->supported), goal, value);
  if (!answer->met)
    return g_strdup_printf (simulated
                                ? _ ("%s: no value was shown to meet %s. The least blocking is %s, at %s.")
                                : _ ("%s: no value meets %s. The least blocking is %s, at %s."),
                            label, goal, blocking_of (words, &answer->found), value);
  if (simulated)
    return g_strdup_printf (is_traffic ? _ ("%s: %s is the most that simulation shows to meet %s.")
                                       : _ ("%s: %s is the least that simulation shows to meet %s."),
                            label, value, goal);
  return g_strdup_printf (is_traffic ? _ ("%s: %s is the most that meets %s.")
                                     : _ ("%s: %s is the least that meets %s."),
                          label, value, goal);
}

/* Once simulation has settled the answer, its notices are those that count. */
static const LlNotices *
choose_notices (const LlDimensionAnswer *answer, const LlStudy *study)
{
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);
  gboolean settled = confirmation != NULL
                     && (confirmation->verdict == LL_CONFIRMATION_HOLDS
                         || confirmation->verdict == LL_CONFIRMATION_CONTRADICTS);

  return settled ? confirmation->notices : answer->notices;
}

char *
ll_dimension_headline (const LlDimensionAnswer *answer, const LlStudy *study, LlDecimalMark mark)
{
  g_auto (Words) words = { answer, mark, NULL, g_ptr_array_new_with_free_func (g_free) };
  g_autofree char *text = state_answer (&words, ll_dimension_get_confirmation (answer, study));

  if (!ll_dimension_is_current (answer, study))
    return g_strdup_printf (_ ("Out of date: %s"), text);
  return ll_add_caveats (text, choose_notices (answer, study));
}

#define add_plain(words, ...) ll_notices_add_kind ((words)->lines, LL_NOTICE_INFO, NULL, __VA_ARGS__)
#define add_doubt(words, ...) ll_notices_add ((words)->lines, NULL, __VA_ARGS__)

static void
add_blocking (Words *words, const char *method, const LlTrial *found, const LlTrial *neighbour)
{
  if (isnan (neighbour->blocking))
    add_plain (words, _ ("%s: blocking is %s at %s."), method, blocking_of (words, found),
               value_of (words, found));
  else
    add_plain (words, _ ("%s: blocking is %s at %s, and %s at %s."), method, blocking_of (words, found),
               value_of (words, found), blocking_of (words, neighbour), value_of (words, neighbour));
}

static void
add_limits (Words *words)
{
  const LlDimensionAnswer *answer = words->answer;
  const LlDimensionQuestion *question = &answer->question;
  const char *min = isnan (question->min) ? NULL : value_of (words, &(LlTrial){ question->min });
  const char *max = isnan (question->max) ? NULL : value_of (words, &(LlTrial){ question->max });

  if (min != NULL && max != NULL)
    add_plain (words, _ ("The search was kept from %s to %s."), min, max);
  else if (min != NULL || max != NULL)
    add_plain (words,
               min != NULL ? _ ("The search was kept to %s or more.")
                           : _ ("The search was kept to %s or less."),
               min != NULL ? min : max);
  if (answer->met && isnan (answer->neighbour.value))
    add_plain (words, _ ("The answer is at the end of the values that could be tried."));
  if (!isnan (answer->neighbour.high) && !ll_trial_misses (&answer->neighbour, question->target))
    add_doubt (words, _ ("%s may meet the target too: its 95%% interval includes it."),
               value_of (words, &answer->neighbour));
}

static void
add_worst_item (Words *words, const LlStudy *study)
{
  const LlDimensionAnswer *answer = words->answer;

  if (answer->worst_item == NULL || isnan (answer->worst_blocking) || answer->worst_blocking == 0
      || g_str_equal (answer->worst_item, "all"))
    return;

  g_autoptr (LlItemNames) names = ll_item_names_new (study);

  add_plain (words, _ ("The worst item at %s is %s, with %s."), value_of (words, &answer->found),
             keep (words, ll_item_names_describe (names, answer->worst_item)),
             blocking_of (words, &(LlTrial){ NAN, answer->worst_blocking, NAN, NAN }));
}

static void
add_confirmation (Words *words, const LlConfirmation *confirmation)
{
  const LlDimensionAnswer *answer = words->answer;
  const LlTrial *found = &confirmation->found, *supported = &confirmation->supported;
  double target = answer->question.target;

  add_blocking (words, _ ("Simulation (intervals at 95%)"), found, &confirmation->neighbour);
  if (confirmation->verdict == LL_CONFIRMATION_HOLDS)
    add_plain (words, _ ("Simulation confirms the answer."));
  else if (confirmation->verdict == LL_CONFIRMATION_CONTRADICTS)
    add_doubt (
        words,
        ll_trial_misses (found, target) ? _ ("Simulation contradicts the answer: %s misses the target.")
                                        : _ ("Simulation contradicts the answer: %s meets the target."),
        value_of (words, ll_trial_meets (&confirmation->neighbour, target) && !ll_trial_misses (found, target)
                             ? &confirmation->neighbour
                             : found));
  else if (confirmation->verdict == LL_CONFIRMATION_TOO_RARE)
    add_doubt (words,
               _ ("Simulation cannot tell: the target is too small for its cap on arrivals. Raise the cap."));
  else if (ll_trial_meets (found, target))
    add_doubt (words, _ ("Simulation shows that %s meets the target, but %s is too close to tell."),
               value_of (words, found), value_of (words, &confirmation->neighbour));
  else
    add_doubt (
        words,
        _ ("Too close to tell: the interval at %s includes the target. A longer simulation narrows it."),
        value_of (words, found));
  if (!isnan (supported->value) && supported->value != found->value)
    add_plain (words, _ ("Simulation shows that %s meets the target, with %s."), value_of (words, supported),
               blocking_of (words, supported));
}

/* The change in log blocking for a change in log value, at the answer; NAN if the trials do not show it. */
static double
find_slope (const LlDimensionAnswer *answer)
{
  double least = INFINITY, slope = NAN;

  for (guint i = 0; i < answer->trials->len; i++)
    {
      const LlTrial *trial = &g_array_index (answer->trials, LlTrial, i);
      double span = fabs (log (trial->value / answer->found.value));

      if (span >= SLOPE_SPAN && span < least && trial->blocking > 0)
        {
          least = span;
          slope = fabs (log (trial->blocking / answer->found.blocking)) / span;
        }
    }
  return slope > 0 && isfinite (slope) ? slope : NAN;
}

/* FALSE if the survey gives a figure that speaks for this answer. */
static gboolean
add_unknown_accuracy (Words *words)
{
  const LlDimensionAnswer *answer = words->answer;
  double error = answer->method->accuracy.ninetieth,
         blocking = MAX (answer->question.target, answer->found.blocking);

  if (error >= LL_ACCURACY_FAR_OFF)
    add_doubt (words, _ ("This method is often far from simulation, so confirm the answer."));
  else if (error == 0 || blocking < LL_ACCURACY_LEAST_BLOCKING || blocking > LL_ACCURACY_MOST_BLOCKING)
    add_doubt (
        words,
        _ ("This method’s error has not been surveyed at such blocking. Confirm the answer by simulation."));
  else
    return FALSE;
  return TRUE;
}

/* The survey's error is |analysis / truth - 1|, so the truth lies from analysis / (1 + error) to analysis /
 * (1 - error). */
static void
add_accuracy (Words *words)
{
  const LlDimensionAnswer *answer = words->answer;
  double error = answer->method->accuracy.ninetieth, target = answer->question.target,
         found = answer->found.blocking;

  if (!ll_method_is_quick (answer->method) || add_unknown_accuracy (words))
    return;

  const char *survey = keep (
      words, g_strdup_printf (_ ("In nine of ten surveyed cases this method is within %s%% of simulation."),
                              percentage (words, ll_accuracy_percent (error) / 100)));
  gboolean on_slope =
      answer->met && !ll_dimension_get_key (answer)->whole && answer->neighbour.blocking < found * 1.05;
  double shift = on_slope ? expm1 (-log1p (-error) / find_slope (answer)) : NAN;

  if (shift < 0.99)
    add_doubt (words, _ ("%s Such an error moves the answer by about %s%%."), survey,
               percentage (words, shift));
  else if (answer->met ? found > target * (1 - error) || answer->neighbour.blocking <= target * (1 + error)
                       : found <= target * (1 + error))
    add_doubt (words, _ ("%s Such an error could change the answer, so confirm it by simulation."), survey);
  else if (answer->question.worst)
    add_plain (words, "%s", survey);
  else
    add_plain (words, _ ("%s Such an error would not change the answer."), survey);
  if (answer->question.worst)
    add_doubt (words, _ ("The survey does not cover single items, whose error can be larger."));
}

LlNotices *
ll_dimension_explain (const LlDimensionAnswer *answer, const LlStudy *study, LlDecimalMark mark)
{
  g_auto (Words) words = { answer, mark, ll_notices_new (), g_ptr_array_new_with_free_func (g_free) };
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);
  const LlNotice *left_out = ll_notices_find_kind (answer->notices, LL_NOTICE_UNMODELLED);
  g_autofree char *simplified = ll_label_left_out (answer->notices);
  gboolean simulated = ll_method_has_interval (answer->method);

  if (!ll_dimension_is_current (answer, study))
    add_doubt (&words, _ ("The study has changed since this was found. Find it again."));
  else if (confirmation == NULL && answer->confirmation.verdict != LL_CONFIRMATION_NONE)
    add_doubt (&words, _ ("The confirmation is out of date, since the simulation’s settings have changed."));
  if (left_out != NULL)
    ll_notices_add_kind (words.lines, left_out->kind, left_out->key, "%s", left_out->text);
  add_blocking (&words, simulated ? _ ("Simulation (intervals at 95%)") : _ (answer->method->label),
                &answer->found, &answer->neighbour);
  if (confirmation != NULL)
    add_confirmation (&words, confirmation);
  else if (simplified == NULL && ll_dimension_is_current (answer, study))
    add_accuracy (&words);
  add_limits (&words);
  add_worst_item (&words, study);
  ll_notices_add_all (words.lines, answer->notices);
  if (confirmation != NULL)
    ll_notices_add_all (words.lines, confirmation->notices);
  return words.lines;
}
