/* What holds for both analyses, and what each makes of converters, two-way calls and cut links. */
#include "core/answer/ll-left-out.h"
#include "tests/core/mesh/mesh-support.h"
#include "tests/core/models/otdm/policy-chain.h"

static void
set_text (LlStudy *study, const char *key, const char *value)
{
  g_assert_true (ll_study_set_text (study, key, value, NULL));
}

static void
mark_converter (LlStudy *study, guint node)
{
  ll_network_node (study->network, node)->converter = TRUE;
}

static double
route_blocking (const LlBlock *block, guint source, guint target)
{
  return mesh_route_value (block, source, target, "blocking");
}

/* Each row of @expected is in @block too. */
static void
assert_same_rows (const LlBlock *block, const LlBlock *expected, double tolerance)
{
  for (guint i = 0; i < expected->rows->len; i++)
    {
      const LlRow *row = ll_block_row (expected, i);

      ll_assert_close (ll_test_value (block, row->item, row->metric), row->value, tolerance);
    }
}

/* Plain substitution swings for ever on long routes in overload. At the answer, a link carries what its
 * routes do. */
static void
test_overload_settles (gconstpointer method)
{
  const double loads[] = { 300, 1e4, 1e9 };
  const gboolean published = g_str_equal (method, "published");
  const guint half = published ? 20 : 15, n_nodes = 2 * half;

  for (guint i = 0; i < 2 * G_N_ELEMENTS (loads); i++)
    {
      gboolean policies = i % 2;
      g_autoptr (LlStudy) study = mesh_line ("otdm", n_nodes, "'load': %.0f", loads[i / 2]);
      g_autoptr (LlBlock) block = NULL;
      double carried = 0.0, pair_load = (policies ? 2 : 1) * loads[i / 2] / (n_nodes * (n_nodes - 1));

      for (guint node = 3; policies && node < n_nodes; node += 4)
        mark_converter (study, node);
      set_text (study, "calls", policies ? "two-way" : "one-way");
      block = ll_test_solve (study, method, 0);
      for (guint source = 0; source < half; source++)
        for (guint target = half; target < n_nodes; target++)
          carried += pair_load * (1 - route_blocking (block, source, target));
      ll_assert_close (16 * mesh_link_value (block, half - 1, half), carried, published ? 1e-5 : 1e-4);
    }
}

/* A ring of 5 has 1 route of one hop and 2 of two hops on each link, and twice that with two-way calls. */
static void
test_erlang_fixed_point (void)
{
  for (guint ways = 1; ways <= 2; ways++)
    {
      g_autoptr (LlStudy) study =
          mesh_line ("otdm", 5, "'wavelengths': 6, 'timeslots': 2, 'converters': 5, 'load': %u", 60 / ways);
      g_autoptr (LlBlock) block = NULL;
      double link_blocking = 0.0;

      for (guint round = 0; round < 200; round++)
        link_blocking = mesh_erlang_b (3.0 * (1 + 2 * (1 - link_blocking)), 12);
      mesh_close_ring (study);
      set_text (study, "calls", ways == 2 ? "two-way" : "one-way");
      block = ll_test_solve (study, "published", 0);
      ll_assert_close (route_blocking (block, 4, 0), link_blocking, 1e-6);
      ll_assert_close (route_blocking (block, 3, 1), link_blocking * (2 - link_blocking), 1e-6);
    }
}

/* Birman's equations on a line of four links with a converter in the middle, a call from end to end, and one
 * on each link. By symmetry all links have one law. */
