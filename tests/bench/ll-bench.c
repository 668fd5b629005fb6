#include "tests/bench/ll-bench.h"

#include "core/base/ll-number.h"

#include <sys/resource.h>
#include <sys/wait.h>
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

char *
ll_bench_find_cli (const char *program)
{
  g_autofree char *here = g_path_get_dirname (program);

  return g_build_filename (here, "..", "..", "app", "lightload-cli", NULL);
}

static LlBenchCost
run_processes (const char *const *words, guint copies)
{
  gint64 start = g_get_monotonic_time ();
  GSpawnFlags flags = G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL;
  GPid children[2];
  guint started = 0, succeeded = 0;
  struct rusage usage = { 0 };

  while (started < copies
         && g_spawn_async (NULL, (char **) words, NULL, flags, NULL, NULL, &children[started], NULL))
    started++;
  for (guint child = 0; child < started; child++)
    {
      int status;

      succeeded += wait4 (children[child], &status, 0, &usage) > 0 && status == 0;
    }
  if (succeeded < copies)
    return (LlBenchCost){ NAN, NAN };
  return (LlBenchCost){ (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC,
                        (double) usage.ru_maxrss * 1024 / 1e6 };
}

LlBenchCost
ll_bench_run_quickest (const char *const *words, guint copies)
{
  LlBenchCost least = run_processes (words, copies);

  /* A process of a few milliseconds needs more tries to find the caches warm. */
  for (guint i = 1; i < (least.seconds < 0.1 ? 10 * REPEATS : REPEATS) && least.seconds < 2; i++)
    least.seconds = fmin (least.seconds, run_processes (words, copies).seconds);
  return least;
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

/* The number that a baseline program prints after @name, or NAN. */
static double
run_baseline (const char **words, const char *name)
{
  g_autofree char *output = NULL;

  if (words[0] == NULL)
    return NAN;
  if (g_spawn_sync (NULL, (char **) words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL, NULL, NULL)
      && strstr (output, name) != NULL)
    return g_ascii_strtod (strstr (output, name) + strlen (name), NULL);
  g_printerr ("%s did not print %s, as the baseline does.\n", words[0], name);
  return NAN;
}

static double
find_best_rate (const char **words)
{
  double best = NAN;

  for (guint i = 0; i < REPEATS; i++)
    best = fmax (best, run_baseline (words, "arrivals_per_cpu_second"));
  return best;
}

double
ll_bench_baseline_rate (guint wavelengths, double load)
{
  return find_best_rate ((const char *[]){ g_getenv ("LL_BASELINE_SIM"), ll_number (wavelengths).text,
                                           ll_number (load).text, BASELINE_ARRIVALS, NULL });
}

double
ll_bench_flex_baseline_rate (const char *preset, guint slots, guint paths, double load)
{
  return find_best_rate ((const char *[]){ g_getenv ("LL_BASELINE_FLEX"), preset, ll_number (slots).text,
                                           ll_number (paths).text, ll_number (load).text, "1e6", NULL });
}

double
ll_bench_baseline_seconds (void)
{
  const char *words[] = { g_getenv ("LL_BASELINE_SOLVER"), "128", "1400", NULL };

  return run_baseline (words, "cpu_seconds");
}

void
ll_bench_report_share (const char *what, double seconds, double baseline, double target_share)
{
  g_print ("%-64s %8.2f ms", what, 1e3 * seconds);
  if (!isnan (baseline))
    g_print ("  %.3g T (target %.3g T; T = %.2f s)", seconds / baseline, target_share, baseline);
  g_print ("\n");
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
