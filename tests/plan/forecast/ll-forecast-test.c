#include "tests/plan/forecast/ll-forecast-test.h"

#include "core/formats/ll-study-file.h"

LlStudy *
forecast_test_study (const char *members, ...)
{
  g_autoptr (GString) text = g_string_new ("{'format': 'lightload-study', 'version': 3, ");
  g_autoptr (GError) error = NULL;
  va_list arguments;

  va_start (arguments, members);
  g_string_append_vprintf (text, members, arguments);
  va_end (arguments);

  LlStudy *study =
      ll_study_from_text (g_strdelimit (g_string_append_c (text, '}')->str, "'", '"'), NULL, &error);

  g_assert_no_error (error);
  return study;
}

gpointer
forecast_test_ask (const LlQuestion *question, const LlStudy *study, LlPlanRequest request)
{
  g_autoptr (GError) error = NULL;
  gpointer answer = ll_question_ask (question, study, &request, &(LlWork){ 1 }, &error);

  g_assert_no_error (error);
  return answer;
}

LlStudy *
forecast_test_reopen (const LlStudy *study, gconstpointer answer)
{
  g_autoptr (LlStudy) saved = ll_study_copy (study);
  g_autoptr (GError) error = NULL;

  ll_study_set_part (saved, answer);

  g_autofree char *text = ll_study_to_text (saved, NULL);
  LlStudy *reopened = ll_study_from_text (text, NULL, &error);

  g_assert_no_error (error);

  g_autofree char *again = ll_study_to_text (reopened, NULL);

  g_assert_cmpstr (again, ==, text);
  return reopened;
}

double
forecast_test_load_at (double blocking, guint servers)
{
  double low = 0, high = 10.0 * servers;

  for (guint step = 0; step < 50; step++)
    *(mesh_erlang_b ((low + high) / 2, servers) > blocking ? &high : &low) = (low + high) / 2;
  return low;
}
