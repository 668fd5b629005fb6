#include "tests/core/mesh/mesh-support.h"

static void
test_one_link_is_erlang_b (void)
{
  const struct
  {
    guint wavelengths, timeslots;
    double load;
  } cases[] = { { 1, 1, 0.5 },    { 16, 1, 10 },      { 1, 256, 200 }, { 256, 1, 110 },    { 1024, 1, 700 },
                { 1024, 1, 1e9 }, { 64, 256, 15000 }, { 7, 5, 1e-6 },  { 1024, 16, 16000 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      guint slots = cases[i].wavelengths * cases[i].timeslots;
      g_autoptr (LlStudy) study = mesh_line ("otdm", 2, "'wavelengths': %u, 'timeslots': %u",
                                             cases[i].wavelengths, cases[i].timeslots);
      g_autoptr (LlBlock) block = NULL;
      double expected = mesh_erlang_b (cases[i].load, slots);

      mesh_add_demand (study, 0, 1, 1.0);
      mesh_set (study, "load", cases[i].load);
      block = ll_test_solve (study, "published", 0);
      ll_assert_close (ll_test_value (block, "all", "blocking"), expected, 1e-8);
      ll_assert_close (mesh_link_value (block, 0, 1), cases[i].load * (1 - expected) / slots, 1e-8);
      g_assert_cmpfloat (mesh_link_value (block, 1, 0), ==, 0.0);
      g_assert_cmpuint (block->notices->len, ==, 0);
    }
}

/* With one wavelength the model is the Erlang fixed point. A ring of 5 has 1 route of one hop and 2 of two
 * hops on each link. */
static void
test_full_conversion (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 5, "'wavelengths': 1, 'timeslots': 12, 'load': 60");
  g_autoptr (LlBlock) block = NULL;
  double link_blocking = 0.0;

  for (guint round = 0; round < 200; round++)
    link_blocking = mesh_erlang_b (3.0 * (1 + 2 * (1 - link_blocking)), 12);
  mesh_close_ring (study);
  block = ll_test_solve (study, "published", 0);
  ll_assert_close (mesh_route_value (block, 4, 0, "blocking"), link_blocking, 1e-6);
  ll_assert_close (mesh_route_value (block, 3, 1, "blocking"), link_blocking * (2 - link_blocking), 1e-6);
}

/* The equations as they stand, route by route, for all rightward pairs of a line. Link j leaves node j. */
enum
{
  LINKS = 6,
  WAVELENGTHS = 3,
  MOST_SLOTS = 9,
};

static const guint fibres[LINKS] = { 1, 2, 1, 1, 3, 2 };

typedef struct
{
  double spread[LINKS][MOST_SLOTS + 1][WAVELENGTHS + 1];
  double laws[LINKS][WAVELENGTHS + 1];
} Reference;

static double
route_load (guint source, guint target)
{
  return 0.02 * (1 + source + 2 * target);
}

/* By listing every set of idle slots. */
static void
count_spread (guint slots_per_wavelength, double spread[][WAVELENGTHS + 1])
{
  double sets[MOST_SLOTS + 1] = { 0 };

  for (guint set = 0; set < 1u << (WAVELENGTHS * slots_per_wavelength); set++)
    {
      guint usable = 0;

      for (guint w = 0; w < WAVELENGTHS; w++)
        usable += (set >> (w * slots_per_wavelength)) % (1 << slots_per_wavelength) != 0;
      spread[__builtin_popcount (set)][usable]++;
      sets[__builtin_popcount (set)]++;
    }
  for (guint idle = 0; idle <= WAVELENGTHS * slots_per_wavelength; idle++)
    for (guint usable = 0; usable <= WAVELENGTHS; usable++)
      spread[idle][usable] /= sets[idle];
}

/* With @given_law in place of the law of @given_link. */
static double
reference_blocking (const Reference *reference, guint source, guint target, guint given_link,
                    const double *given_law)
{
  double law[WAVELENGTHS + 1] = { [WAVELENGTHS] = 1.0 };

  for (guint link = source; link < target; link++)
    mesh_thin (WAVELENGTHS, law, link == given_link ? given_law : reference->laws[link]);
  return law[0];
}

static void
update_reference_link (Reference *reference, guint link)
{
  guint slots = WAVELENGTHS * fibres[link];
  double rates[MOST_SLOTS + 1] = { 0 }, idle_law[MOST_SLOTS + 1];

  for (guint idle = 1; idle <= slots; idle++)
    for (guint source = 0; source <= link; source++)
      for (guint target = link + 1; target <= LINKS; target++)
        rates[idle] +=
            route_load (source, target)
            * (1 - reference_blocking (reference, source, target, link, reference->spread[link][idle]));
  mesh_birth_death (slots, rates, idle_law);
  for (guint usable = 0; usable <= WAVELENGTHS; usable++)
    {
      reference->laws[link][usable] = 0.0;
      for (guint idle = 0; idle <= slots; idle++)
        reference->laws[link][usable] += idle_law[idle] * reference->spread[link][idle][usable];
    }
}

