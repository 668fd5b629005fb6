#include "core/models/broadcast/ll-broadcast-analysis.h"
#include "tests/core/models/broadcast/ll-broadcast-test.h"

#define BURSTY_FOUR                                                                                          \
  "'nodes': 4, 'channels': 2, 'tx_buffer': 2, 'rx_buffer': 16, 'hot_spot': 0.4, 'load': 1, "                 \
  "'burst_length': 200, 'skew': 0.9"

static double
loss (const LlBlock *block, const char *item)
{
  return ll_test_value (block, item, "blocking");
}

static void
assert_near_exact (const char *section, double relative)
{
  g_autoptr (LlBlock) exact = ll_broadcast_test_solve (section, "exact", 0);
  g_autoptr (LlBlock) refined = ll_broadcast_test_solve (section, "refined", 0);

  g_assert_cmpuint (refined->rows->len, ==, exact->rows->len);
  g_assert_cmpfloat (loss (exact, "rx:1"), >, 0);
  ll_assert_close (loss (refined, "tx"), loss (exact, "tx"), 1e-12);
  ll_assert_close (loss (refined, "rx:1"), loss (exact, "rx:1"), relative);
  ll_assert_close (ll_test_value (refined, "rx", "mean_queue"), ll_test_value (exact, "rx", "mean_queue"),
                   relative);
}

static void
test_small_star_is_exact (void)
{
  assert_near_exact ("'nodes': 3, 'channels': 2, 'buffer': 2, 'load': 1.2, 'slot_time': 1.5", 1e-5);
}

/* These are too large for it to take the exact chain. In the first, it is 5 times out without the crowd. */
static void
test_near_exact_chain (void)
{
  assert_near_exact (BURSTY_FOUR, 0.05);
  assert_near_exact (
      "'nodes': 3, 'channels': 1, 'tx_buffer': 5, 'rx_buffer': 30, 'hot_spot': 0.5, 'load': 1, "
      "'burst_length': 30, 'burstiness': 3",
      0.05);
  assert_near_exact (
      "'nodes': 6, 'channels': 2, 'tx_buffer': 2, 'rx_buffer': 3, 'hot_spot': 0.3, 'load': 1.5, "
      "'skew': 1, 'slot_time': 1",
      0.05);
}

/* With one feeder its pair is the whole chain. */
static void
test_one_feeder (void)
{
  const char *section = "'nodes': 6, 'channels': 2, 'node_weights': [0, 1, 0, 0, 0, 0], 'hot_spot': 0.6, "
                        "'load': 0.7, 'tx_buffer': 12, 'rx_buffer': 4, 'slot_time': 3";
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s", section);
  g_autoptr (LlContext) context = ll_context_new (study, NULL);
  g_autoptr (LlBroadcastProblem) problem = ll_broadcast_prepare (context, NULL);
  g_autoptr (LlBroadcastAnalysis) paired =
      ll_broadcast_analyse (problem, &ll_broadcast_paired_receivers, 1, NULL, NULL);
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);

  ll_assert_close (paired->received[0].lost / paired->received[0].offered, loss (exact, "rx:1"), 1e-4);
  ll_assert_close (paired->received[0].occupancy[2], ll_test_value (exact, "rx:1", "occupancy:2"), 1e-4);
}

static void
test_many_feeders_match_simulation (void)
{
  const char *section =
      "'nodes': 12, 'channels': 3, 'skew': 0.9, 'hot_spot': 0.25, 'load': 2, 'rx_buffer': 6, "
      "'allocation': 'proportional'";
  g_autoptr (LlBlock) simulated = ll_broadcast_test_solve (section, "simulation", 4000000);
  g_autoptr (LlBlock) refined = ll_broadcast_test_solve (section, "refined", 0);
  g_autoptr (LlBlock) published = ll_broadcast_test_solve (section, "published", 0);

  ll_assert_close (loss (refined, "rx"), loss (simulated, "rx"), 0.15);
  g_assert_cmpfloat (loss (published, "rx"), <, 0.7 * loss (simulated, "rx"));
}

/* The largest of these buffers are solved only in part. */
static void
test_large_buffers (void)
{
  double last_loss = 1, mean_length = 0;

  for (guint buffer = 8; buffer <= 128; buffer *= 2)
    {
      g_autofree char *section = g_strdup_printf ("'rx_buffer': %u, 'allocation': 'proportional'", buffer);
      g_autoptr (LlBlock) block = ll_broadcast_test_solve (section, "refined", 0);

      g_assert_cmpfloat (loss (block, "rx:1"), <, last_loss / 100);
      last_loss = loss (block, "rx:1");
      g_assert_cmpfloat (last_loss, >, 0);
      if (buffer == 16)
        mean_length = ll_test_value (block, "rx:1", "mean_queue");
      if (buffer < 64)
        continue;
      ll_assert_close (ll_test_value (block, "rx:1", "mean_queue"), mean_length, 0.01);
      g_assert_true (ll_test_has_notice (block->notices, "the least that this method resolves"));
    }
}

/* A channel brings at most six packets in a frame of six arrival slots, so no receiver can fill. */
static void
test_never_overflows (void)
{
  g_autoptr (LlBlock) block = ll_broadcast_test_solve (
      "'nodes': 3, 'channels': 2, 'buffer': 30, 'load': 1.8, 'hot_spot': 0.33, 'burstiness': 10, "
      "'burst_length': 5000, 'slot_time': 1",
      "refined", 0);

  g_assert_cmpfloat (loss (block, "rx"), ==, 0);
  g_assert_false (ll_test_has_notice (block->notices, "resolves"));
}

static void
test_long_bursts_are_told (void)
{
  g_autoptr (LlBlock) bursty = ll_broadcast_test_solve (BURSTY_FOUR, "refined", 0);
  g_autoptr (LlBlock) usual = ll_broadcast_test_solve ("", "refined", 0);

  g_assert_true (ll_test_has_notice (bursty->notices, "Long bursts"));
  g_assert_cmpuint (usual->notices->len, ==, 0);
}

/* The shorter run loses about 5 packets at the receivers. */
static void
test_intervals_cover (void)
{
  g_autoptr (LlStudy) study =
      ll_broadcast_test_study ("'nodes': 3, 'channels': 1, 'tx_buffer': 3, 'rx_buffer': 8, 'hot_spot': 0.5, "
                               "'load': 0.8, 'burst_length': 8");
  g_autoptr (LlBlock) exact = ll_test_solve (study, "exact", 0);

  g_assert_cmpfloat (ll_test_coverage (study, "all", 20000, loss (exact, "all")), >=, 0.9);
  g_assert_cmpfloat (ll_test_coverage (study, "rx", (guint64) (5 / loss (exact, "rx")), loss (exact, "rx")),
                     >=, 0.9);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/broadcast/refined/small-star-is-exact", test_small_star_is_exact);
  g_test_add_func ("/broadcast/refined/near-exact-chain", test_near_exact_chain);
  g_test_add_func ("/broadcast/refined/one-feeder", test_one_feeder);
  g_test_add_func ("/broadcast/refined/many-feeders", test_many_feeders_match_simulation);
  g_test_add_func ("/broadcast/refined/large-buffers", test_large_buffers);
  g_test_add_func ("/broadcast/refined/never-overflows", test_never_overflows);
  g_test_add_func ("/broadcast/refined/long-bursts-are-told", test_long_bursts_are_told);
  g_test_add_func ("/broadcast/simulation/intervals-cover", test_intervals_cover);
  return g_test_run ();
}
