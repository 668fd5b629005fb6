/* The answer in the study file: setups.MODEL.dimension. */
#include "core/plan/dimension/ll-dimension-answer.h"
#include "core/study/ll-members.h"

#define MAX_NOTICES 100

static const LlChoice notice_kinds[] = {
  [LL_NOTICE_WARNING] = { "warning" },
  [LL_NOTICE_INFO] = { "info" },
  [LL_NOTICE_UNMODELLED] = { "unmodelled" },
  { NULL },
};

void
ll_trial_write_members (LlJsonWriter *writer, const LlTrial *trial)
{
  ll_json_write_number (writer, "value", trial->value);
  ll_json_write_number (writer, "blocking", trial->blocking);
  ll_json_write_number (writer, "low", trial->low);
  ll_json_write_number (writer, "high", trial->high);
  ll_json_write_number (writer, "arrivals", trial->arrivals);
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

static void
write_notices (LlJsonWriter *writer, const LlNotices *notices)
{
  LlJsonMark mark = ll_json_mark (writer);

  ll_json_open (writer, "notices", '[', TRUE);
  for (guint i = 0; i < MIN (notices->len, MAX_NOTICES); i++)
    {
      const LlNotice *notice = notices->pdata[i];

      ll_json_open (writer, NULL, '{', FALSE);
      ll_json_write_text (writer, "kind", notice_kinds[notice->kind].name);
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

static void
write_answer (LlJsonWriter *writer, const char *name, gconstpointer part)
{
  const LlDimensionAnswer *answer = part;
  const LlDimensionQuestion *question = &answer->question;

  ll_json_open (writer, name, '{', TRUE);
  ll_json_write_text (writer, "key", question->dimension->name);
  ll_json_write_number (writer, "target", question->target);
  ll_json_write_raw (writer, "worst", question->worst ? "true" : NULL);
  ll_json_write_number (writer, "min", question->min);
  ll_json_write_number (writer, "max", question->max);
  ll_json_write_text (writer, "method", answer->method->name);
  ll_json_write_raw (writer, "method_named", question->method != NULL ? "true" : NULL);
  ll_trial_write (writer, "found", &answer->found);
  ll_trial_write (writer, "neighbour", &answer->neighbour);
  ll_json_write_text (writer, "worst_item", answer->worst_item);
  ll_json_write_number (writer, "worst_blocking", answer->worst_blocking);
  ll_trials_write (writer, answer->trials, TRUE);
  write_notices (writer, answer->notices);
  write_confirmation (writer, &answer->confirmation);
  ll_json_write_text (writer, "fingerprint", answer->fingerprint);
  ll_json_write_raw (writer, NULL, answer->extra);
  ll_json_close (writer);
}

static gboolean
take_probability (LlMembers *members, const char *name, double *value, GError **error)
{
  return ll_members_take_number (members, &(LlKey){ name, .maximum = 1 }, value, error);
}

/* A member that holds one value of @key. */
static gboolean
take_value (LlMembers *members, const char *name, const LlKey *key, double *value, GError **error)
{
  LlKey number = { name, .minimum = key->minimum, .maximum = key->maximum,
                   .above_minimum = key->above_minimum, .whole = key->whole };

  return ll_members_take_number (members, &number, value, error);
}

static gboolean
require (const LlMembers *members, gboolean present, const char *name, const char *wanted, GError **error)
{
  return present || ll_members_reject (members, name, wanted, error);
}

static gboolean
read_trial (JsonNode *node, const char *place, guint index, const LlKey *key, LlTrial *trial, GError **error)
{
  static const LlKey arrivals = { "arrivals", .maximum = LL_MAX_ARRIVALS, .whole = TRUE };
  LlMembers members;

  *trial = LL_NO_TRIAL;
  if (!ll_members_open (&members, node, place, index, error)
      || !take_value (&members, "value", key, &trial->value, error)
      || !take_probability (&members, "blocking", &trial->blocking, error)
      || !take_probability (&members, "low", &trial->low, error)
      || !take_probability (&members, "high", &trial->high, error)
      || !ll_members_take_number (&members, &arrivals, &trial->arrivals, error)
      || !require (&members, !isnan (trial->value), "value", _ ("a number"), error))
    return FALSE;
  if ((isnan (trial->low) && isnan (trial->high))
      || (trial->low <= trial->blocking && trial->blocking <= trial->high))
    return TRUE;
  return ll_members_reject (&members, "blocking", _ ("between low and high"), error);
}

static gboolean
take_trial (LlMembers *members, const char *name, const LlKey *key, LlTrial *trial, GError **error)
{
  JsonNode *node = ll_members_take (members, name);
  g_autofree char *place = g_strjoin (".", members->place, name, NULL);

  return node == NULL || read_trial (node, place, G_MAXUINT, key, trial, error);
}

static gboolean
take_found (LlMembers *members, const LlKey *key, LlTrial *found, LlTrial *neighbour, GError **error)
{
  return take_trial (members, "found", key, found, error)
         && require (members, !isnan (found->blocking), "found", _ ("a value with its blocking"), error)
         && take_trial (members, "neighbour", key, neighbour, error);
}

/* Gives the list's length too, which is 0 if it is missing. */
static gboolean
take_short_list (LlMembers *members, const char *name, guint most, JsonArray **list, guint *length,
                 GError **error)
{
  *list = NULL;
  if (!ll_members_take_list (members, name, list, error))
    return FALSE;
  *length = *list != NULL ? json_array_get_length (*list) : 0;
  if (*length <= most)
    return TRUE;
  ll_bad_input (error, _ ("%s lists %u, but may list at most %u"), name, *length, most);
  return ll_members_blame (members, error);
}

static gboolean
take_trials (LlMembers *members, const LlKey *key, GArray *trials, GError **error)
{
  g_autofree char *place = g_strconcat (members->place, ".trials", NULL);
  JsonArray *list;
  guint length;

  if (!take_short_list (members, "trials", LL_DIMENSION_MAX_TRIALS, &list, &length, error))
    return FALSE;
  g_array_set_size (trials, length);
  for (guint i = 0; i < length; i++)
    if (!read_trial (json_array_get_element (list, i), place, i, key, &g_array_index (trials, LlTrial, i),
                     error))
      return FALSE;
  return TRUE;
}

static gboolean
take_notices (LlMembers *members, LlNotices *notices, GError **error)
{
  static const LlKey kind_key = { "kind", .kind = LL_KEY_CHOICE, .choices = notice_kinds };
  g_autofree char *place = g_strconcat (members->place, ".notices", NULL);
  JsonArray *list;
  guint length;

  if (!take_short_list (members, "notices", MAX_NOTICES, &list, &length, error))
    return FALSE;
  for (guint i = 0; i < length; i++)
    {
      g_autofree char *key = NULL, *text = NULL;
      double kind = LL_NOTICE_WARNING;
      LlMembers notice;

      if (!ll_members_open (&notice, json_array_get_element (list, i), place, i, error)
          || !ll_members_take_number (&notice, &kind_key, &kind, error)
          || !ll_members_take_text (&notice, "key", &key, error)
          || !ll_members_take_text (&notice, "text", &text, error)
          || !require (&notice, text != NULL, "text", _ ("text in quotes"), error))
        return FALSE;
      ll_notices_add_kind (notices, (LlNoticeKind) kind, key, "%s", text);
    }
  return TRUE;
}

static gboolean
take_confirmation (LlMembers *outer, const LlKey *key, LlConfirmation *confirmation, GError **error)
{
  static const LlKey verdict_key = { "verdict", .kind = LL_KEY_CHOICE, .choices = ll_confirmation_verdicts };
  JsonNode *node = ll_members_take (outer, "confirmation");
  g_autofree char *place = g_strconcat (outer->place, ".confirmation", NULL);
  double verdict = LL_CONFIRMATION_NONE;
  LlMembers members;

  if (node == NULL)
    return TRUE;
  if (!ll_members_open (&members, node, place, G_MAXUINT, error)
      || !ll_members_take_number (&members, &verdict_key, &verdict, error))
    return FALSE;
  confirmation->verdict = (LlConfirmationVerdict) verdict;
  return take_found (&members, key, &confirmation->found, &confirmation->neighbour, error)
         && take_trial (&members, "supported", key, &confirmation->supported, error)
         && take_trials (&members, key, confirmation->trials, error)
         && take_notices (&members, confirmation->notices, error)
         && ll_members_take_text (&members, "fingerprint", &confirmation->fingerprint, error);
}

static gboolean
take_question (LlMembers *members, LlDimensionAnswer *answer, GError **error)
{
  LlDimensionQuestion *question = &answer->question;
  g_autofree char *key = NULL, *method = NULL;
  gboolean named = FALSE;

  if (!ll_members_take_text (members, "key", &key, error)
      || !require (members, key != NULL, "key", _ ("text in quotes"), error)
      || !ll_members_take_text (members, "method", &method, error)
      || !require (members, method != NULL, "method", _ ("text in quotes"), error)
      || !ll_members_take_flag (members, "method_named", &named, error))
    return FALSE;
  question->dimension = ll_model_find_dimension (answer->part.model, key, error);
  answer->method =
      question->dimension != NULL ? ll_model_find_method (answer->part.model, method, error) : NULL;
  if (answer->method == NULL)
    return ll_members_blame (members, error);
  question->method = named ? answer->method : NULL;
  return ll_members_take_number (members, &ll_dimension_target_key, &question->target, error)
         && require (members, !isnan (question->target), "target", _ ("a number"), error)
         && ll_members_take_flag (members, "worst", &question->worst, error)
         && take_value (members, "min", ll_dimension_get_key (answer), &question->min, error)
         && take_value (members, "max", ll_dimension_get_key (answer), &question->max, error);
}

static gpointer
read_answer (const LlStudy *study, const LlModel *model, JsonNode *node, const char *place, GError **error)
{
  g_autoptr (LlDimensionAnswer) answer = ll_dimension_answer_new (model);
  LlMembers members;

  if (!ll_members_open (&members, node, place, G_MAXUINT, error) || !take_question (&members, answer, error))
    return NULL;

  const LlKey *key = ll_dimension_get_key (answer);

  if (!take_found (&members, key, &answer->found, &answer->neighbour, error)
      || !ll_members_take_text (&members, "worst_item", &answer->worst_item, error)
      || !take_probability (&members, "worst_blocking", &answer->worst_blocking, error)
      || !take_trials (&members, key, answer->trials, error)
      || !take_notices (&members, answer->notices, error)
      || !take_confirmation (&members, key, &answer->confirmation, error)
      || !ll_members_take_text (&members, "fingerprint", &answer->fingerprint, error))
    return NULL;
  answer->met = ll_trial_meets (&answer->found, answer->question.target);
  answer->extra = ll_members_rest (&members);
  return g_steal_pointer (&answer);
}

const LlPartKind ll_dimension_kind = {
  .name = "dimension",
  .per_model = TRUE,
  .read = read_answer,
  .write = write_answer,
  .clear = ll_dimension_answer_clear,
};
