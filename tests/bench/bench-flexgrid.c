#include "tests/bench/ll-bench.h"
#include "tests/bench/ll-mesh-settings.h"

#define ARRIVALS 3000000

static void
report_simulations (void)
{
  g_autoptr (LlStudy) deeprmsa = ll_test_example ("flex-deeprmsa");
  g_autoptr (LlStudy) flex_net_sim = ll_test_example ("flex-net-sim");
  double baseline = ll_bench_flex_baseline_rate ("deeprmsa", 100, 5, 171.74);

  ll_bench_report_growth ("flexgrid simulation", deeprmsa, 500000);
  ll_bench_report_rate ("flexgrid simulation, DeepRMSA", ll_bench_simulation_rate (deeprmsa, ARRIVALS),
                        baseline, 6);
  ll_bench_report_rate ("flexgrid simulation, Flex Net Sim",
                        ll_bench_simulation_rate (flex_net_sim, ARRIVALS),
                        ll_bench_flex_baseline_rate ("flex-net-sim", 320, 6, 120), 6);
  ll_mesh_set (deeprmsa, "regenerators", 3);
  ll_bench_report_rate ("flexgrid simulation, DeepRMSA, 3 regenerators",
                        ll_bench_simulation_rate (deeprmsa, ARRIVALS), baseline, 3);
}

/* The targets are shares of the time that the baseline takes for ten million arrivals. */
static void
report_analyses (void)
{
  g_autoptr (LlStudy) deeprmsa = ll_test_example ("flex-deeprmsa");
  g_autoptr (LlStudy) nsfnet = ll_mesh_example_study ("flexgrid", "flex-deeprmsa");
  g_autoptr (LlStudy) national = ll_mesh_example_study ("flexgrid", "national-mesh");
  double baseline = 1e7 / ll_bench_baseline_rate (80, 840);

  ll_mesh_set (national, "paths", 3);
  ll_bench_report_time ("flexgrid refined, NSFNET, 384 slots", ll_bench_solve_seconds (nsfnet, "refined", 5),
                        isnan (baseline) ? 0.02 : baseline / 50);
  ll_bench_report_time ("flexgrid refined, DeepRMSA", ll_bench_solve_seconds (deeprmsa, "refined", 5),
                        isnan (baseline) ? 0.02 : baseline / 50);
  ll_bench_report_time ("flexgrid refined, 40 nodes, 384 slots, 3 paths",
                        ll_bench_solve_seconds (national, "refined", 3),
                        isnan (baseline) ? 0.25 : baseline / 4);
}

int
main (int argc, char **argv)
{
  ll_init ();
  report_simulations ();
  report_analyses ();
  return 0;
}
