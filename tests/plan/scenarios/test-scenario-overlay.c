#include "tests/plan/scenarios/ll-scenario-test.h"
#include "ui/figure/chart/ll-chart-results.h"

#define PUBLISHED "'methods': ['published']"
#define BY_LOAD PUBLISHED ", 'sweeps': ['load=4,8']"

static LlChart *
chart_of (const LlStudy *study)
{
  g_autoptr (LlResults) results = ll_test_run_all (study);

  return ll_chart_from_results (study, results, FALSE);
}

/* Of the first series of the group with that label. */
static double
value_at (const LlChart *chart, const char *label, double x)
{
  for (guint s = 0; s < chart->series->len; s++)
    {
      const LlChartSeries *series = ll_chart_series (chart, s);
      guint index = ll_chart_series_search (series, x);

      if (g_str_equal (ll_chart_group (chart, series->group)->label, label))
        return index < series->points->len && ll_chart_point (series, index)->x == x
                   ? ll_chart_point (series, index)->value
                   : NAN;
    }
  g_error ("The chart has no group \"%s\"", label);
}

static void
test_sweeps (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (3, BY_LOAD);

  ll_test_keep (study, "Other loads", ll_test_pair (2, PUBLISHED ", 'sweeps': ['load=8,12']"));
  ll_test_keep (study, "Unswept", ll_test_pair (4, PUBLISHED));
  ll_test_keep (study, "Family", ll_test_pair (1, PUBLISHED ", 'sweeps': ['load=4,8', 'wavelengths=5,6']"));
  ll_test_keep (study, "Hidden", ll_test_pair (7, BY_LOAD));
  ll_scenarios_show (study, "Hidden", FALSE, NULL);

  g_autoptr (LlChart) chart = chart_of (study);

  g_assert_cmpuint (chart->groups->len, ==, 5);
  g_assert_cmpuint (chart->methods->len, ==, 1);
  ll_assert_close (value_at (chart, "Current design", 8), ll_test_erlang_b (4, 3), 1e-8);
  ll_assert_close (value_at (chart, "Other loads", 12), ll_test_erlang_b (6, 2), 1e-8);
  ll_assert_close (value_at (chart, "Unswept", 4), ll_test_erlang_b (2, 4), 1e-8);
  ll_assert_close (value_at (chart, "Family: Wavelengths 6", 8), ll_test_erlang_b (4, 6), 1e-8);
  g_assert_null (chart->note);

  /* The scenarios need no current result. */
  g_autoptr (LlChart) unsolved = ll_chart_from_results (study, NULL, FALSE);

  ll_assert_close (value_at (unsolved, "Other loads", 12), ll_test_erlang_b (6, 2), 1e-8);
}

static void
test_other_axes_are_left_out (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (3, BY_LOAD);

  ll_test_keep (study, "By wavelengths", ll_test_pair (2, PUBLISHED ", 'sweeps': ['wavelengths=4,8']"));
  ll_test_keep (study, "Packets",
                ll_test_study ("'model': 'broadcast', 'setups': {'broadcast': "
                               "{'sweeps': ['load=0.1,0.2'], " PUBLISHED "}}"));

  g_autoptr (LlChart) chart = chart_of (study);

  g_assert_cmpuint (chart->summary.n_values, ==, 2);
  ll_assert_contains (chart->note,
                      "Current design. “By wavelengths” is left out: its x axis is Wavelengths.");
  ll_assert_contains (chart->note, "“Packets” is left out: it measures Packet loss.");
}

static void
test_categories_go_by_name (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (1, PUBLISHED ", 'sweeps': ['wavelengths,timeslots=1/2,2/2']");

  ll_test_keep (study, "Others", ll_test_pair (1, PUBLISHED ", 'sweeps': ['wavelengths,timeslots=2/2,3/2']"));

  g_autoptr (LlChart) chart = chart_of (study);

  g_assert_cmpstr (chart->x.categories->pdata[2], ==, "3 / 2");
  g_assert_true (isnan (value_at (chart, "Others", 0)));
  ll_assert_close (value_at (chart, "Others", 1), ll_test_erlang_b (2, 4), 1e-8);
  ll_assert_close (value_at (chart, "Others", 2), ll_test_erlang_b (2, 6), 1e-8);
}

