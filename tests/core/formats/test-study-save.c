/* A saved study loses no result, and opens again. */
#include "core/base/ll-file.h"
#include "core/base/ll-limits.h"
#include "core/formats/ll-study-file.h"
#include "core/formats/ll-study-save.h"
#include "core/open/ll-open.h"
#include "core/run/ll-grid.h"
#include "tests/support/ll-test.h"

#define PAIR "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]}"

static LlStudy *
study_new (const char *model, const char *setup)
{
  return ll_test_study (PAIR ", 'model': '%s', 'simulation': {'arrivals': 2000}, 'otdm': {'wavelengths': 2, "
                             "'load': 4}, 'setups': {'otdm': {%s}}",
                        model, setup);
}

#define SIMULATED "'methods': ['simulation'], 'sweeps': ['load=4,6']"

/* Saves, and gives the results that come back. */
static LlResults *
save_and_open (const LlStudy *study, const LlResults *results, guint version)
{
  g_autoptr (GFile) file = g_file_new_build_filename (ll_test_folder (), "study.lightload", NULL);
  g_autofree char *heading = g_strdup_printf ("\"version\": %u,", version);

  g_assert_true (ll_study_save (study, results, file, NULL));

  g_autoptr (GBytes) bytes = ll_file_read (file, NULL, NULL);
  g_autoptr (LlOpened) opened = ll_open_file (file, NULL, NULL, NULL);

  ll_assert_contains ((const char *) g_bytes_get_data (bytes, NULL), heading);
  g_assert_true (ll_study_equal (opened->study, study));
  return g_steal_pointer (&opened->results);
}

static void
assert_same_table (const LlResults *found, const LlResults *first)
{
  g_assert_cmpuint (found->entries->len, ==, first->entries->len);
  for (guint i = 0; i < first->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (found->entries, i);
      const LlBlock *block = ll_entry_at (first->entries, i)->block;

      g_assert_false (entry->stale);
      g_assert_cmpuint (entry->block->rows->len, ==, block->rows->len);
      g_assert_cmpfloat (ll_block_overall (entry->block)->value, ==, ll_block_overall (block)->value);
    }
}

static void
test_simulation_returns (void)
{
  const char *const detours[][2] = {
    { "dir", SIMULATED },
    { "otdm", "'methods': ['published'], 'sweeps': ['load=4,6']" },
    { "otdm", "'methods': ['simulation']" },
    { "otdm", "'methods': ['simulation'], 'sweeps': ['wavelengths=3,4']" },
  };
  g_autoptr (LlStudy) study = study_new ("otdm", SIMULATED);
  g_autoptr (LlResults) first = ll_run (study, &(LlRunOptions){ 1, LL_DETAIL_ALL, TRUE }, NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (detours); i++)
    {
      g_autoptr (LlStudy) other = study_new (detours[i][0], detours[i][1]);
      g_autoptr (LlResults) read = save_and_open (other, first, 3);
      g_autoptr (LlResults) solved =
          ll_run (other, &(LlRunOptions){ 1, .with_current = TRUE, .quick_only = TRUE, .previous = read },
                  NULL, NULL);
      g_autoptr (LlResults) read_again = save_and_open (other, solved, 3);
      g_autoptr (LlResults) back = ll_results_match (read_again, study, NULL);

      assert_same_table (back, first);
    }
}

static void
test_long_answer_outlives_a_short_one (void)
{
  g_autoptr (LlStudy) study = study_new ("otdm", "'methods': ['auto']");
  g_autoptr (LlStudy) unticked = study_new ("otdm", "'methods': ['published']");

  study->simulation.arrivals = unticked->simulation.arrivals = 2 * LL_DEFAULT_MAX_ARRIVALS;

  /* One link is solved exactly, and so can stand in for a long run. */
  g_autoptr (LlResults) first = ll_run (study, &(LlRunOptions){ 1, LL_DETAIL_ALL, TRUE }, NULL, NULL);

  ll_entry_at (first->entries, 0)->block->arrivals = study->simulation.arrivals;

  g_autoptr (LlResults) solved =
      ll_run (unticked, &(LlRunOptions){ 1, .with_answer = TRUE, .previous = first }, NULL, NULL);
  g_autoptr (LlResults) read = save_and_open (unticked, solved, 3);
  g_autoptr (LlResults) back = ll_results_match (read, study, NULL);

  assert_same_table (back, first);
}

