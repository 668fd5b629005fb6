#include "core/formats/ll-results-text.h"
#include "core/layout/ll-generate.h"
#include "core/run/ll-grid.h"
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
stop_at_stand_in (const LlProgress *progress, gpointer cancellable)
{
  if (progress->results != NULL && progress->results->entries->len > 0)
    g_cancellable_cancel (cancellable);
}

static void
test_stand_in_comes_first (void)
{
  g_autoptr (LlStudy) example = ll_test_example ("eon-timeslots");
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': 400, 'load': 7000}");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  const LlRunOptions options = { .n_threads = 1,
                                 .keep_going = TRUE,
                                 .with_stand_ins = TRUE,
                                 .progress = stop_at_stand_in,
                                 .progress_data = cancellable };

  ll_network_unref (study->network);
  study->network = ll_network_ref (example->network);

  g_autoptr (LlResults) results = ll_run (study, &options, cancellable, NULL);

  g_assert_cmpuint (results->entries->len, ==, 1);
  g_assert_cmpstr (ll_entry_at (results->entries, 0)->block->method->name, ==, "published");
}

static void
test_stand_in_outlasts_a_refusal (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': 1024, 'load': 9000}");

  ll_network_unref (study->network);
  study->network = ll_generate (&(LlRecipe){ LL_SHAPE_GRID, .rows = 8, .columns = 8 }, NULL);

  g_autoptr (LlResults) results = run (study, (LlRunOptions){ .keep_going = TRUE, .with_stand_ins = TRUE });

  g_assert_cmpuint (results->entries->len, ==, 2);
  g_assert_error (ll_entry_at (results->entries, 0)->block->error, LL_ERROR, LL_ERROR_TOO_LARGE);
  g_assert_cmpuint (ll_entry_at (results->entries, 1)->block->rows->len, >, 0);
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
  g_test_add_func ("/run/stand-in", test_stand_in_comes_first);
  g_test_add_func ("/run/stand-in-after-refusal", test_stand_in_outlasts_a_refusal);
  return g_test_run ();
}
