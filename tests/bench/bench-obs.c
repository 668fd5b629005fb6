#include "tests/bench/ll-bench.h"

#define ARRIVALS 10000000

static LlStudy *
make_study (guint wavelengths, guint range, guint converters)
{
  return ll_test_study ("'model': 'obs', 'obs': {'wavelengths': %u, 'range': %u, 'converters': %u, "
                        "'fibres': 4, 'idle_rate': 0.15}",
                        wavelengths, range, converters);
}

static void
report_time (const char *method, guint wavelengths, guint range, double target_seconds)
{
  g_autoptr (LlStudy) study = make_study (wavelengths, range, wavelengths);
  g_autofree char *what = g_strdup_printf ("obs %s, %u wavelengths, range %u", method, wavelengths, range);

  ll_bench_report_time (what, ll_bench_solve_seconds (study, method, target_seconds > 1 ? 1 : 5),
                        target_seconds);
}

static void
report_rate (guint wavelengths, guint range, double baseline)
{
  g_autoptr (LlStudy) study = make_study (wavelengths, range, wavelengths / 2);
  g_autofree char *what = g_strdup_printf ("obs simulation, %u wavelengths, range %u", wavelengths, range);

  ll_bench_report_rate (what, ll_bench_simulation_rate (study, ARRIVALS), baseline, 1);
}

int
main (int argc, char **argv)
{
  ll_init ();

  g_autoptr (LlStudy) study = make_study (16, 2, 8);
  g_autoptr (LlStudy) defaults = ll_test_study ("'model': 'obs'");
  double baseline = ll_bench_baseline_rate (16, 112);

  ll_bench_report_share ("obs refined, defaults", ll_bench_solve_seconds (defaults, "refined", 5),
                         ll_bench_baseline_seconds (), 0.5);
  report_time ("refined", 128, 8, 0.1);
  report_time ("refined", 256, 64, 0.5);
  report_rate (16, 2, baseline);
  report_rate (256, 64, baseline);
  ll_bench_report_growth ("obs simulation", study, ARRIVALS / 5);
  report_time ("published", 11, 2, 0.05);
  report_time ("published", 128, 2, 0.05);
  report_time ("published", 128, 16, 0.05);
  report_time ("product-form", 128, 2, 0.5);
  report_time ("product-form", 256, 3, 2);
  report_time ("exact", 8, 2, 10);
  return 0;
}
