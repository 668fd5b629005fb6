/* Edits that other keys follow, derived quantities, and the names of items and keys. */
#include "core/formats/ll-study-version.h"
#include "core/study/ll-item-names.h"
#include "core/study/ll-key-edit.h"
#include "core/study/ll-key-words.h"
#include "core/study/ll-record-words.h"
#include "tests/support/ll-test.h"

#define LINE                                                                                                 \
  "'network': {'nodes': [{'id': '1', 'label': 'Ashby'}, {'id': '2', 'label': 'Brill'}, {'id': 'x-3', "       \
  "'label': 'Corve'}], "                                                                                     \
  "'links': [{'source': '1', 'target': '2'}, {'source': '2', 'target': 'x-3'}]}"

static const char *
text_of (const LlStudy *study, const char *key)
{
  return ll_study_get (study, ll_keys_find (study->model->keys, key));
}

static void
change (LlStudy *study, const char *name, double value)
{
  const LlDerived *derived = ll_model_find_derived (study->model, name);
  g_autoptr (GError) error = NULL;

  if (derived != NULL)
    ll_study_set_derived (study, derived, value, &error);
  else
    ll_study_change_number (study, ll_keys_find (study->model->keys, name), value, &error);
  g_assert_no_error (error);
}

static double
derived_value (const LlStudy *study, const char *name)
{
  return ll_model_find_derived (study->model, name)->get (study);
}

static void
choose (LlStudy *study, const char *model)
{
  ll_study_choose_model (study, ll_model_find (model, NULL));
}

/* Takes @text. */
static void
assert_text (char *text, const char *expected)
{
  g_assert_cmpstr (text, ==, expected);
  g_free (text);
}