static void
test_no_sweep (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (3, PUBLISHED ", 'chart': 'load'");

  ll_test_keep (study, "Swept",
                ll_test_pair (2, "'methods': ['simulation', 'published'], 'sweeps': ['load=8,12']"));

  g_autoptr (LlChart) chart = chart_of (study);

  g_assert_cmpuint (chart->x.categories->len, ==, 2);
  ll_assert_close (value_at (chart, "Swept: Load 4 Erlangs", 0), 2.0 / 5, 1e-8);
}

static LlStudy *
with_weights (LlStudy *study, double forward, double backward)
{
  study->demands = ll_demands_new ();
  ll_demands_add (study->demands, 0, 1, forward);
  if (backward > 0)
    ll_demands_add (study->demands, 1, 0, backward);
  return study;
}

/* Each design alone would sort the two routes the other way round. */
static void
test_items_keep_their_places (void)
{
  const char *setup = PUBLISHED ", 'chart': 'routes'";
  g_autoptr (LlStudy) study = with_weights (ll_test_pair (2, setup), 1, 3);

  ll_test_keep (study, "Reversed", with_weights (ll_test_pair (2, PUBLISHED), 3, 1));

  g_autoptr (LlChart) chart = chart_of (study);

  ll_assert_close (value_at (chart, "Current design", 0), ll_test_erlang_b (1, 2), 1e-8);
  ll_assert_close (value_at (chart, "Reversed", 0), ll_test_erlang_b (3, 2), 1e-8);

  g_autoptr (LlStudy) fewer = with_weights (ll_test_pair (2, setup), 1, 0);

  ll_test_keep (fewer, "Both", ll_test_pair (2, PUBLISHED));

  g_autoptr (LlChart) cut = chart_of (fewer);

  g_assert_cmpuint (cut->summary.n_values, ==, 2);
  ll_assert_contains (cut->note, "Items of “Both” that “Current design” lacks are left out.");
}

static void
test_stale_is_not_exported (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (3, BY_LOAD);

  ll_test_keep (study, "Old", ll_test_pair (2, BY_LOAD));
  for (guint i = 0; i < 2; i++)
    g_array_index (ll_scenarios_nth (study, 0)->results->entries, LlEntry, i).stale = TRUE;

  g_autoptr (LlChart) exported = chart_of (study), shown = ll_chart_from_results (study, NULL, TRUE);

  g_assert_cmpuint (exported->summary.n_values, ==, 2);
  ll_assert_contains (exported->note, "“Old” is left out: its results are out of date.");
  g_assert_true (shown->summary.has_stale && !shown->summary.has_fresh);
}

static void
test_what_a_method_leaves_out (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (3, BY_LOAD);

  ll_test_keep (study, "Alternates", ll_test_pair (2, BY_LOAD));
  ll_notices_add_kind (ll_entry_at (ll_scenarios_nth (study, 0)->results->entries, 0)->block->notices,
                       LL_NOTICE_UNMODELLED, "paths", "Left out");

  g_autoptr (LlChart) chart = chart_of (study);

  g_assert_null (ll_chart_method (chart, ll_chart_series (chart, 0)->method)->left_out);
  g_assert_nonnull (ll_chart_method (chart, ll_chart_series (chart, 1)->method)->left_out);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/overlay/sweeps", test_sweeps);
  g_test_add_func ("/overlay/other-axes", test_other_axes_are_left_out);
  g_test_add_func ("/overlay/categories", test_categories_go_by_name);
  g_test_add_func ("/overlay/no-sweep", test_no_sweep);
  g_test_add_func ("/overlay/items", test_items_keep_their_places);
  g_test_add_func ("/overlay/stale", test_stale_is_not_exported);
  g_test_add_func ("/overlay/left-out", test_what_a_method_leaves_out);
  return g_test_run ();
}
