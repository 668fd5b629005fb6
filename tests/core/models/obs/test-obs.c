/* The burst switch as it truly behaves, and every method over the whole range of the keys. */
#include "tests/core/models/obs/ll-obs-test.h"

static void
assert_identity (LlObsSwitch node, double expected, gboolean simulate)
{
  g_autoptr (LlBlock) exact = obs_solve (node, "exact", 0);
  g_autoptr (LlBlock) simulated = simulate ? obs_solve (node, "simulation", 1000000) : NULL;

  for (guint wavelength = 0; wavelength <= node.wavelengths; wavelength++)
    ll_assert_close (obs_row (exact, wavelength)->value, expected, 1e-9);
  if (simulate)
    ll_assert_agrees (obs_row (simulated, 0), expected);
}

static void
test_identities (void)
{
  assert_identity ((LlObsSwitch){ 5, 0, 5, 4, 0.3 }, engset_by_sum (1, 4, 0.3), TRUE);
  assert_identity ((LlObsSwitch){ 6, 2, 0, 64, 0.01 }, engset_by_sum (1, 64, 0.01), TRUE);
  assert_identity ((LlObsSwitch){ 1, 3, 3, 2, 100 }, engset_by_sum (1, 2, 100), TRUE);
  assert_identity ((LlObsSwitch){ 5, 4, 5, 2, 0.5 }, engset_by_sum (5, 10, 0.5), TRUE);
  assert_identity ((LlObsSwitch){ 5, 9, 9, 7, 1e-6 }, engset_by_sum (5, 35, 1e-6), FALSE);
  assert_identity ((LlObsSwitch){ 5, 4, 5, 64, 100 }, engset_by_sum (5, 320, 100), FALSE);
  assert_identity ((LlObsSwitch){ 7, 2, 3, 1, 2 }, 0, TRUE);

  /* Too large for the chain; the simulator's search crosses every word of its bit set. */
  assert_identity ((LlObsSwitch){ 256, 255, 256, 2, 1 }, engset_by_sum (256, 512, 1), TRUE);
  assert_identity ((LlObsSwitch){ 200, 0, 8, 3, 0.2 }, engset_by_sum (1, 3, 0.2), TRUE);
}

/* From an independent solution of the same chains. */
static void
test_exact_figures (void)
{
  g_autoptr (LlBlock) small = obs_solve ((LlObsSwitch){ 3, 1, 1, 4, 0.2 }, "exact", 0);
  g_autoptr (LlBlock) larger = obs_solve ((LlObsSwitch){ 6, 2, 3, 3, 0.25 }, "exact", 0);

  ll_assert_close (obs_row (small, 0)->value, 0.2857888296, 1e-9);
  ll_assert_close (obs_row (small, 2)->value, 0.3097927104, 1e-9);
  ll_assert_close (obs_row (larger, 0)->value, 0.1425569849, 1e-9);
  ll_assert_close (obs_row (larger, 1)->value, 0.1682291197, 1e-9);
  ll_assert_close (obs_row (larger, 3)->value, 0.1186835035, 1e-9);
}

static void
test_simulation_matches_chain (void)
{
  static const LlObsSwitch nodes[] = {
    { 2, 1, 1, 2, 1 }, { 7, 1, 7, 4, 0.15 }, { 6, 2, 2, 2, 0.6 }, { 5, 3, 4, 16, 0.04 }, { 4, 2, 3, 3, 8 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (nodes); i++)
    {
      g_autoptr (LlBlock) exact = obs_solve (nodes[i], "exact", 0);
      g_autoptr (LlBlock) simulated = obs_solve (nodes[i], "simulation", 3000000);

      for (guint wavelength = 0; wavelength <= nodes[i].wavelengths; wavelength++)
        ll_assert_agrees (obs_row (simulated, wavelength), obs_row (exact, wavelength)->value);
    }
}

/* The shorter runs lose about 5 bursts. */
static void
test_intervals_cover (void)
{
  g_autoptr (LlStudy) pooled = obs_study ((LlObsSwitch){ 8, 7, 8, 4, 0.07 });
  g_autoptr (LlStudy) limited = obs_study ((LlObsSwitch){ 6, 2, 3, 3, 0.25 });

  g_assert_cmpfloat (ll_test_coverage (pooled, "all", 10000, engset_by_sum (8, 32, 0.07)), >=, 0.9);
  g_assert_cmpfloat (ll_test_coverage (limited, "all", 10000, 0.1425569849), >=, 0.9);
  g_assert_cmpfloat (ll_test_coverage (limited, "wavelength:1", 200, 0.1682291197), >=, 0.9);
}

static void
assert_refused (LlObsSwitch node, const char *method, LlError code, const char *part)
{
  g_autoptr (LlStudy) study = obs_study (node);
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_test_try (study, method, 1000, &error));
  g_assert_error (error, LL_ERROR, (int) code);
  ll_assert_contains (error->message, part);
}

