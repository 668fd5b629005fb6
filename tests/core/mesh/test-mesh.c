#include "core/mesh/independent/ll-hub-trees.h"
#include "core/mesh/independent/ll-overlap.h"
#include "core/mesh/ll-wavelength-set.h"
#include "tests/core/mesh/mesh-support.h"

#include <gsl/gsl_randist.h>

/* Sets with each wavelength in by an independent toss have binomial sizes, and so does their common part. */
static void
test_overlap_of_binomial_sets (void)
{
  const guint sizes[] = { 1, 2, 7, 8, 9, 64, 129, 1024 };

  for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
    {
      guint wavelengths = sizes[i];
      g_autoptr (LlOverlap) overlap = ll_overlap_new (wavelengths);
      double *first = ll_overlap_new_laws (overlap, 4), *second = first + overlap->stride;
      double *common = second + overlap->stride, *chances = common + overlap->stride;

      for (guint size = 0; size <= wavelengths; size++)
        {
          first[size] = gsl_ran_binomial_pdf (size, 0.5, wavelengths);
          second[size] = gsl_ran_binomial_pdf (size, 0.4, wavelengths);
        }
      ll_overlap_add_common (overlap, first, second, common);
      for (guint size = 0; size <= MIN (wavelengths, 500); size++)
        ll_assert_close (common[size], gsl_ran_binomial_pdf (size, 0.2, wavelengths), 1e-9);

      ll_overlap_miss (overlap, first, chances);
      ll_assert_close (ll_overlap_mean (overlap, second, chances), pow (0.8, wavelengths), 1e-9);
      ll_overlap_meet (overlap, first, chances);
      for (guint size = 0; size <= wavelengths; size++)
        ll_assert_close (chances[size], 1.0 - pow (0.5, size), 1e-9);
      g_aligned_free (first);
    }
}

/* On a line, the best hubs halve it again and again, which leaves about 2 n log2 n halves. */
static void
test_hub_trees_are_small (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 128, "'load': 1");
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  g_autoptr (LlMesh) mesh = ll_mesh_new (context, NULL);
  g_autoptr (LlHubTrees) trees = ll_hub_trees_new (mesh, NULL, NULL);

  g_assert_cmpuint (mesh->routing->n_routes, ==, 128 * 127);
  g_assert_cmpuint (trees->forest->n_nodes, <, 3 * 128 * 7);
}

static void
test_picks (void)
{
  const guint members[] = { 64, 65, 127, 192, 200, 255, 319 };
  guint64 set[5] = { 0 }, share = G_MAXUINT64 / G_N_ELEMENTS (members);

  for (guint i = 0; i < G_N_ELEMENTS (members); i++)
    ll_set_add (set, members[i]);
  g_assert_cmpuint (ll_set_pick_first (set, 5), ==, 64);

  /* Each member has an equal part of the range of random words. */
  for (gboolean fast = FALSE; fast <= ll_has_bit_instructions (); fast++)
    for (guint i = 0; i < G_N_ELEMENTS (members); i++)
      {
        g_assert_cmpuint (ll_set_pick_random (set, 5, i * share + 4096, fast), ==, members[i]);
        g_assert_cmpuint (ll_set_pick_random (set, 5, (i + 1) * share - 4096, fast), ==, members[i]);
      }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/mesh/overlap-of-binomial-sets", test_overlap_of_binomial_sets);
  g_test_add_func ("/mesh/hub-trees-are-small", test_hub_trees_are_small);
  g_test_add_func ("/mesh/picks", test_picks);
  return g_test_run ();
}
