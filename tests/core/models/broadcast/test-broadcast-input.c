#include "tests/core/models/broadcast/ll-broadcast-test.h"

#define SMALL "'nodes': 3, 'channels': 2, 'load': 0.5, "
#define BLOCK(node, channel, start, length)                                                                  \
  "{'node': " #node ", 'channel': " #channel ", 'start': " #start ", 'length': " #length "}"
#define SCHEDULE(frame, blocks) SMALL "'schedule': {'frame': " #frame ", 'blocks': [" blocks "]}"
#define SOURCE(node, channel, leave, emit)                                                                   \
  "{'node': " #node ", 'channel': " #channel ", 'q01': " #leave ", 'q10': " #leave ", 'alpha0': " #emit      \
  ", 'alpha1': " #emit "}"

static void
test_bad_input (void)
{
  static const struct
  {
    const char *section, *message;
  } cases[] = {
    { "'nodes': 3", "channels is 4" },
    { "'load': 20", "node 1 would make 1.806 packets per packet time for channel 2" },
    { SMALL "'node_weights': [1, 2]", "node_weights" },
    { SMALL "'node_weights': [0, 0, 0]", "every weight is 0" },
    { SMALL "'receiver_channels': [1, 3, 2]", "receiver 2 is on channel 3" },
    { SMALL "'routing': [[1, 1, 1], [0, 0, 0], [1, 1, 1]]", "row 2" },
    { SMALL "'tx_buffer': [[1, 1, 1], [1, 1, 1], [1, 1, 1]]", "tx_buffer" },
    { SMALL "'rx_buffer': [1, 1]", "rx_buffer" },
    { SMALL "'slots': [[1, 1]]", "slots" },
    { SMALL "'slots': [[60000, 1], [60000, 1], [1, 1]]", "more than 100000 channel slots" },
    { SMALL "'sources': [" SOURCE (4, 1, 0.5, 0.1) "]", "at node 4" },
    { SMALL "'sources': [" SOURCE (1, 3, 0.5, 0.1) "]", "for channel 3" },
    { SMALL "'sources': [" SOURCE (1, 1, 1, 0.1) "]", "both q01 and q10" },
    { SMALL "'sources': [" SOURCE (1, 1, 0.3, 1) "]", "below 1" },
    { SMALL "'sources': [" SOURCE (1, 1, 0.5, 0.1) ", " SOURCE (1, 1, 0.5, 0.2) "]", "sources 1 and 2" },
    { SMALL "'hot_spot': 0, 'sources': [" SOURCE (2, 1, 0.5, 0.1) "]", "node 2 sends to no receiver" },
    { SCHEDULE (5, BLOCK (1, 1, 0, 1)), "multiple of 2" },
    { SCHEDULE (70000, BLOCK (1, 1, 0, 1)), "105000 channel slots" },
    { SCHEDULE (6, BLOCK (4, 1, 0, 1)), "node from 1 to 3" },
    { SCHEDULE (6, BLOCK (1, 3, 0, 1)), "channel from 1 to 2" },
    { SCHEDULE (6, BLOCK (1, 1, 9, 1)), "from 0 to 8" },
    { SCHEDULE (6, BLOCK (1, 1, 0, 10)), "longer than the frame" },
    { SCHEDULE (6, BLOCK (1, 1, 0, 2) ", " BLOCK (2, 1, 7, 3)),
      "block 2 (node 2, channel 1, start 7, length 3) and block 1 (node 1, channel 1, start 0, length 2) "
      "overlap" },
    { SCHEDULE (6, BLOCK (1, 1, 3, 1) ", " BLOCK (1, 2, 3, 1)), "overlap at their node" },
    { SCHEDULE (6, BLOCK (1, 1, 0, 2) ", " BLOCK (1, 2, 3, 1)), "needs 2 channel slots to tune" },
    { SCHEDULE (6, BLOCK (1, 1, 0, 2) ", " BLOCK (1, 2, 6, 2)), "tune between block 2" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s", cases[i].section);
      g_autoptr (GError) error = NULL;
      g_autoptr (LlBlock) block = ll_test_try (study, "published", 0, &error);

      g_assert_error (error, LL_ERROR, LL_ERROR_BAD_INPUT);
      ll_assert_contains (error->message, cases[i].message);
    }
}

/* A laser that stays on its channel needs no gap, and a block cut in two serves as it did whole. */
static void
test_split_block (void)
{
  g_autoptr (LlBlock) whole = ll_broadcast_test_solve (SCHEDULE (6, BLOCK (1, 2, 7, 4)), "published", 0);
  g_autoptr (LlBlock) split =
      ll_broadcast_test_solve (SCHEDULE (6, BLOCK (1, 2, 1, 1) ", " BLOCK (1, 2, 7, 3)), "published", 0);

  g_assert_cmpfloat (ll_test_value (split, "tx:1:2", "blocking"), ==,
                     ll_test_value (whole, "tx:1:2", "blocking"));
  g_assert_true (ll_test_has_notice (split->notices, "5 transmit queues have traffic but no slot"));
}

/* Taking up a table's suggestion changes no result. */
static void
test_suggestions (void)
{
  g_autoptr (LlStudy) study = ll_broadcast_test_study (
      "'nodes': 7, 'channels': 3, 'buffer': 3, 'allocation': 'proportional', 'tuning': 1.5, 'hot_spot': 0.3");
  g_autoptr (LlBlock) before = ll_test_solve (study, "published", 0);
  guint n_tables = 0;

  for (const LlKey *key = study->model->keys; key->name != NULL; key++)
    if (key->kind != LL_KEY_NUMBER && key->kind != LL_KEY_CHOICE)
      {
        g_autoptr (LlStudy) edited = ll_study_copy (study);
        g_autoptr (LlContext) context = ll_context_new (study, NULL);
        g_autofree char *table = key->suggest (context, NULL);
        g_autoptr (LlBlock) after = NULL;

        g_assert_true (ll_study_set_text (edited, key->name, table, NULL));
        after = ll_test_solve (edited, "published", 0);
        ll_assert_close (ll_test_value (after, "tx", "blocking"), ll_test_value (before, "tx", "blocking"),
                         1e-9);
        ll_assert_close (ll_test_value (after, "rx", "blocking"), ll_test_value (before, "rx", "blocking"),
                         1e-9);
        n_tables++;
      }
  g_assert_cmpuint (n_tables, ==, 8);
}

static gboolean
sweep_is_called_idle (const char *section, const char *sweep)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'broadcast', 'broadcast': {%s}, 'setups': {'broadcast': {'sweeps': ['%s']}}", section, sweep);
  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ .n_threads = 1 }, NULL, NULL);
  g_autoptr (LlNotices) notices = ll_results_list_notices (results);

  return ll_test_has_notice (notices, "no effect");
}

static void
test_idle_sweeps (void)
{
  g_assert_true (sweep_is_called_idle (SMALL "'node_weights': [1, 2, 3]", "skew=0.5,1"));
  g_assert_true (sweep_is_called_idle (SMALL "'tx_buffer': 2, 'rx_buffer': [1, 2, 3]", "buffer=1,2"));
  g_assert_false (sweep_is_called_idle (SMALL "'tx_buffer': 2", "buffer=1,2"));
  g_assert_true (sweep_is_called_idle (
      SMALL "'node_weights': [1, 0, 0], 'hot_spot': 1, 'sources': [" SOURCE (1, 1, 0.5, 0.1) "]",
      "load=0.1,0.2"));
  g_assert_false (sweep_is_called_idle (SMALL "'sources': [" SOURCE (1, 1, 0.5, 0.1) "]", "load=0.1,0.2"));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/broadcast/input/bad", test_bad_input);
  g_test_add_func ("/broadcast/input/split-block", test_split_block);
  g_test_add_func ("/broadcast/input/suggestions", test_suggestions);
  g_test_add_func ("/broadcast/input/idle-sweeps", test_idle_sweeps);
  return g_test_run ();
}