static void
test_tables_follow (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'broadcast', 'broadcast': {'nodes': 3, 'channels': 3, 'load': 0.3, 'node_weights': [3, 2, "
      "1], 'rx_buffer': 4, "
      "'receiver_channels': [1, 2, 3], 'tx_buffer': [[1, 2, 3], [4, 5, 6], [7, 8, 9]], 'sources': ["
      "{'node': 1, 'channel': 3, 'q01': 0.1, 'q10': 0.1, 'alpha0': 0, 'alpha1': 0.1}]}");

  change (study, "nodes", 4);
  g_assert_cmpstr (text_of (study, "node_weights"), ==, "[3, 2, 1, 1]");
  g_assert_cmpstr (text_of (study, "rx_buffer"), ==, "4");
  g_assert_cmpstr (text_of (study, "sources"), !=, "[]");
  change (study, "channels", 2);
  g_assert_cmpstr (text_of (study, "tx_buffer"), ==, "[[1, 2], [4, 5], [7, 8], [7, 8]]");
  g_assert_cmpstr (text_of (study, "receiver_channels"), ==, "[1, 2, 1, 1]");
  g_assert_cmpstr (text_of (study, "sources"), ==, "[]");
  ll_block_unref (ll_test_solve (study, "published", 0));
}

static void
test_tables_follow_a_sweep (void)
{
  g_autoptr (LlStudy) swept = ll_test_study (
      "'model': 'broadcast', 'broadcast': {'nodes': 2, 'channels': 2, 'load': 0.5, 'node_weights': [2, 1]}, "
      "'setups': {'broadcast': {'sweeps': ['nodes=3'], 'methods': ['published']}}");
  g_autoptr (LlStudy) typed = ll_test_study ("'model': 'broadcast', 'broadcast': {'nodes': 3, 'channels': 2, "
                                             "'load': 0.5, 'node_weights': [2, 1, 1]}");
  g_autoptr (LlResults) results = ll_run (swept, &(LlRunOptions){ .n_threads = 1 }, NULL, NULL);
  g_autoptr (LlBlock) expected = ll_test_solve (typed, "published", 0);
  const LlBlock *block = ll_entry_at (results->entries, 0)->block;

  g_assert_cmpfloat (ll_test_value (block, "all", "blocking"), ==,
                     ll_test_value (expected, "all", "blocking"));
  g_assert_true (ll_test_has_notice (block->notices, "Tables follow"));
}

static void
test_take_over (void)
{
  g_autoptr (LlStudy) study = ll_test_study (
      "'model': 'otdm', 'otdm': {'wavelengths': 40, 'load': 89, 'assignment': 'first-fit', 'converters': 1}, "
      "'setups': {'otdm': {'sweeps': ['load=80,90', 'paths=1,2']}}, " LINE);

  choose (study, "broadcast");
  g_assert_null (text_of (study, "load"));
  choose (study, "otdm");
  choose (study, "dir");
  g_assert_cmpfloat (ll_study_number (study, "wavelengths"), ==, 40);
  g_assert_cmpfloat (ll_study_number (study, "load"), ==, 89);
  g_assert_cmpstr (text_of (study, "assignment"), ==, "\"first-fit\"");
  g_assert_cmpstrv (ll_study_section (study, NULL)->sweeps, ((const char *[]){ "load=80,90", NULL }));

  change (study, "wavelengths", 8);
  choose (study, "otdm");
  g_assert_cmpfloat (ll_study_number (study, "wavelengths"), ==, 40);
  choose (study, "obs");
  g_assert_cmpfloat (ll_study_number (study, "wavelengths"), ==, 40);
  g_assert_null (text_of (study, "converters"));

  /* Six pairs each offer 2 x 16 + 4 x 15 + 6 x 14 + 8 x 13 = 280 units, of 256 in a wavelength. */
  choose (study, "grooming");
  ll_assert_close (ll_study_number (study, "load_scale"), 89 / (6 * 280 / 256.0), 1e-9);
}

static void
test_burst_load (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'obs', 'obs': {'fibres': 4, 'burst_rate': 3}");

  /* Four sources that are each busy a quarter of the time: idle three times as long as in a burst. */
  change (study, "load", 1);
  ll_assert_close (ll_study_number (study, "idle_rate"), 1.0, 1e-12);
  ll_assert_close (derived_value (study, "load"), 1.0, 1e-12);
  g_assert_false (ll_study_set_derived (study, ll_model_find_derived (study->model, "load"), 4, NULL));
  g_assert_false (ll_study_set_derived (study, ll_model_find_derived (study->model, "load"), 5, NULL));
}

static void
test_star_units (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'broadcast'");

  /* 1250 bytes take 1 microsecond at 10 Gbit/s, and a quarter of that at 40. */
  change (study, "load_gbps", 20);
  change (study, "tuning_us", 2);
  g_assert_cmpfloat (ll_study_number (study, "load"), ==, 2);
  g_assert_cmpuint (ll_study_version_needed (study, NULL), ==, 1);
  change (study, "line_rate", 40);
  g_assert_cmpfloat (ll_study_number (study, "load"), ==, 0.5);
  g_assert_cmpfloat (ll_study_number (study, "tuning"), ==, 8);
  g_assert_cmpfloat (derived_value (study, "channel_gbps"), ==, 160);
  g_assert_cmpuint (ll_study_version_needed (study, NULL), ==, 3);
}

static void
test_groups_are_whole (void)
{
  for (guint m = 0; m < ll_model_count (); m++)
    {
      const LlModel *model = ll_model_nth (m);
      g_autoptr (GHashTable) listed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

      for (const LlKeyGroup *group = model->groups; group->label != NULL; group++)
        {
          g_auto (GStrv) names = g_strsplit (group->names, ",", -1);

          for (char **name = names; *name != NULL; name++)
            {
              g_assert_true (g_hash_table_add (listed, g_strdup (*name)));
              g_assert_cmpint ((ll_keys_find (model->keys, *name) != NULL)
                                   + (ll_model_find_derived (model, *name) != NULL)
                                   + g_str_equal (*name, "target"),
                               ==, 1);
            }
        }
      g_assert_true (g_hash_table_contains (listed, "target"));
      for (const LlDerived *derived = model->derived; derived != NULL && derived->key.name != NULL; derived++)
        g_assert_true (g_hash_table_contains (listed, derived->key.name));
    }
}

static void
test_item_names (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'grooming', 'grooming': {'classes': [{'demand': 1, "
                                             "'load': 1, 'name': '10GE'}, {'demand': 2, 'load': 1}]}, " LINE);
  g_autoptr (LlItemNames) names = ll_item_names_new (study);

  g_assert_cmpuint (ll_study_version_needed (study, NULL), ==, 3);
  assert_text (ll_item_names_describe (names, "stream:1-x-3:class:1"), "Stream Ashby → Corve, Class 10GE");
  assert_text (ll_item_names_describe (names, "stream:1-2#2:class:2"), "Stream Ashby → Brill #2, Class 2");
  assert_text (ll_item_names_describe (names, "stream:my:own"), "Stream my:own");
  assert_text (ll_item_names_relabel (names, "stream:2-1:class:1"), "stream:Brill → Ashby:class:10GE");
  assert_text (ll_item_names_find (names, "stream:Ashby>Corve:class:10GE"), "stream:1-x-3:class:1");
  assert_text (ll_item_names_find (names, "route:Brill → 1"), "route:2>1");
  assert_text (ll_item_names_find (names, "link:Ashby>Nowhere"), "link:Ashby>Nowhere");
  assert_text (ll_item_names_find (names, "stream:*:class:2"), "stream:*:class:2");
}

static void
test_path_names (void)
{
  g_autoptr (LlStudy) study = ll_test_study ("'model': 'grooming', " LINE);
  g_autoptr (GHashTable) nodes = ll_network_index_nodes (study->network);
  g_autoptr (JsonNode) paths =
      ll_json_parse ("[[\"w2:1-x-3\"], [\"w1:1-2\", \"w1:2-x-3\"], [\"w1:1-2\", \"own\"]]", -1, NULL);

  assert_text (ll_field_describe (&(LlKey){ .kind = LL_KEY_ID_PATHS }, paths, study->network, nodes),
               "Ashby → Corve (λ2); Ashby → Brill → Corve (λ1); Ashby → Brill (λ1) + own");
}

static void
test_key_words (void)
{
  const LlModel *star = ll_model_find ("broadcast", NULL);

  assert_text (ll_model_spell_keys (star, "At allocation=fitted, buffer=2: node_weights: every weight is 0."),
               "At Allocation Fitted, Buffer 2: Node weights: every weight is 0.");
  assert_text (ll_model_spell_keys (star, "channels is 5, but a star of 4 nodes has q01 in “tx_buffer”."),
               "“Channels” is 5, but a star of 4 nodes has “Burst starts” in “tx_buffer”.");
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/model-words/tables-follow", test_tables_follow);
  g_test_add_func ("/model-words/tables-follow-a-sweep", test_tables_follow_a_sweep);
  g_test_add_func ("/model-words/take-over", test_take_over);
  g_test_add_func ("/model-words/burst-load", test_burst_load);
  g_test_add_func ("/model-words/star-units", test_star_units);
  g_test_add_func ("/model-words/groups-are-whole", test_groups_are_whole);
  g_test_add_func ("/model-words/item-names", test_item_names);
  g_test_add_func ("/model-words/path-names", test_path_names);
  g_test_add_func ("/model-words/key-words", test_key_words);
  return g_test_run ();
}
