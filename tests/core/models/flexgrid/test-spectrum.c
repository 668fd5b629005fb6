/* Sets of slots, against looking at each slot in turn. */
#include "core/mesh/spectrum/ll-spectrum.h"
#include "tests/support/ll-test.h"

#define WORDS 5

static void
test_starts (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < 2000; trial++)
    {
      guint64 idle[WORDS], starts[WORDS];
      guint width = g_rand_int_range (random, 1, trial % 2 == 0 ? 20 : 330);

      ll_sets_fill (idle, 1, 64 * WORDS);
      for (guint n_busy = g_rand_int_range (random, 0, 400 / (int) width); n_busy > 0; n_busy--)
        ll_set_remove (idle, g_rand_int_range (random, 0, 64 * WORDS));
      memcpy (starts, idle, sizeof idle);
      ll_spectrum_keep_starts (starts, WORDS, width);
      for (guint slot = 64 * WORDS, in_a_row = 0; slot-- > 0;)
        {
          in_a_row = ll_set_has (idle, slot) ? in_a_row + 1 : 0;
          g_assert_cmpint (ll_set_has (starts, slot), ==, in_a_row >= width);
          if (slot + width <= 64 * WORDS)
            g_assert_cmpint (ll_spectrum_has_block (idle, slot, width), ==, in_a_row >= width);
        }
    }
}

static void
test_fits (void)
{
  guint64 starts[WORDS] = { 0 };

  /* Runs of 70, 3 and 3 starts, which end in or cross the ends of words. */
  ll_spectrum_change (starts, 10, 70, FALSE);
  ll_spectrum_change (starts, 127, 3, FALSE);
  ll_spectrum_change (starts, 317, 3, FALSE);
  g_assert_cmpuint (ll_set_count (starts, WORDS), ==, 76);
  g_assert_cmpuint (ll_spectrum_pick (starts, WORDS, LL_FIT_FIRST, 0), ==, 10);
  g_assert_cmpuint (ll_spectrum_pick (starts, WORDS, LL_FIT_LAST, 0), ==, 319);
  g_assert_cmpuint (ll_spectrum_pick (starts, WORDS, LL_FIT_BEST, 0), ==, 127);
  g_assert_cmpuint (ll_spectrum_pick (starts, WORDS, LL_FIT_EXACT, 0), ==, 10);
  g_assert_cmpuint (ll_spectrum_pick (starts, WORDS, LL_FIT_RANDOM, G_MAXUINT64 / 2 + 1), ==, 48);
  g_assert_cmpuint (ll_spectrum_pick (starts, WORDS, LL_FIT_RANDOM, G_MAXUINT64), ==, 319);
  g_assert_cmpuint (ll_spectrum_count_room (starts, WORDS, 2), ==, 35 + 2 + 2);

  ll_spectrum_change (starts, 317, 2, TRUE);
  g_assert_cmpuint (ll_spectrum_pick (starts, WORDS, LL_FIT_EXACT, 0), ==, 319);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/spectrum/starts", test_starts);
  g_test_add_func ("/spectrum/fits", test_fits);
  return g_test_run ();
}
