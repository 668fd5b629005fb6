#include "core/plan/ll-question-file.h"

#include "core/formats/ll-saved-results.h"

void
ll_means_write (LlJsonWriter *writer, LlMeans by)
{
  ll_json_write_text (writer, "by", ll_means[by].name);
}

gboolean
ll_members_take_means (LlMembers *members, LlMeans *by, GError **error)
{
  JsonNode *node = ll_members_take (members, "by");

  return node == NULL || ll_means_parse (ll_json_get_string (node), by)
         || ll_members_reject (members, "by", _ ("exact, simulation, splitting or analysis"), error);
}

gboolean
ll_members_require_number (LlMembers *members, const LlKey *key, double *number, GError **error)
{
  *number = NAN;
  if (!ll_members_take_number (members, key, number, error))
    return FALSE;

  g_autofree char *range = isnan (*number) ? ll_key_describe_range (key) : NULL;

  return range == NULL || ll_members_reject (members, key->name, range, error);
}

gboolean
ll_members_require_text (LlMembers *members, const char *name, char **text, GError **error)
{
  return ll_members_take_text (members, name, text, error)
         && (*text != NULL || ll_members_reject (members, name, _ ("text in quotes"), error));
}

void
ll_interval_write (LlJsonWriter *writer, const char *name, LlInterval interval)
{
  if (isnan (interval.low))
    {
      ll_json_write_number (writer, name, interval.value);
      return;
    }
  ll_json_open (writer, name, '[', FALSE);
  ll_json_write_number (writer, NULL, interval.value);
  ll_json_write_number (writer, NULL, interval.low);
  ll_json_write_number (writer, NULL, interval.high);
  ll_json_close (writer);
}

static gboolean
read_numbers (JsonNode *node, LlInterval *interval)
{
  JsonArray *list = node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;

  *interval = ll_interval_exactly (NAN);
  if (list == NULL)
    return ll_json_get_number (node, &interval->value);
  return json_array_get_length (list) == 3
         && ll_json_get_number (json_array_get_element (list, 0), &interval->value)
         && ll_json_get_number (json_array_get_element (list, 1), &interval->low)
         && ll_json_get_number (json_array_get_element (list, 2), &interval->high)
         && interval->low <= interval->high;
}

gboolean
ll_members_require_interval (LlMembers *members, const char *name, double least, double most,
                             LlInterval *interval, GError **error)
{
  if (read_numbers (ll_members_take (members, name), interval)
      && fmin (interval->value, interval->low) >= least && fmax (interval->value, interval->high) <= most)
    return TRUE;
  return ll_members_reject (members, name,
                            _ ("a number within its range, or a list of that and its two bounds"), error);
}

gboolean
ll_members_read_object (LlMembers *owner, const char *name, LlReadFunc read, gpointer into,
                        gconstpointer data, GError **error)
{
  g_autofree char *place = g_strjoin (".", owner->place, name, NULL);
  JsonNode *node = ll_members_take (owner, name);
  LlMembers members;

  return node == NULL
         || (ll_members_open (&members, node, place, G_MAXUINT, error) && read (&members, into, data, error));
}

gboolean
ll_members_read_list (LlMembers *owner, const char *name, guint most, LlReadFunc read, GArray *elements,
                      gconstpointer data, GError **error)
{
  g_autofree char *place = g_strjoin (".", owner->place, name, NULL);
  JsonArray *list = NULL;

  if (!ll_members_take_list (owner, name, &list, error))
    return FALSE;

  guint length = list != NULL ? json_array_get_length (list) : 0;

  if (length > most)
    {
      ll_bad_input (error, _ ("%s lists %u, but may list at most %u"), name, length, most);
      return ll_members_blame (owner, error);
    }
  g_array_set_size (elements, length);
  for (guint i = 0; i < length; i++)
    {
      LlMembers members;

      if (!ll_members_open (&members, json_array_get_element (list, i), place, i, error)
          || !read (&members, elements->data + (gsize) i * g_array_get_element_size (elements), data, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
take_method (LlMembers *members, LlPlanAnswer *answer, GError **error)
{
  const char *name = ll_json_get_string (ll_members_take (members, "method"));

  if (!ll_question_check_model (ll_question_of (answer), answer->part.model, error))
    return ll_members_blame (members, error);
  answer->method = name != NULL ? ll_model_find_method (answer->part.model, name, NULL) : NULL;
  return answer->method != NULL
         || ll_members_reject (members, "method", _ ("one of the model's methods"), error);
}

gpointer
ll_plan_answer_read (const LlQuestion *question, const LlModel *model, JsonNode *node, const char *place,
                     GError **error)
{
  g_autoptr (LlPlanAnswer) answer = ll_plan_answer_new (question, model);
  LlMembers members;

  if (!ll_members_open (&members, node, place, G_MAXUINT, error) || !take_method (&members, answer, error)
      || !ll_members_take_means (&members, &answer->by, error)
      || !ll_members_take_flag (&members, "stopped", &answer->stopped, error)
      || !question->read (answer, &members, error)
      || !ll_saved_notices_read (&members, answer->notices, error)
      || !ll_members_require_text (&members, "fingerprint", &answer->fingerprint, error))
    return NULL;
  answer->extra = ll_members_rest (&members);
  return g_steal_pointer (&answer);
}

void
ll_plan_answer_write_method (LlJsonWriter *writer, const LlPlanAnswer *answer)
{
  ll_json_write_text (writer, "method", answer->method->name);
  ll_means_write (writer, answer->by);
  ll_json_write_raw (writer, "stopped", answer->stopped ? "true" : NULL);
}

void
ll_plan_answer_write (LlJsonWriter *writer, const char *name, gconstpointer answer)
{
  ll_json_open (writer, name, '{', TRUE);
  ll_question_of (answer)->write (answer, writer);
  ll_json_write_raw (writer, NULL, ((const LlPlanAnswer *) answer)->extra);
  ll_json_close (writer);
}

gboolean
ll_plan_answer_needs_version_3 (gconstpointer answer)
{
  const LlPlanAnswer *base = answer;

  return base->method->kind == LL_METHOD_AUTO || base->stopped || base->request.survive;
}
