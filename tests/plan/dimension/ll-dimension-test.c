#include "tests/plan/dimension/ll-dimension-test.h"

LlStudy *
ll_one_link (const char *members)
{
  return ll_test_study (
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]},"
      "'demands': [{'source': 'A', 'target': 'B'}], 'model': 'otdm', 'otdm': {%s}",
      members);
}

LlPlanRequest
ll_question (const LlStudy *study, const char *key, double target, gboolean worst, const char *method)
{
  const LlDimension *dimension = ll_model_find_dimension (study->model, key, NULL);

  g_assert_nonnull (dimension);
  return (LlPlanRequest){ dimension,
                          target,
                          worst,
                          method != NULL ? ll_model_find_method (study->model, method, NULL) : NULL,
                          NAN,
                          NAN,
                          .analysis_first = TRUE };
}

LlDimensionAnswer *
ll_ask_question (const LlStudy *study, LlPlanRequest question)
{
  g_autoptr (GError) error = NULL;
  LlDimensionAnswer *answer =
      ll_question_ask (&ll_dimension_question, study, &question, &(LlWork){ 1 }, &error);

  g_assert_no_error (error);
  return answer;
}
