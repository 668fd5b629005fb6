/* The answer that a user gets, and the planning that rests on it, as whole processes on all cores. Generated
 * networks stand in for those that these variables may name:
 *   LL_BENCH_ANSWERS  a table with a heading, and on each line a network's file, a tab, and KEY=VALUE words
 *   LL_BENCH_DESIGN   a network of about 50 nodes
 *   LL_BENCH_RARE     a folder of studies whose blocking is very low */
#include "core/formats/ll-study-file.h"
#include "core/layout/ll-generate.h"
#include "tests/bench/ll-bench.h"

#include <glib/gstdio.h>
#include <gsl/gsl_statistics_double.h>

#define POLICIES "assignment=first-fit paths=3 calls=two-way "

typedef struct
{
  char *cli;
  char *stand_in;   /* the file of a generated network */
  double yardstick; /* S, in seconds */
} Bench;

/* Both @options and @settings are words with spaces between. */
static LlBenchCost
time_command (const Bench *bench, const char *command, const char *file, const char *settings,
              const char *options)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) keys = g_strsplit (settings, " ", -1), more = g_strsplit (options, " ", -1);

  g_strv_builder_add_many (builder, bench->cli, command, file, NULL);
  for (char **key = keys; *key != NULL; key++)
    g_strv_builder_add_many (builder, "--set", *key, NULL);
  g_strv_builder_addv (builder, (const char **) more);

  g_auto (GStrv) words = g_strv_builder_end (builder);

  return ll_bench_run_quickest ((const char *const *) words, 1);
}

static void
report (const Bench *bench, const char *what, double seconds, double target)
{
  g_print ("%-64s %8.2f s", what, seconds);
  if (!isnan (bench->yardstick))
    g_print ("  %.3g S (target %.3g S; S = %.2f s)", seconds / bench->yardstick, target, bench->yardstick);
  g_print ("\n");
}

static void
report_spread (const Bench *bench, const char *what, GArray *seconds, double median_target,
               double slowest_target)
{
  g_autofree char *median = g_strdup_printf ("auto, %u %s: median", seconds->len, what);
  double *values = (double *) seconds->data, slowest = gsl_stats_max (values, 1, seconds->len);

  report (bench, median, gsl_stats_median (values, 1, seconds->len), median_target);
  report (bench, "  the slowest", slowest, slowest_target);
}

static void
add_time (GArray *seconds, LlBenchCost cost)
{
  g_array_append_val (seconds, cost.seconds);
}

static void
time_answers (const Bench *bench)
{
  const char *table = g_getenv ("LL_BENCH_ANSWERS");
  g_autoptr (GArray) seconds = g_array_new (FALSE, FALSE, sizeof (double));
  g_autofree char *text = NULL;

  if (table != NULL && g_file_get_contents (table, &text, NULL, NULL))
    {
      g_autofree char *folder = g_path_get_dirname (table);
      g_auto (GStrv) lines = g_strsplit (g_strchomp (text), "\n", -1);

      for (guint i = 1; i < g_strv_length (lines); i++)
        {
          g_auto (GStrv) cells = g_strsplit (lines[i], "\t", -1);
          g_autofree char *file = g_build_filename (folder, cells[0], NULL);

          add_time (seconds,
                    time_command (bench, "run", file, g_strv_length (cells) > 1 ? cells[1] : "", ""));
        }
    }
  if (seconds->len == 0)
    {
      add_time (seconds,
                time_command (bench, "run", bench->stand_in, POLICIES "wavelengths=40 load=140", ""));
      add_time (seconds,
                time_command (bench, "run", bench->stand_in, POLICIES "wavelengths=80 load=300", ""));
      add_time (seconds,
                time_command (bench, "run", bench->stand_in, POLICIES "wavelengths=96 load=400", ""));
    }
  report_spread (bench, "ordinary designs", seconds, 1.0 / 15, 1.0 / 3);
}

static void
time_rare (const Bench *bench)
{
  const char *folder = g_getenv ("LL_BENCH_RARE"), *options = "--method=auto --precision=0.1";
  g_autoptr (GDir) dir = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  g_autoptr (GArray) seconds = g_array_new (FALSE, FALSE, sizeof (double));

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;)
    {
      g_autofree char *file = g_build_filename (folder, name, NULL);

      if (g_str_has_suffix (name, LL_STUDY_ENDING))
        add_time (seconds, time_command (bench, "run", file, "", options));
    }
  if (seconds->len == 0)
    {
      add_time (seconds,
                time_command (bench, "run", bench->stand_in, POLICIES "wavelengths=16 load=10", options));
      add_time (seconds,
                time_command (bench, "run", bench->stand_in, POLICIES "wavelengths=96 load=220", options));
    }
  report_spread (bench, "designs of very low blocking, to 10%", seconds, 0.5, 2);
}

static void
time_design (const Bench *bench)
{
  const char *named = g_getenv ("LL_BENCH_DESIGN"), *file = named != NULL ? named : bench->stand_in;
  const char *design = POLICIES "wavelengths=96 load=450", *quiet = POLICIES "wavelengths=96 load=300";

  report (bench, "plan --find wavelengths, 50 nodes",
          time_command (bench, "plan", file, design, "--find=wavelengths --target=1e-3").seconds, 2);
  report (bench, "failures, 50 nodes", time_command (bench, "failures", file, design, "").seconds, 2);

  LlBenchCost brief = time_command (bench, "run", file, quiet, "--precision=0.3");
  LlBenchCost longer = time_command (bench, "run", file, quiet, "--precision=0.06");

  g_print ("%-64s %8.1f MB, and %.1f MB in a run %.0f times as long\n", "auto, splitting on 50 nodes",
           brief.megabytes, longer.megabytes, longer.seconds / brief.seconds);
}

static char *
write_stand_in (void)
{
  g_autoptr (LlStudy) study = ll_study_new ();
  char *path = NULL;

  ll_network_unref (study->network);
  study->network =
      ll_generate (&(LlRecipe){ LL_SHAPE_MESH, 50, .degree = 2.8, .seed = 1, .length_km = 100 }, NULL);

  g_autofree char *text = ll_study_to_text (study, NULL);

  g_close (g_file_open_tmp ("lightload-bench-XXXXXX" LL_STUDY_ENDING, &path, NULL), NULL);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

int
main (int argc, char **argv)
{
  ll_init ();

  g_autofree char *cli = ll_bench_find_cli (argv[0]), *stand_in = write_stand_in ();
  Bench bench = { cli, stand_in, 1e7 / ll_bench_baseline_rate (80, 840) };

  time_answers (&bench);
  time_rare (&bench);
  time_design (&bench);
  report (&bench, "otdm refined, NSFNET, 80 wavelengths, one thread",
          time_command (&bench, "run", "example:nsfnet", "wavelengths=80 load=840",
                        "--no-sweep --method=refined --threads=1")
              .seconds,
          1.0 / 12);
  g_remove (stand_in);
  return 0;
}
