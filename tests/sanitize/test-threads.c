/* Everything in the core that threads share, in jobs small enough for ThreadSanitizer. */
#include "core/base/ll-parallel.h"
#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "core/layout/ll-generate.h"
#include "core/run/ll-run-async.h"
#include "tests/support/ll-test.h"

#define N_THREADS 4

static LlStudy *
ring_study (const char *members, guint n_nodes)
{
  LlStudy *study = ll_test_study ("%s", members);

  ll_network_unref (study->network);
  study->network = ll_generate (&(LlRecipe){ LL_SHAPE_RING, n_nodes, .length_km = 100 }, NULL);
  return study;
}

static char *
solve_as_json (const LlStudy *study, guint n_threads)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ n_threads, LL_DETAIL_ALL }, NULL, &error);

  g_assert_no_error (error);
  return ll_results_to_json (results, TRUE);
}

typedef struct
{
  const char *name, *members;
  guint n_nodes;
} Job;

/* The mesh analyses start a thread only for enough work. */
static const Job jobs[] = {
  { "otdm", "'model': 'otdm', 'otdm': {'wavelengths': 128, 'load': 600}", 16 },
  { "otdm-timeslots", "'model': 'otdm', 'otdm': {'wavelengths': 32, 'timeslots': 32, 'load': 6000}", 8 },
  { "dir", "'model': 'dir', 'dir': {'wavelengths': 128, 'load': 500}", 16 },
  { "grooming", "'model': 'grooming', 'grooming': {'units': 2, 'classes': [{'demand': 1, 'load': 0.3}]}", 3 },
  { "obs", "'model': 'obs', 'obs': {'wavelengths': 4, 'range': 1, 'converters': 2, 'fibres': 2}", 3 },
  { "broadcast",
    "'model': 'broadcast', 'broadcast': {'nodes': 3, 'channels': 2, 'buffer': 2, 'load': 0.5, "
    "'burst_length': 2, "
    "'allocation': 'fitted'}",
    3 },
};

static void
test_threads_change_nothing (gconstpointer data)
{
  const Job *job = data;
  g_autoptr (LlStudy) study = ring_study (job->members, job->n_nodes);

  for (const LlMethod *method = study->model->methods; method->name != NULL; method++)
    {
      g_autoptr (LlStudy) single = ll_test_single_run (study, method->name, 50000);
      g_autofree char *alone = solve_as_json (single, 1);
      g_autofree char *together = solve_as_json (single, N_THREADS);

      g_assert_cmpstr (alone, ==, together);
    }
}

typedef struct
{
  LlStudy *study;
  LlResults *results;
  char *texts[N_THREADS];
} Readers;

static void
read_shared (guint index, guint worker, gpointer data)
{
  Readers *readers = data;
  g_autoptr (LlResults) results = ll_results_ref (readers->results);
  g_autoptr (LlStudy) copy = ll_study_copy (readers->study);
  const LlBlock *block = ll_entry_at (results->entries, 0)->block;

  for (guint i = 0; i < block->rows->len; i++)
    g_assert_true (ll_block_find (block, ll_block_row (block, i)->item, ll_block_row (block, i)->metric)
                   == ll_block_row (block, i));

  g_autoptr (LlResults) again =
      ll_run (readers->study, &(LlRunOptions){ 1, LL_DETAIL_ALL, .previous = results }, NULL, NULL);

  g_assert_true (ll_entry_at (again->entries, 0)->block == block);
  readers->texts[index] = ll_study_to_text (copy, again);
}

static void
test_sharing (void)
{
  g_autoptr (LlStudy) study = ring_study ("'model': 'otdm'", 20);
  g_autoptr (LlResults) results = ll_run (study, &(LlRunOptions){ 1, LL_DETAIL_ALL }, NULL, NULL);
  g_autofree char *expected = ll_study_to_text (study, results);
  Readers readers = { study, results };

  ll_parallel_for (N_THREADS, N_THREADS, read_shared, &readers);
  for (guint i = 0; i < N_THREADS; i++)
    {
      g_assert_cmpstr (readers.texts[i], ==, expected);
      g_free (readers.texts[i]);
    }
}

typedef struct
{
  GCancellable *cancellable;
  LlResults *results;
  guint n_estimates;
} Watcher;

/* As the window does, this reads each table while the run goes on. */
static void
watch (const LlProgress *progress, gpointer data)
{
  Watcher *watcher = data;

  if (progress->results == NULL || progress->results->entries->len < 2
      || ll_entry_at (progress->results->entries, 1)->stale)
    return;

  g_autofree char *csv = ll_results_to_csv (progress->results, TRUE);

  ll_assert_contains (csv, "simulation,all,blocking");
  if (++watcher->n_estimates == 2)
    g_cancellable_cancel (watcher->cancellable);
}

static void
finish (GObject *source, GAsyncResult *result, gpointer data)
{
  Watcher *watcher = data;

  watcher->results = ll_run_finish (result, NULL);
  g_assert_nonnull (watcher->results);
}

/* The caller lets go of the study at once, so the worker or the task is its last owner. */
static LlResults *
run_and_stop (const LlResults *previous, guint64 seed)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Watcher watcher = { cancellable };
  LlStudy *study = ring_study ("'model': 'otdm', 'simulation': {'arrivals': 1e15}, "
                               "'setups': {'otdm': {'methods': ['published', 'simulation']}}",
                               8);
  const LlRunOptions options = { N_THREADS,          LL_DETAIL_ALL,
                                 .keep_going = TRUE, .previous = previous,
                                 .progress = watch,  .progress_data = &watcher };

  study->simulation.seed = seed;
  ll_run_async (NULL, study, &options, cancellable, finish, &watcher);
  ll_study_unref (study);
  while (watcher.results == NULL)
    g_main_context_iteration (NULL, TRUE);
  return watcher.results;
}

static void
test_run_in_background (void)
{
  g_autoptr (LlResults) first = run_and_stop (NULL, 1);
  g_autoptr (LlResults) second = run_and_stop (first, 2);

  g_assert_true (ll_entry_at (second->entries, 0)->block == ll_entry_at (first->entries, 0)->block);
  g_assert_true (ll_entry_at (second->entries, 1)->block->partial);
  g_assert_cmpfloat (ll_test_value (ll_entry_at (second->entries, 1)->block, "all", "blocking"), >, 0);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (jobs); i++)
    {
      g_autofree char *path = g_strconcat ("/threads/change-nothing/", jobs[i].name, NULL);

      g_test_add_data_func (path, &jobs[i], test_threads_change_nothing);
    }
  g_test_add_func ("/threads/sharing", test_sharing);
  g_test_add_func ("/threads/background", test_run_in_background);
  return g_test_run ();
}
