#include "tests/core/models/broadcast/ll-broadcast-test.h"
#include "tests/core/models/broadcast/ll-whole-star.h"

static double
get_occupancy (const LlBlock *block, const char *item, guint length)
{
  g_autofree char *metric = g_strdup_printf ("occupancy:%u", length);

  return ll_test_value (block, item, metric);
}

static void
test_whole_star (void)
{
  static const char *const items[] = { "tx:1:1", "tx:2:1", "rx:1", "rx:2" };
  static const guint buffers[] = { 3, 2, 2, 1 };
  g_autoptr (LlBlock) block = ll_broadcast_test_solve (LL_WHOLE_STAR_SECTION, "exact", 0);
  LlWholeStar truth = ll_whole_star_solve ();
  double lost = 0.0, queued = 0.0;

  for (guint queue = 0; queue < 4; queue++)
    {
      ll_assert_close (ll_test_value (block, items[queue], "blocking"),
                       truth.lost[queue] / truth.offered[queue], 1e-10);
      lost += truth.lost[queue];
      for (guint length = 0; length <= buffers[queue]; length++)
        {
          ll_assert_close (get_occupancy (block, items[queue], length), truth.occupancy[queue][length],
                           1e-10);
          queued += length * truth.occupancy[queue][length];
        }
    }
  ll_assert_close (ll_test_value (block, "all", "blocking"), lost / (truth.offered[0] + truth.offered[1]),
                   1e-10);
  ll_assert_close (ll_test_value (block, "all", "mean_queue"), queued, 1e-10);
  ll_assert_close (ll_test_value (block, "rx", "blocking"),
                   (truth.lost[2] + truth.lost[3]) / (truth.offered[2] + truth.offered[3]), 1e-10);
}

/* One packet is sent every second slot, from a queue fed with probability p. Just after it, the length is a
 * birth-and-death chain on 0 .. B - 1 with ratio (p / (1 - p))^2, and only two packets into B - 1 lose one.
 */
static void
test_tiny_loss (void)
{
  const double chance = 0.1, ratio = pow (chance / (1.0 - chance), 2.0);

  for (guint buffer = 2; buffer <= 150; buffer += 37)
    {
      g_autoptr (LlStudy) study = ll_broadcast_test_study (
          "'nodes': 2, 'channels': 1, 'load': 0.1, 'node_weights': [1, 0], 'burstiness': 1, 'tx_buffer': %u, "
          "'schedule': {'frame': 2, 'blocks': [{'node': 1, 'channel': 1, 'start': 1, 'length': 1}]}",
          buffer);
      g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);
      double top = pow (ratio, buffer - 1) * (1.0 - ratio) / (1.0 - pow (ratio, buffer));

      ll_assert_close (ll_test_value (block, "all", "blocking"), top * chance / 2.0, 1e-11);
    }
}

/* Two steady sources, each served in every slot, so the slots at a receiver are truly independent. From 1 up
 * its length is a birth-and-death chain, and only two packets into B - 1 lose one. */
static void
test_independent_slots (gconstpointer method)
{
  g_autoptr (LlBlock) block = ll_broadcast_test_solve (
      "'nodes': 2, 'channels': 1, 'load': 0.2, 'skew': 1, 'hot_spot': 0.5, 'burstiness': 1, 'tx_buffer': 1, "
      "'rx_buffer': 12",
      method, 0);
  const double none = 0.95 * 0.95, two = 0.05 * 0.05;
  double weight = (1.0 - none) / none, total = 1.0 + weight;

  /* Two packets into an empty queue both stay, and that adds to the flow from 1 to 2. */
  weight = (weight + 1.0) * two / none;
  total += weight;
  for (guint length = 3; length <= 11; length++)
    {
      weight *= two / none;
      total += weight;
    }
  g_assert_cmpfloat (ll_test_value (block, "tx", "blocking"), ==, 0.0);
  ll_assert_close (ll_test_value (block, "rx:2", "blocking"), weight / total * two / 0.1, 1e-9);
  g_assert_cmpfloat (weight, <, 1e-25);
  g_assert_false (ll_test_has_notice (block->notices, "too small"));
}

