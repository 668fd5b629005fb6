/* The answer's confirmation, words, file and charts. Erlang B at 10 Erlangs is 0.012949 with 17 servers, and
 * 0.0071424 with 18. */
#include "core/formats/ll-study-file.h"
#include "tests/plan/dimension/ll-dimension-test.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/dimension/ll-dimension-chart.h"

static LlDimensionAnswer *
confirm (const LlStudy *study, const char *key, double target, gboolean worst, const char *method)
{
  LlPlanRequest request = ll_question (study, key, target, worst, method);

  request.confirm = TRUE;
  return ll_ask_question (study, request);
}

static void
assert_says (const LlDimensionAnswer *answer, const LlStudy *study, const char *part)
{
  g_autoptr (LlNotices) lines = ll_dimension_explain (answer, study, LL_MARK_POINT);
  g_autofree char *headline = ll_plan_answer_summarize (answer, study, LL_MARK_POINT);
  g_autofree char *rest = ll_notices_join (lines, " "), *text = g_strjoin (" ", headline, rest, NULL);

  ll_assert_contains (text, part);
}

static void
test_verdicts (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10");
  g_autoptr (LlDimensionAnswer) clear = confirm (study, "wavelengths", 0.01, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) close = confirm (study, "wavelengths", 0.007143, FALSE, NULL);

  g_assert_cmpint (clear->confirmation.verdict, ==, LL_CONFIRMATION_HOLDS);
  ll_assert_agrees (&((LlRow){ "", "", clear->confirmation.neighbour.blocking,
                               clear->confirmation.neighbour.low, clear->confirmation.neighbour.high }),
                    0.012949);
  assert_says (clear, study, "confirms");
  g_assert_cmpint (close->confirmation.verdict, ==, LL_CONFIRMATION_TOO_CLOSE);
  g_assert_cmpfloat (close->confirmation.supported.value, ==, 19);
  g_assert_cmpfloat (ll_dimension_get_advice (close, study), ==, 18);

  study->simulation.max_arrivals = 100000;
  g_assert_null (ll_dimension_get_confirmation (clear, study));
  g_assert_true (ll_plan_answer_is_current (clear, study));
  assert_says (clear, study, "confirmation is out of date");

  g_autoptr (LlDimensionAnswer) rare = confirm (study, "wavelengths", 1e-9, FALSE, NULL);

  g_assert_cmpint (rare->confirmation.verdict, ==, LL_CONFIRMATION_TOO_RARE);
  g_assert_true (isnan (rare->confirmation.supported.value));
  assert_says (rare, study, "too small for its cap");
}

/* A demand alone on a line of links is still Erlang's system, but `published` takes the links as independent.
 */
static void
test_too_cautious (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], "
                                             "'links': [{'source': 'A', 'target': 'B'},"
                                             "{'source': 'B', 'target': 'C'}]}, 'demands': [{'source': 'A', "
                                             "'target': 'C'}], 'model': 'otdm', 'otdm': {'load': 10}");
  g_autoptr (LlDimensionAnswer) answer = confirm (study, "wavelengths", 0.01, FALSE, "published");

  g_assert_cmpfloat (answer->found.value, >, 18);
  g_assert_cmpint (answer->confirmation.verdict, ==, LL_CONFIRMATION_CONTRADICTS);
  assert_says (answer, study, "simulation supports 18");
  ll_dimension_question.apply (answer, study, NULL, NULL);
  g_assert_cmpfloat (ll_study_get_number (study, ll_dimension_get_key (answer)), ==, 18);
  g_assert_nonnull (ll_dimension_get_confirmation (answer, study));
}