static void
test_published_stretches (void)
{
  enum
  {
    WAVELENGTHS = 5
  };
  const double through = 1.5, local = 1.0;
  g_autoptr (LlStudy) study = mesh_line ("otdm", 5, "'wavelengths': %d, 'load': 5.5", WAVELENGTHS);
  g_autoptr (LlBlock) block = NULL;
  double law[WAVELENGTHS + 1] = { [WAVELENGTHS] = 1.0 }, stretch_open = 1.0;

  for (guint round = 0; round < 200; round++)
    {
      double rates[WAVELENGTHS + 1] = { 0 }, open[WAVELENGTHS + 1] = { 0 };

      stretch_open = 0.0;
      for (guint idle = 1; idle <= WAVELENGTHS; idle++)
        {
          double common[WAVELENGTHS + 1] = { 0 };

          common[idle] = 1.0;
          mesh_thin (WAVELENGTHS, common, law);
          open[idle] = 1.0 - common[0];
          stretch_open += law[idle] * open[idle];
        }
      for (guint idle = 1; idle <= WAVELENGTHS; idle++)
        rates[idle] = local + through * open[idle] * stretch_open;
      mesh_birth_death (WAVELENGTHS, rates, law);
    }

  mark_converter (study, 2);
  mesh_add_demand (study, 0, 4, through);
  for (guint node = 0; node < 4; node++)
    mesh_add_demand (study, node, node + 1, local);
  block = ll_test_solve (study, "published", 0);
  ll_assert_close (route_blocking (block, 0, 4), 1 - stretch_open * stretch_open, 1e-6);
  ll_assert_close (route_blocking (block, 2, 3), law[0], 1e-6);
}

/* With a converter between two links, the calls on the three routes have a truncated Poisson law. */
static void
solve_product_form (guint channels, const double loads[3], double blocking[3])
{
  double total = 0.0;

  for (guint both = 0; both <= channels; both++)
    for (guint first = 0; first + both <= channels; first++)
      for (guint second = 0; second + both <= channels; second++)
        {
          double weight = pow (loads[0], first) * pow (loads[1], second) * pow (loads[2], both)
                          / (tgamma (first + 1) * tgamma (second + 1) * tgamma (both + 1));

          total += weight;
          blocking[0] += weight * (first + both == channels);
          blocking[1] += weight * (second + both == channels);
          blocking[2] += weight * (MAX (first, second) + both == channels);
        }
  for (guint route = 0; route < 3; route++)
    blocking[route] /= total;
}

/* Most calls of the second and fourth go on, so independent links would nearly double their blocking. In the
 * last, one link blocks 10^20 times as often as the other. */
static void
test_refined_product_form (void)
{
  const struct
  {
    guint wavelengths;
    double loads[3];
  } cases[] = { { 2, { 0.4, 0.2, 0.3 } },
                { 8, { 0.5, 0.5, 3 } },
                { 16, { 6, 2, 5 } },
                { 40, { 1, 2, 22 } },
                { 30, { 25, 1, 2 } } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const double *loads = cases[i].loads;
      g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'wavelengths': %u", cases[i].wavelengths);
      g_autoptr (LlBlock) block = NULL;
      double exact[3] = { 0 };

      solve_product_form (cases[i].wavelengths, loads, exact);
      mark_converter (study, 1);
      mesh_add_demand (study, 0, 1, loads[0]);
      mesh_add_demand (study, 1, 2, loads[1]);
      mesh_add_demand (study, 0, 2, loads[2]);
      mesh_set (study, "load", loads[0] + loads[1] + loads[2]);
      block = ll_test_solve (study, "refined", 0);
      ll_assert_close (route_blocking (block, 0, 1), exact[0], 0.04);
      ll_assert_close (route_blocking (block, 1, 2), exact[1], exact[1] > 1e-6 ? 0.04 : 0.2);
      ll_assert_close (route_blocking (block, 0, 2), exact[2], 0.03);
    }
}

static void
test_refined_exact_chains (void)
{
  const PolicyCase cases[] = {
    { .wavelengths = 2,
      .converters = "B",
      .links = { { "AB" }, { "BC" }, { "CD" } },
      .demands = { { 0.3, "ABCD" }, { 0.3, "AB" }, { 0.2, "BC" }, { 0.3, "CD" } } },
    /* Read from their lower ends, the first two routes cross C in opposite senses. */
    { .wavelengths = 3,
      .two_way = TRUE,
      .links = { { "AD" }, { "DC" }, { "CB" } },
      .demands = { { 0.4, "ADCB" }, { 0.5, "DCB" }, { 0.3, "CD" }, { 0.2, "BC" } } },
    { .wavelengths = 2,
      .two_way = TRUE,
      .by_length = TRUE,
      .converters = "C",
      .links = { { "AB", .cut = TRUE }, { "BC" }, { "CD", .fibres = 2 }, { "DA" }, { "AC", .length = 5 } },
      .demands = { { 0.3, "ADCB" }, { 0.4, "CDA" }, { 0.3, "BC" } } },
    { .wavelengths = 2,
      .timeslots = 2,
      .converters = "B",
      .links = { { "AB" }, { "BC" } },
      .demands = { { 0.8, "ABC" }, { 1.0, "AB" }, { 1.2, "BC" } } },
    /* Any two calls share a link, so they keep apart. */
    { .wavelengths = 4,
      .two_way = TRUE,
      .links = { { "AD" }, { "BD" }, { "CD" } },
      .demands = { { 0.3, "ADB" }, { 0.3, "BDC" }, { 0.3, "CDA" }, { 0.2, "AD" } } },
  };

  /* In the third, a wide link hides what its neighbours share. */
  const double tolerances[] = { 0.02, 0.02, 0.12, 0.03, 0.08 };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = policy_case_to_study (&cases[i]);
      g_autoptr (LlBlock) exact = policy_case_solve (&cases[i]);
      g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);

      assert_same_rows (block, exact, tolerances[i]);
    }
}

