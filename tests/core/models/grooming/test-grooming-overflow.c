/* The best analysis where calls overflow many times, against Erlang's formula, exact chains and simulation.
 */
#include "core/base/ll-number.h"
#include "tests/core/models/grooming/ll-grooming-test.h"

#define ONE_SIZE "{'demand': 1, 'load': 1}"
#define TWO_SIZES "{'demand': 1, 'load': 0.5}, {'demand': 2, 'load': 0.25}"
#define THREE_SIZES "{'demand': 1, 'load': 0.4}, {'demand': 3, 'load': 0.1}, {'demand': 12, 'load': 0.025}"

/* Lightpaths along the line A to E. Each list has a comma before every element. */
typedef struct
{
  GString *lightpaths, *streams;
} Design;

/* @count lightpaths named @name1, @name2..., over the nodes of @route. */
static void
add_parallel (Design *design, const char *name, const char *route, guint count)
{
  if (design->lightpaths == NULL)
    *design = (Design){ g_string_new (NULL), g_string_new (NULL) };
  for (guint i = 1; i <= count; i++)
    g_string_append_printf (design->lightpaths, ",{'id': '%s%u', 'route': [%s], 'wavelength': %u}", name, i,
                            route, 100 * (guint) strlen (route) + i);
}

/* Adds @count paths from number @first, in steps of @step round @of. Each letter of @names is one hop. */
static void
add_paths (GString *paths, const char *names, guint first, guint step, guint count, guint of)
{
  for (guint i = 0; i < count; i++)
    {
      for (const char *name = names; *name != 0; name++)
        g_string_append_printf (paths, ",%s'%c%u'", name == names ? "[" : "", *name,
                                (first - 1 + i * step) % of + 1);
      g_string_append_c (paths, ']');
    }
}

/* It empties @paths. */
static void
add_stream (Design *design, double weight, GString *paths)
{
  g_string_append_printf (design->streams, ",{'id': 's%u', 'weight': %s, 'paths': [%s]}",
                          (guint) design->streams->len, ll_number (weight).text, paths->str + 1);
  g_string_truncate (paths, 0);
}

static void
add_hunt (Design *design, double weight, const char *names, guint first, guint step, guint count, guint of)
{
  g_autoptr (GString) paths = g_string_new (NULL);

  add_paths (paths, names, first, step, count, of);
  add_stream (design, weight, paths);
}

static LlStudy *
finish (Design *design, guint units, const char *classes)
{
  g_autoptr (GString) lightpaths = g_steal_pointer (&design->lightpaths), streams = design->streams;

  return ll_test_study (GROOMED_LINE
                        "'grooming': {'units': %u, 'classes': [%s], 'lightpaths': [%s], 'streams': [%s]}",
                        units, classes, lightpaths->str + 1, streams->str + 1);
}

static double
solve (const LlStudy *study, const char *method)
{
  g_autoptr (LlBlock) block = ll_test_solve (study, method, 4000000);

  return ll_test_value (block, "all", "blocking");
}

/* Calls of one size that try every lightpath meet one group of servers, in whatever order they try. */
static void
test_one_size (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (guint i = 0; i < 24; i++)
    {
      guint count = g_rand_int_range (random, 2, 25), units = g_rand_int_range (random, 3, 120);
      guint demand = g_rand_int_range (random, 1, 4), servers = count * (units / demand);
      double load = MAX (0.5, servers + g_rand_double_range (random, -6, 2) * sqrt (servers));
      g_autofree char *classes = g_strdup_printf ("{'demand': %u, 'load': 1}", demand);
      Design design = { 0 };

      add_parallel (&design, "x", "'A', 'B'", count);
      add_hunt (&design, 0.7 * load, "x", 1, 1, count, count);
      add_hunt (&design, 0.3 * load, "x", 1 + i % count, i % 2 ? count - 1 : 1, count, count);

      g_autoptr (LlStudy) study = finish (&design, units, classes);
      g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);

      ll_assert_close (ll_test_value (block, "all", "blocking"), erlang_b (load, servers), 1e-4);
      g_assert_false (ll_test_has_notice (block->notices, "analysis"));
    }
}

