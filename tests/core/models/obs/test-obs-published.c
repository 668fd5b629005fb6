/* The paper's approximations, held to their definitions. */
#include "tests/core/models/obs/ll-obs-test.h"

#define MAX_LISTED 7

/* The product form by listing every state. */
typedef struct
{
  LlObsSwitch node;
  int home[MAX_LISTED]; /* of each wavelength's burst, or -1 */
  double total, blocked[MAX_LISTED];
} Listing;

static gboolean
in_range (const Listing *listing, int a, int b)
{
  return ABS (a - b) <= (int) listing->node.range;
}

static void
count_state (Listing *listing)
{
  int count = (int) listing->node.wavelengths;
  guint converted = 0;
  gboolean window_full[MAX_LISTED] = { 0 };
  double weight = 1;

  for (int home = 0; home < count; home++)
    {
      guint bursts = 0, window = 0, busy = 0;

      for (int wavelength = 0; wavelength < count; wavelength++)
        {
          bursts += listing->home[wavelength] == home;
          window += in_range (listing, home, wavelength);
          busy += in_range (listing, home, wavelength) && listing->home[wavelength] >= 0;
        }
      converted += bursts - (listing->home[home] == home);
      window_full[home] = busy == window;
      weight *= binomial (listing->node.fibres - 1, bursts) * pow (listing->node.intensity, bursts)
                / binomial (window, bursts);
    }
  if (converted > listing->node.converters)
    return;
  listing->total += weight;
  for (int home = 0; home < count; home++)
    if (listing->home[home] >= 0 && (converted == listing->node.converters || window_full[home]))
      listing->blocked[home] += weight;
}

static void
list_states (Listing *listing, int wavelength)
{
  if (wavelength == (int) listing->node.wavelengths)
    {
      count_state (listing);
      return;
    }
  for (int home = -1; home < (int) listing->node.wavelengths; home++)
    if (home < 0 || in_range (listing, home, wavelength))
      {
        listing->home[wavelength] = home;
        list_states (listing, wavelength + 1);
      }
}

static void
test_sweep_matches_listing (void)
{
  static const LlObsSwitch nodes[] = {
    { 1, 0, 0, 3, 0.5 }, { 2, 1, 1, 2, 1 },    { 7, 1, 3, 4, 0.2 },
    { 6, 2, 0, 5, 0.1 }, { 7, 2, 7, 2, 1e-6 }, { 6, 2, 2, 64, 100 },
    { 4, 3, 2, 3, 0.7 }, { 7, 3, 4, 8, 0.05 }, { 5, 3, 5, 64, 1e-6 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (nodes); i++)
    {
      g_autoptr (LlBlock) block = obs_solve (nodes[i], "product-form", 0);
      Listing listing = { nodes[i] };

      list_states (&listing, 0);
      for (guint home = 0; home < nodes[i].wavelengths; home++)
        ll_assert_close (obs_row (block, home + 1)->value, listing.blocked[home] / listing.total, 1e-10);
    }
}

static void
test_no_conversion (void)
{
  /* The weights here add up to 6301^256. */
  LlObsSwitch node = { 256, 0, 8, 64, 100 };

  ll_assert_close (obs_blocking (node, "product-form"), engset_by_sum (1, 64, 100), 1e-12);
  ll_assert_close (obs_blocking (node, "four-point"), engset_by_sum (1, 64, 100), 1e-9);
}

/* From an independent program. */
static void
test_large_figures (void)
{
  ll_assert_close (obs_blocking ((LlObsSwitch){ 128, 2, 20, 4, 0.1 }, "product-form"), 0.05390126855, 1e-9);
  ll_assert_close (obs_blocking ((LlObsSwitch){ 128, 2, 20, 4, 0.1 }, "four-point"), 0.08782206288, 1e-5);
  ll_assert_close (obs_blocking ((LlObsSwitch){ 40, 1, 10, 6, 0.08 }, "four-point"), 0.1146110871, 1e-5);
}

static void
test_large_scale (void)
{
  /* A window of 3 wavelengths has 1.5 converters, and 3 x 3 x 1/2 = 4.5 sources that want one. */
  double no_wavelength = engset_by_sum (3, 9, 0.5);
  double no_converter = (engset_by_sum (1, 4, 0.5) + engset_by_sum (1, 5, 0.5) + engset_by_sum (2, 4, 0.5)
                         + engset_by_sum (2, 5, 0.5))
                        / 4;
  g_autoptr (LlBlock) block = obs_solve ((LlObsSwitch){ 10, 1, 5, 3, 0.5 }, "large-scale", 0);
  g_autoptr (LlBlock) no_pool = obs_solve ((LlObsSwitch){ 10, 1, 0, 3, 0.5 }, "large-scale", 0);

  g_assert_cmpuint (block->rows->len, ==, 2);
  ll_assert_close (obs_row (block, 5)->value, 1 - (1 - no_wavelength) * (1 - no_converter), 1e-12);
  ll_assert_close (obs_row (no_pool, 0)->value, 1.0, 1e-15);
  g_assert_true (ll_test_has_notice (no_pool->notices, "need no converter"));
}

static void
assert_published_is (LlObsSwitch node, const char *method)
{
  g_autoptr (LlBlock) published = obs_solve (node, "published", 0);
  g_autoptr (LlBlock) own = obs_solve (node, method, 0);

  g_assert_cmpfloat (obs_row (published, 0)->value, ==, obs_row (own, 0)->value);
  g_assert_true (ll_test_has_notice (published->notices, method));
  g_assert_cmpint (ll_test_has_notice (published->notices, "Do not plan"), ==, node.range > 0);
  g_assert_cmpint (ll_test_has_notice (own->notices, "Do not plan"), ==, node.range > 0);
}

static void
test_choice_and_warning (void)
{
  assert_published_is ((LlObsSwitch){ 40, 0, 4, 4, 0.1 }, "product-form");
  assert_published_is ((LlObsSwitch){ 9, 1, 4, 4, 0.1 }, "product-form");
  assert_published_is ((LlObsSwitch){ 10, 1, 4, 4, 0.1 }, "four-point");
  assert_published_is ((LlObsSwitch){ 11, 2, 4, 4, 0.1 }, "product-form");
  assert_published_is ((LlObsSwitch){ 12, 2, 4, 4, 0.1 }, "four-point");
  assert_published_is ((LlObsSwitch){ 4, 3, 4, 4, 0.1 }, "large-scale");
  assert_published_is ((LlObsSwitch){ 3, 50, 2, 4, 0.1 }, "product-form"); /* the range is cut first */
}

static void
test_no_plateau (void)
{
  g_autoptr (LlBlock) block = obs_solve ((LlObsSwitch){ 18, 1, 4, 4, 0.01 }, "four-point", 0);
  g_autoptr (LlBlock) fourth = obs_solve ((LlObsSwitch){ 9, 1, 2, 4, 0.01 }, "product-form", 0);

  g_assert_true (ll_test_has_notice (block->notices, "no plateau"));
  ll_assert_close (obs_row (block, 0)->value, obs_row (fourth, 5)->value, 1e-12);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/obs/published/sweep-matches-listing", test_sweep_matches_listing);
  g_test_add_func ("/obs/published/no-conversion", test_no_conversion);
  g_test_add_func ("/obs/published/large-figures", test_large_figures);
  g_test_add_func ("/obs/published/large-scale", test_large_scale);
  g_test_add_func ("/obs/published/choice-and-warning", test_choice_and_warning);
  g_test_add_func ("/obs/published/no-plateau", test_no_plateau);
  return g_test_run ();
}
