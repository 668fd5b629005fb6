#include "tests/bench/ll-bench.h"
#include "tests/bench/ll-mesh-settings.h"

int
main (int argc, char **argv)
{
  g_autoptr (LlStudy) study = NULL;
  double baseline;

  ll_init ();
  study = ll_test_example ("reservation-pairs");
  ll_bench_report_growth ("dir simulation", study, 500000);
  ll_bench_report_rate ("dir simulation, NSFNET, 16 wavelengths", ll_bench_simulation_rate (study, 3000000),
                        ll_bench_baseline_rate (16, 112), 0.5);
  ll_bench_report_time ("dir published, NSFNET, 16 wavelengths",
                        ll_bench_solve_seconds (study, "published", 5), 0.05);

  baseline = ll_bench_baseline_seconds ();
  ll_bench_report_share ("dir refined, NSFNET, 16 wavelengths", ll_bench_solve_seconds (study, "refined", 5),
                         baseline, 1.0 / 40);
  ll_mesh_set (study, "wavelengths", 80);
  ll_mesh_set (study, "load", 700);
  ll_bench_report_share ("dir refined, NSFNET, 80 wavelengths", ll_bench_solve_seconds (study, "refined", 3),
                         baseline, 1.0 / 2);
  return 0;
}