/* A stream alone holds each wavelength on all hops alike. */
static void
test_wavelengths_in_a_row (void)
{
  Design design = { 0 };

  add_parallel (&design, "x", "'A', 'B'", 9);
  add_parallel (&design, "y", "'B', 'C'", 9);
  add_parallel (&design, "z", "'C', 'D'", 9);
  add_hunt (&design, 70, "xyz", 1, 1, 9, 9);

  g_autoptr (LlStudy) study = finish (&design, 12, ONE_SIZE);

  ll_assert_close (solve (study, "refined"), erlang_b (70, 108), 1e-3);
}

static void
test_sizes (void)
{
  Design design = { 0 };

  add_parallel (&design, "x", "'A', 'B'", 3);
  add_hunt (&design, 7, "x", 1, 1, 3, 3);

  g_autoptr (LlStudy) small = finish (&design, 6, TWO_SIZES);

  add_parallel (&design, "x", "'A', 'B'", 14);
  add_hunt (&design, 560, "x", 1, 1, 14, 14);

  g_autoptr (LlStudy) large = finish (&design, 48, THREE_SIZES);

  ll_assert_close (solve (small, "refined"), solve (small, "exact"), 0.35);
  ll_assert_close (solve (large, "refined"), solve (large, "simulation"), 0.25);
}

/* Two streams have lightpaths of their own, and then share five. */
static void
test_shared_reserve (void)
{
  g_autoptr (GString) paths = g_string_new (NULL);
  Design design = { 0 };

  add_parallel (&design, "x", "'A', 'B'", 11);
  for (guint first = 6; first <= 9; first += 3)
    {
      add_paths (paths, "x", first, 1, 3, 11);
      add_paths (paths, "x", 1, 1, 5, 11);
      add_stream (&design, 54, paths);
    }

  g_autoptr (LlStudy) study = finish (&design, 12, ONE_SIZE);

  ll_assert_close (solve (study, "refined"), solve (study, "simulation"), 0.2);
}

/* Through calls try the express lightpaths, and then those of the two hops, which have calls of their own. */
static LlStudy *
tandem (guint n_express, guint n_local, guint units, double through, double local, const char *classes)
{
  g_autoptr (GString) paths = g_string_new (NULL);
  Design design = { 0 };

  add_parallel (&design, "x", "'A', 'B'", n_local);
  add_parallel (&design, "y", "'B', 'C'", n_local);
  add_parallel (&design, "e", "'A', 'B', 'C'", n_express);
  add_hunt (&design, local, "x", 1, 1, n_local, n_local);
  add_hunt (&design, local, "y", 1, 1, n_local, n_local);
  add_paths (paths, "e", 1, 1, n_express, n_express);
  add_paths (paths, "xy", 1, 1, n_local, n_local);
  add_stream (&design, through, paths);
  return finish (&design, units, classes);
}

static void
test_tandems (void)
{
  g_autoptr (LlStudy) light = tandem (1, 1, 14, 12, 2, ONE_SIZE);
  g_autoptr (LlStudy) mixed = tandem (1, 1, 40, 42, 12, TWO_SIZES);
  g_autoptr (LlStudy) parallel = tandem (4, 3, 20, 88, 30, ONE_SIZE);

  ll_assert_close (solve (light, "refined"), solve (light, "exact"), 0.15);
  ll_assert_close (solve (mixed, "refined"), solve (mixed, "simulation"), 0.15);
  ll_assert_close (solve (parallel, "refined"), solve (parallel, "simulation"), 0.3);
}

/* Streams that each miss one lightpath of many do worse than if they all had every one. */
static void
test_never_below_one_pool (void)
{
  Design design = { 0 };

  add_parallel (&design, "x", "'A', 'B'", 13);
  for (guint step = 1; step <= 6; step++)
    add_hunt (&design, 12, "x", 2 * step, step, 12, 13);

  g_autoptr (LlStudy) study = finish (&design, 10, ONE_SIZE);
  g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);

  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), >=, (1 - 1e-9) * erlang_b (72, 130));
  g_assert_true (ll_test_has_notice (block->notices, "over many paths"));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/grooming/overflow/one-size", test_one_size);
  g_test_add_func ("/grooming/overflow/wavelengths-in-a-row", test_wavelengths_in_a_row);
  g_test_add_func ("/grooming/overflow/sizes", test_sizes);
  g_test_add_func ("/grooming/overflow/shared-reserve", test_shared_reserve);
  g_test_add_func ("/grooming/overflow/tandems", test_tandems);
  g_test_add_func ("/grooming/overflow/never-below-one-pool", test_never_below_one_pool);
  return g_test_run ();
}