static void
test_refusals (void)
{
  /* With range 1, each of the two edges is in one of 3 conditions and each other wavelength in one of 4. */
  assert_refused ((LlObsSwitch){ 11, 1, 11, 4, 0.1 }, "exact", LL_ERROR_TOO_LARGE, "2359296 states");
  assert_refused ((LlObsSwitch){ 256, 1, 256, 4, 0.1 }, "exact", LL_ERROR_TOO_LARGE, "7.6e153 states");
  assert_refused ((LlObsSwitch){ 16, 4, 8, 4, 0.1 }, "product-form", LL_ERROR_TOO_LARGE, "at most 3");
  assert_refused ((LlObsSwitch){ 16, 4, 8, 4, 0.1 }, "four-point", LL_ERROR_TOO_LARGE, "at most 3");
  assert_refused ((LlObsSwitch){ 16, 2, 8, 4, 101 }, "published", LL_ERROR_BAD_INPUT, "404 / 4");
  assert_refused ((LlObsSwitch){ 16, 2, 8, 4, 9e-7 }, "simulation", LL_ERROR_BAD_INPUT, "1e-6 to 100");
}

static void
test_underflow_is_told (void)
{
  static const char *const methods[] = { "exact", "large-scale" };

  for (guint i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      g_autoptr (LlBlock) block = obs_solve ((LlObsSwitch){ 256, 255, 256, 2, 1e-6 }, methods[i], 0);

      g_assert_cmpfloat (obs_row (block, 0)->value, ==, 0);
      g_assert_true (ll_test_has_notice (block->notices, "below 1e-307"));
    }
}

/* Half of the draws are one of the two ends. */
static guint
draw_count (LlRandom *random, guint least, guint most)
{
  guint kind = ll_random_below (random, 4);

  return kind == 0 ? least : kind == 1 ? most : least + ll_random_below (random, most - least + 1);
}

static void
assert_sound (LlObsSwitch node, const LlMethod *method)
{
  g_autoptr (LlStudy) study = obs_study (node);
  g_autoptr (GError) error = NULL;
  g_autoptr (LlBlock) block = ll_test_try (study, method->name, 2000, &error);

  if (block == NULL)
    {
      g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
      return;
    }
  for (guint i = 0; i < block->rows->len; i++)
    {
      double value = ll_block_row (block, i)->value;

      g_assert_true (value >= 0 && value <= 1);
      if (value == 0 && !ll_method_has_interval (method) && node.fibres > 1)
        g_assert_true (ll_test_has_notice (block->notices, "shown as 0"));
    }
}

static void
test_whole_range (void)
{
  LlRandom random;

  ll_random_init (&random, 1, 0);
  for (guint trial = 0; trial < (g_test_slow () ? 2000U : 120U); trial++)
    {
      LlObsSwitch node = { 0 };

      node.wavelengths = draw_count (&random, 1, trial % 2 ? 256 : 5);
      node.range = draw_count (&random, 0, trial % 3 ? 2 + (trial % 10 == 1) : 300);
      node.converters = draw_count (&random, 0, node.wavelengths + 1);
      node.fibres = draw_count (&random, 1, 64);
      node.intensity = pow (10, draw_count (&random, 0, 80) / 10.0 - 6);

      /* The warm-up of a large, overloaded switch takes seconds. */
      for (const LlMethod *method = ll_obs_model.methods; method->name != NULL; method++)
        if (!ll_method_has_interval (method) || node.intensity * node.wavelengths * node.fibres < 1000)
          assert_sound (node, method);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/obs/identities", test_identities);
  g_test_add_func ("/obs/exact-figures", test_exact_figures);
  g_test_add_func ("/obs/simulation-matches-chain", test_simulation_matches_chain);
  g_test_add_func ("/obs/intervals-cover", test_intervals_cover);
  g_test_add_func ("/obs/refusals", test_refusals);
  g_test_add_func ("/obs/underflow-is-told", test_underflow_is_told);
  g_test_add_func ("/obs/whole-range", test_whole_range);
  return g_test_run ();
}
