#include "tests/core/mesh/mesh-support.h"

#define ARRIVALS 1000000

static const char *const assignments[] = { "random", "first-fit", "most-used" };

/* Sets of one, two and three words, and with slots. */
static const struct
{
  guint wavelengths, timeslots;
} sizes[] = { { 5, 1 }, { 70, 1 }, { 130, 1 }, { 3, 4 }, { 66, 2 } };

static void
set_text (LlStudy *study, const char *key, const char *text)
{
  g_assert_true (ll_study_set_text (study, key, text, NULL));
}

static LlStudy *
sized_line (guint n_nodes, guint size)
{
  return mesh_line ("otdm", n_nodes, "'wavelengths': %u, 'timeslots': %u", sizes[size].wavelengths,
                    sizes[size].timeslots);
}

/* The product form's constant for two links of @first and @second slots, with @load on each and on both. */
static double
sum_states (double load, guint first, guint second)
{
  g_autofree double *terms = g_new0 (double, MAX (first, second) + 1);
  g_autofree double *sums = g_new0 (double, MAX (first, second) + 1);
  double total = 0;

  terms[0] = sums[0] = 1;
  for (guint n = 1; n <= MAX (first, second); n++)
    {
      terms[n] = terms[n - 1] * load / n;
      sums[n] = sums[n - 1] + terms[n];
    }
  for (guint through = 0; through <= MIN (first, second); through++)
    total += terms[through] * sums[first - through] * sums[second - through];
  return total;
}

static void
test_full_conversion (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (sizes) * G_N_ELEMENTS (assignments); i++)
    {
      guint size = i / G_N_ELEMENTS (assignments), timeslots = sizes[size].timeslots;
      guint second = sizes[size].wavelengths * timeslots, first = second - timeslots;
      double load = 0.48 * second, all = sum_states (load, first, second);
      g_autoptr (LlStudy) study = sized_line (3, size);

      ll_network_link (study->network, 0)->wavelengths = sizes[size].wavelengths - 1;
      mesh_add_demand (study, 0, 1, 1);
      mesh_add_demand (study, 1, 2, 1);
      mesh_add_demand (study, 0, 2, 1);
      mesh_set (study, "load", 3 * load);
      mesh_set (study, "converters", 1);
      set_text (study, "assignment", assignments[i % G_N_ELEMENTS (assignments)]);

      g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", ARRIVALS / 2);
      double local = sum_states (load, first - 1, second) / all;
      double through = sum_states (load, first - 1, second - 1) / all;

      ll_assert_agrees (ll_test_row (block, "route:0>1", "blocking"), 1 - local);
      ll_assert_agrees (ll_test_row (block, "route:0>2", "blocking"), 1 - through);
      ll_assert_agrees (ll_test_row (block, "link:0>1", "utilization"), load * (local + through) / first);
    }
}

/* Two paths with no link in common are one group of servers, and in order the first is a group by itself. */
static void
test_disjoint_paths (void)
{
  for (guint i = 0; i < 2 * G_N_ELEMENTS (sizes); i++)
    {
      guint slots = sizes[i / 2].wavelengths * sizes[i / 2].timeslots;
      double load = 1.9 * slots, lost = mesh_erlang_b (load, 2 * slots),
             overflow = mesh_erlang_b (load, slots);
      g_autoptr (LlStudy) study = sized_line (7, i / 2);

      mesh_close_ring (study);
      mesh_add_demand (study, 0, 2, 1);
      mesh_set (study, "load", load);
      mesh_set (study, "paths", 16);
      set_text (study, "route_choice", i % 2 == 0 ? "in-order" : "least-loaded");
      set_text (study, "assignment", assignments[i % G_N_ELEMENTS (assignments)]);

      g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", ARRIVALS / 2);

      ll_assert_agrees (ll_test_row (block, "all", "blocking"), lost);
      g_assert_cmpfloat (ll_test_row (block, "link:1>0", "utilization")->high, ==, 0);
      if (i % 2 == 1)
        continue;
      ll_assert_agrees (ll_test_row (block, "link:1>2", "utilization"), load * (1 - overflow) / slots);
      ll_assert_agrees (ll_test_row (block, "link:3>2", "utilization"), load * (overflow - lost) / slots);
    }
}