static void
test_conservation (void)
{
  g_autoptr (LlBlock) block = ll_broadcast_test_solve ("'channels': 6, 'buffer': 4", "published", 0);
  double carried = 1.98 * (1.0 - ll_test_value (block, "all", "blocking"));
  double delivered = 0.0;

  /* A receiver delivers a packet in every slot that it begins with one. */
  for (guint receiver = 1; receiver <= 16; receiver++)
    {
      g_autofree char *item = g_strdup_printf ("rx:%u", receiver);

      delivered += 1.0 - get_occupancy (block, item, 0);
    }
  ll_assert_close (delivered, carried, 1e-12);
  ll_assert_close (1.98 * (1.0 - ll_test_value (block, "tx", "blocking"))
                       * (1.0 - ll_test_value (block, "rx", "blocking")),
                   carried, 1e-12);
  ll_assert_close (ll_test_value (block, "tx", "mean_queue") + ll_test_value (block, "rx", "mean_queue"),
                   ll_test_value (block, "all", "mean_queue"), 1e-12);
  g_assert_true (ll_test_has_notice (block->notices, "receivers too low"));
}

/* What the paper's figures 7 to 12 show as the channels go from 4 to 6 to 8. */
static void
test_paper_trends (void)
{
  static const struct
  {
    const char *item;
    gboolean rises[2];
  } figures[] = {
    { "tx:1:1", { TRUE, TRUE } }, { "tx:8:1", { TRUE, TRUE } }, { "tx:1:2", { FALSE, TRUE } },
    { "tx:8:2", { TRUE, TRUE } }, { "rx:1", { FALSE, FALSE } }, { "rx:8", { FALSE, FALSE } },
  };

  for (guint step = 0; step < 2; step++)
    {
      g_autoptr (LlStudy) fewer = ll_broadcast_test_study ("'channels': %u, " LL_PAPER_TRAFFIC, 4 + 2 * step);
      g_autoptr (LlStudy) more = ll_broadcast_test_study ("'channels': %u, " LL_PAPER_TRAFFIC, 6 + 2 * step);
      g_autoptr (LlBlock) before = ll_test_solve (fewer, "published", 0);
      g_autoptr (LlBlock) after = ll_test_solve (more, "published", 0);

      for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
        g_assert_cmpint (ll_test_value (after, figures[i].item, "blocking")
                             > ll_test_value (before, figures[i].item, "blocking"),
                         ==, figures[i].rises[step]);
    }
}

static void
test_unserved_and_idle_queues (gconstpointer method)
{
  g_autoptr (LlBlock) block = ll_broadcast_test_solve (
      "'nodes': 3, 'channels': 1, 'load': 0.4, 'node_weights': [1, 3, 0], 'buffer': 5, 'hot_spot': 1, "
      "'slots': [[1], [0], [1]]",
      method, 200000);

  g_assert_true (ll_test_has_notice (block->notices, "no slot"));
  g_assert_cmpfloat (ll_test_value (block, "tx:2:1", "blocking"), ==, 1.0);
  g_assert_cmpfloat (ll_test_value (block, "tx:2:1", "mean_queue"), ==, 5.0);
  g_assert_cmpfloat (ll_test_value (block, "tx:3:1", "blocking"), ==, 0.0);
  g_assert_cmpfloat (get_occupancy (block, "tx:3:1", 0), ==, 1.0);
  g_assert_cmpfloat (ll_test_value (block, "rx:2", "blocking"), ==, 0.0);
  g_assert_cmpfloat (ll_test_value (block, "rx:2", "mean_queue"), ==, 0.0);
  ll_assert_close (ll_test_value (block, "all", "blocking"), 0.75, 0.03);
}

