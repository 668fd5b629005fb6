#include "core/base/ll-file.h"
#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "core/open/ll-open.h"
#include "core/shards/ll-merge.h"
#include "core/shards/ll-shard-file.h"
#include "core/shards/ll-shard-run.h"
#include "tests/support/ll-test.h"

#include <glib/gstdio.h>

static LlStudy *
burst_study (const char *methods, guint n_points)
{
  return ll_test_study ("'model': 'obs', 'simulation': {'arrivals': 2000}, 'obs': {'wavelengths': 2},"
                        "'setups': {'obs': {'methods': [%s], 'sweeps': ['wavelengths=1:%u:1']}}",
                        methods, n_points);
}

static LlShardPart *
run_shard (const LlStudy *study, guint index, guint count)
{
  g_autoptr (GError) error = NULL;
  LlShardPart *part = ll_shard_run (study, &(LlShard){ index, count }, &(LlWork){ 1 }, NULL, &error);

  g_assert_no_error (error);
  return part;
}

static GBytes *
to_bytes (const LlShardPart *part)
{
  char *text = ll_shard_part_to_text (part, NULL);

  return g_bytes_new_take (text, strlen (text));
}

/* Through the file's text. Takes @part. */
static gboolean
add (LlMerge *merge, LlShardPart *part, GError **error)
{
  g_autoptr (GBytes) bytes = to_bytes (part);

  ll_shard_part_free (part);
  return ll_merge_add_bytes (merge, bytes, "part", NULL, error);
}

static void
check_deal (const LlGrid *grid, guint n_shards)
{
  g_autofree guint *times = g_new0 (guint, (gsize) 2 * grid->n_points * LL_REPLICATIONS);
  guint least = G_MAXUINT, most = 0, n_busy;

  for (guint index = 0; index < n_shards; index++)
    {
      g_autoptr (GArray) tasks = ll_shard_list_tasks (&(LlShard){ index, n_shards }, grid, &n_busy);
      guint simulated = 0;

      for (guint i = 0; i < tasks->len; i++)
        {
          LlTask task = g_array_index (tasks, LlTask, i);

          for (guint r = task.first; r < task.first + task.count; r++)
            times[(task.method * grid->n_points + task.place) * LL_REPLICATIONS + r]++;
          simulated += task.method == 1 ? task.count : 0;
        }
      g_assert_cmpint (tasks->len > 0, ==, index < n_busy);
      least = MIN (least, simulated);
      most = MAX (most, simulated);
    }
  for (guint i = 0; i < 2 * grid->n_points * LL_REPLICATIONS; i++)
    g_assert_cmpuint (times[i], ==, 1);
  g_assert_cmpuint (most - least, <=, 1);
}

static void
test_deal_is_whole_and_even (void)
{
  for (guint n_points = 1; n_points <= 12; n_points++)
    {
      g_autoptr (LlStudy) study = burst_study ("'published', 'simulation'", n_points);
      g_autoptr (LlGrid) grid = ll_shard_grid_new (study, NULL);

      for (guint n_shards = 1; n_shards <= 70; n_shards++)
        check_deal (grid, n_shards);
    }
}

static void
test_numbers_survive (void)
{
  const LlTally tallies[] = { { 0x1p53 + 2, 0x1.fffffffffffffp70 },
                              { 0x1p-1074, 0.1 + 0.2 },
                              { -0.0, DBL_MAX } };
  g_autoptr (LlStudy) study = burst_study ("'simulation'", 1);
  g_autoptr (LlShardPart) part = run_shard (study, 0, 2);

  memcpy (g_array_index (part->pieces, LlPiece, 0).sample->tallies, tallies, sizeof tallies);

  g_autofree char *text = ll_shard_part_to_text (part, NULL);
  g_autoptr (JsonNode) root = ll_json_parse (text, -1, NULL);
  g_autoptr (LlShardPart) again = ll_shard_part_from_json (root, NULL);

  g_assert_cmpmem (g_array_index (again->pieces, LlPiece, 0).sample->tallies, sizeof tallies, tallies,
                   sizeof tallies);
}

static void
test_other_programs (void)
{
  g_autoptr (LlStudy) study = burst_study ("'simulation'", 1);
  g_autoptr (LlMerge) mixed = ll_merge_new (), foreign = ll_merge_new ();
  g_autoptr (GError) mismatch = NULL, outdated = NULL;
  LlShardPart *second = run_shard (study, 1, 2), *only = run_shard (study, 0, 1);

  g_free (second->program);
  second->program = g_strdup ("99.0");
  g_array_index (second->revisions, guint, 0) = g_array_index (only->revisions, guint, 0) = 77;
  g_assert_true (add (mixed, run_shard (study, 0, 2), NULL));
  g_assert_false (add (mixed, second, &mismatch));
  ll_assert_contains (mismatch->message, "against 99.0), the revision of the method simulation (");
  g_assert_true (add (foreign, only, NULL));
  g_assert_false (ll_merge_finish (foreign, &outdated));
  ll_assert_contains (outdated->message, "revision 77 of the method simulation");
}

