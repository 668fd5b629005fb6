/* LL_BENCH_NETWORKS may name two network files, with a colon between: one of about 40,000 routes and one of
 * about 600,000. Generated ones stand in for them. */
#include "tests/bench/ll-bench.h"
#include "tests/bench/ll-mesh-settings.h"

#include <glib/gstdio.h>

#define ARRIVALS 20000000

typedef struct
{
  char *cli, *folder;
  double baseline; /* seconds */
} Bench;

/* The whole of a command-line process. */
static LlBenchCost
analyse (const Bench *bench, const char *file, const char *method, guint wavelengths, guint load)
{
  g_autofree char *set_wavelengths = g_strdup_printf ("--set=wavelengths=%u", wavelengths);
  g_autofree char *set_load = g_strdup_printf ("--set=load=%u", load);

  return ll_bench_run_quickest ((const char *[]){ bench->cli, "run", file, "--model=otdm", "--no-sweep",
                                                  "--method", method, set_wavelengths, set_load, NULL },
                                1);
}

/* Sparse like a carrier's fibre map: a grid with two of every three north-south links missing. */
static char *
write_sparse_grid (const Bench *bench, guint side)
{
  g_autoptr (GString) text = g_string_new ("graph [\n");
  char *path = g_strdup_printf ("%s/grid-of-%u.gml", bench->folder, side * side);

  for (guint node = 0; node < side * side; node++)
    g_string_append_printf (text, "node [ id %u ]\n", node);
  for (guint node = 0; node < side * side; node++)
    {
      if (node % side > 0)
        g_string_append_printf (text, "edge [ source %u target %u ]\n", node - 1, node);
      if (node >= side && (node / side + node % side) % 3 == 0)
        g_string_append_printf (text, "edge [ source %u target %u ]\n", node - side, node);
    }
  g_string_append (text, "]\n");
  g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
  return path;
}

static void
time_nsfnet (const Bench *bench, const char *method, guint wavelengths, guint load, double target_share)
{
  g_autofree char *what =
      g_strdup_printf ("otdm %s, NSFNET, %u wavelengths, whole process", method, wavelengths);

  ll_bench_report_share (what, analyse (bench, "example:nsfnet", method, wavelengths, load).seconds,
                         bench->baseline, target_share);
}

static void
time_large_networks (const Bench *bench)
{
  const struct
  {
    guint side, load;
    double share, megabytes;
  } targets[] = { { 14, 300, 1, 500 }, { 27, 200, 20, 2000 } };
  const char *named = g_getenv ("LL_BENCH_NETWORKS");
  g_auto (GStrv) paths = g_strsplit (named != NULL ? named : "", ":", -1);

  for (guint i = 0; i < G_N_ELEMENTS (targets); i++)
    {
      g_autofree char *generated =
          i < g_strv_length (paths) ? NULL : write_sparse_grid (bench, targets[i].side);
      const char *path = generated != NULL ? generated : paths[i];
      g_autofree char *name = g_path_get_basename (path);
      g_autofree char *what = g_strdup_printf ("otdm published, %s, 96 wavelengths", name);
      LlBenchCost cost = analyse (bench, path, "published", 96, targets[i].load);

      ll_bench_report_share (what, cost.seconds, bench->baseline, targets[i].share);
      g_print ("%-64s %8.0f MB  (target %g MB)\n", "  its memory", cost.megabytes, targets[i].megabytes);
      if (generated != NULL)
        g_remove (generated);
    }
}

static void
report_growth (const char *method, const char *change, LlBenchCost small, LlBenchCost large)
{
  g_autofree char *what = g_strdup_printf ("otdm %s, %s", method, change);

  g_print ("%-64s %8.1f x the time (%.3f to %.3f s), %.1f x the memory (%.0f to %.0f MB)\n", what,
           large.seconds / small.seconds, small.seconds, large.seconds, large.megabytes / small.megabytes,
           small.megabytes, large.megabytes);
}

/* The loads keep blocking near 1%. */
static void
time_growth (const Bench *bench, const char *method)
{
  g_autofree char *small = write_sparse_grid (bench, 6);
  g_autofree char *large = write_sparse_grid (bench, 11);
  LlBenchCost base = analyse (bench, small, method, 16, 60);

  report_growth (method, "1,260 to 14,520 routes", base, analyse (bench, large, method, 16, 90));
  report_growth (method, "16 to 160 wavelengths", base, analyse (bench, small, method, 160, 1000));
  g_remove (small);
  g_remove (large);
}

