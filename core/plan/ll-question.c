#include "core/plan/ll-question.h"

#include "core/answer/ll-left-out.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-solve.h"

gpointer
ll_plan_answer_new (const LlQuestion *question, const LlModel *model)
{
  LlPlanAnswer *answer = ll_part_new (&question->kind, model, question->size);

  answer->request.min = answer->request.max = NAN;
  answer->notices = ll_notices_new ();
  question->init (answer);
  return answer;
}

void
ll_plan_answer_clear (gpointer answer)
{
  LlPlanAnswer *base = answer;

  ll_question_of (answer)->clear (answer);
  g_ptr_array_unref (base->notices);
  g_free (base->fingerprint);
  g_free (base->extra);
}

gboolean
ll_question_check_model (const LlQuestion *question, const LlModel *model, GError **error)
{
  return question->check_model == NULL || question->check_model (model, error);
}

static char *
fingerprint_of (const LlPlanAnswer *answer, const LlStudy *study)
{
  if (ll_question_of (answer)->fingerprint != NULL)
    return ll_question_of (answer)->fingerprint (answer, study, answer->method);

  g_autofree char *layout = ll_fingerprint_of_layout (study);

  return ll_fingerprint_of_block (study, layout, NULL, answer->method);
}

static LlPlanAnswer *
find_by (const LlMethod *method, const LlQuestion *question, const LlStudy *study,
         const LlPlanRequest *request, const LlWork *work, GError **error)
{
  g_autoptr (LlPlanAnswer) answer = ll_plan_answer_new (question, study->model);

  answer->request = *request;
  answer->method = method;
  if (!question->find (answer, study, work, error))
    return NULL;
  answer->request.tried = NULL;
  answer->fingerprint = fingerprint_of (answer, study);
  return g_steal_pointer (&answer);
}

gpointer
ll_question_ask (const LlQuestion *question, const LlStudy *study, const LlPlanRequest *request,
                 const LlWork *work, GError **error)
{
  if (!ll_question_check_model (question, study->model, error))
    return NULL;
  if (request->method != NULL)
    return find_by (request->method, question, study, request, work, error);
  if (request->analysis_first && ll_model_default_method (study->model) == study->model->methods)
    {
      g_autoptr (GError) failure = NULL;
      LlWork strict = *work;

      strict.as_it_is = TRUE;

      LlPlanAnswer *answer = find_by (study->model->methods, question, study, request, &strict, &failure);

      if (answer != NULL)
        return answer;
      if (!ll_error_calls_for_auto (failure))
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return NULL;
        }
    }
  return find_by (ll_model_method_of_kind (study->model, LL_METHOD_AUTO), question, study, request, work,
                  error);
}

gboolean
ll_plan_answer_is_current (gconstpointer answer, const LlStudy *study)
{
  const LlPlanAnswer *base = answer;
  double target = base->request.target;

  if (base->part.model != study->model || (target > 0 && !isnan (study->target) && target != study->target))
    return FALSE;

  g_autofree char *now = fingerprint_of (base, study);

  return g_str_equal (now, base->fingerprint);
}

gconstpointer
ll_study_get_current_answer (const LlStudy *study, const LlQuestion *question)
{
  gconstpointer answer = ll_study_get_part (study, &question->kind);

  return answer != NULL && ll_plan_answer_is_current (answer, study) ? answer : NULL;
}

char *
ll_plan_answer_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark)
{
  const LlNotices *notices = ((const LlPlanAnswer *) answer)->notices;
  g_autofree char *left_out = ll_label_left_out (notices);
  GString *text = g_string_new (NULL);

  ll_question_of (answer)->summarize (answer, study, mark, text);
  if (ll_notices_find_kind (notices, LL_NOTICE_UNMODELLED) != NULL)
    ll_append_sentence (text, _ ("This is for a simpler design: %s."), left_out);
  return g_string_free (text, FALSE);
}

char *
ll_plan_answer_name_method (gconstpointer answer)
{
  const LlPlanAnswer *base = answer;
  g_autofree char *left_out = ll_label_left_out (base->notices);

  return g_strjoin (", ", _ (base->by != LL_BY_METHOD ? ll_means[base->by].label : base->method->label),
                    left_out, NULL);
}

void
ll_append_sentence (GString *text, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append_c (text, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

char *
ll_blocking_text (LlInterval blocking, LlDecimalMark mark)
{
  if (!(blocking.low < blocking.high))
    return g_strdup (ll_share_text (blocking.value, 3, mark).text);
  if (blocking.value == 0)
    return g_strdup_printf ("< %s", ll_share_text (blocking.high, 2, mark).text);

  int digits = ll_interval_digits (blocking.value, blocking.low, blocking.high);

  return g_strdup_printf (_ ("%s (%s to %s)"), ll_share_text (blocking.value, digits, mark).text,
                          ll_share_text (blocking.low, digits, mark).text,
                          ll_share_text (blocking.high, digits, mark).text);
}