/* The way back has half the fibres of the way out, so it decides. */
static void
test_two_way_link (void)
{
  const char *methods[] = { "published", "refined", "simulation" };
  g_autoptr (LlStudy) study = mesh_line ("otdm", 2, "'wavelengths': 10, 'load': 8, 'calls': 'two-way'");
  double lost = mesh_erlang_b (8, 10);

  ll_network_link (study->network, 0)->directed = TRUE;
  ll_network_link (study->network, 0)->fibres = 2;
  ll_network_add_link (study->network, 1, 0)->directed = TRUE;
  for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, methods[m], ARRIVALS);
      double tolerance = ll_method_has_interval (block->method) ? 0.02 : 1e-5;

      ll_assert_close (mesh_route_value (block, 1, 0, "blocking"), lost, tolerance);
      ll_assert_close (mesh_link_value (block, 1, 0), 0.8 * (1 - lost), tolerance);
      ll_assert_close (mesh_link_value (block, 0, 1), 0.4 * (1 - lost), tolerance);
    }
}

static void
test_two_way_on_one_way_link (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'calls': 'two-way', 'load': 1");

  ll_network_link (study->network, 1)->directed = TRUE;

  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  ll_assert_close (ll_test_value (block, "all", "blocking"), 0.5, 1e-9);
  g_assert_true (ll_test_has_notice (block->notices, "no way back: from 1 to 2"));
}

static void
assert_same_rows (const LlBlock *block, const LlBlock *expected)
{
  g_assert_cmpuint (block->rows->len, ==, expected->rows->len);
  for (guint i = 0; i < block->rows->len; i++)
    g_assert_cmpfloat (ll_block_row (block, i)->value, ==, ll_block_row (expected, i)->value);
}

/* A line has no alternates, and no call passes through its end: the two simulators then draw alike. */
static void
test_idle_policies (void)
{
  for (guint i = 0; i < 4 * G_N_ELEMENTS (sizes); i++)
    {
      guint size = i / 4;
      g_autoptr (LlStudy) study = sized_line (7, size);

      set_text (study, "assignment", assignments[i % 2]);
      mesh_set (study, "load", 3.0 * sizes[size].wavelengths * sizes[size].timeslots);

      g_autoptr (LlBlock) plain = ll_test_solve (study, "simulation", 20000);

      mesh_set (study, "paths", 3);
      set_text (study, "route_choice", i % 3 == 0 ? "least-loaded" : "in-order");
      ll_network_node (study->network, 0)->converter = i % 4 >= 2;

      g_autoptr (LlBlock) general = ll_test_solve (study, "simulation", 20000);

      g_assert_cmpfloat (ll_test_value (plain, "all", "blocking"), >, 0);
      assert_same_rows (general, plain);
    }
}

static void
assert_placed (LlStudy *study, guint count, const char *words)
{
  mesh_set (study, "converters", count);

  g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", 1000);

  ll_assert_contains (ll_notices_find_kind (block->notices, LL_NOTICE_INFO)->text, words);
}

/* On a line of 6, the transit traffic is 0, 8, 12, 12, 8 and 0. */
static void
test_placement (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 6, "'load': 10");

  assert_placed (study, 1, ": 2.");
  assert_placed (study, 5, ": 2, 3, 1, 4, 0.");
  assert_placed (study, 99, "Every node");
  ll_network_link (study->network, 1)->out_of_service = TRUE;
  assert_placed (study, 1, ": 2.");
  ll_network_node (study->network, 2)->converter = TRUE;
  assert_placed (study, 2, ": 3, 1.");
}

