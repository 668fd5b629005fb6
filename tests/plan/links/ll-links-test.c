#include "tests/plan/links/ll-links-test.h"

LlStudy *
ll_links_test_study (const char *links, const char *members)
{
  g_auto (GStrv) names = g_strsplit (links, " ", -1);
  g_autoptr (GString) node_list = g_string_new ("{'id': 'A'}"), link_list = g_string_new (NULL);
  char last = 'A';

  for (guint i = 0; names[i] != NULL; i++)
    {
      while (last < MAX (names[i][0], names[i][1]))
        g_string_append_printf (node_list, ", {'id': '%c'}", ++last);
      g_string_append_printf (link_list, "%s{'source': '%c', 'target': '%c'}", i > 0 ? ", " : "", names[i][0],
                              names[i][1]);
    }
  return ll_test_study ("'network': {'nodes': [%s], 'links': [%s]}, %s", node_list->str, link_list->str,
                        members);
}

static gpointer
find (const LlQuestion *question, const LlStudy *study, const char *method, LlPlanRequest request)
{
  g_autoptr (GError) error = NULL;

  request.method = method != NULL ? ll_model_find_method (study->model, method, NULL) : NULL;
  request.analysis_first = TRUE;

  LlLinkAnswer *answer = ll_question_ask (question, study, &request, &(LlWork){ 0 }, &error);

  g_assert_no_error (error);
  return answer;
}

LlFailures *
ll_links_test_cut (const LlStudy *study, const char *method)
{
  return find (&ll_failures_question, study, method, (LlPlanRequest){ 0 });
}

LlBottlenecks *
ll_links_test_widen (const LlStudy *study, const char *method, double target, gboolean worst)
{
  return find (&ll_bottlenecks_question, study, method, (LlPlanRequest){ .target = target, .worst = worst });
}

gboolean
ll_links_test_is (const LlEnds *ends, const char *name)
{
  return ends->source[0] == name[0] && ends->target[0] == name[1];
}