/* Links that carry one route only hold the same calls, whatever lies between them. */
static void
test_refined_one_route (void)
{
  const double loads[] = { 1e-3, 9, 1e6 };

  for (guint i = 0; i < G_N_ELEMENTS (loads); i++)
    {
      g_autoptr (LlStudy) study = mesh_line ("otdm", 7, "'calls': 'two-way'");
      g_autoptr (LlBlock) block = NULL;

      mark_converter (study, 2);
      mark_converter (study, 3);
      mesh_add_demand (study, 0, 6, 1.0);
      mesh_add_demand (study, 6, 0, 3.0);
      mesh_set (study, "load", loads[i]);
      block = ll_test_solve (study, "refined", 0);
      ll_assert_close (ll_test_value (block, "all", "blocking"), mesh_erlang_b (loads[i], 16), 1e-5);
    }
}

/* With one wavelength, or where no route passes them. */
static void
test_idle_converters (gconstpointer method)
{
  for (guint one_wavelength = 0; one_wavelength < 2; one_wavelength++)
    {
      g_autoptr (LlStudy) study =
          mesh_line ("otdm", 5, "'wavelengths': %u, 'timeslots': 3, 'load': 9", one_wavelength ? 1 : 2);
      g_autoptr (LlBlock) without = ll_test_solve (study, method, 0);
      g_autoptr (LlBlock) with = NULL;

      mark_converter (study, one_wavelength ? 2 : 4);
      with = ll_test_solve (study, method, 0);
      assert_same_rows (with, without, 0.0);
    }
}

/* Two-way calls on a line are one-way calls that all go to the right. */
static void
test_two_way_is_undirected (gconstpointer method)
{
  g_autoptr (LlStudy) two_way = mesh_line ("otdm", 6, "'calls': 'two-way', 'wavelengths': 8, 'load': 9");
  g_autoptr (LlStudy) one_way = mesh_line ("otdm", 6, "'wavelengths': 8, 'load': 9");
  g_autoptr (LlBlock) block = NULL;
  g_autoptr (LlBlock) expected = NULL;

  for (guint source = 0; source < 6; source++)
    for (guint target = source + 1; target < 6; target++)
      {
        mesh_add_demand (two_way, source, target, 1 + source);
        mesh_add_demand (two_way, target, source, target);
        mesh_add_demand (one_way, source, target, 1 + source + target);
      }
  mark_converter (two_way, 2);
  mark_converter (one_way, 2);
  ll_network_link (two_way->network, 3)->fibres = ll_network_link (one_way->network, 3)->fibres = 2;
  block = ll_test_solve (two_way, method, 0);
  expected = ll_test_solve (one_way, method, 0);
  for (guint source = 0; source < 5; source++)
    {
      ll_assert_close (mesh_link_value (block, source + 1, source),
                       mesh_link_value (expected, source, source + 1), 1e-5);
      for (guint target = source + 1; target < 6; target++)
        ll_assert_close (route_blocking (block, target, source), route_blocking (expected, source, target),
                         1e-5);
    }
}

/* On a line whose nodes are numbered out of order, routes are read in both senses over one turn. The chain is
 * not quite the same both ways, but counting each sense apart would make blocking up to twice as high. */
