#include "core/answer/ll-answer.h"
#include "core/formats/ll-results-text.h"
#include "core/run/ll-grid.h"
#include "core/run/ll-schedule.h"
#include "tests/support/ll-test.h"

/* Two servers offered 2 Erlangs: the states weigh 1, 2 and 2, so Erlang B is 2/5. */
#define ONE_LINK                                                                                             \
  "'model': 'otdm', 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': "   \
  "'B'}]},"                                                                                                  \
  "'demands': [{'source': 'A', 'target': 'B'}], 'otdm': {'wavelengths': 2, 'load': 2}"
#define BOTH_METHODS "'methods': ['published', 'simulation']"

static LlResults *
run (const LlStudy *study, LlRunOptions options)
{
  g_autoptr (GError) error = NULL;
  LlResults *results = ll_run (study, &options, NULL, &error);

  g_assert_no_error (error);
  return results;
}

static char *
simulate_as_json (const LlStudy *study, guint n_threads)
{
  g_autoptr (LlResults) results = run (study, (LlRunOptions){ n_threads, LL_DETAIL_ALL });

  return ll_results_to_json (results, TRUE);
}

static void
test_one_seed_one_result (void)
{
  g_autoptr (LlStudy) study = ll_test_example ("nsfnet");
  g_autofree char *first = simulate_as_json (study, 1), *again = simulate_as_json (study, 7);

  g_assert_cmpstr (first, ==, again);
  study->simulation.seed++;

  g_autofree char *other = simulate_as_json (study, 1);

  g_assert_cmpstr (first, !=, other);
}

static void
test_arrivals_and_precision (void)
{
  g_autoptr (LlStudy) study = ll_test_study (ONE_LINK ", 'simulation': {'precision': 0.002}");
  g_autoptr (LlBlock) fixed = ll_test_solve (study, "simulation", 1234567);
  g_autoptr (LlBlock) precise = ll_test_solve (study, "simulation", 0);
  const LlRow *all = ll_test_row (precise, "all", "blocking");

  g_assert_cmpuint (fixed->arrivals, ==, 1234567);
  ll_assert_agrees (all, 0.4);
  g_assert_cmpfloat ((all->high - all->low) / 2, <=, 0.002 * all->value);
  g_assert_false (ll_test_has_notice (precise->notices, "cap"));
}

static void
test_cap_and_no_loss (void)
{
  g_autoptr (LlStudy) study = ll_test_study (ONE_LINK ", 'simulation': {'max_arrivals': 500000}");

  g_assert_true (ll_study_set_text (study, "wavelengths", "40", NULL));

  g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", 0);
  const LlRow *all = ll_test_row (block, "all", "blocking");

  g_assert_cmpuint (block->arrivals, ==, 500000);
  g_assert_true (all->value == 0 && all->low == 0);
  g_assert_cmpfloat (all->high, >, 3.0 / 500000);
  g_assert_true (ll_test_has_notice (block->notices, "cap of 500000 arrivals"));
  g_assert_true (ll_test_has_notice (block->notices, "upper bound"));
}

static guint
count_stale (const GArray *entries)
{
  guint count = 0;

  for (guint i = 0; i < entries->len; i++)
    count += ll_entry_at (entries, i)->stale;
  return count;
}

static void
test_results_last_while_they_hold (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_LINK ", 'setups': {'otdm': {'sweeps': ['load=1,2'], " BOTH_METHODS "}}");
  g_autoptr (LlResults) first = run (study, (LlRunOptions){ .detail = LL_DETAIL_ALL, .with_current = TRUE });

  g_assert_cmpuint (first->entries->len, ==, 4);
  g_assert_true (ll_entry_at (first->current, 1)->block == ll_entry_at (first->entries, 3)->block);

  /* A label changes nothing, and the swept key changes only the study's own point. */
  ll_network_node (study->network, 0)->label = g_strdup ("Aarhus");
  g_assert_true (ll_study_set_text (study, "load", "3", NULL));

  g_autoptr (LlResults) moved = ll_results_match (first, study, NULL);

  g_assert_cmpuint (count_stale (moved->entries), ==, 0);
  g_assert_cmpuint (count_stale (moved->current), ==, 2);

  g_assert_true (ll_study_set_text (study, "wavelengths", "1", NULL));

  g_autoptr (LlResults) quick = run (study, (LlRunOptions){ .quick_only = TRUE, .previous = moved });

  ll_assert_close (ll_test_value (ll_entry_at (quick->entries, 0)->block, "all", "blocking"), 0.5, 1e-9);
  g_assert_cmpuint (count_stale (quick->entries), ==, 2);
  g_assert_true (ll_entry_at (quick->entries, 3)->stale);

  g_assert_true (ll_study_set_text (study, "wavelengths", "2", NULL));

  g_autoptr (LlResults) undone = run (study, (LlRunOptions){ .previous = quick });

  g_assert_cmpuint (count_stale (undone->entries), ==, 0);
  g_assert_true (ll_entry_at (undone->entries, 3)->block == ll_entry_at (first->entries, 3)->block);
}