/* `published` understates the loss at a receiver. */
static void
test_too_bold (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': 'broadcast', 'broadcast': {'nodes': 2, 'channels': 1, 'skew': 1,"
                     "'load': 0.5, 'hot_spot': 1, 'burstiness': 3, 'burst_length': 8, 'tx_buffer': 3}");
  g_autoptr (LlDimensionAnswer) exact = ll_find (study, "rx_buffer", 0.01, FALSE, "exact");
  g_autoptr (LlDimensionAnswer) answer = confirm (study, "rx_buffer", 0.01, FALSE, "published");

  g_assert_cmpfloat (answer->found.value, <, exact->found.value);
  g_assert_cmpint (answer->confirmation.verdict, ==, LL_CONFIRMATION_CONTRADICTS);
  g_assert_cmpfloat (answer->confirmation.supported.value, >=, exact->found.value);
  g_assert_cmpfloat (answer->confirmation.supported.value, <=, exact->found.value + 1);
  assert_says (answer, study, "misses the target");
}

static void
test_words (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10, 'wavelengths': 10");
  g_autoptr (LlDimensionAnswer) clear = ll_find (study, "wavelengths", 0.01, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) near = ll_find (study, "wavelengths", 0.007143, FALSE, NULL);
  g_autoptr (LlDimensionAnswer) load = ll_find (study, "load", 0.01, FALSE, NULL);

  assert_says (clear, study, "Wavelengths: 18 is the least that meets the target of 1% overall.");
  assert_says (clear, study, "An analysis is an estimate");
  assert_says (near, study, "0.71424% at 18");
  assert_says (load, study, "Load: 4.461 Erlangs is the most");

  g_autoptr (LlStudy) first_fit = ll_one_link ("'load': 10, 'assignment': 'first-fit'");
  g_autoptr (LlDimensionAnswer) simpler = ll_find (first_fit, "wavelengths", 0.01, FALSE, "refined");

  assert_says (simpler, first_fit, "simpler design: Assignment simplified");

  ll_study_set_text (study, "wavelengths", "3", NULL);
  g_assert_true (ll_plan_answer_is_current (clear, study));
  g_assert_false (ll_plan_answer_is_current (load, study));
  assert_says (load, study, "The study has changed");

  study->target = 0.01;
  g_assert_true (ll_plan_answer_is_current (clear, study));
  g_assert_false (ll_plan_answer_is_current (near, study));
}

static char *
save_with_answer (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10");
  g_autoptr (LlDimensionAnswer) answer = confirm (study, "wavelengths", 0.01, TRUE, NULL);

  ll_study_set_part (study, answer);
  return ll_study_to_text (study, NULL);
}

static LlStudy *
open_changed (const char *text, const char *from, const char *to, GError **error)
{
  g_autoptr (GString) changed = g_string_new (text);

  g_assert_cmpuint (g_string_replace (changed, from, to, 1), ==, 1);
  return ll_study_from_text (changed->str, NULL, error);
}

static void
test_file (void)
{
  g_autofree char *text = save_with_answer ();
  g_autoptr (LlStudy) study = ll_study_from_text (text, NULL, NULL);
  g_autofree char *again = ll_study_to_text (study, NULL);
  const LlDimensionAnswer *answer = ll_study_get_dimension (study);

  g_assert_cmpstr (again, ==, text);
  g_assert_true (answer->met && answer->base.request.worst && ll_plan_answer_is_current (answer, study));
  g_assert_nonnull (ll_dimension_get_confirmation (answer, study));

  g_autoptr (LlStudy) noted = open_changed (text, "\"key\":", "\"note\": [1], \"key\":", NULL);
  g_autofree char *kept = ll_study_to_text (noted, NULL);

  ll_assert_contains (kept, "\"note\": [1]");

  static const char *const outdating[][2] = {
    { "\"load\": 10", "\"load\": 11" },
    { "\"target\": 0.01", "\"target\": 0.02" },
    { "\"worst\": true", "\"worst\": false" },
    { "\"found\": {\"value\": 18", "\"found\": {\"value\": 12" },
    { "\"target\": \"B\"", "\"target\": \"B\", \"fibres\": 2" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (outdating); i++)
    {
      g_autoptr (LlStudy) edited = open_changed (text, outdating[i][0], outdating[i][1], NULL);

      g_assert_false (ll_plan_answer_is_current (ll_study_get_dimension (edited), edited));
      g_assert_null (ll_dimension_get_confirmation (ll_study_get_dimension (edited), edited));
    }
}

static void
test_file_by_auto (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10");
  g_autoptr (LlDimensionAnswer) answer = ll_find (study, "wavelengths", 0.01, FALSE, "auto");
  g_autofree char *by_analysis = save_with_answer ();

  ll_study_set_part (study, answer);

  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (LlStudy) read = ll_study_from_text (text, NULL, NULL);

  ll_assert_contains (by_analysis, "\"version\": 2");
  ll_assert_contains (text, "\"version\": 3");
  g_assert_true (ll_study_equal (study, read));
  g_assert_cmpint (ll_study_get_dimension (read)->found.by, ==, answer->base.by);
}

static void
test_bad_files (void)
{
  static const char *const faults[][3] = {
    { "\"key\": \"wavelengths\"", "\"key\": \"assignment\"", "Allowed: wavelengths" },
    { "\"target\": 0.01", "\"target\": 2", "target is 2" },
    { "\"target\": 0.01", "\"aim\": 0.01", "target is missing" },
    { "\"method\": \"refined\"", "\"method\": \"guess\"", "method is \"guess\"" },
    { "\"found\": {\"value\": 18", "\"found\": {\"value\": 18.5", "dimension.found: value is 18.5" },
    { "\"found\":", "\"lost\":", "found is missing" },
    { "\"low\":", "\"least\":", "between low and high" },
    { "\"confirmed\"", "\"sure\"", "verdict is" },
  };
  g_autofree char *text = save_with_answer ();

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (open_changed (text, faults[i][0], faults[i][1], &error));
      ll_assert_contains (error->message, "setups.otdm.dimension");
      ll_assert_contains (error->message, faults[i][2]);
    }
}

