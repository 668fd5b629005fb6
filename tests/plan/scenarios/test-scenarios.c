#include "core/formats/ll-study-file.h"
#include "core/run/ll-fingerprint.h"
#include "tests/plan/scenarios/ll-scenario-test.h"

#define SWEPT "'sweeps': ['load=4,8'], 'methods': ['published', 'simulation']"
#define ODD_NAME "<b>& \"%s\" =1+1 שלום 😀"

static LlStudy *
study_with_two (void)
{
  LlStudy *study = ll_test_pair (4, SWEPT);

  ll_test_keep (study, "Two", ll_test_pair (2, SWEPT));
  ll_test_keep (study, ODD_NAME, ll_test_pair (3, SWEPT));
  return study;
}

/* Reads @study back with each @find in its file changed to @replacement. */
static LlStudy *
reread (const LlStudy *study, const char *find, const char *replacement, GError **error)
{
  g_autofree char *text = ll_study_to_text (study, NULL);
  g_autoptr (GString) edited = g_string_new (text);

  if (find != NULL)
    g_assert_cmpuint (g_string_replace (edited, find, replacement, 0), >, 0);
  return ll_study_from_text (edited->str, NULL, error);
}

static void
test_round_trip (void)
{
  g_autoptr (LlStudy) study = study_with_two ();

  g_assert_true (ll_scenarios_show (study, "Two", FALSE, NULL));

  g_autoptr (LlStudy) read = reread (study, NULL, NULL, NULL);
  g_autofree char *before = ll_study_to_text (study, NULL), *after = ll_study_to_text (read, NULL);
  const LlScenario *second = ll_scenarios_nth (read, 1);
  const LlRow *simulated = ll_test_row (ll_entry_at (second->results->entries, 3)->block, "all", "blocking");

  g_assert_cmpstr (before, ==, after);
  g_assert_true (ll_study_equal (study, read));
  g_assert_false (ll_scenarios_nth (read, 0)->shown);
  g_assert_cmpstr (second->name, ==, ODD_NAME);
  g_assert_null (ll_scenario_describe_state (second));
  ll_assert_close (ll_test_value (ll_entry_at (second->results->entries, 1)->block, "all", "blocking"),
                   ll_test_erlang_b (4, 3), 1e-8);
  g_assert_cmpfloat (simulated->low, <, simulated->high);
  ll_assert_agrees (simulated, ll_test_erlang_b (4, 3));

  /* The network is written once for both, and outlives the scenario that held it. */
  ll_assert_contains (before, "\"network_and_demands_of\": \"Two\"");
  g_assert_true (ll_scenarios_remove (read, "Two", NULL));

  g_autoptr (LlStudy) fewer = reread (read, NULL, NULL, NULL);

  g_assert_cmpuint (ll_scenarios_nth (fewer, 0)->design->network->links->len, ==, 1);
  g_assert_null (ll_scenario_describe_state (ll_scenarios_nth (fewer, 0)));
  g_assert_true (ll_scenarios_remove (fewer, ODD_NAME, NULL));
  g_assert_cmpuint (fewer->parts->len, ==, 0);
}

static void
test_unknown_members_stay (void)
{
  g_autoptr (LlStudy) study = study_with_two ();
  g_autoptr (LlStudy) read = reread (study, "\"name\": \"Two\"", "\"name\": \"Two\", \"cost\": 12", NULL);

  g_assert_true (ll_scenarios_rename (read, "Two", "Cheap", NULL));

  g_autofree char *text = ll_study_to_text (read, NULL);

  ll_assert_contains (text, "\"cost\": 12");
  ll_assert_contains (text, "\"network_and_demands_of\": \"Cheap\"");
}

static void
test_bad_files (void)
{
  static const char *const cases[][3] = {
    { "\"design\": {", "\"design\": {\"scenarios\": [],", "no scenarios of its own" },
    { "\"design\":", "\"other\":", "scenarios[0]" },
    { "\"name\": \"Two\"", "\"name\": \"\"", "needs a name" },
    { "\"name\": \"Two\"", "\"name\": \"a\\nb\"", "one line" },
    { "\"name\": \"<b>", "\"name\": \"Two\", \"was\": \"<b>", "no other scenario" },
    { "_of\": \"Two\"", "_of\": \"Nobody\"", "an earlier scenario" },
    { "\"wavelengths\": 2", "\"wavelengths\": -2", "design: " },
    { "[\"all\", \"blocking\", 0.", "[\"all\", \"blocking\", 7.", "results: " },
    { "\"scenarios\": [", "\"scenarios\": 3, \"was\": [", "must be a list" },
  };
  g_autoptr (LlStudy) study = study_with_two ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (reread (study, cases[i][0], cases[i][1], &error));
      ll_assert_contains (error->message, cases[i][2]);
    }
}

static void
test_only_fresh_results_are_kept (void)
{
  g_autoptr (LlStudy) old = ll_test_pair (2, SWEPT), study = ll_test_pair (3, SWEPT);
  g_autoptr (LlResults) results = ll_test_run_all (old);
  g_autoptr (GError) error = NULL;

  /* These claim to be fresh, but are another design's. */
  g_assert_null (ll_scenario_new ("Wrong", study, results, &error));
  ll_assert_contains (error->message, "no up-to-date result");
  g_assert_null (ll_scenario_new ("Nothing", study, NULL, NULL));

  /* Another seed outdates the simulation alone. */
  old->simulation.seed++;

  g_autoptr (LlScenario) half = ll_scenario_new ("Half", old, results, NULL);
  g_autofree char *state = ll_scenario_describe_state (half);

  g_assert_cmpstr (state, ==, "2 of 4 results not solved");
}

