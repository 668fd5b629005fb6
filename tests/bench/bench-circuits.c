/* Placing circuits, on one thread. Generated networks have the sizes of the standard min-RWA instances.
 *   LL_BENCH_CIRCUITS  a folder, whose studies named circuits-*.lightload are placed too */
#include "core/layout/ll-generate.h"
#include "core/mesh/circuits/ll-placing.h"
#include "core/numeric/ll-random.h"
#include "core/open/ll-open.h"
#include "tests/bench/ll-bench.h"

static LlStudy *
generate (guint n_nodes, double degree, guint n_circuits, guint fibres, guint wavelengths)
{
  LlStudy *study = ll_test_study ("'model': 'otdm', 'otdm': {'wavelengths': %u}", wavelengths);
  LlRandom random;

  ll_random_init (&random, 1, 0);
  ll_network_unref (study->network);
  study->network = ll_generate (&(LlRecipe){ LL_SHAPE_MESH, n_nodes, .degree = degree, .seed = 1 }, NULL);
  for (guint link = 0; link < study->network->links->len; link++)
    ll_network_link (study->network, link)->fibres = fibres;
  for (guint i = 0; i < n_circuits; i++)
    {
      guint source = ll_random_below (&random, n_nodes);

      ll_demands_add (study->circuits, source,
                      (source + 1 + ll_random_below (&random, n_nodes - 1)) % n_nodes, 1);
    }
  return study;
}

/* @yardstick is S in seconds, or NAN; @target is in S. */
static void
time_placing (const char *what, const LlStudy *study, LlPlacingAim aim, double yardstick, double target)
{
  double start = ll_bench_cpu_seconds ();
  g_autoptr (LlPlacing) placing = ll_placing_new (study, aim, NULL, NULL);
  double seconds = ll_bench_cpu_seconds () - start;

  g_assert_nonnull (placing);
  g_print ("%-44s %5u of %5u fit, on %4u", what, placing->n_circuits - placing->n_unplaced,
           placing->n_circuits, placing->wavelengths);
  if (aim == LL_PLACE_FEWEST)
    g_print (" (bound %u)", placing->lower_bound);
  g_print (", %.2f s", seconds);
  if (!isnan (yardstick))
    g_print ("  %.2g S (target %.0f S)", seconds / yardstick, target);
  g_print ("\n");
}

static void
time_instances (const char *folder, double yardstick)
{
  g_autoptr (GDir) listing = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;

  for (const char *name; listing != NULL && (name = g_dir_read_name (listing)) != NULL;)
    {
      g_autoptr (GFile) file = g_file_new_build_filename (folder, name, NULL);
      g_autoptr (LlOpened) opened = g_pattern_match_simple ("circuits-*.lightload", name)
                                        ? ll_open_file (file, &(LlOpenOptions){ 0 }, NULL, NULL)
                                        : NULL;

      if (opened != NULL)
        time_placing (name, opened->study, LL_PLACE_FEWEST, yardstick, 2);
    }
}

int
main (void)
{
  static const struct
  {
    const char *what;
    guint n_nodes;
    double degree;
    guint n_circuits, fibres, wavelengths;
    LlPlacingAim aim;
    double target;
  } cases[] = {
    { "fewest, 14 nodes", 14, 3, 284, 1, 200, LL_PLACE_FEWEST, 2 },
    { "fewest, 20 nodes", 20, 3.9, 373, 1, 200, LL_PLACE_FEWEST, 2 },
    { "fewest, 14 nodes", 14, 3.1, 551, 1, 200, LL_PLACE_FEWEST, 2 },
    { "fewest, 31 nodes", 31, 3.3, 930, 1, 200, LL_PLACE_FEWEST, 2 },
    { "150 nodes, 16 fibres of 96", 150, 3.5, 10000, 16, 96, LL_PLACE_SHORTEST, 1 },
    { "150 nodes, 6 fibres of 96", 150, 3.5, 10000, 6, 96, LL_PLACE_SHORTEST, 1 },
    { "150 nodes, 1 fibre of 96", 150, 3.5, 10000, 1, 96, LL_PLACE_SHORTEST, 1 },
    { "150 nodes, 1 fibre of 1024", 150, 3.5, 10000, 1, 1024, LL_PLACE_SHORTEST, 1 },
    { "fewest, 150 nodes", 150, 3.5, 10000, 1, 1024, LL_PLACE_FEWEST, 1 },
  };

  ll_init ();

  double yardstick = 1e7 / ll_bench_baseline_rate (80, 840);

  time_instances (g_getenv ("LL_BENCH_CIRCUITS"), yardstick);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = generate (cases[i].n_nodes, cases[i].degree, cases[i].n_circuits,
                                            cases[i].fibres, cases[i].wavelengths);

      time_placing (cases[i].what, study, cases[i].aim, yardstick, cases[i].target);
    }
  g_print ("%-44s %.0f MB (target 300 MB)\n", "placing circuits, peak memory", ll_bench_peak_megabytes ());
  return 0;
}
