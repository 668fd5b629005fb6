/* The record of what was bought, and the report's choices, as parts of a study. */
#include "core/figure/ll-report-choices.h"
#include "core/formats/ll-study-file.h"
#include "core/plan/applied/ll-applied.h"
#include "core/plan/links/ll-failures.h"
#include "tests/support/ll-test.h"

#define LINE                                                                                                 \
  "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 2}, 'network': {'nodes': [{'id': 'A'}, {'id': 'B'},"  \
  "{'id': 'C'}], 'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}]}"

static LlStudy *
reopen (const LlStudy *study)
{
  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (GError) error = NULL;
  LlStudy *opened = ll_study_from_text (text, NULL, &error);

  g_assert_no_error (error);
  ll_assert_contains (text, "\"version\": 3");
  g_assert_true (ll_study_equal (opened, study));
  return opened;
}

/* The line with an answer, and then in two steps with 2 more fibres on A-B, a converter at B, first fit, and
 * more traffic. */
static LlStudy *
bought_new (void)
{
  g_autoptr (LlStudy) first = ll_test_study (LINE);
  g_autoptr (LlPlanAnswer) answer =
      ll_question_ask (&ll_failures_question, first, &(LlPlanRequest){ .method = first->model->methods },
                       &(LlWork){ 1 }, NULL);

  ll_study_set_part (first, answer);

  g_autoptr (LlStudy) second = ll_study_copy (first);

  ll_network_link (second->network, 0)->fibres = 3;
  ll_applied_note (second, first, answer);

  g_autoptr (LlStudy) third = ll_study_copy (second);

  ll_network_node (third->network, 1)->converter = TRUE;
  g_assert_true (ll_study_set_text (third, "assignment", "first-fit", NULL));
  ll_applied_note (third, second, answer);
  return reopen (third);
}

static void
test_rewind (void)
{
  g_autoptr (LlStudy) study = bought_new ();
  gconstpointer answer = ll_study_get_part (study, &ll_failures_question.kind);
  g_autoptr (LlStudy) asked = ll_applied_rewind_for (study, answer);

  g_assert_false (ll_plan_answer_is_current (answer, study));
  g_assert_cmpuint (ll_network_link (asked->network, 0)->fibres, ==, 1);
  g_assert_false (ll_network_node (asked->network, 1)->converter);
  g_assert_true (ll_study_set_text (study, "load", "3", NULL));
  g_assert_null (ll_applied_rewind_for (study, answer));
}

static void
test_lasts_while_true (void)
{
  g_autoptr (LlStudy) study = bought_new (), without = NULL;

  g_assert_true (ll_study_set_text (study, "load", "3", NULL));
  g_assert_true (ll_study_set_text (study, "assignment", "random", NULL));
  ll_network_link (study->network, 0)->fibres = 2;
  ll_network_link (study->network, 1)->fibres = 5;

  g_autoptr (LlApplied) standing = ll_applied_find_standing (study, &without);

  g_assert_cmpuint (standing->changes->len, ==, 2);
  g_assert_cmpfloat (ll_change_at (standing, 0)->after, ==, 2);
  g_assert_cmpint (ll_change_at (standing, 1)->kind, ==, LL_CHANGE_CONVERTER);
  g_assert_cmpuint (ll_network_link (without->network, 0)->fibres, ==, 1);
  g_assert_cmpuint (ll_network_link (without->network, 1)->fibres, ==, 5);
  g_assert_cmpfloat (ll_study_number (without, "load"), ==, 3);

  g_array_remove_index (study->network->links, 0);
  ll_network_node (study->network, 1)->converter = FALSE;
  g_assert_null (ll_applied_find_standing (study, NULL));
}

static void
test_report_choices (void)
{
  g_autoptr (LlStudy) study = ll_test_study (LINE);
  LlReportChoices choices = { .title = (char *) "For the \"board\"", .omitted = 1U << LL_REPORT_LINKS };

  ll_report_choices_store (&choices, study);

  g_autoptr (LlStudy) opened = reopen (study);

  g_assert_cmpstr (ll_report_choices_of (opened)->title, ==, "For the \"board\"");
  g_assert_cmpuint (ll_report_choices_of (opened)->omitted, ==, 1U << LL_REPORT_LINKS);
  ll_report_choices_store (&(LlReportChoices){ .title = (char *) "" }, opened);
  g_assert_cmpuint (opened->parts->len, ==, 0);
}

static void
test_bad_files (void)
{
  static const char *const cases[][2] = {
    { "'report': {'without': ['maps']}", "assumptions" },
    { "'setups': {'otdm': {'applied': {'changes': [{'step': 1, 'kind': 'fibres', 'source': 'A', 'target': "
      "'B',"
      "'before': 2, 'after': 2}]}}}",
      "changes[0]" },
    { "'setups': {'otdm': {'applied': {'changes': [{'step': 1, 'kind': 'setting', 'key': 'paths', 'after': "
      "0}]}}}",
      "after" },
    { "'setups': {'otdm': {'applied': {'changes': [{'step': 1, 'kind': 'setting', 'key': 'routing'}]}}}",
      "before" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text =
          g_strdup_printf ("{'format': 'lightload-study', 'version': 3, " LINE ", %s}", cases[i][0]);
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_study_from_text (g_strdelimit (text, "'", '"'), NULL, &error));
      ll_assert_contains (error->message, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/applied/rewind", test_rewind);
  g_test_add_func ("/applied/lasts-while-true", test_lasts_while_true);
  g_test_add_func ("/applied/report-choices", test_report_choices);
  g_test_add_func ("/applied/bad-files", test_bad_files);
  return g_test_run ();
}