/* Where the results chart of these sweeps has its upright line, or NAN. */
static double
marked_x (LlStudy *study, const char *sweeps, guint n_markers)
{
  LlSection *section = ll_study_section (study, NULL);

  g_strfreev (section->sweeps);
  section->sweeps = g_strsplit (sweeps, " ", -1);

  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ 1 }, NULL, NULL);
  g_autoptr (LlChart) chart = ll_chart_from_results (study, results, FALSE);

  g_assert_cmpuint (chart->markers->len, ==, n_markers);
  return n_markers == 2 ? ll_chart_marker (chart, 1)->x : NAN;
}

static void
test_charts (void)
{
  g_autoptr (LlStudy) study = ll_one_link ("'load': 10");
  g_autoptr (LlDimensionAnswer) answer = ll_find (study, "wavelengths", 0.01, FALSE, NULL);
  g_autoptr (LlChart) chart = ll_dimension_chart_new (answer, study);

  g_assert_cmpfloat (ll_chart_marker (chart, 0)->value, ==, 0.01);
  g_assert_cmpfloat (ll_chart_marker (chart, 1)->x, ==, 18);
  ll_assert_close (ll_chart_marker (chart, 1)->value, 0.0071424, 1e-4);

  ll_study_set_part (study, answer);
  g_assert_cmpfloat (marked_x (study, "wavelengths=10:30:5", 2), ==, 18);
  g_assert_cmpfloat (marked_x (study, "wavelengths=10:30:5 load=5,10", 2), ==, 18);
  marked_x (study, "wavelengths=10:30:5 load=5,20", 1);
  marked_x (study, "load=5,10,20", 1);

  ll_study_set_text (study, "load", "11", NULL);
  marked_x (study, "wavelengths=10:30:5", 0);

  g_autoptr (LlChart) stale = ll_dimension_chart_new (answer, study);

  g_assert_false (stale->summary.has_fresh);
  g_assert_cmpuint (stale->markers->len, ==, 1);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/dimension/verdicts", test_verdicts);
  g_test_add_func ("/dimension/too-cautious", test_too_cautious);
  g_test_add_func ("/dimension/too-bold", test_too_bold);
  g_test_add_func ("/dimension/words", test_words);
  g_test_add_func ("/dimension/file", test_file);
  g_test_add_func ("/dimension/file-by-auto", test_file_by_auto);
  g_test_add_func ("/dimension/bad-files", test_bad_files);
  g_test_add_func ("/dimension/charts", test_charts);
  return g_test_run ();
}
