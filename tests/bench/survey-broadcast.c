/* Stars of 4 to 24 nodes, with smooth and bursty sources, even and skewed traffic, and receive buffers of 2
 * to 20 packets. */
#include "core/base/ll-number.h"
#include "tests/bench/ll-survey.h"

#define PICK(random, choices) ((choices)[g_rand_int_range (random, 0, G_N_ELEMENTS (choices))])

static LlStudy *
make_setting (GRand *random, guint index)
{
  static const guint sizes[] = { 4, 6, 8, 10, 12, 16, 24 }, tx_buffers[] = { 4, 6, 10, 15, 20 };
  static const guint rx_buffers[] = { 2, 3, 4, 6, 8, 12, 20 };
  static const char *const bursts[][2] = {
    { "1", "1" }, { "2", "10" }, { "4", "20" }, { "6", "50" }, { "10", "100" },
  };
  static const char *const skews[] = { "0.6", "0.75", "0.9", "1" }, *const times[] = { "0.5", "1", "2" };
  static const char *const allocations[] = { "equal", "proportional" };
  static const char *const assignments[] = { "dedicated", "round_robin" };
  const char *const *burst = bursts[index % G_N_ELEMENTS (bursts)];
  guint nodes = PICK (random, sizes);
  guint channels = g_rand_int_range (random, 2, (int) MIN (nodes / 2, 8) + 1);
  guint tx_buffer = PICK (random, tx_buffers);
  guint rx_buffer = PICK (random, rx_buffers);
  const char *skew = PICK (random, skews);
  const char *slot_time = PICK (random, times);
  const char *allocation = PICK (random, allocations);
  const char *assignment = PICK (random, assignments);
  LlNumberText hot_spot = ll_number_rounded (g_rand_double_range (random, 1.0 / nodes, 0.4), 2);

  return ll_test_study (
      "'title': '%u nodes, %u channels, buffers %u/%u, bursts %s/%s, skew %s, hot spot %s, %s %s, %s', "
      "'model': 'broadcast', 'broadcast': {'nodes': %u, 'channels': %u, 'tx_buffer': %u, 'rx_buffer': %u, "
      "'burstiness': %s, 'burst_length': %s, 'skew': %s, 'hot_spot': %s, 'allocation': '%s', "
      "'slot_time': %s, 'assignment': '%s', 'load': 1}",
      nodes, channels, tx_buffer, rx_buffer, burst[0], burst[1], skew, hot_spot.text, allocation, slot_time,
      assignment, nodes, channels, tx_buffer, rx_buffer, burst[0], burst[1], skew, hot_spot.text, allocation,
      slot_time, assignment);
}

int
main (int argc, char **argv)
{
  return ll_survey_main (&(LlSurvey){ make_setting, 45, { 0.05, 0.15 } }, argc, argv);
}