static void
test_errors_name_the_point (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      ONE_LINK
      ", 'setups': {'otdm': {'sweeps': ['wavelengths,timeslots=1024/256,2/1'], 'methods': ['published']}}");
  g_autoptr (LlResults) results = run (study, (LlRunOptions){ .keep_going = TRUE });
  g_autoptr (GError) error = NULL;

  g_assert_nonnull (ll_entry_at (results->entries, 0)->block->error);
  ll_assert_close (ll_test_value (ll_entry_at (results->entries, 1)->block, "all", "blocking"), 0.4, 1e-9);
  g_assert_null (ll_run (study, &(LlRunOptions){ 0 }, NULL, &error));
  ll_assert_contains (error->message, "At wavelengths=1024, timeslots=256");
}

static void
stop_at_first_estimate (const LlProgress *progress, gpointer cancellable)
{
  if (progress->results != NULL && progress->results->entries->len == 2)
    g_cancellable_cancel (cancellable);
}

static void
test_stop_keeps_the_estimate (void)
{
  g_autoptr (LlStudy) study =
      ll_test_study (ONE_LINK ", 'simulation': {'arrivals': 1e15}, 'setups': {'otdm': {" BOTH_METHODS "}}");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  const LlRunOptions options = { .keep_going = TRUE,
                                 .progress = stop_at_first_estimate,
                                 .progress_data = cancellable };
  g_autoptr (LlResults) results = ll_run (study, &options, cancellable, NULL);
  const LlBlock *stopped = ll_entry_at (results->entries, 1)->block;

  g_assert_true (stopped->partial);
  g_assert_cmpfloat_with_epsilon (ll_test_value (stopped, "all", "blocking"), 0.4, 0.01);
}

static void
stop_at_first_value (const LlProgress *progress, gpointer cancellable)
{
  if (ll_answer_entry (progress->results) != NULL)
    g_cancellable_cancel (cancellable);
}

static const char *
first_method_shown (const LlStudy *study)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  const LlRunOptions options = { .n_threads = 1,
                                 .keep_going = TRUE,
                                 .with_answer = TRUE,
                                 .with_preview = TRUE,
                                 .progress = stop_at_first_value,
                                 .progress_data = cancellable };
  g_autoptr (LlResults) results = ll_run (study, &options, cancellable, NULL);

  g_assert_cmpuint (results->current->len, ==, 1);
  return ll_entry_at (results->current, 0)->block->method->name;
}

static void
test_what_comes_first (void)
{
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet");
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': 8, 'load': 60}");

  ll_network_unref (study->network);
  study->network = ll_network_ref (example->network);
  g_assert_cmpstr (first_method_shown (study), ==, "refined");

  /* An analysis of a simpler design is no preview. */
  g_assert_true (ll_study_set_text (study, "paths", "2", NULL));
  g_assert_cmpstr (first_method_shown (study), ==, "auto");

  /* A long one waits for the answer, even when it is chosen. */
  g_autoptr (LlStudy) large = ll_test_single_run (study, "refined", 0);

  g_assert_true (ll_study_set_text (large, "wavelengths", "400", NULL)
                 && ll_study_set_text (large, "load", "7000", NULL));
  g_assert_cmpstr (first_method_shown (large), ==, "auto");
}

static void
test_answer_beside_other_methods (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      ONE_LINK ", 'simulation': {'arrivals': 1e15}, 'setups': {'otdm': {'sweeps': ['load=1,2'], " BOTH_METHODS
               "}}");
  LlRunOptions options = {
    .quick_only = TRUE, .keep_going = TRUE, .with_answer = TRUE, .with_preview = TRUE
  };
  g_autoptr (LlResults) results = run (study, options);
  g_autoptr (LlResults) matched = ll_results_match (results, study, NULL);
  const LlBlock *answer = ll_answer_entry (matched)->block;

  g_assert_cmpuint (results->entries->len, ==, 2);
  g_assert_cmpuint (results->current->len, ==, 2);
  g_assert_cmpstr (answer->method->name, ==, "auto");
  ll_assert_agrees (ll_block_overall (answer), 0.4);
  g_assert_false (ll_run_is_needed (
      study, &(LlRunOptions){ .quick_only = TRUE, .with_answer = TRUE, .previous = matched }));
}