static void
test_two_way_in_both_senses (gconstpointer method)
{
  const guint order[] = { 3, 0, 5, 1, 6, 2, 4 }, n_nodes = G_N_ELEMENTS (order);

  for (guint converters = 0; converters < 2; converters++)
    {
      g_autoptr (LlStudy) line = mesh_line ("otdm", n_nodes, "'calls': 'two-way', 'load': 16");
      g_autoptr (LlStudy) shuffled = mesh_line ("otdm", n_nodes, "'calls': 'two-way', 'load': 16");
      g_autoptr (LlBlock) block = NULL;
      g_autoptr (LlBlock) expected = NULL;

      for (guint i = 0; i + 1 < n_nodes; i++)
        {
          ll_network_link (shuffled->network, i)->source = order[i];
          ll_network_link (shuffled->network, i)->target = order[i + 1];
        }
      ll_network_node (line->network, 2)->converter = converters;
      ll_network_node (shuffled->network, order[2])->converter = converters;
      block = ll_test_solve (shuffled, method, 0);
      expected = ll_test_solve (line, method, 0);
      for (guint source = 0; source < n_nodes; source++)
        for (guint target = source + 1; target < n_nodes; target++)
          ll_assert_close (route_blocking (block, order[source], order[target]),
                           route_blocking (expected, source, target),
                           g_str_equal (method, "refined") ? 0.02 : 1e-6);
    }
}

/* A ring that avoids one link, because it is cut or very long, is a line. */
static void
test_ring_becomes_line (gconstpointer method)
{
  for (guint cut = 0; cut < 2; cut++)
    {
      g_autoptr (LlStudy) study = mesh_line ("otdm", 6, "'wavelengths': 8, 'load': 14");
      g_autoptr (LlBlock) line = NULL;
      g_autoptr (LlBlock) ring = NULL;

      mark_converter (study, 3);
      line = ll_test_solve (study, method, 0);
      mesh_close_ring (study);
      for (guint link = 0; link < 6; link++)
        ll_network_link (study->network, link)->length_km = link == 5 ? 1000 : 10;
      ll_network_link (study->network, 5)->out_of_service = cut;
      set_text (study, "routing", cut ? "hops" : "length");
      ring = ll_test_solve (study, method, 0);
      assert_same_rows (ring, line, 1e-9);
      g_assert_cmpfloat (mesh_link_value (ring, 5, 0), ==, 0.0);
    }
}

static void
test_demands_without_a_path (gconstpointer method)
{
  g_autoptr (LlStudy) study =
      mesh_line ("otdm", 3, "'wavelengths': 2, 'load': 3, 'calls': 'two-way', 'converters': 1, 'paths': 2");
  g_autoptr (LlBlock) one_cut = NULL;
  g_autoptr (LlBlock) all_cut = NULL;

  /* A third of the load has a path, and two wavelengths lose 1/5 of 1 Erlang. */
  ll_network_link (study->network, 1)->out_of_service = TRUE;
  one_cut = ll_test_solve (study, method, 0);
  ll_assert_close (ll_test_value (one_cut, "all", "blocking"), (0.2 + 2) / 3, 1e-6);

  ll_network_link (study->network, 0)->out_of_service = TRUE;
  all_cut = ll_test_solve (study, method, 0);
  ll_assert_close (ll_test_value (all_cut, "all", "blocking"), 1.0, 1e-12);
  g_assert_cmpfloat (mesh_link_value (all_cut, 0, 1), ==, 0.0);
}

static void
assert_left_out (const LlStudy *study, const char *method, const char *expected)
{
  g_autoptr (LlBlock) block = ll_test_solve (study, method, 0);
  g_autofree char *label = ll_label_left_out (block->notices);

  g_assert_cmpstr (label, ==, expected);
  g_assert_cmpint (ll_notices_find_kind (block->notices, LL_NOTICE_UNMODELLED) != NULL, ==, expected != NULL);
}

