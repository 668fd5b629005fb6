#include "tests/ui/chart/ll-made-results.h"
#include "ui/results/ll-result-rows.h"
#include "ui/results/ll-results-words.h"

static void
assert_cell (const LlResultRows *rows, guint position, const char *column, const char *expected)
{
  g_autofree char *text = ll_result_rows_text (rows, position, ll_result_rows_find_column (rows, column));

  g_assert_cmpstr (text, ==, expected);
}

static void
test_sweep_rows (void)
{
  g_autoptr (LlStudy) study =
      ll_made_study ("otdm", "load=100,9 wavelengths,timeslots=2/16,4/8", "published simulation", NULL);
  g_autoptr (LlResults) results = ll_made_sweep (study);

  g_array_remove_index (results->entries, 7);

  g_autoptr (LlResultRows) plain = ll_result_rows_new (study, results, &(LlRowQuery){ 0 }, NULL);
  g_autoptr (LlResultRows) by_load =
      ll_result_rows_new (study, results, &(LlRowQuery){ .sort_by = (char *) "sweep:load" }, NULL);
  g_autoptr (LlResultRows) worst_first = ll_result_rows_new (
      study, results, &(LlRowQuery){ .sort_by = (char *) "value:simulation", .descending = TRUE }, NULL);

  g_assert_cmpuint (ll_result_rows_count (plain), ==, 4);
  assert_cell (plain, 1, "sweep:wavelengths", "4 / 8");
  assert_cell (plain, 1, "value:published", "0.002000");
  assert_cell (plain, 1, "interval:simulation", "0.00180 to 0.00220");
  assert_cell (by_load, 0, "sweep:load", "9");
  assert_cell (worst_first, 0, "value:simulation", "0.003000");
  assert_cell (worst_first, 3, "value:simulation", "");
}

static void
test_sweep_rows_follow_the_chart (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=10,20", "published", NULL);
  g_autoptr (LlResults) results = ll_made_sweep (study);

  ll_made_row (ll_entry_at (results->entries, 1)->block, "route:0>1", "blocking", 0.25);
  ll_study_section (study, NULL)->chart_item = g_strdup ("route:0>1");

  g_autoptr (LlResultRows) rows = ll_result_rows_new (study, results, &(LlRowQuery){ 0 }, NULL);

  g_assert_cmpuint (ll_result_rows_count (rows), ==, 1);
  assert_cell (rows, 0, "sweep:load", "20");
  assert_cell (rows, 0, "value:published", "0.2500");

  ll_made_routes (study, results, 1);

  g_autofree char *headline = ll_results_describe_subject (study, results);

  ll_assert_contains (headline, "all traffic, at Load 120 Erlangs");
}

static void
test_item_rows (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "", "published simulation", NULL);
  g_autoptr (LlResults) results = ll_made_results (study);

  ll_made_routes (study, results, 182);
  ll_made_row (ll_entry_at (results->current, 1)->block, "link:0>1", "utilization", 0.5);

  g_autoptr (LlResultRows) all = ll_result_rows_new (study, results, &(LlRowQuery){ LL_ROWS_ITEMS }, NULL);
  g_autoptr (LlResultRows) found =
      ll_result_rows_new (study, results, &(LlRowQuery){ LL_ROWS_ITEMS, (char *) " SEATTLE  route" }, NULL);

  g_assert_cmpuint (ll_result_rows_count (all), ==, 184);
  assert_cell (all, 182, "value:simulation", "< 3.00e-6");
  assert_cell (all, 183, "value:published", "");
  assert_cell (all, 183, "value:simulation", "0.5000");

  /* To and from each of the 13 others. */
  g_assert_cmpuint (ll_result_rows_count (found), ==, 26);
}

static void
test_worst_routes (void)
{
  const LlRow made[] = { { "all", "blocking", 0.1, 0.09, 0.11 },
                         { "route:0>1", "blocking", 1, 0, 1 },
                         { "route:0>2", "blocking", 0.02, 0.01, 0.03 },
                         { "route:0>11", "blocking", 0.3, 0.25, 0.35 },
                         { "link:0>1", "utilization", 0.5, 0.4, 0.6 } };
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "", "simulation", NULL);
  g_autoptr (LlResults) results = ll_made_results (study);
  LlBlock *block = ll_made_block (results, results->current, "simulation", 0);

  for (guint i = 0; i < G_N_ELEMENTS (made); i++)
    ll_block_add_row (block, &made[i]);

  g_autoptr (LlResultRows) rows =
      ll_result_rows_new (study, results, &(LlRowQuery){ LL_ROWS_WORST, .per_cent = TRUE }, NULL);

  g_assert_cmpuint (ll_result_rows_count (rows), ==, 3);
  assert_cell (rows, 0, "item", "Seattle → Ithaca");
  assert_cell (rows, 0, "interval:simulation", "25% to 35%");
  g_assert_cmpstr (ll_result_rows_item (rows, 2), ==, "route:0>1");
}