/* The low load comes first, and would take minutes to reach this precision. */
static void
test_slow_point_is_put_off (void)
{
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet");
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 300}, 'simulation': "
      "{'precision': 0.002, 'max_arrivals': 1e15}, 'setups': {'otdm': {'sweeps': ['load=7,400']}}");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  const LlRunOptions options = { .n_threads = 1,
                                 .keep_going = TRUE,
                                 .with_answer = TRUE,
                                 .with_preview = TRUE,
                                 .progress = stop_at_first_estimate,
                                 .progress_data = cancellable };

  ll_network_unref (study->network);
  study->network = ll_network_ref (example->network);

  g_autoptr (LlResults) results = ll_run (study, &options, cancellable, NULL);

  g_assert_cmpuint (results->entries->len, ==, 2);
  g_assert_true (ll_entry_at (results->entries, 0)->block->partial);
}

static void
test_telling_points_first (void)
{
  g_autoptr (LlStudy) study = ll_test_study (ONE_LINK ", 'setups': {'otdm': {'sweeps': ['load=1:9:1']}}");
  g_autoptr (LlResults) results = run (study, (LlRunOptions){ 0 });
  g_autoptr (GArray) points = ll_schedule_points (study, results->sweeps);
  const guint expected[] = { 1, 0, 8, 4, 2, 6, 3, 5, 7 };

  g_assert_cmpmem (points->data, points->len * sizeof (guint), expected, sizeof expected);
  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    g_assert_cmpuint (ll_entry_at (results->entries, i)->point, ==, i);
}

static void
keep_first_progress (const LlProgress *progress, gpointer first)
{
  if (((LlProgress *) first)->method == NULL)
    *(LlProgress *) first = *progress;
}

static void
test_time_left (void)
{
  const double pending = LL_SCHEDULE_PENDING;
  g_autofree char *words = ll_schedule_describe_rest (14.2, FALSE);

  g_assert_true (isnan (ll_schedule_guess_rest ((double[]){ pending, pending }, 2, NAN)));
  g_assert_cmpfloat (ll_schedule_guess_rest ((double[]){ 14, pending }, 2, 2.5), ==, 14);
  ll_assert_close (ll_schedule_guess_rest ((double[]){ 16, pending, 0, pending, 1 }, 5, NAN), 8.0 + 2.0,
                   1e-12);
  g_assert_cmpstr (words, ==, "about 14 s left");

  /* After one point of two, what is left is what that one took, which is less than the whole run. */
  g_autoptr (LlStudy) study = ll_test_study (ONE_LINK ", 'setups': {'otdm': {'sweeps': ['load=1,3']}}");
  LlProgress first = { 0 };
  g_autoptr (GTimer) timer = g_timer_new ();

  ll_results_unref (
      run (study, (LlRunOptions){ .between_points = keep_first_progress, .progress_data = &first }));
  g_assert_true (first.point == 0 && first.n_points == 2 && !first.more_to_come);
  g_assert_cmpfloat (first.seconds_left, >, 0);
  g_assert_cmpfloat (first.seconds_left, <=, g_timer_elapsed (timer, NULL));
}

static void
find_words_of_paths (const LlProgress *progress, gpointer found)
{
  g_autofree char *words = ll_progress_describe (progress);

  *(gboolean *) found |= strstr (words, "finding paths") != NULL;
  /* Reports come no faster than the eye reads them, and these paths take no time. */
  if (!*(gboolean *) found)
    g_usleep (G_USEC_PER_SEC / 4);
}

static void
test_progress_of_paths (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'otdm', 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}], 'links': ["
      "{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}, {'source': 'C', 'target': 'A'}]},"
      "'otdm': {'paths': 2}, 'simulation': {'arrivals': 1000}, 'setups': {'otdm': {'methods': "
      "['simulation']}}");
  gboolean found = FALSE;

  ll_results_unref (
      run (study, (LlRunOptions){ 1, .progress = find_words_of_paths, .progress_data = &found }));
  g_assert_true (found);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/run/one-seed-one-result", test_one_seed_one_result);
  g_test_add_func ("/run/arrivals-and-precision", test_arrivals_and_precision);
  g_test_add_func ("/run/cap-and-no-loss", test_cap_and_no_loss);
  g_test_add_func ("/run/results-last", test_results_last_while_they_hold);
  g_test_add_func ("/run/errors", test_errors_name_the_point);
  g_test_add_func ("/run/stop", test_stop_keeps_the_estimate);
  g_test_add_func ("/run/what-comes-first", test_what_comes_first);
  g_test_add_func ("/run/answer-beside-other-methods", test_answer_beside_other_methods);
  g_test_add_func ("/run/slow-point", test_slow_point_is_put_off);
  g_test_add_func ("/run/telling-points-first", test_telling_points_first);
  g_test_add_func ("/run/time-left", test_time_left);
  g_test_add_func ("/run/progress-of-paths", test_progress_of_paths);
  return g_test_run ();
}
