/* Over the keys' whole range, every run gives sound values or a refusal. */
#include "core/numeric/ll-random.h"
#include "tests/core/models/broadcast/ll-broadcast-test.h"

#define PICK(random, ...)                                                                                    \
  ((const double[]){                                                                                         \
      __VA_ARGS__ })[ll_random_below (random, sizeof ((double[]){ __VA_ARGS__ }) / sizeof (double))]

typedef enum
{
  FEW_NODES,
  MANY_NODES,
  LARGE_BUFFERS,
} Size;

static void
set (LlStudy *study, const char *name, double value)
{
  g_assert_true (ll_study_set_number (study, ll_keys_find (study->model->keys, name), value, NULL));
}

/* Each size takes some keys to their ends and holds back others, to keep the test short. */
static LlStudy *
draw_study (LlRandom *random, Size size)
{
  LlStudy *study = ll_broadcast_test_study ("");
  double n_nodes = size == MANY_NODES ? PICK (random, 7, 16, 63, 64) : PICK (random, 2, 3);
  gboolean long_frames = size == FEW_NODES;

  set (study, "nodes", n_nodes);
  set (study, "channels", PICK (random, 1, 2, ceil (n_nodes / 7), n_nodes));
  set (study, "buffer", size == LARGE_BUFFERS ? PICK (random, 60, 200) : PICK (random, 1, 2));
  set (study, "tuning", long_frames ? PICK (random, 0, 1e-12, 1.3, 100) : PICK (random, 0, 1));
  set (study, "slot_time", long_frames ? PICK (random, 1e-300, 0.5, 7, 100) : PICK (random, 1e-9, 0.5));
  set (study, "load", PICK (random, 5e-324, 1e-200, 1e-5, 0.1, 0.5, 0.999999999999, 1.5, 4096));
  set (study, "skew", PICK (random, 1e-300, 1e-5, 0.7, 1));
  set (study, "hot_spot", PICK (random, 0, 1e-200, 0.1, 1 - 1e-16, 1));
  set (study, "burstiness", PICK (random, 1, 1 + 3e-16, 4, 1000));
  set (study, "burst_length", PICK (random, 1, 20, 10000));
  set (study, "assignment", PICK (random, 0, 1));
  set (study, "allocation", size == FEW_NODES ? PICK (random, 0, 1, 2) : PICK (random, 0, 1));
  return study;
}

static void
assert_sound (const LlBlock *block)
{
  double total = 0.0;

  for (guint i = 0; i < block->rows->len; i++)
    {
      const LlRow *row = ll_block_row (block, i);
      gboolean ends_item = i + 1 == block->rows->len || !g_str_equal (row[1].item, row->item);

      g_assert_true (isfinite (row->value) && row->value >= 0.0);
      if (!g_str_equal (row->metric, "mean_queue"))
        g_assert_cmpfloat (row->value, <=, 1.0);
      if (g_str_has_prefix (row->metric, "occupancy"))
        {
          total += row->value;
          if (ends_item)
            ll_assert_close (total, 1.0, 1e-9);
        }
      else
        total = 0.0;
    }
}

static void
check_range (const char *method, Size size, guint n_trials)
{
  guint n_solved = 0;
  LlRandom random;

  ll_random_init (&random, 1, size);
  for (guint trial = 0; trial < n_trials; trial++)
    {
      g_autoptr (LlStudy) study = draw_study (&random, size);
      g_autoptr (GError) error = NULL;
      g_autoptr (LlBlock) block = NULL;

      /* The warm-up grows with the frame and the bursts. */
      if (g_str_equal (method, "simulation"))
        {
          set (study, "burst_length", 2);
          set (study, "slot_time", 0.5);
          set (study, "tuning", 0.5);
        }

      block = ll_test_try (study, method, 2000, &error);
      if (block == NULL)
        {
          g_assert_true (g_error_matches (error, LL_ERROR, LL_ERROR_BAD_INPUT)
                         || g_error_matches (error, LL_ERROR, LL_ERROR_TOO_LARGE));
          continue;
        }
      assert_sound (block);
      n_solved++;
    }
  g_assert_cmpuint (n_solved, >, n_trials / 3);
}

static void
test_published (void)
{
  check_range ("published", FEW_NODES, 300);
  check_range ("published", MANY_NODES, 60);
  check_range ("published", LARGE_BUFFERS, 60);
}

static void
test_refined (void)
{
  check_range ("refined", FEW_NODES, 200);
  check_range ("refined", MANY_NODES, 40);
  check_range ("refined", LARGE_BUFFERS, 40);
}

static void
test_exact (void)
{
  check_range ("exact", FEW_NODES, 150);
}

static void
test_simulation (void)
{
  check_range ("simulation", FEW_NODES, 60);
  check_range ("simulation", MANY_NODES, 10);
}

#ifdef LL_SANITIZED
#define MOST_SECONDS_AFTER_CANCEL 5.0
#else
#define MOST_SECONDS_AFTER_CANCEL 0.5
#endif

/* Returns the program's CPU time at that moment, in a new clock_t. */
static gpointer
cancel_soon (gpointer cancellable)
{
  g_usleep (G_USEC_PER_SEC / 20);
  g_cancellable_cancel (cancellable);
  return g_memdup2 (&(clock_t){ clock () }, sizeof (clock_t));
}

/* Each of these would take many seconds. A method looks every 50 ms of work; CPU time ignores a busy machine.
 */
static void
test_cancel (void)
{
  static const struct
  {
    const char *section, *method;
  } jobs[] = {
    { "'nodes': 64, 'channels': 64, 'buffer': 200, 'tuning': 100", "published" },
    { "'nodes': 64, 'channels': 5, 'tx_buffer': 1, 'rx_buffer': 200, 'slot_time': 100", "published" },
    { "'nodes': 64, 'channels': 32, 'buffer': 100, 'allocation': 'fitted'", "published" },
    { "'nodes': 2, 'channels': 1, 'buffer': 70, 'load': 1, 'hot_spot': 0.9", "exact" },
    { "'buffer': 200, 'skew': 1, 'load': 9.5", "refined" },
    { "'nodes': 64, 'channels': 64, 'buffer': 200", "simulation" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (jobs); i++)
    {
      g_autoptr (LlStudy) study = ll_test_study (
          "'model': 'broadcast', 'broadcast': {%s}, 'setups': {'broadcast': {'methods': ['%s']}}",
          jobs[i].section, jobs[i].method);
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      GThread *canceller = g_thread_new ("canceller", cancel_soon, cancellable);
      g_autoptr (GError) error = NULL;
      g_autoptr (LlResults) results = NULL;

      results =
          ll_run (study, &(LlRunOptions){ .n_threads = 2, .detail = LL_DETAIL_ALL }, cancellable, &error);

      g_autofree clock_t *cancelled_at = g_thread_join (canceller);
      double seconds = (double) (clock () - *cancelled_at) / CLOCKS_PER_SEC;

      g_test_message ("Worked on for %.3f s", seconds);
      g_assert_cmpfloat (seconds, <, MOST_SECONDS_AFTER_CANCEL);
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/broadcast/range/published", test_published);
  g_test_add_func ("/broadcast/range/refined", test_refined);
  g_test_add_func ("/broadcast/range/exact", test_exact);
  g_test_add_func ("/broadcast/range/simulation", test_simulation);
  g_test_add_func ("/broadcast/range/cancel", test_cancel);
  return g_test_run ();
}
