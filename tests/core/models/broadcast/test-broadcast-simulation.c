#include "core/models/broadcast/ll-broadcast-arrivals.h"
#include "tests/core/models/broadcast/ll-broadcast-test.h"
#include "tests/core/models/broadcast/ll-whole-star.h"

/* Every row that is common enough to measure, of the items that match @pattern. */
static void
assert_matches (const char *section, const char *method, const char *pattern, guint64 arrivals)
{
  g_autoptr (LlBlock) truth = ll_broadcast_test_solve (section, method, 0);
  g_autoptr (LlBlock) simulated = ll_broadcast_test_solve (section, "simulation", arrivals);
  guint n_compared = 0;

  g_assert_cmpuint (simulated->rows->len, ==, truth->rows->len);
  for (guint i = 0; i < truth->rows->len; i++)
    {
      const LlRow *row = ll_block_row (truth, i);

      if (row->value > 0.005 && g_pattern_match_simple (pattern, row->item))
        {
          ll_assert_agrees (ll_test_row (simulated, row->item, row->metric), row->value);
          n_compared++;
        }
    }
  g_assert_cmpuint (n_compared, >, 5);
}

static void
test_whole_star (void)
{
  assert_matches (LL_WHOLE_STAR_SECTION, "exact", "*", 3000000);
}

/* Service slots that straddle arrival slots, and a frame set by tuning. */
static void
test_two_channels (void)
{
  assert_matches ("'nodes': 3, 'channels': 2, 'buffer': 3, 'rx_buffer': 2, 'load': 0.9, 'hot_spot': 0.4, "
                  "'slot_time': 2, 'burstiness': 2.5",
                  "exact", "*", 2000000);
}

static void
test_transmit_side (void)
{
  assert_matches ("'channels': 6, 'buffer': 4, 'allocation': 'proportional'", "published", "tx:1:*", 2000000);
}

/* Over 99.9 % of the slots are empty, and the bursts still overflow. */
static void
test_light_load (void)
{
  assert_matches ("'nodes': 2, 'channels': 2, 'buffer': 1, 'load': 0.0005, 'burstiness': 1000, 'tuning': 3",
                  "exact", "*", 500000);
}

/* Each wait's chance, against the source stepped slot by slot. */
static void
test_waits (void)
{
  const LlBroadcastSource source = { .emit = { 0.02, 0.4 }, .leave = { 0.05, 0.3 } };
  const guint n_draws = 400000;
  guint counts[80][2] = { { 0 } };
  double silent[2] = { 1.0, 0.0 };
  LlBroadcastArrivals arrivals;
  LlRandom random;

  ll_random_init (&random, 1, 0);
  ll_broadcast_arrivals_init (&arrivals, &source);
  for (guint i = 0; i < n_draws; i++)
    {
      guint state = 0;
      guint64 wait = ll_broadcast_arrivals_draw (&arrivals, 0, &state, &random);

      if (wait < G_N_ELEMENTS (counts))
        counts[wait][state]++;
    }
  ll_broadcast_arrivals_clear (&arrivals);

  for (guint wait = 0; wait < G_N_ELEMENTS (counts); wait++)
    {
      double emits[2] = { 0.02 * silent[0], 0.4 * silent[1] };
      double waits[2] = { 0.98 * silent[0], 0.6 * silent[1] };
      double expected[2] = { n_draws * (0.95 * emits[0] + 0.3 * emits[1]),
                             n_draws * (0.05 * emits[0] + 0.7 * emits[1]) };

      for (guint state = 0; state < 2; state++)
        g_assert_cmpfloat_with_epsilon (counts[wait][state], expected[state], 4.5 * sqrt (expected[state]));
      silent[0] = 0.95 * waits[0] + 0.3 * waits[1];
      silent[1] = 0.05 * waits[0] + 0.7 * waits[1];
    }
}

/* At a rate that 1 minus it cannot hold, the mean wait is still its inverse. */
static void
test_rare_source (void)
{
  const LlBroadcastSource source = { .emit = { 0.0, 4e-17 }, .leave = { 0.05, 0.15 } };
  const guint n_draws = 40000;
  LlBroadcastArrivals arrivals;
  LlRandom random;
  double total = 0.0;
  guint state = 0;

  ll_random_init (&random, 1, 0);
  ll_broadcast_arrivals_init (&arrivals, &source);
  for (guint i = 0; i < n_draws; i++)
    total += (double) ll_broadcast_arrivals_draw (&arrivals, 0, &state, &random);
  ll_broadcast_arrivals_clear (&arrivals);
  ll_assert_close (total / n_draws, 1e17, 0.02);
}

static void
test_detail_keeps_the_path (void)
{
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("'nodes': 6, 'channels': 3, 'buffer': 3");
  g_autoptr (LlBlock) detailed = ll_test_solve (study, "simulation", 100000);
  g_autoptr (LlResults) results = NULL;
  LlSection *section = ll_study_section (study, NULL);

  g_strfreev (section->methods);
  section->methods = g_strsplit ("simulation", ",", -1);
  study->simulation.arrivals = 100000;
  results = ll_run (study, &(LlRunOptions){ .n_threads = 1, .detail = LL_DETAIL_NONE }, NULL, NULL);
  g_assert_cmpfloat (ll_test_value (ll_entry_at (results->entries, 0)->block, "all", "mean_queue"), ==,
                     ll_test_value (detailed, "all", "mean_queue"));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/broadcast/simulation/whole-star", test_whole_star);
  g_test_add_func ("/broadcast/simulation/two-channels", test_two_channels);
  g_test_add_func ("/broadcast/simulation/transmit-side", test_transmit_side);
  g_test_add_func ("/broadcast/simulation/light-load", test_light_load);
  g_test_add_func ("/broadcast/simulation/waits", test_waits);
  g_test_add_func ("/broadcast/simulation/rare-source", test_rare_source);
  g_test_add_func ("/broadcast/simulation/detail-keeps-the-path", test_detail_keeps_the_path);
  return g_test_run ();
}
