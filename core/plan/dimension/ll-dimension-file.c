/* The answer in the study file: setups.MODEL.dimension. */
#include "core/formats/ll-saved-results.h"
#include "core/plan/dimension/ll-dimension-private.h"
#include "core/plan/ll-question-file.h"

void
ll_trial_write_members (LlJsonWriter *writer, const LlTrial *trial)
{
  ll_json_write_number (writer, "value", trial->value);
  ll_json_write_number (writer, "blocking", trial->blocking);
  ll_json_write_number (writer, "low", trial->low);
  ll_json_write_number (writer, "high", trial->high);
  ll_json_write_number (writer, "arrivals", trial->arrivals);
  ll_means_write (writer, trial->by);
}

void
ll_trial_write (LlJsonWriter *writer, const char *name, const LlTrial *trial)
{
  if (isnan (trial->value))
    return;
  ll_json_open (writer, name, '{', FALSE);
  ll_trial_write_members (writer, trial);
  ll_json_close (writer);
}

void
ll_trials_write (LlJsonWriter *writer, const GArray *trials, gboolean spread)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "trials", '[', spread);
  for (guint i = 0; i < trials->len; i++)
    ll_trial_write (writer, NULL, &g_array_index (trials, LlTrial, i));
  ll_json_close_or_drop (writer, mark);
}

/* Unlike the notices of results, these begin with their kind, and always have one. */
static void
write_notices (LlJsonWriter *writer, const LlNotices *notices)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "notices", '[', TRUE);
  for (guint i = 0; i < notices->len; i++)
    {
      const LlNotice *notice = notices->pdata[i];

      ll_json_open (writer, NULL, '{', FALSE);
      ll_json_write_text (writer, "kind",
                          notice->kind == LL_NOTICE_WARNING ? "warning"
                                                            : ll_saved_notice_kind (notice->kind));
      ll_json_write_text (writer, "key", notice->key);
      ll_json_write_text (writer, "text", notice->text);
      ll_json_close (writer);
    }
  ll_json_close_or_drop (writer, mark);
}

static void
write_confirmation (LlJsonWriter *writer, const LlConfirmation *confirmation)
{
  if (confirmation->verdict == LL_CONFIRMATION_NONE)
    return;
  ll_json_open (writer, "confirmation", '{', TRUE);
  ll_json_write_text (writer, "verdict", ll_confirmation_verdicts[confirmation->verdict].name);
  ll_trial_write (writer, "found", &confirmation->found);
  ll_trial_write (writer, "neighbour", &confirmation->neighbour);
  ll_trial_write (writer, "supported", &confirmation->supported);
  ll_trials_write (writer, confirmation->trials, TRUE);
  write_notices (writer, confirmation->notices);
  ll_json_write_text (writer, "fingerprint", confirmation->fingerprint);
  ll_json_close (writer);
}

void
ll_dimension_write (gconstpointer data, LlJsonWriter *writer)
{
  const LlDimensionAnswer *answer = data;
  const LlPlanRequest *request = &answer->base.request;

  ll_json_write_text (writer, "key", request->dimension->name);
  ll_json_write_number (writer, "target", request->target);
  ll_json_write_raw (writer, "worst", request->worst ? "true" : NULL);
  ll_json_write_raw (writer, "survive", request->survive ? "true" : NULL);
  ll_json_write_number (writer, "min", request->min);
  ll_json_write_number (writer, "max", request->max);
  ll_plan_answer_write_method (writer, &answer->base);
  ll_json_write_raw (writer, "method_named", request->method != NULL ? "true" : NULL);
  ll_trial_write (writer, "found", &answer->found);
  ll_trial_write (writer, "neighbour", &answer->neighbour);
  ll_json_write_text (writer, "worst_item", answer->worst_item);
  ll_json_write_number (writer, "worst_blocking", answer->worst_blocking);
  ll_trials_write (writer, answer->trials, TRUE);
  write_notices (writer, answer->base.notices);
  write_confirmation (writer, &answer->confirmation);
  ll_json_write_text (writer, "fingerprint", answer->base.fingerprint);
}

static gboolean
take_probability (LlMembers *members, const char *name, double *value, GError **error)
{
  return ll_members_take_number (members, &(LlKey){ name, .maximum = 1 }, value, error);
}