static void
test_one_notice_for_a_sweep (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 6, "'load': 10, 'timeslots': 4");
  LlSection *section = ll_study_section (study, NULL);

  g_strfreev (section->sweeps);
  section->sweeps = g_strsplit ("converters=0:6:1", " ", -1);

  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ 1 }, NULL, NULL);
  g_autoptr (LlNotices) notices = ll_results_list_notices (results);

  g_assert_cmpuint (notices->len, ==, 1);
  g_assert_true (ll_test_has_notice (notices, "in this order: 2, 3, 1, 4, 0, 5."));
}

/* Whatever is kept from one point of a sweep must not leak into the next. */
static void
test_sweeps (void)
{
  const char *sweeps[] = { "routing=hops,length", "calls=one-way,two-way", "paths=2,4,1,3", "converters=0,3",
                           NULL };
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet-alternates");
  g_autoptr (LlStudy) study = ll_test_single_run (example, "simulation", 5000);
  LlSection *section = ll_study_section (study, NULL);

  mesh_set (study, "wavelengths", 4);
  mesh_set (study, "load", 20);
  g_strfreev (section->sweeps);
  section->sweeps = g_strdupv ((char **) sweeps);

  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ 1, LL_DETAIL_ALL }, NULL, NULL);

  g_assert_cmpuint (results->entries->len, ==, 32);
  for (guint i = 0; i < results->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (results->entries, i);
      g_autoptr (GArray) settings = ll_sweeps_settings_at (results->sweeps, entry->point);
      g_autoptr (LlStudy) single = ll_study_copy (study);

      for (guint s = 0; s < settings->len; s++)
        mesh_set (single, g_array_index (settings, LlSetting, s).key->name,
                  g_array_index (settings, LlSetting, s).value);

      g_autoptr (LlBlock) block = ll_test_solve (single, "simulation", 5000);

      assert_same_rows (entry->block, block);
    }
}

static void
test_one_random_path (void)
{
  g_autoptr (LlStudy) study =
      mesh_line ("otdm", 5, "'wavelengths': 4, 'load': 20, 'paths': 2, 'converters': 2");

  mesh_close_ring (study);
  mesh_assert_one_random_path (study);
}

static void
test_every_link_cut (void)
{
  const char *models[] = { "otdm", "dir" };

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (LlStudy) study = mesh_line (models[i], 3, "'load': 1");

      ll_network_link (study->network, 0)->out_of_service = TRUE;
      ll_network_link (study->network, 1)->out_of_service = TRUE;
      for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
        {
          g_autoptr (LlBlock) block = ll_test_solve (study, method->name, 1000);

          g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), ==, 1);
          g_assert_cmpfloat (mesh_route_value (block, 2, 0, "blocking"), ==, 1);
          g_assert_cmpfloat (mesh_link_value (block, 0, 1), ==, 0);
        }
    }
}

static void
assert_unmodelled (const LlStudy *study, gboolean expected)
{
  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    {
      g_autoptr (LlBlock) block = ll_test_solve (study, method->name, 1000);

      g_assert_cmpint (ll_notices_find_kind (block->notices, LL_NOTICE_UNMODELLED) != NULL, ==, expected);
    }
}

static void
test_other_models_say_what_they_ignore (void)
{
  const char *models[] = { "dir", "grooming" };
  const char *sections[] = { "'wavelengths': 2, 'load': 1", "'units': 4" };

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (LlStudy) study = mesh_line (models[i], 2, "%s", sections[i]);
      LlLink *link = ll_network_link (study->network, 0);

      assert_unmodelled (study, FALSE);
      link->wavelengths = 2;
      assert_unmodelled (study, g_str_equal (models[i], "grooming"));
      link->wavelengths = 1;
      assert_unmodelled (study, TRUE);
      link->wavelengths = 0;
      ll_network_node (study->network, 1)->converter = TRUE;
      assert_unmodelled (study, TRUE);
      ll_network_node (study->network, 1)->converter = FALSE;
      link->out_of_service = TRUE;
      assert_unmodelled (study, g_str_equal (models[i], "grooming"));
    }
}

