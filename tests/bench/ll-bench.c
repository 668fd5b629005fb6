#include "tests/bench/ll-bench.h"

#include "core/base/ll-number.h"

#include <sys/resource.h>
#include <time.h>

#define REPEATS 3
#define BASELINE_ARRIVALS "3e6"

double
ll_bench_cpu_seconds (void)
{
  return (double) clock () / CLOCKS_PER_SEC;
}

double
ll_bench_peak_megabytes (void)
{
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  return (double) usage.ru_maxrss * 1024 / 1e6;
}

static void
run_once (const LlStudy *study, const char *method, guint64 arrivals, guint n_threads)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlStudy) single = ll_test_single_run (study, method, arrivals);
  g_autoptr (LlResults) results = ll_run (single, &(LlRunOptions){ .n_threads = n_threads }, NULL, &error);

  g_assert_no_error (error);
}

double
ll_bench_solve_seconds (const LlStudy *study, const char *method, guint repeats)
{
  double least = INFINITY;

  for (guint i = 0; i < repeats; i++)
    {
      gint64 start = g_get_monotonic_time ();

      run_once (study, method, 0, 0);
      least = fmin (least, (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC);
    }
  return least;
}

double
ll_bench_simulation_rate (const LlStudy *study, guint64 arrivals)
{
  double best = 0;

  for (guint i = 0; i < REPEATS; i++)
    {
      double start = ll_bench_cpu_seconds ();

      run_once (study, "simulation", arrivals, 1);
      best = fmax (best, (double) arrivals / (ll_bench_cpu_seconds () - start));
    }
  return best;
}

double
ll_bench_baseline_rate (guint wavelengths, double load)
{
  const char *program = g_getenv ("LL_BASELINE_SIM");
  const char *name = "arrivals_per_cpu_second ";
  LlNumberText first = ll_number (wavelengths), second = ll_number (load);
  const char *words[] = { program, first.text, second.text, BASELINE_ARRIVALS, NULL };
  double best = NAN;

  for (guint i = 0; program != NULL && i < REPEATS; i++)
    {
      g_autofree char *output = NULL;

      if (!g_spawn_sync (NULL, (char **) words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL, NULL, NULL)
          || strstr (output, name) == NULL)
        {
          g_printerr ("%s did not print %sas the baseline simulator does.\n", program, name);
          return NAN;
        }
      best = fmax (best, g_ascii_strtod (strstr (output, name) + strlen (name), NULL));
    }
  return best;
}

void
ll_bench_report_rate (const char *what, double rate, double baseline, double target_ratio)
{
  g_print ("%-64s %8.1f M arrivals/s", what, rate / 1e6);
  if (!isnan (baseline))
    g_print ("  %.1f x the baseline's %.1f (target %g x)", rate / baseline, baseline / 1e6, target_ratio);
  g_print ("\n");
}

void
ll_bench_report_time (const char *what, double seconds, double target_seconds)
{
  g_print ("%-64s %8.2f ms", what, 1e3 * seconds);
  if (target_seconds > 0)
    g_print ("  (target %.4g ms)", 1e3 * target_seconds);
  g_print ("\n");
}

void
ll_bench_report_growth (const char *what, const LlStudy *study, guint64 arrivals)
{
  run_once (study, "simulation", arrivals, 1);

  double before = ll_bench_peak_megabytes ();

  run_once (study, "simulation", 10 * arrivals, 1);
  g_print ("%-64s %8.1f MB, and %.1f MB more in a run 10 times as long\n", what, before,
           ll_bench_peak_megabytes () - before);
}