static void
test_alternates_are_noted (gconstpointer method)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 4, "'paths': 3, 'route_choice': 'least-loaded'");
  g_autoptr (LlStudy) pinned = ll_test_study (
      "'model': 'otdm', 'otdm': {'paths': 2},"
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}], 'links': ["
      "  {'source': 'A', 'target': 'B'}, {'source': 'A', 'target': 'C'}, {'source': 'C', 'target': 'B'},"
      "  {'source': 'C', 'target': 'D'}]},"
      "'demands': [{'source': 'C', 'target': 'D'}, {'source': 'A', 'target': 'B', 'route': ['A', 'B']}]");

  assert_left_out (study, method, NULL);
  mesh_close_ring (study);
  assert_left_out (study, method, "Paths simplified");
  ll_network_link (study->network, 1)->out_of_service = TRUE;
  assert_left_out (study, method, NULL);
  ll_network_link (study->network, 1)->out_of_service = FALSE;
  for (guint link = 0; link < 4; link++)
    ll_network_link (study->network, link)->directed = TRUE;
  assert_left_out (study, method, NULL);

  assert_left_out (pinned, method, NULL);
  mesh_add_demand (pinned, 3, 0, 1.0);
  assert_left_out (pinned, method, "Paths simplified");
  mesh_set (pinned, "paths", 1);
  assert_left_out (pinned, method, NULL);
}

static void
test_narrow_links_are_noted (gconstpointer method)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 4, "'wavelengths': 8");

  mesh_add_demand (study, 0, 2, 1.0);
  ll_network_link (study->network, 0)->wavelengths = 8;
  ll_network_link (study->network, 2)->wavelengths = 2; /* no route uses it */
  assert_left_out (study, method, NULL);
  mesh_set (study, "wavelengths", 9);
  assert_left_out (study, method, "Wavelengths simplified");
}

/* Three arms of @arm links each, that meet at node 0, with two-way calls. Node N is on arm N modulo 3. */
static LlStudy *
make_hub (guint arm, guint wavelengths, double load)
{
  LlStudy *study = mesh_line ("otdm", 3 * arm + 1, "'calls': 'two-way', 'wavelengths': %u", wavelengths);

  for (guint link = 0; link < 3 * arm; link++)
    ll_network_link (study->network, link)->source = link < 3 ? 0 : link - 2;
  mesh_set (study, "load", load);
  return study;
}

static void
assert_within_factor (const LlBlock *block, double expected, double factor)
{
  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), >, expected / factor);
  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), <, expected * factor);
}

/* On a star with only through calls, a wavelength holds one call, so the truth is Erlang B. */
static void
test_refined_on_a_transit_hub (void)
{
  const struct
  {
    guint wavelengths;
    double load, factor;
  } cases[] = { { 16, 9, 1.25 }, { 40, 26, 1.5 }, { 80, 60, 2.2 }, { 80, 34, 3 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = make_hub (1, cases[i].wavelengths, cases[i].load);
      g_autoptr (LlBlock) block = NULL;

      for (guint leaf = 1; leaf <= 3; leaf++)
        mesh_add_demand (study, leaf, leaf % 3 + 1, 1.0);
      block = ll_test_solve (study, "refined", 0);
      assert_within_factor (block, mesh_erlang_b (cases[i].load, cases[i].wavelengths), cases[i].factor);
    }
}

static void
test_refined_on_a_tree (void)
{
  g_autoptr (LlStudy) study = make_hub (3, 80, 96);
  g_autoptr (LlBlock) simulated = ll_test_solve (study, "simulation", 1000000);
  g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);

  assert_within_factor (block, ll_test_value (simulated, "all", "blocking"), 1.4);
}

static gboolean
is_doubted (const LlStudy *study)
{
  g_autoptr (LlBlock) block = ll_test_solve (study, "refined", 0);

  return ll_test_has_notice (block->notices, "less sure here");
}

/* The error grows with the wavelengths, and the many turns along the arms must not hide the hub's. */
static void
test_refined_notes_a_transit_hub (void)
{
  g_autoptr (LlStudy) few = make_hub (3, 8, 4);
  g_autoptr (LlStudy) many = make_hub (3, 80, 96);
  g_autoptr (LlStudy) mesh = ll_test_example ("nsfnet");

  g_assert_true (is_doubted (many));
  g_assert_false (is_doubted (few));
  mark_converter (many, 0);
  g_assert_false (is_doubted (many));

  set_text (mesh, "calls", "two-way");
  mesh_set (mesh, "wavelengths", 96);
  mesh_set (mesh, "load", 480);
  g_assert_false (is_doubted (mesh));
}