static void
test_version_falls_again (void)
{
  g_autoptr (LlStudy) study = study_new ("otdm", SIMULATED), other = study_new ("dir", SIMULATED);
  g_autoptr (LlResults) first = ll_run (study, &(LlRunOptions){ 1 }, NULL, NULL);
  g_autoptr (LlResults) looked = ll_run (other, &(LlRunOptions){ 1, .previous = first }, NULL, NULL);
  g_autoptr (LlResults) back = save_and_open (study, looked, 1);

  assert_same_table (back, first);
}

/* As when a later Lightload takes another method for a study that names none. */
static void
test_results_of_the_former_default (void)
{
  g_autoptr (LlStudy) named = study_new ("otdm", "'methods': ['published']"),
                      unnamed = study_new ("otdm", "");
  g_autoptr (LlResults) first = ll_run (named, &(LlRunOptions){ 1 }, NULL, NULL);
  g_autoptr (LlResults) read = save_and_open (named, first, 1);
  g_autoptr (LlResults) read_again = save_and_open (unnamed, read, 3);
  g_autoptr (LlResults) back = ll_results_match (read_again, named, NULL);

  assert_same_table (back, first);
}

/* Long ids bring a small matrix to the size of a large one. */
static LlStudy *
matrix_new (guint n_nodes, gsize id_length)
{
  g_autofree char *padding = g_strnfill (id_length, 'n');
  LlStudy *study = ll_study_new ();

  study->demands = ll_demands_new ();
  for (guint source = 0; source < n_nodes; source++)
    {
      g_autofree char *id = g_strdup_printf ("%s%u", padding, source);

      ll_network_add_node (study->network, id);
      for (guint target = 0; target < n_nodes; target++)
        if (target != source)
          ll_demands_add (study->demands, source, target, source + target / 7.0);
    }
  return study;
}

static void
test_large_matrix_opens (void)
{
  /* One by one, 200 x 199 demands of two such ids take 318 MB. */
  g_autoptr (LlStudy) study = matrix_new (200, 4000);

  g_array_index (study->demands, LlDemand, 300).extra = g_strdup ("\"note\": 1");
  g_assert_null (save_and_open (study, NULL, 3));
}

static void
test_bad_demand_rows (void)
{
  const char *const cases[][2] = {
    { "\"targets\": [2], \"weights\": [1]", "targets" },
    { "\"targets\": [0], \"weights\": [1]", "targets" },
    { "\"targets\": [0.5], \"weights\": [1]", "targets" },
    { "\"targets\": [1], \"weights\": []", "weights" },
    { "\"targets\": [1], \"weights\": [-1]", "weights" },
    { "\"targets\": [1]", "weights" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text =
          g_strdelimit (g_strdup_printf ("{'format': 'lightload-study', 'version': 3, 'model': 'otdm', " PAIR
                                         ", 'demands': [{'source': 'A', %s}]}",
                                         cases[i][0]),
                        "'", '"');
      g_autoptr (GError) error = NULL;

      g_assert_null (ll_study_from_text (text, NULL, &error));
      ll_assert_contains (error->message, "demands[0]");
      ll_assert_contains (error->message, cases[i][1]);
    }
}

static void
test_refuses_what_would_not_open (void)
{
  g_autoptr (GFile) file = g_file_new_build_filename (ll_test_folder (), "study.lightload", NULL);
  g_autoptr (LlStudy) study = ll_study_new ();
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i <= LL_MAX_NODES; i++)
    {
      g_autofree char *id = g_strdup_printf ("%u", i);

      ll_network_add_node (study->network, id);
    }
  g_assert_false (ll_study_save (study, NULL, file, &error));
  ll_assert_contains (error->message, "would not open again");
  g_assert_false (g_file_query_exists (file, NULL));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/save/simulation-returns", test_simulation_returns);
  g_test_add_func ("/save/long-answer", test_long_answer_outlives_a_short_one);
  g_test_add_func ("/save/version-falls-again", test_version_falls_again);
  g_test_add_func ("/save/former-default", test_results_of_the_former_default);
  g_test_add_func ("/save/large-matrix-opens", test_large_matrix_opens);
  g_test_add_func ("/save/bad-demand-rows", test_bad_demand_rows);
  g_test_add_func ("/save/refuses-what-would-not-open", test_refuses_what_would_not_open);
  return g_test_run ();
}
