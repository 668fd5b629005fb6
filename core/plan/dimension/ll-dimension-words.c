#include "core/answer/ll-accuracy.h"
#include "core/plan/dimension/ll-dimension-private.h"
#include "core/study/ll-item-names.h"

#define MOST_DIGITS 8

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

/* Such as "42" or "181.3 Erlangs". A unit has only its plural. */
static const char *
value_of (Words *words, const LlTrial *trial)
{
  const char *unit = ll_dimension_get_key (words->answer)->unit;
  LlNumberText number = ll_number_with_mark (ll_number (trial->value), words->mark);

  return keep (words,
               g_strjoin (" ", number.text, unit != NULL && trial->value != 1 ? _ (unit) : NULL, NULL));
}

/* With the digits that show on which side of the target it lies. */
static const char *
blocking_of (Words *words, const LlTrial *trial)
{
  double target = words->answer->base.request.target;
  int digits = 3;

  if (trial->low < trial->high)
    return keep (words,
                 ll_blocking_text ((LlInterval){ trial->blocking, trial->low, trial->high }, words->mark));
  while (digits < MOST_DIGITS && trial->blocking != target
         && fabs (trial->blocking - target) < pow (10, floor (log10 (target)) + 1 - digits))
    digits++;
  return keep (words, g_strdup (ll_share_text (trial->blocking, digits, words->mark).text));
}

static char *
state_answer (Words *words, const LlConfirmation *confirmation)
{
  const LlDimensionAnswer *answer = words->answer;
  const LlPlanRequest *request = &answer->base.request;
  const char *label = _ (ll_dimension_get_key (answer)->label), *value = value_of (words, &answer->found);
  LlNumberText target = ll_target_text (request->target, words->mark);
  gboolean contradicted = confirmation != NULL && confirmation->verdict == LL_CONFIRMATION_CONTRADICTS;
  gboolean simulated = answer->found.low < answer->found.high, is_traffic = request->dimension->is_traffic;

  /* Translators: this stands for %s in sentences such as "42 is the least that meets %s." */
  const char *goal = keep (words, g_strdup_printf (request->worst ? _ ("the target of %s for every item")
                                                                  : _ ("the target of %s overall"),
                                                   target.text));

  if (request->survive)
    goal = keep (words, g_strdup_printf (_ ("%s, with any one link cut"), goal));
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

void
ll_dimension_summarize (gconstpointer data, const LlStudy *study, LlDecimalMark mark, GString *text)
{
  g_auto (Words) words = { data, mark, NULL, g_ptr_array_new_with_free_func (g_free) };

  g_string_append (text, keep (&words, state_answer (&words, ll_dimension_get_confirmation (data, study))));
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
  const LlPlanRequest *request = &answer->base.request;
  const char *min = isnan (request->min) ? NULL : value_of (words, &(LlTrial){ request->min });
  const char *max = isnan (request->max) ? NULL : value_of (words, &(LlTrial){ request->max });

  if (min != NULL && max != NULL)
    add_plain (words, _ ("The search was kept from %s to %s."), min, max);
  else if (min != NULL || max != NULL)
    add_plain (words,
               min != NULL ? _ ("The search was kept to %s or more.")
                           : _ ("The search was kept to %s or less."),
               min != NULL ? min : max);
  if (answer->met && isnan (answer->neighbour.value))
    add_plain (words, _ ("The answer is at the end of the values that could be tried."));
  if (!isnan (answer->neighbour.high) && !ll_trial_misses (&answer->neighbour, request->target)
      && ll_notices_find_kind (answer->base.notices, LL_NOTICE_TWO_STATES) == NULL)
    add_doubt (words, _ ("%s may meet the target too: its 95%% interval includes it."),
               value_of (words, &answer->neighbour));
}

static void
add_worst_item (Words *words, const LlStudy *study)
{
  const LlDimensionAnswer *answer = words->answer;

  if (answer->worst_item == NULL || isnan (answer->worst_blocking) || answer->worst_blocking == 0
      || ll_item_type (answer->worst_item) == LL_ITEM_ALL)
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
  double target = answer->base.request.target;

  add_blocking (words, _ ("Simulation"), found, &confirmation->neighbour);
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

LlNotices *
ll_dimension_explain (const LlDimensionAnswer *answer, const LlStudy *study, LlDecimalMark mark)
{
  g_auto (Words) words = { answer, mark, ll_notices_new (), g_ptr_array_new_with_free_func (g_free) };
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);
  const LlMethod *method = answer->base.method;

  if (!ll_plan_answer_is_current (answer, study))
    add_doubt (&words, _ ("The study has changed since this was found. Find it again."));
  else if (confirmation == NULL && answer->confirmation.verdict != LL_CONFIRMATION_NONE)
    add_doubt (&words, _ ("The confirmation is out of date, since the simulation’s settings have changed."));
  add_blocking (&words, keep (&words, ll_plan_answer_name_method (answer)), &answer->found,
                &answer->neighbour);
  if (confirmation != NULL)
    add_confirmation (&words, confirmation);
  else if (method->accuracy.ninetieth >= LL_ACCURACY_FAR_OFF)
    add_doubt (&words, _ ("This method is often far from simulation. Use the automatic method."));
  else if (ll_method_is_quick (method))
    add_plain (&words, _ ("An analysis is an estimate. The automatic method gives an answer to buy on."));
  ll_notices_add_all (words.lines, answer->base.notices);
  if (confirmation != NULL)
    ll_notices_add_all (words.lines, confirmation->notices);
  add_limits (&words);
  add_worst_item (&words, study);
  return words.lines;
}