/* Describes a member that holds one value of @key. */
static LlKey
value_key (const char *name, const LlKey *key)
{
  return (LlKey){ name, .minimum = key->minimum, .maximum = key->maximum, .above_minimum = key->above_minimum,
                  .whole = key->whole };
}

static gboolean
read_trial (LlMembers *members, gpointer into, gconstpointer key, GError **error)
{
  static const LlKey arrivals = { "arrivals", .maximum = LL_MAX_ARRIVALS, .whole = TRUE };
  LlKey value = value_key ("value", key);
  LlTrial *trial = into;

  *trial = LL_NO_TRIAL;
  if (!ll_members_require_number (members, &value, &trial->value, error)
      || !take_probability (members, "blocking", &trial->blocking, error)
      || !take_probability (members, "low", &trial->low, error)
      || !take_probability (members, "high", &trial->high, error)
      || !ll_members_take_number (members, &arrivals, &trial->arrivals, error)
      || !ll_members_take_means (members, &trial->by, error))
    return FALSE;
  if ((isnan (trial->low) && isnan (trial->high))
      || (trial->low <= trial->blocking && trial->blocking <= trial->high))
    return TRUE;
  return ll_members_reject (members, "blocking", _ ("between low and high"), error);
}

static gboolean
take_search (LlMembers *members, const LlKey *key, LlTrial *found, LlTrial *neighbour, GArray *trials,
             GError **error)
{
  return ll_members_read_object (members, "found", read_trial, found, key, error)
         && (!isnan (found->blocking)
             || ll_members_reject (members, "found", _ ("a value with its blocking"), error))
         && ll_members_read_object (members, "neighbour", read_trial, neighbour, key, error)
         && ll_members_read_list (members, "trials", LL_DIMENSION_MAX_TRIALS, read_trial, trials, key, error);
}

static gboolean
read_confirmation (LlMembers *members, gpointer into, gconstpointer key, GError **error)
{
  static const LlKey verdict_key = { "verdict", .kind = LL_KEY_CHOICE, .choices = ll_confirmation_verdicts };
  LlConfirmation *confirmation = into;
  double verdict = LL_CONFIRMATION_NONE;

  if (!ll_members_take_number (members, &verdict_key, &verdict, error))
    return FALSE;
  confirmation->verdict = (LlConfirmationVerdict) verdict;
  return take_search (members, key, &confirmation->found, &confirmation->neighbour, confirmation->trials,
                      error)
         && ll_members_read_object (members, "supported", read_trial, &confirmation->supported, key, error)
         && ll_saved_notices_read (members, confirmation->notices, error)
         && ll_members_take_text (members, "fingerprint", &confirmation->fingerprint, error);
}

static gboolean
take_request (LlMembers *members, LlDimensionAnswer *answer, GError **error)
{
  LlPlanRequest *request = &answer->base.request;
  g_autofree char *name = NULL;
  gboolean named = FALSE;

  if (!ll_members_require_text (members, "key", &name, error)
      || !ll_members_take_flag (members, "method_named", &named, error))
    return FALSE;
  request->method = named ? answer->base.method : NULL;
  request->dimension = ll_model_find_dimension (answer->base.part.model, name, error);
  if (request->dimension == NULL)
    return ll_members_blame (members, error);

  LlKey min = value_key ("min", ll_dimension_get_key (answer)), max = value_key ("max", &min);

  return ll_members_require_number (members, &ll_dimension_target_key, &request->target, error)
         && ll_members_take_flag (members, "worst", &request->worst, error)
         && ll_members_take_flag (members, "survive", &request->survive, error)
         && ll_members_take_number (members, &min, &request->min, error)
         && ll_members_take_number (members, &max, &request->max, error);
}

gboolean
ll_dimension_read (gpointer data, LlMembers *members, GError **error)
{
  LlDimensionAnswer *answer = data;

  if (!take_request (members, answer, error))
    return FALSE;

  const LlKey *key = ll_dimension_get_key (answer);

  if (!take_search (members, key, &answer->found, &answer->neighbour, answer->trials, error))
    return FALSE;
  answer->met = ll_trial_meets (&answer->found, answer->base.request.target);
  return ll_members_take_text (members, "worst_item", &answer->worst_item, error)
         && take_probability (members, "worst_blocking", &answer->worst_blocking, error)
         && ll_members_read_object (members, "confirmation", read_confirmation, &answer->confirmation, key,
                                    error);
}