static void
test_another_shards_work (void)
{
  g_autoptr (LlStudy) study = burst_study ("'simulation'", 1);
  g_autoptr (LlMerge) merge = ll_merge_new ();
  g_autoptr (GError) error = NULL;
  LlShardPart *part = run_shard (study, 0, 2);

  part->shard.index = 1;
  g_assert_false (add (merge, part, &error));
  ll_assert_contains (error->message, "does not hold the work of shard 1/2");
}

/* As the window's Run. A block that was solved again would not be marked as kept. */
static void
test_study_is_not_solved_again (void)
{
  g_autoptr (LlStudy) study = burst_study ("'published', 'exact', 'simulation'", 3);
  g_autoptr (LlMerge) merge = ll_merge_new ();

  for (guint index = 0; index < 2; index++)
    g_assert_true (add (merge, run_shard (study, index, 2), NULL));
  g_assert_true (ll_merge_finish (merge, NULL));

  g_autoptr (LlResults) merged = ll_merge_get_results (merge, FALSE, TRUE), saved = NULL;
  g_autofree char *text = ll_study_to_text (study, merged);
  g_autoptr (LlStudy) opened = ll_study_from_text (text, &saved, NULL);
  LlRunOptions options = { 1, LL_DETAIL_IF_SMALL, .with_current = TRUE, .previous = saved };
  g_autoptr (LlResults) run = ll_run (opened, &options, NULL, NULL);

  g_assert_cmpuint (run->entries->len, ==, 9);
  g_assert_cmpuint (run->current->len, ==, 3);
  for (guint i = 0; i < run->entries->len; i++)
    {
      g_assert_false (ll_entry_at (saved->entries, i)->stale);
      g_assert_true (ll_entry_at (run->entries, i)->block->kept);
    }
  for (guint i = 0; i < run->current->len; i++)
    g_assert_true (ll_entry_at (run->current, i)->block->kept
                   && ll_entry_at (run->current, i)->block->detailed);
}

static GFile *
save_shard (const LlStudy *study, guint index, guint count, const char *name)
{
  g_autoptr (LlShardPart) part = run_shard (study, index, count);
  g_autofree char *text = ll_shard_part_to_text (part, NULL);
  GFile *file = g_file_new_build_filename (ll_test_folder (), name, NULL);

  g_assert_true (ll_file_write (file, text, strlen (text), NULL));
  return file;
}

static void
assert_opens_whole (GFile *file, const GPtrArray *others, const LlStudy *study)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LlOpened) opened =
      ll_open_file (file, &(LlOpenOptions){ .merge_parts = TRUE, .other_parts = others }, NULL, &error);

  g_assert_no_error (error);

  g_autoptr (LlResults) whole = ll_run (study, &(LlRunOptions){ 1 }, NULL, NULL);
  g_autofree char *expected = ll_results_to_csv (whole, FALSE),
                  *rows = ll_results_to_csv (opened->results, FALSE);

  g_assert_false (opened->is_study);
  g_assert_true (ll_study_equal (opened->study, study));
  g_assert_cmpstr (rows, ==, expected);
}

static void
test_open_a_part (void)
{
  g_autoptr (LlStudy) study = burst_study ("'published', 'simulation'", 2);
  g_autoptr (GFile) first = save_shard (study, 0, 3, "run1-00.json"),
                    second = save_shard (study, 1, 3, "run1-01.json");
  g_autoptr (GFile) left_over = save_shard (study, 3, 4, "run1-03.json"),
                    odd = save_shard (study, 2, 3, "odd.json");
  g_autoptr (GPtrArray) others = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;

  g_assert_null (ll_open_file (second, &(LlOpenOptions){ .merge_parts = TRUE }, NULL, &error));
  ll_assert_contains (error->message, "--array=2");

  g_ptr_array_add (others, odd);
  g_ptr_array_add (others, first);
  assert_opens_whole (second, others, study);

  g_object_unref (save_shard (study, 2, 3, "run1-02.json"));
  g_object_unref (save_shard (study, 1, 3, "run2-01.json"));
  assert_opens_whole (second, NULL, study);
  g_assert_true (g_file_query_exists (left_over, NULL));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/merge/deal-is-whole-and-even", test_deal_is_whole_and_even);
  g_test_add_func ("/merge/numbers-survive", test_numbers_survive);
  g_test_add_func ("/merge/other-programs", test_other_programs);
  g_test_add_func ("/merge/another-shards-work", test_another_shards_work);
  g_test_add_func ("/merge/study-is-not-solved-again", test_study_is_not_solved_again);
  g_test_add_func ("/merge/open-a-part", test_open_a_part);
  return g_test_run ();
}
