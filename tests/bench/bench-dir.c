#include "tests/bench/ll-bench.h"

int
main (int argc, char **argv)
{
  g_autoptr (LlStudy) study = NULL;

  ll_test_init (&argc, &argv);
  study = ll_test_example ("reservation-pairs");
  ll_bench_report_growth ("dir simulation", study, 500000);
  ll_bench_report_rate ("dir simulation, NSFNET, 16 wavelengths", ll_bench_simulation_rate (study, 3000000),
                        ll_bench_baseline_rate (16, 112), 0.5);
  ll_bench_report_time ("dir published, NSFNET, 16 wavelengths",
                        ll_bench_solve_seconds (study, "published", 5), 0.05);
  return 0;
}