static void
draw_policies (LlStudy *study, GRand *random)
{
  for (guint i = 0; i < study->network->links->len; i++)
    {
      LlLink *link = ll_network_link (study->network, i);

      link->out_of_service = g_rand_double (random) < 0.15;
      link->wavelengths = g_rand_double (random) < 0.3 ? (guint) round (mesh_draw (random, 1, 1024)) : 0;
      link->length_km = g_rand_double (random) < 0.1 ? 0 : mesh_draw (random, 1e-9, 1e9);
    }
  for (guint i = 0; i < study->network->nodes->len; i++)
    ll_network_node (study->network, i)->converter = g_rand_double (random) < 0.1;
  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    if (key->kind == LL_KEY_CHOICE)
      mesh_set (study, key->name, g_rand_int_range (random, 0, key->choices[2].name != NULL ? 3 : 2));
  mesh_set (study, "paths", round (mesh_draw (random, 1, 16)));
  mesh_set (study, "converters", g_rand_boolean (random) ? 0 : round (mesh_draw (random, 1, 1e5)));
}

static void
test_whole_range (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (guint trial = 0; trial < 300; trial++)
    {
      g_autoptr (LlStudy) study = mesh_random_study ("otdm", random);

      draw_policies (study, random);
      mesh_set (study, "wavelengths", round (mesh_draw (random, 1, 1024)));
      mesh_set (study, "timeslots", round (mesh_draw (random, 1, 8)));
      mesh_set (study, "load", mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 20));

      g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", 1000);

      mesh_assert_probabilities (block);
      for (guint i = 0; i < study->network->links->len; i++)
        {
          const LlLink *link = ll_network_link (study->network, i);

          if (link->out_of_service)
            g_assert_cmpfloat (mesh_link_value (block, link->source, link->target), ==, 0);
        }
    }
}

/* The XLRON project's mean and standard deviation over ten short runs, in per cent. */
static void
test_xlron (void)
{
  const double points[][3] = {
    { 180, 0.91, 0.28 }, { 200, 1.67, 0.31 }, { 220, 2.47, 0.43 }, { 240, 3.81, 0.71 }
  };
  g_autoptr (LlStudy) example = ll_test_example ("nsfnet-alternates");
  g_autoptr (LlStudy) study = ll_study_copy (example);

  for (guint i = 0; i < G_N_ELEMENTS (points); i++)
    {
      mesh_set (study, "load", points[i][0]);

      g_autoptr (LlBlock) block = ll_test_solve (study, "simulation", 4 * ARRIVALS);

      g_assert_cmpfloat_with_epsilon (100 * ll_test_value (block, "all", "blocking"), points[i][1],
                                      points[i][2]);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/otdm/policies/full-conversion", test_full_conversion);
  g_test_add_func ("/otdm/policies/disjoint-paths", test_disjoint_paths);
  g_test_add_func ("/otdm/policies/two-way-link", test_two_way_link);
  g_test_add_func ("/otdm/policies/two-way-on-one-way-link", test_two_way_on_one_way_link);
  g_test_add_func ("/otdm/policies/idle-policies", test_idle_policies);
  g_test_add_func ("/otdm/policies/placement", test_placement);
  g_test_add_func ("/otdm/policies/one-notice-for-a-sweep", test_one_notice_for_a_sweep);
  g_test_add_func ("/otdm/policies/sweeps", test_sweeps);
  g_test_add_func ("/otdm/policies/one-random-path", test_one_random_path);
  g_test_add_func ("/otdm/policies/every-link-cut", test_every_link_cut);
  g_test_add_func ("/otdm/policies/other-models", test_other_models_say_what_they_ignore);
  g_test_add_func ("/otdm/policies/whole-range", test_whole_range);
  g_test_add_func ("/otdm/policies/xlron", test_xlron);
  return g_test_run ();
}
