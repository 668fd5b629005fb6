#include "core/models/broadcast/ll-broadcast-layout.h"
#include "core/numeric/ll-random.h"
#include "tests/core/models/broadcast/ll-broadcast-test.h"

static void
test_paper_frames (void)
{
  static const guint n_service_slots[] = { 32, 32, 24 };

  for (guint i = 0; i < 3; i++)
    {
      g_autoptr (LlStudy) study = ll_broadcast_test_study ("'channels': %u", 4 + 2 * i);
      g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);
      g_autoptr (LlBroadcastOutline) outline = ll_broadcast_outline_read (block->attachment);

      g_assert_cmpuint (outline->n_service_slots, ==, n_service_slots[i]);
      g_assert_cmpuint (outline->blocks->len, ==, 16 * (4 + 2 * i));

      /* The paper's table 3 puts receiver 16 on channels 4, 6 and 2. */
      g_assert_cmpuint (outline->receiver_channels[15] + 1, ==, i < 2 ? 4 + 2 * i : 2);
    }
}

/* By hand: node 1 needs 3 + 1 + 2 + 1 slots. Node 2's last block must end a slot before its first comes
 * round. */
static void
test_least_starts (void)
{
  static const guint slots[] = { 3, 2, 1, 1 }, starts[] = { 0, 4, 3, 6 };
  LlBroadcastStar star = { .n_nodes = 2, .n_channels = 2, .tuning = 1 };
  g_autoptr (LlBroadcastSchedule) schedule = ll_broadcast_lay_out (&star, slots, NULL);

  g_assert_cmpuint (schedule->n_service_slots, ==, 7);
  for (guint i = 0; i < 4; i++)
    g_assert_cmpuint (g_array_index (schedule->blocks, LlBroadcastBlock, i).start, ==, starts[i]);
}

/* Slot by slot: a channel has one sender, and a laser is on one channel, or tuning away from it. */
static void
assert_valid (const LlBroadcastStar *star, const LlBroadcastSchedule *schedule)
{
  guint n_slots = schedule->n_service_slots;
  g_autofree guint *channel_use = g_new0 (guint, n_slots * star->n_channels);
  g_autofree guint *laser_use = g_new0 (guint, n_slots * star->n_nodes);
  guint n_blocks[LL_BROADCAST_MAX_NODES] = { 0 };

  for (guint i = 0; i < schedule->blocks->len; i++)
    n_blocks[g_array_index (schedule->blocks, LlBroadcastBlock, i).node]++;
  for (guint i = 0; i < schedule->blocks->len; i++)
    {
      const LlBroadcastBlock *block = &g_array_index (schedule->blocks, LlBroadcastBlock, i);

      for (guint slot = 0; slot < block->length; slot++)
        g_assert_cmpuint (channel_use[block->channel * n_slots + (block->start + slot) % n_slots]++, ==, 0);
      for (guint slot = 0; slot < block->length + (n_blocks[block->node] > 1 ? star->tuning : 0); slot++)
        g_assert_cmpuint (laser_use[block->node * n_slots + (block->start + slot) % n_slots]++, ==, 0);
    }
}

static void
test_random_layouts (void)
{
  LlRandom random;

  ll_random_init (&random, 1, 0);
  for (guint trial = 0; trial < 300; trial++)
    {
      LlBroadcastStar star = { .n_nodes = 2 + ll_random_below (&random, 9),
                               .tuning = ll_random_below (&random, 5) };
      g_autoptr (LlBroadcastSchedule) schedule = NULL;
      g_autoptr (LlBroadcastLayout) layout = NULL;
      guint slots[100] = { 0 };

      star.n_channels = 1 + ll_random_below (&random, star.n_nodes);
      for (guint queue = 0; queue < ll_broadcast_count_queues (&star); queue++)
        slots[queue] = ll_random_below (&random, 2) * ll_random_below (&random, 9);
      schedule = ll_broadcast_lay_out (&star, slots, NULL);
      assert_valid (&star, schedule);
      g_assert_cmpuint (schedule->frame * star.n_nodes, ==, schedule->n_service_slots * star.n_channels);

      /* Growing a block agrees with placing them all afresh. */
      layout = ll_broadcast_layout_new (&star, slots);
      g_assert_true (ll_broadcast_layout_place (layout, schedule->n_service_slots));
      for (guint queue = 0; queue < ll_broadcast_count_queues (&star); queue++)
        if (slots[queue] > 0)
          {
            g_autoptr (LlBroadcastLayout) afresh = ll_broadcast_layout_new (&star, layout->slots);

            afresh->slots[queue] += 2;
            g_assert_cmpint (ll_broadcast_layout_grow (layout, queue, 2), ==,
                             ll_broadcast_layout_place (afresh, schedule->n_service_slots));
          }
    }
}

static double
solve_allocation (const char *traffic, const char *allocation)
{
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s, 'allocation': '%s'", traffic, allocation);
  g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

  return ll_test_value (block, "all", "blocking");
}

static void
test_fitted (void)
{
  static const char *const others[] = { "'nodes': 5, 'channels': 5, 'buffer': 1",
                                        "'channels': 1, 'tuning': 0",
                                        "'nodes': 6, 'channels': 2, 'rx_buffer': 1, 'tuning': 30" };

  g_assert_cmpfloat (solve_allocation (LL_PAPER_TRAFFIC, "proportional"), <,
                     1e-3 * solve_allocation (LL_PAPER_TRAFFIC, "equal"));
  g_assert_cmpfloat (solve_allocation (LL_PAPER_TRAFFIC, "fitted"), <,
                     1e-3 * solve_allocation (LL_PAPER_TRAFFIC, "proportional"));
  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_cmpfloat (
        solve_allocation (others[i], "fitted"), <=,
        fmin (solve_allocation (others[i], "equal"), solve_allocation (others[i], "proportional")));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/broadcast/schedule/paper-frames", test_paper_frames);
  g_test_add_func ("/broadcast/schedule/least-starts", test_least_starts);
  g_test_add_func ("/broadcast/schedule/random-layouts", test_random_layouts);
  g_test_add_func ("/broadcast/schedule/fitted", test_fitted);
  return g_test_run ();
}