static void
test_plain_equations (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", LINKS + 1, "'wavelengths': %d", WAVELENGTHS);
  g_autoptr (LlBlock) block = NULL;
  Reference reference = { 0 };
  double load = 0.0;

  for (guint link = 0; link < LINKS; link++)
    {
      ll_network_link (study->network, link)->fibres = fibres[link];
      count_spread (fibres[link], reference.spread[link]);
      reference.laws[link][WAVELENGTHS] = 1.0;
      for (guint target = link + 1; target <= LINKS; target++)
        {
          mesh_add_demand (study, link, target, route_load (link, target));
          load += route_load (link, target);
        }
    }
  for (guint round = 0; round < 25 * LINKS; round++)
    update_reference_link (&reference, round % LINKS);

  mesh_set (study, "load", load);
  block = ll_test_solve (study, "published", 0);
  for (guint source = 0; source < LINKS; source++)
    for (guint target = source + 1; target <= LINKS; target++)
      ll_assert_close (mesh_route_value (block, source, target, "blocking"),
                       reference_blocking (&reference, source, target, LL_NONE, NULL), 1e-6);
  g_assert_true (ll_test_has_notice (block->notices, "overstates"));
}

static void
test_threads (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 20, "'wavelengths': 100, 'timeslots': 2, 'load': 600");

  mesh_assert_same_on_threads (study, "published");
}

static void
test_pinned_and_pathless_demands (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'otdm', 'otdm': {'wavelengths': 1, 'timeslots': 2, 'load': 8},"
      "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}], 'links': ["
      "  {'source': 'A', 'target': 'B'}, {'source': 'A', 'target': 'C'},"
      "  {'source': 'C', 'target': 'B', 'fibres': 100}]},"
      "'demands': [{'source': 'A', 'target': 'B'}, {'source': 'A', 'target': 'D', 'weight': 5},"
      "  {'source': 'A', 'target': 'B', 'weight': 2, 'route': ['A', 'C', 'B']}]");
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  /* Two slots lose 1/5 of 1 Erlang, and 2/5 of 2. */
  ll_assert_close (ll_test_value (block, "route:A>B", "blocking"), 1.0 / 3, 1e-9);
  g_assert_cmpfloat (ll_test_value (block, "route:A>D", "blocking"), ==, 1.0);
  ll_assert_close (ll_test_value (block, "all", "blocking"), 6.0 / 8, 1e-9);
}

static void
test_notices (void)
{
  g_autoptr (LlStudy) study =
      mesh_line ("otdm", 3, "'wavelengths': 256, 'timeslots': 2, 'load': 1, 'assignment': 'first-fit'");
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), ==, 0.0);
  g_assert_true (ll_test_has_notice (block->notices, "too small to compute"));
  g_assert_true (ll_test_has_notice (block->notices, "assumes random"));
  g_assert_false (ll_test_has_notice (block->notices, "overstates"));
}

static void
test_bias_notices (void)
{
  const struct
  {
    guint hops, timeslots;
    const char *notice;
  } cases[] = { { 2, 1, "1.4 to 9 times" },
                { 10, 1, "hundred times" },
                { 5, 2, "up to 5 hops" },
                { 10, 32, "up to 10 hops" } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study =
          mesh_line ("otdm", cases[i].hops + 1, "'timeslots': %u", cases[i].timeslots);
      g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

      g_assert_true (ll_test_has_notice (block->notices, cases[i].notice));
    }
}

static void
test_too_many_slots (void)
{
  g_autoptr (LlStudy) study = mesh_line ("otdm", 3, "'wavelengths': 1024, 'timeslots': 16");
  g_autoptr (GError) error = NULL;

  ll_network_link (study->network, 1)->fibres = 2;
  g_assert_null (ll_test_try (study, "published", 0, &error));
  g_assert_error (error, LL_ERROR, LL_ERROR_BAD_INPUT);
  ll_assert_contains (error->message, "from 1 to 2 make 32768 slots");
}

static void
test_whole_range (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < (g_test_thorough () ? 5000 : 150); trial++)
    {
      g_autoptr (LlStudy) study = mesh_random_study ("otdm", random);
      g_autoptr (LlBlock) block = NULL;
      g_autoptr (GError) error = NULL;
      double wavelengths = round (mesh_draw (random, 1, trial % 10 == 0 ? 1024 : 40));
      double timeslots = round (mesh_draw (random, 1, trial % 10 == 5 ? 256 : 4));

      mesh_set (study, "wavelengths", wavelengths);
      mesh_set (study, "timeslots", timeslots);
      mesh_set (study, "load", mesh_draw (random, trial % 4 == 0 ? 5e-324 : 0.1, 1e9));
      block = ll_test_try (study, "published", 0, &error);
      if (block == NULL && 2 * wavelengths * timeslots > 16384 && error->code == LL_ERROR_BAD_INPUT)
        continue;
      g_assert_no_error (error);
      g_assert_nonnull (block);
      mesh_assert_probabilities (block);
      if (ll_test_value (block, "all", "blocking") == 0.0)
        g_assert_true (ll_test_has_notice (block->notices, "too small to compute"));
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/otdm/published/one-link-is-erlang-b", test_one_link_is_erlang_b);
  g_test_add_func ("/otdm/published/full-conversion", test_full_conversion);
  g_test_add_func ("/otdm/published/plain-equations", test_plain_equations);
  g_test_add_func ("/otdm/published/threads", test_threads);
  g_test_add_func ("/otdm/published/pinned-and-pathless-demands", test_pinned_and_pathless_demands);
  g_test_add_func ("/otdm/published/notices", test_notices);
  g_test_add_func ("/otdm/published/bias-notices", test_bias_notices);
  g_test_add_func ("/otdm/published/too-many-slots", test_too_many_slots);
  g_test_add_func ("/otdm/published/whole-range", test_whole_range);
  return g_test_run ();
}
