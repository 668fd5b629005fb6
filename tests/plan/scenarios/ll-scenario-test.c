#include "tests/plan/scenarios/ll-scenario-test.h"

LlStudy *
ll_test_pair (guint wavelengths, const char *setup)
{
  return ll_test_study (
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]},"
      "'model': 'otdm', 'otdm': {'wavelengths': %u, 'timeslots': 1, 'load': 4},"
      "'setups': {'otdm': {%s}}, 'simulation': {'arrivals': 20000}",
      wavelengths, setup);
}

double
ll_test_erlang_b (double load, guint n_servers)
{
  double blocking = 1;

  for (guint n = 1; n <= n_servers; n++)
    blocking = load * blocking / (n + load * blocking);
  return blocking;
}

LlResults *
ll_test_run_all (const LlStudy *study)
{
  g_autoptr (GError) error = NULL;
  LlResults *results =
      ll_run (study, &(LlRunOptions){ 1, LL_DETAIL_ALL, .with_current = TRUE }, NULL, &error);

  g_assert_no_error (error);
  return results;
}

void
ll_test_keep (LlStudy *study, const char *name, LlStudy *design)
{
  g_autoptr (LlStudy) owned = design;
  g_autoptr (GError) error = NULL;
  g_autoptr (LlResults) results = ll_test_run_all (owned);
  g_autoptr (LlScenario) scenario = ll_scenario_new (name, owned, results, &error);

  g_assert_no_error (error);
  ll_scenarios_put (study, scenario, NULL, &error);
  g_assert_no_error (error);
}