static void
test_partial_stays_marked (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (2, "'methods': ['simulation']");
  g_autoptr (LlResults) results = ll_test_run_all (study);

  ll_entry_at (results->entries, 0)->block->partial = TRUE;

  g_autoptr (LlScenario) scenario = ll_scenario_new ("Stopped", study, results, NULL);

  g_assert_true (ll_scenarios_put (study, scenario, NULL, NULL));

  g_autoptr (LlStudy) read = reread (study, NULL, NULL, NULL);
  g_autoptr (LlScenario) solved = ll_scenario_solve (ll_scenarios_nth (read, 0), read, &(LlWork){ 1 }, NULL);

  g_assert_cmpuint (ll_scenario_get_state (ll_scenarios_nth (read, 0)).n_partial, ==, 1);
  g_assert_null (ll_scenario_describe_state (solved));
}

/* A revised method changes the fingerprints, just as this edit does. */
static void
test_stale_is_solved_again (void)
{
  g_autoptr (LlStudy) study = study_with_two ();
  g_autoptr (LlStudy) read = reread (study, "\"fingerprint\": \"", "\"fingerprint\": \"old", NULL);
  g_autoptr (LlStudy) again = reread (read, NULL, NULL, NULL);
  g_autoptr (GCancellable) stopped = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (ll_scenario_get_state (ll_scenarios_nth (again, 0)).n_stale, ==, 4);
  g_cancellable_cancel (stopped);
  g_assert_null (ll_scenario_solve (ll_scenarios_nth (again, 0), again, &(LlWork){ 1, stopped }, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  g_autoptr (LlScenario) solved =
      ll_scenario_solve (ll_scenarios_nth (again, 0), again, &(LlWork){ 1 }, NULL);

  g_assert_true (ll_scenarios_rename (again, "Two", "Renamed meanwhile", NULL));
  g_assert_true (ll_scenarios_take_results (again, solved, NULL));
  g_assert_null (ll_scenario_describe_state (ll_scenarios_nth (again, 0)));
  ll_assert_close (ll_test_value (ll_entry_at (ll_scenarios_nth (again, 0)->results->entries, 0)->block,
                                  "all", "blocking"),
                   2.0 / 5, 1e-8);
  g_assert_true (ll_scenarios_remove (again, "Renamed meanwhile", NULL));
  g_assert_false (ll_scenarios_take_results (again, solved, NULL));
}

static void
test_large_tables_keep_what_is_charted (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (2, "");
  const char *setup = "'sweeps': ['load=1:400:1'], 'methods': ['published'], 'chart_item': 'route:A>B'";

  ll_test_keep (study, "Long", ll_test_pair (2, setup));

  g_autoptr (LlStudy) read = reread (study, NULL, NULL, NULL);
  const LlResults *results = ll_scenarios_nth (read, 0)->results;
  const LlBlock *last = ll_entry_at (results->entries, 399)->block;

  ll_assert_close (ll_test_value (last, "route:A>B", "blocking"), ll_test_erlang_b (200, 2), 1e-8);
  g_assert_null (ll_block_find (last, "route:B>A", "blocking"));
  g_assert_false (last->detailed);
  g_assert_nonnull (ll_block_find (ll_entry_at (results->current, 0)->block, "route:B>A", "blocking"));
}

static void
test_names_and_limit (void)
{
  g_autoptr (LlStudy) study = study_with_two ();
  g_autofree char *next = ll_scenarios_free_name (study, "Two"), *too_long = g_strnfill (81, 'x');
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (next, ==, "Two (2)");
  g_assert_false (ll_scenarios_rename (study, "Two", ODD_NAME, NULL));
  g_assert_false (ll_scenarios_rename (study, "Two", too_long, NULL));
  g_assert_false (ll_scenarios_rename (study, "Two", "\xff", NULL));
  g_assert_true (ll_scenarios_move_first (study, ODD_NAME, NULL));
  g_assert_cmpstr (ll_scenarios_nth (study, 1)->name, ==, "Two");
  while (error == NULL)
    {
      g_autofree char *name = ll_scenarios_free_name (study, too_long);
      LlScenario like = *ll_scenarios_nth (study, 0);

      g_assert_true (ll_scenario_check_name (name, NULL));
      like.name = name;

      g_autoptr (LlScenario) another = ll_scenario_new_like (&like);

      ll_scenarios_put (study, another, NULL, &error);
    }
  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
  g_assert_cmpuint (ll_scenarios_count (study), ==, 50);
}

static void
test_restore (void)
{
  g_autoptr (LlStudy) study = study_with_two (), two = ll_test_pair (2, SWEPT);

  study->title = g_strdup ("Plan");
  ll_test_keep (study, "With scenarios", ll_study_copy (study));

  g_autoptr (LlStudy) restored = ll_scenario_restore (ll_scenarios_nth (study, 0), study);

  g_assert_cmpuint (ll_scenarios_count (ll_scenarios_nth (study, 2)->design), ==, 0);
  g_assert_true (ll_studies_solve_alike (restored, two));
  g_assert_cmpstr (restored->title, ==, "Plan");
  g_assert_cmpuint (ll_scenarios_count (restored), ==, 3);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/scenarios/round-trip", test_round_trip);
  g_test_add_func ("/scenarios/unknown-members", test_unknown_members_stay);
  g_test_add_func ("/scenarios/bad-files", test_bad_files);
  g_test_add_func ("/scenarios/only-fresh", test_only_fresh_results_are_kept);
  g_test_add_func ("/scenarios/partial", test_partial_stays_marked);
  g_test_add_func ("/scenarios/stale", test_stale_is_solved_again);
  g_test_add_func ("/scenarios/large", test_large_tables_keep_what_is_charted);
  g_test_add_func ("/scenarios/names", test_names_and_limit);
  g_test_add_func ("/scenarios/restore", test_restore);
  return g_test_run ();
}