static void
test_comparison (void)
{
  const double pairs[][2] = { { 0.105, 0.1 }, { 0.2, 0.1 }, { 0.05, 0.1 }, { 1e-9, 0 }, { 0.01, 0 } };
  const char *expected[][2] = {
    { "1.05", "Yes" }, { "2.00", "No, above" }, { "0.500", "No, below" }, { "", "Yes" }, { "", "No, above" }
  };
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "", "published simulation", NULL);
  g_autoptr (LlResults) results = ll_made_results (study);
  LlBlock *analysis = ll_made_block (results, results->current, "published", 0);
  LlBlock *simulation = ll_made_block (results, results->current, "simulation", 0);

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_autofree char *item = g_strdup_printf ("route:0>%u", i + 1);

      ll_made_row (analysis, item, "blocking", pairs[i][0]);
      ll_made_row (simulation, item, "blocking", pairs[i][1]);
    }

  g_autoptr (LlResultRows) rows =
      ll_result_rows_new (study, results, &(LlRowQuery){ LL_ROWS_COMPARISON }, NULL);
  g_autoptr (LlResultRows) sorted = ll_result_rows_new (
      study, results, &(LlRowQuery){ LL_ROWS_COMPARISON, NULL, (char *) "ratio:published" }, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      assert_cell (rows, i, "ratio:published", expected[i][0]);
      assert_cell (rows, i, "verdict:published", expected[i][1]);
    }
  assert_cell (sorted, 0, "ratio:published", "0.500");
  ll_assert_contains (ll_result_rows_summary (rows), "As published 1 of 4");

  g_array_index (results->current, LlEntry, 1).stale = TRUE;

  g_autoptr (LlResultRows) after_edit =
      ll_result_rows_new (study, results, &(LlRowQuery){ LL_ROWS_COMPARISON }, NULL);

  assert_cell (after_edit, 0, "verdict:published", "");
  ll_assert_contains (ll_result_rows_summary (after_edit), "To compare");
}

static void
test_copied_text (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=10,20", "simulation", NULL);
  g_autoptr (LlResults) results = ll_made_results (study);
  g_autoptr (GArray) positions = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint point = 0; point < 2; point++)
    {
      ll_block_add_row (ll_made_block (results, results->entries, "simulation", point),
                        &(LlRow){ "all", "blocking", 0.123456789, 0.1, 0.2 });
      g_array_append_val (positions, point);
    }
  g_array_index (results->entries, LlEntry, 1).stale = TRUE;

  g_autoptr (LlResultRows) rows = ll_result_rows_new (study, results, &(LlRowQuery){ 0 }, NULL);
  g_autofree char *text = ll_result_rows_to_text (rows, positions);

  g_assert_true (g_str_has_prefix (text, "Load (Erlangs)\tSimulation"));
  g_assert_cmpstr (strchr (text, '\n'), ==,
                   "\n10\t0.123456789\t0.1\t0.2\n20\tout of date\tout of date\tout of date\n");
}

static void
fail (LlBlock *block, LlError code, const char *message)
{
  g_array_set_size (block->rows, 0);
  g_clear_error (&block->error);
  ll_fail (&block->error, code, "%s", message);
}

static void
test_failures (void)
{
  g_autoptr (LlStudy) study = ll_made_study ("otdm", "load=10,20,30", "published simulation", NULL);
  g_autoptr (LlResults) results = ll_made_sweep (study);

  fail (ll_entry_at (results->entries, 1)->block, LL_ERROR_NO_CONVERGENCE, "It swings");
  fail (ll_entry_at (results->entries, 2)->block, LL_ERROR_NO_CONVERGENCE, "It swings more");
  fail (ll_entry_at (results->entries, 3)->block, LL_ERROR_NOTHING_TO_SOLVE, "Draw a link");
  fail (ll_entry_at (results->entries, 4)->block, LL_ERROR_TOO_LARGE, "It was too large");
  g_array_index (results->entries, LlEntry, 4).stale = TRUE;

  g_autoptr (LlNotices) failures = ll_results_list_failures (results);

  g_assert_cmpuint (failures->len, ==, 1);
  g_assert_true (ll_test_has_notice (
      failures, "As published has no result at 2 points (the first is Load 20): It swings"));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/result-rows/sweep", test_sweep_rows);
  g_test_add_func ("/result-rows/sweep-follows-chart", test_sweep_rows_follow_the_chart);
  g_test_add_func ("/result-rows/items", test_item_rows);
  g_test_add_func ("/result-rows/worst-routes", test_worst_routes);
  g_test_add_func ("/result-rows/comparison", test_comparison);
  g_test_add_func ("/result-rows/copied-text", test_copied_text);
  g_test_add_func ("/result-rows/failures", test_failures);
  return g_test_run ();
}
