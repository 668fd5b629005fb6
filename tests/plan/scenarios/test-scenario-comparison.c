#include "core/plan/scenarios/ll-comparison.h"
#include "tests/plan/scenarios/ll-scenario-test.h"

#define NODES "'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}]"
#define LINKS "'links': [{'source': 'A', 'target': 'B', 'length_km': 10}, {'source': 'B', 'target': 'C'}]"
#define LINE "'model': 'otdm', 'network': {" NODES ", " LINKS "}"

/* Takes both, and gives a line for each difference. */
static char *
differences_of (LlStudy *first, LlStudy *second, const char *mark)
{
  g_autoptr (GPtrArray) differences = ll_differences_new ((const LlStudy *[]){ first, second }, 2, mark);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < differences->len; i++)
    {
      const LlDifference *difference = differences->pdata[i];

      g_string_append_printf (text, "%s | %s | %s\n", difference->label, difference->cells[0],
                              difference->cells[1]);
    }
  ll_study_unref (first);
  ll_study_unref (second);
  return g_string_free (text, FALSE);
}

static void
test_differences (void)
{
  static const char *const cases[][3] = {
    { LINE, LINE ", 'title': 'T', 'otdm': {'load': 100}, 'simulation': {'seed': 5}, 'dir': {'load': 3}", "" },
    { LINE,
      "'model': 'otdm', 'network': {'nodes': [{'id': 'C', 'label': 'Z'}, {'id': 'B', 'x': 1, 'y': 2}, {'id': "
      "'A'}],"
      "'links': [{'source': 'C', 'target': 'B'}, {'source': 'B', 'target': 'A', 'length_km': 10}]}",
      "" },
    { LINE ", 'otdm': {'load': 2.5}", LINE ", 'setups': {'otdm': {'sweeps': ['load=10:40:10']}}",
      "Load (Erlangs) | 2.5 | 10 to 40 in steps of 10\n" },
    { LINE ", 'setups': {'otdm': {'sweeps': ['load=10,20,30,40']}}",
      LINE ", 'otdm': {'load': 7}, 'setups': {'otdm': {'sweeps': ['load=10:40:10']}}", "" },
    { LINE ", 'setups': {'otdm': {'sweeps': ['load=1,2', 'wavelengths=3,4']}}",
      LINE ", 'setups': {'otdm': {'sweeps': ['load,wavelengths=1/3,2/4']}}",
      "Wavelengths | 3, 4 | 3, 4, in step with Load\nLoad (Erlangs) | 1, 2 | 1, 2, in step with "
      "Wavelengths\n" },
    { LINE ", 'setups': {'otdm': {'methods': ['simulation']}}, 'simulation': {'arrivals': 1000}",
      LINE ", 'setups': {'otdm': {'methods': ['simulation', 'published']}}, 'simulation': {'seed': 2}",
      "Methods | Simulation | As published, Simulation\n"
      "Simulation length | 1000 arrivals | To ±5%, at most 100000000 arrivals\nSeed | 1 | 2\n" },
    { LINE,
      "'model': 'otdm', 'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'D', 'label': 'Dover'}], "
      "'links':"
      "[{'source': 'A', 'target': 'B', 'fibres': 3, 'length_km': 12.5}, {'source': 'B', 'target': 'D'}]}",
      "Nodes | 3 | 3; with Dover; without C\nLinks | 2 | 2; with B – Dover; without B – C\n"
      "Fibres | 2 in all | 4 in all; A – B: 3 (was 1)\n"
      "Link lengths (km) | 10 in all | 12.5 in all; A – B: 12.5 (was 10)\n" },
    { LINE, LINE ", 'demands': [{'source': 'A', 'target': 'C', 'weight': 2}]",
      "Traffic | All pairs alike | 1 demand of weight 2\n" },
    { LINE ", 'demands': [{'source': 'A', 'target': 'C'}, {'source': 'A', 'target': 'B'}]",
      LINE
      ", 'demands': [{'source': 'A', 'target': 'B', 'route': ['A', 'B']}, {'source': 'A', 'target': 'C', "
      "'weight': 4}, {'source': 'A', 'target': 'C'}]",
      "Traffic | 2 demands of total weight 2 | 3 demands of total weight 6; with A → C; A → C: 4 (was 1); "
      "another route for A → B\n" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text =
          differences_of (ll_test_study ("%s", cases[i][0]), ll_test_study ("%s", cases[i][1]), ".");

      g_assert_cmpstr (text, ==, cases[i][2]);
    }
}

static void
test_equipment_and_long_lists (void)
{
  LlStudy *first = ll_test_example ("nsfnet"), *second = ll_study_copy (first);

  for (guint i = 0; i < 5; i++)
    ll_network_node (second->network, i)->converter = TRUE;
  ll_network_link (second->network, 0)->wavelengths = 4;
  ll_network_link (first->network, 1)->out_of_service = TRUE;

  g_autofree char *text = differences_of (first, second, ".");

  ll_assert_contains (text, "Nodes with converters | 0 | 5; added at ");
  ll_assert_contains (text, " and 2 more\n");
  ll_assert_contains (text, ": 4 (was all)\n");
  ll_assert_contains (text, "Links out of service | 1 | 0; back in service: ");
}

static void
test_models_tables_and_commas (void)
{
  g_autofree char *models = differences_of (ll_test_study (LINE), ll_test_study ("'model': 'obs'"), ".");
  g_autofree char *commas =
      differences_of (ll_test_study (LINE ", 'otdm': {'load': 2.5}"),
                      ll_test_study (LINE ", 'setups': {'otdm': {'sweeps': ['load=0.5,1']}}"), ",");
  g_autofree char *tables = differences_of (
      ll_test_study ("'model': 'grooming', 'grooming': {'classes': [{'demand': 1, 'load': 1}]}"),
      ll_test_study ("'model': 'grooming', 'grooming': {'classes': [{'demand': 1, 'load': 2}]}"), ".");

  g_assert_true (g_str_has_prefix (models, "Model | "));
  ll_assert_contains (models, "Load (Erlangs) | 100 | —\n");
  g_assert_cmpstr (commas, ==, "Load (Erlangs) | 2,5 | 0,5; 1\n");
  ll_assert_contains (tables, "| Table of 1 row (variant 1) | Table of 1 row (variant 2)\n");
}

static void
assert_suggests (const LlStudy *study, const char *expected)
{
  g_autofree char *name = ll_differences_suggest_name (study, ".");

  g_assert_cmpstr (name, ==, expected);
}

static void
test_suggestions (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (2, "");

  assert_suggests (study, "Baseline");
  ll_test_keep (study, "Baseline", ll_test_pair (2, ""));
  assert_suggests (study, "Scenario 2");
  g_assert_true (ll_study_set_text (study, "wavelengths", "8", NULL));
  assert_suggests (study, "Wavelengths 8");
  ll_test_keep (study, "Wavelengths 8", ll_test_pair (8, ""));
  assert_suggests (study, "Wavelengths 8 (2)");
}

static void
test_like_points (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (3, "'sweeps': ['load=8,12'], 'methods': ['published']");

  ll_test_keep (study, "Two", ll_test_pair (2, "'sweeps': ['load=4,8'], 'methods': ['published']"));
  ll_test_keep (study, "Unswept", ll_test_pair (4, "'methods': ['published']"));
  ll_test_keep (study, "Hidden", ll_test_pair (5, ""));
  ll_scenarios_show (study, "Hidden", FALSE, NULL);

  g_autoptr (LlResults) results = ll_test_run_all (study);
  g_autoptr (LlComparison) comparison = ll_comparison_new (study, results, NULL);

  g_assert_cmpuint (comparison->designs->len, ==, 3);
  g_assert_cmpuint (comparison->points->len, ==, 3);

  const LlComparedValue *at_4 = ll_compared_point (comparison, 0)->values;
  const LlComparedValue *at_8 = ll_compared_point (comparison, 1)->values;
  const LlComparedValue *at_12 = ll_compared_point (comparison, 2)->values;

  ll_assert_close (at_4[1].ratio, ll_test_erlang_b (2, 4) / ll_test_erlang_b (2, 2), 1e-7);
  ll_assert_close (at_4[2].ratio, ll_test_erlang_b (2, 3) / ll_test_erlang_b (2, 2), 1e-7);
  g_assert_null (at_8[1].row);
  ll_assert_close (at_8[2].ratio, ll_test_erlang_b (4, 3) / ll_test_erlang_b (4, 2), 1e-7);
  g_assert_cmpint (at_8[2].verdict, ==, LL_COMPARED_ANALYSIS);
  g_assert_null (at_12[0].row);
  g_assert_true (isnan (at_12[2].ratio));
}

/* One design under many seeds must next to never be called different from itself. */
static void
test_verdicts (void)
{
  const char *setup = "'methods': ['simulation']";
  g_autoptr (LlStudy) study = ll_test_pair (1, setup);
  guint n_claims = 0;

  ll_test_keep (study, "Three", ll_test_pair (3, setup));
  ll_test_keep (study, "Twenty", ll_test_pair (20, setup));
  for (guint seed = 2; seed < 42; seed++)
    {
      LlStudy *design = ll_test_pair (3, setup);
      g_autofree char *name = g_strdup_printf ("%u", seed);

      design->simulation.seed = seed;
      ll_test_keep (study, name, design);
    }

  g_autoptr (LlResults) results = ll_test_run_all (study);
  g_autoptr (LlComparison) comparison = ll_comparison_new (study, results, NULL);
  const LlComparedValue *values = ll_compared_point (comparison, 0)->values;

  /* No loss was seen, so there is a bound and no ratio. */
  g_assert_cmpint (values[1].verdict, ==, LL_COMPARED_LOWER);
  g_assert_true (isnan (values[1].ratio));
  for (guint i = 2; i < 42; i++)
    n_claims += values[i].verdict != LL_COMPARED_UNCLEAR;
  g_assert_cmpuint (n_claims, <=, 2);
  g_assert_cmpint (values[42].verdict, ==, LL_COMPARED_HIGHER);
}

static LlComparedValue
compare_with_first (const LlStudy *study, const LlResults *results)
{
  g_autoptr (LlComparison) comparison = ll_comparison_new (study, results, NULL);

  return ll_compared_point (comparison, 0)->values[1];
}

static void
test_no_claim_on_doubtful_values (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (1, "'methods': ['simulation']");

  ll_test_keep (study, "Three", ll_test_pair (3, "'methods': ['simulation']"));

  g_autoptr (LlResults) results = ll_test_run_all (study);
  LlEntry *entry = &g_array_index (results->entries, LlEntry, 0);

  entry->block->partial = TRUE;
  g_assert_cmpint (compare_with_first (study, results).verdict, ==, LL_COMPARED_UNCLEAR);
  ll_notices_add_kind (entry->block->notices, LL_NOTICE_UNMODELLED, NULL, "Left out");
  g_assert_cmpint (compare_with_first (study, results).verdict, ==, LL_COMPARED_NONE);
  g_assert_true (compare_with_first (study, results).unmodelled);
  entry->stale = g_array_index (results->current, LlEntry, 0).stale = TRUE;
  g_assert_null (compare_with_first (study, results).row);
}

static void
test_current_design_is_a_scenario (void)
{
  g_autoptr (LlStudy) study = ll_test_pair (2, "");

  ll_test_keep (study, "Same", ll_test_pair (2, ""));

  g_autoptr (LlComparison) comparison = ll_comparison_new (study, NULL, NULL);
  g_autofree char *title = ll_compared_design_title (ll_compared_design (comparison->designs, 0));

  g_assert_cmpuint (comparison->designs->len, ==, 1);
  g_assert_cmpstr (title, ==, "Same (current)");
  ll_assert_close (ll_compared_point (comparison, 0)->values[0].row->value, 2.0 / 5, 1e-6);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/comparison/differences", test_differences);
  g_test_add_func ("/comparison/equipment", test_equipment_and_long_lists);
  g_test_add_func ("/comparison/models", test_models_tables_and_commas);
  g_test_add_func ("/comparison/suggestions", test_suggestions);
  g_test_add_func ("/comparison/like-points", test_like_points);
  g_test_add_func ("/comparison/verdicts", test_verdicts);
  g_test_add_func ("/comparison/doubtful", test_no_claim_on_doubtful_values);
  g_test_add_func ("/comparison/current", test_current_design_is_a_scenario);
  return g_test_run ();
}
