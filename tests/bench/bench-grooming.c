#include "tests/bench/ll-bench.h"

#define ARRIVALS 5000000

int
main (int argc, char **argv)
{
  ll_init ();

  g_autoptr (LlStudy) line = ll_test_example ("paper-case1");
  g_autoptr (LlStudy) mesh = ll_test_example ("grooming-mesh");
  double baseline = ll_bench_baseline_rate (16, 112);

  ll_bench_report_share ("grooming refined, defaults", ll_bench_solve_seconds (line, "refined", 5),
                         ll_bench_baseline_seconds (), 0.5);
  ll_bench_report_time ("grooming refined, four-node mesh", ll_bench_solve_seconds (mesh, "refined", 5),
                        0.05);
  ll_bench_report_time ("grooming published, the paper's case 1",
                        ll_bench_solve_seconds (line, "published", 5), 0.05);
  ll_bench_report_time ("grooming published, four-node mesh", ll_bench_solve_seconds (mesh, "published", 5),
                        0.05);
  ll_bench_report_rate ("grooming simulation, the paper's case 1", ll_bench_simulation_rate (line, ARRIVALS),
                        baseline, 1);
  ll_bench_report_rate ("grooming simulation, four-node mesh", ll_bench_simulation_rate (mesh, ARRIVALS),
                        baseline, 1);
  ll_bench_report_growth ("grooming simulation", line, ARRIVALS / 5);
  return 0;
}