static void
time_two_threads (const Bench *bench)
{
  const char *baseline[] = { g_getenv ("LL_BASELINE_SIM"), "80", "840", "3e6", NULL };
  double seconds[2], gain, baseline_gain;

  for (guint i = 0; i < 2; i++)
    seconds[i] =
        ll_bench_run_quickest (
            (const char *[]){ bench->cli, "run", "example:nsfnet", "--no-sweep", "--method=simulation",
                              "--set=wavelengths=80", "--set=load=840", "--set=assignment=first-fit",
                              "--arrivals=4e7", i == 0 ? "--threads=1" : "--threads=2", NULL },
            1)
            .seconds;
  gain = seconds[0] / seconds[1];
  g_print ("%-64s %8.2f x", "otdm simulation, gain from a second thread", gain);
  if (baseline[0] != NULL)
    {
      baseline_gain =
          2 * ll_bench_run_quickest (baseline, 1).seconds / ll_bench_run_quickest (baseline, 2).seconds;
      g_print ("  %.0f%% of two baseline processes' %.2f x (target 90%%)", 100 * gain / baseline_gain,
               baseline_gain);
    }
  g_print ("\n");
}

static LlStudy *
nsfnet (guint wavelengths, guint timeslots, guint load, const char *assignment)
{
  LlStudy *study = ll_mesh_example_study ("otdm", "nsfnet");

  ll_mesh_set (study, "wavelengths", wavelengths);
  ll_mesh_set (study, "timeslots", timeslots);
  ll_mesh_set (study, "load", load);
  g_assert_true (ll_study_set_text (study, "assignment", assignment, NULL));
  return study;
}

static void
time_simulation (guint wavelengths, guint load, double target_ratio)
{
  g_autoptr (LlStudy) first_fit = nsfnet (wavelengths, 1, load, "first-fit");
  g_autoptr (LlStudy) random = nsfnet (wavelengths, 1, load, "random");
  g_autofree char *first_fit_name =
      g_strdup_printf ("otdm simulation, %u wavelengths, first-fit", wavelengths);
  g_autofree char *random_name = g_strdup_printf ("otdm simulation, %u wavelengths, random", wavelengths);
  double baseline = ll_bench_baseline_rate (wavelengths, load);

  ll_bench_report_rate (first_fit_name, ll_bench_simulation_rate (first_fit, ARRIVALS), baseline,
                        target_ratio);
  ll_bench_report_rate (random_name, ll_bench_simulation_rate (random, ARRIVALS), baseline,
                        target_ratio / 1.5);
}

/* The baseline has one path and one-way calls, and so less to do for each. */
static void
time_policies (void)
{
  const char *cases[][3] = {
    { "5 paths in order", "paths", "5" },
    { "5 paths, most-used", "assignment", "most-used" },
    { "5 paths, least-loaded", "route_choice", "least-loaded" },
    { "5 paths, 4 converters", "converters", "4" },
    { "5 paths, 14 converters", "converters", "14" },
  };
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet-alternates");
  double baseline = ll_bench_baseline_rate (40, 220);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = ll_study_copy (example);
      g_autofree char *what = g_strdup_printf ("otdm simulation, 40 wavelengths, %s", cases[i][0]);

      g_assert_true (ll_study_set_text (study, cases[i][1], cases[i][2], NULL));
      ll_bench_report_rate (what, ll_bench_simulation_rate (study, ARRIVALS / 2), baseline, 1);
    }
}

int
main (int argc, char **argv)
{
  g_autofree char *cli = ll_bench_find_cli (argv[0]);
  g_autofree char *folder = g_dir_make_tmp ("lightload-bench-XXXXXX", NULL);
  g_autoptr (LlStudy) slotted = NULL;
  Bench bench = { cli, folder };

  ll_init ();
  g_assert_nonnull (folder);

  /* Processes first: a child's peak memory starts from its parent's. */
  bench.baseline = ll_bench_baseline_seconds ();
  time_nsfnet (&bench, "published", 128, 1400, 1.0 / 40);
  time_nsfnet (&bench, "refined", 16, 120, 1.0 / 40);
  time_nsfnet (&bench, "refined", 80, 840, 1.0 / 2);
  time_large_networks (&bench);
  time_growth (&bench, "published");
  time_growth (&bench, "refined");
  time_two_threads (&bench);
  g_rmdir (folder);

  slotted = nsfnet (4, 8, 280, "random");
  ll_bench_report_growth ("otdm simulation", slotted, ARRIVALS / 20);
  time_simulation (16, 112, 5);
  time_simulation (80, 840, 8);
  time_policies ();
  ll_bench_report_rate ("otdm simulation, 4 wavelengths of 8 slots, random",
                        ll_bench_simulation_rate (slotted, ARRIVALS / 4), NAN, NAN);
  ll_bench_report_time ("otdm published, NSFNET, 4 wavelengths of 8 slots",
                        ll_bench_solve_seconds (slotted, "published", 5), 0.05);
  return 0;
}