static void
test_threads (gconstpointer method)
{
  g_autoptr (LlStudy) study =
      mesh_line ("otdm", 14, "'wavelengths': %d, 'load': 150, 'calls': 'two-way', 'converters': 3",
                 g_str_equal (method, "refined") ? 40 : 200);

  mesh_close_ring (study);
  mesh_assert_same_on_threads (study, method);
}

static LlStudy *
draw_study (GRand *random, guint trial)
{
  LlStudy *study = mesh_random_study ("otdm", random);
  gboolean by_length = g_rand_boolean (random);

  for (guint i = 0; i < study->network->links->len; i++)
    {
      LlLink *link = ll_network_link (study->network, i);

      link->out_of_service = g_rand_double (random) < 0.1;
      by_length &= !isnan (link->length_km);
    }
  for (guint node = 0; node < study->network->nodes->len; node++)
    ll_network_node (study->network, node)->converter = g_rand_double (random) < 0.4;
  set_text (study, "routing", by_length ? "length" : "hops");
  set_text (study, "calls", g_rand_boolean (random) ? "two-way" : "one-way");
  mesh_set (study, "paths", g_rand_int_range (random, 1, 4));
  mesh_set (study, "wavelengths", round (mesh_draw (random, 2, trial % 50 == 0 ? 200 : 30)));
  mesh_set (study, "timeslots", round (mesh_draw (random, 1, trial % 10 == 5 ? 256 : 1 + trial % 3)));
  mesh_set (study, "load", mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 1e9));
  return study;
}

/* Only `refined`, and only at an absurd overload, may fail to settle. */
static void
test_whole_range (gconstpointer method)
{
  for (guint trial = 0; trial < (g_test_thorough () ? 10000 : 300); trial++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (trial);
      g_autoptr (LlStudy) study = draw_study (random, trial);
      g_autoptr (GError) error = NULL;
      g_autoptr (LlBlock) block = ll_test_try (study, method, 0, &error);
      double load = ll_study_get_number (study, ll_keys_find (study->model->keys, "load"));

      if (error != NULL)
        g_test_message ("Trial %u, load %g: %s", trial, load, error->message);
      if (g_error_matches (error, LL_ERROR, LL_ERROR_NO_CONVERGENCE) && load > 1e5
          && g_str_equal (method, "refined"))
        continue;
      g_assert_no_error (error);
      mesh_assert_probabilities (block);
      if (ll_test_value (block, "all", "blocking") == 0.0)
        g_assert_true (ll_test_has_notice (block->notices, "too small to compute"));
    }
}

static void
add_for_both (const char *name, GTestDataFunc test)
{
  const char *methods[] = { "published", "refined" };

  for (guint i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      g_autofree char *path = g_strdup_printf ("/otdm/%s/%s", methods[i], name);

      g_test_add_data_func (path, methods[i], test);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/otdm/published/erlang-fixed-point", test_erlang_fixed_point);
  g_test_add_func ("/otdm/published/stretches", test_published_stretches);
  g_test_add_func ("/otdm/refined/product-form", test_refined_product_form);
  g_test_add_func ("/otdm/refined/exact-chains", test_refined_exact_chains);
  g_test_add_func ("/otdm/refined/one-route", test_refined_one_route);
  g_test_add_func ("/otdm/refined/on-a-transit-hub", test_refined_on_a_transit_hub);
  g_test_add_func ("/otdm/refined/on-a-tree", test_refined_on_a_tree);
  g_test_add_func ("/otdm/refined/notes-a-transit-hub", test_refined_notes_a_transit_hub);
  add_for_both ("overload-settles", test_overload_settles);
  add_for_both ("idle-converters", test_idle_converters);
  add_for_both ("two-way-is-undirected", test_two_way_is_undirected);
  add_for_both ("two-way-in-both-senses", test_two_way_in_both_senses);
  add_for_both ("ring-becomes-line", test_ring_becomes_line);
  add_for_both ("demands-without-a-path", test_demands_without_a_path);
  add_for_both ("alternates-are-noted", test_alternates_are_noted);
  add_for_both ("narrow-links-are-noted", test_narrow_links_are_noted);
  add_for_both ("threads", test_threads);
  add_for_both ("whole-range", test_whole_range);
  return g_test_run ();
}
