/* Plans of purchases, as whole processes on all cores. A generated network stands in for the one of about 50
 * nodes that LL_BENCH_DESIGN may name. */
#include "core/formats/ll-study-file.h"
#include "core/layout/ll-generate.h"
#include "core/open/ll-open.h"
#include "tests/bench/ll-bench.h"

#include <glib/gstdio.h>

static void
set (LlStudy *study, const char *key, const char *value)
{
  g_assert_true (ll_study_set_text (study, key, value, NULL));
}

/* A ring of 8 sites with 4 more on spurs. */
static LlStudy *
make_vale (void)
{
  static const guint links[][3] = { { 0, 1, 42 }, { 1, 2, 55 }, { 2, 3, 38 },  { 3, 4, 61 },
                                    { 4, 5, 47 }, { 5, 6, 72 }, { 6, 7, 35 },  { 7, 0, 50 },
                                    { 7, 8, 28 }, { 3, 9, 84 }, { 9, 10, 66 }, { 6, 11, 31 } };
  static const guint demands[][3] = { { 0, 3, 8 },  { 0, 5, 4 }, { 0, 10, 2 }, { 0, 8, 2 },
                                      { 0, 11, 1 }, { 3, 6, 3 }, { 3, 9, 2 },  { 1, 4, 2 } };
  LlStudy *study =
      ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': 40, 'load': 24, 'calls': 'two-way'}");

  for (guint node = 0; node < 12; node++)
    ll_network_add_node (study->network, (char[]){ (char) ('A' + node), 0 });
  for (guint i = 0; i < G_N_ELEMENTS (links); i++)
    ll_network_add_link (study->network, links[i][0], links[i][1])->length_km = links[i][2];
  study->demands = ll_demands_new ();
  for (guint i = 0; i < G_N_ELEMENTS (demands); i++)
    ll_demands_add (study->demands, demands[i][0], demands[i][1], demands[i][2]);
  study->forecast.growth = 0.3;
  return study;
}

static LlStudy *
make_large (void)
{
  const char *named = g_getenv ("LL_BENCH_DESIGN");
  g_autoptr (GFile) file = named != NULL ? g_file_new_for_path (named) : NULL;
  g_autoptr (LlOpened) opened = file != NULL ? ll_open_file (file, &(LlOpenOptions){ 0 }, NULL, NULL) : NULL;
  LlStudy *study = ll_study_new ();

  ll_network_unref (study->network);
  study->network =
      opened != NULL
          ? ll_network_ref (opened->study->network)
          : ll_generate (&(LlRecipe){ LL_SHAPE_MESH, 50, .degree = 2.8, .seed = 1, .length_km = 100 }, NULL);
  set (study, "wavelengths", "96");
  set (study, "load", "450");
  set (study, "assignment", "first-fit");
  set (study, "paths", "3");
  set (study, "calls", "two-way");
  study->forecast.growth = 0.2;
  return study;
}

/* Takes @study. */
static void
time_plan (const char *cli, const char *what, LlStudy *study, double yardstick, double target)
{
  g_autofree char *path = NULL;

  study->target = 0.001;
  study->prices.fibre = 20000;
  study->prices.fibre_per_km = 500;

  g_autofree char *text = ll_study_to_text (study, NULL);

  g_close (g_file_open_tmp ("lightload-bench-XXXXXX" LL_STUDY_ENDING, &path, NULL), NULL);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));

  LlBenchCost cost = ll_bench_run_quickest ((const char *const[]){ cli, "forecast", path, "--buy", NULL }, 1);

  g_print ("%-64s %8.2f s %6.0f MB", what, cost.seconds, cost.megabytes);
  if (!isnan (yardstick))
    g_print ("  %.3g S (target %.3g S; S = %.2f s)", cost.seconds / yardstick, target, yardstick);
  g_print ("\n");
  g_remove (path);
  ll_study_unref (study);
}

int
main (int argc, char **argv)
{
  ll_init ();

  g_autofree char *cli = ll_bench_find_cli (argv[0]);
  double yardstick = 1e7 / ll_bench_baseline_rate (80, 840);

  time_plan (cli, "forecast --buy, Vale, 5 years at 30%", make_vale (), yardstick, 2);
  time_plan (cli, "forecast --buy, 50 nodes, 5 years at 20%", make_large (), yardstick, 20);
  return 0;
}