static void
test_no_traffic (gconstpointer method)
{
  g_autoptr (LlBlock) block = ll_broadcast_test_solve (
      "'nodes': 2, 'channels': 1, 'node_weights': [1, 0], 'allocation': 'fitted', "
      "'sources': [{'node': 1, 'channel': 1, 'q01': 0.5, 'q10': 0.5, 'alpha0': 0, 'alpha1': 0}]",
      method, 10000);

  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), ==, 0.0);
  g_assert_cmpfloat (ll_test_value (block, "all", "mean_queue"), ==, 0.0);
}

static void
test_underflow (void)
{
  g_autoptr (LlBlock) block = ll_broadcast_test_solve (
      "'nodes': 2, 'channels': 2, 'load': 0.001, 'burstiness': 1, 'buffer': 200", "published", 0);

  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), ==, 0.0);
  g_assert_true (ll_test_has_notice (block->notices, "too small"));
}

/* A queue that is never empty sends one packet in each slot, and a receiver with one place takes every
 * second. */
static void
test_periodic_receiver (gconstpointer method)
{
  g_autoptr (LlBlock) block = ll_broadcast_test_solve (
      "'nodes': 2, 'channels': 1, 'hot_spot': 1, 'node_weights': [1, 0], 'load': 0.999999, 'burstiness': 1, "
      "'buffer': 1",
      method, 0);

  ll_assert_close (ll_test_value (block, "rx:1", "blocking"), 0.999999 / 1.999999, 1e-9);
}

static void
assert_too_large (const char *section, const char *method, const char *part)
{
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s", section);
  g_autoptr (GError) error = NULL;
  g_autoptr (LlBlock) block = ll_test_try (study, method, 1000, &error);

  g_assert_error (error, LL_ERROR, LL_ERROR_TOO_LARGE);
  ll_assert_contains (error->message, part);
}

static void
test_refusals (void)
{
  /* 11 lengths of the receiver, and 22 states for each of four feeders. */
  assert_too_large ("'nodes': 4, 'channels': 2, 'load': 1", "exact", "2576816 states");
  assert_too_large ("'nodes': 64, 'channels': 64, 'buffer': 200, 'slot_time': 100, 'tuning': 100, "
                    "'assignment': 'round_robin', 'burstiness': 1, 'hot_spot': 0.5, "
                    "'allocation': 'fitted'",
                    "published", "operations");
  assert_too_large ("'burstiness': 1000, 'burst_length': 10000, 'skew': 0.1", "simulation", "warm up");
  assert_too_large ("'load': 1e-9", "simulation", "too light");
}

int
main (int argc, char **argv)
{
  static const char *const methods[] = { "published", "exact", "simulation" };

  ll_test_init (&argc, &argv);
  g_test_add_func ("/broadcast/whole-star", test_whole_star);
  g_test_add_func ("/broadcast/tiny-loss", test_tiny_loss);
  g_test_add_func ("/broadcast/conservation", test_conservation);
  g_test_add_func ("/broadcast/paper-trends", test_paper_trends);
  g_test_add_func ("/broadcast/underflow", test_underflow);
  g_test_add_func ("/broadcast/refusals", test_refusals);
  g_test_add_data_func ("/broadcast/independent-slots/published", "published", test_independent_slots);
  g_test_add_data_func ("/broadcast/independent-slots/exact", "exact", test_independent_slots);
  g_test_add_data_func ("/broadcast/periodic-receiver/published", "published", test_periodic_receiver);
  g_test_add_data_func ("/broadcast/periodic-receiver/exact", "exact", test_periodic_receiver);
  for (guint i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      g_autofree char *unserved = g_strconcat ("/broadcast/unserved-and-idle-queues/", methods[i], NULL);
      g_autofree char *no_traffic = g_strconcat ("/broadcast/no-traffic/", methods[i], NULL);

      g_test_add_data_func (unserved, methods[i], test_unserved_and_idle_queues);
      g_test_add_data_func (no_traffic, methods[i], test_no_traffic);
    }
  return g_test_run ();
}
