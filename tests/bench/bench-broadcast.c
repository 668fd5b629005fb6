#include "tests/bench/ll-bench.h"
#include "tests/core/models/broadcast/ll-broadcast-test.h"

static double
time_method (const char *method, const char *section)
{
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s", section);

  return ll_bench_solve_seconds (study, method, 3);
}

static void
time_analysis (const char *what, const char *section, double target_seconds)
{
  ll_bench_report_time (what, time_method ("published", section), target_seconds);
}

static void
rate_simulation (const char *what, const char *section, double baseline)
{
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s", section);

  ll_bench_report_rate (what, ll_bench_simulation_rate (study, 10000000), baseline, 1.0);
}

int
main (int argc, char **argv)
{
  g_autoptr (LlStudy) study = NULL;
  double baseline;

  ll_init ();
  ll_bench_report_share ("broadcast refined, defaults", time_method ("refined", ""),
                         ll_bench_baseline_seconds (), 0.5);
  ll_bench_report_time ("broadcast refined, 64 nodes, 8 channels",
                        time_method ("refined", "'nodes': 64, 'channels': 8, 'skew': 1, 'load': 8"), 0.5);
  time_analysis ("broadcast published, 16 nodes, 4 channels", LL_PAPER_TRAFFIC, 0.05);
  time_analysis ("broadcast published, 16 nodes, 8 channels", "'channels': 8, " LL_PAPER_TRAFFIC, 0.05);
  time_analysis ("broadcast fitted, 16 nodes, 8 channels",
                 "'channels': 8, 'allocation': 'fitted', " LL_PAPER_TRAFFIC, 3.0);

  baseline = ll_bench_baseline_rate (16, 112);
  rate_simulation ("broadcast simulation, 4 channels", LL_PAPER_TRAFFIC, baseline);
  rate_simulation ("broadcast simulation, 8 channels", "'channels': 8, " LL_PAPER_TRAFFIC, baseline);
  rate_simulation ("broadcast simulation, load 0.01", "'load': 0.01", baseline);

  study = ll_broadcast_test_study (LL_PAPER_TRAFFIC);
  ll_bench_report_growth ("broadcast simulation", study, 1000000);
  return 0;
}
