#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "tests/support/ll-test.h"

static char *
read_fixture (const char *name)
{
  char *text = NULL;

  g_assert_true (
      g_file_get_contents (g_test_get_filename (G_TEST_DIST, "fixtures", name, NULL), &text, NULL, NULL));
  return text;
}

/* This file stands for every study that format version 1 saved. Never edit it. */
static void
test_version_1_opens_whole (void)
{
  g_autofree char *text = read_fixture ("version-1.lightload");
  g_autoptr (LlResults) results = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (LlStudy) study = ll_study_from_text (text, &results, &error);

  g_assert_no_error (error);

  g_autofree char *saved = ll_study_to_text (study, results);
  const LlEntry *last = ll_entry_at (results->entries, results->entries->len - 1);

  g_assert_cmpstr (saved, ==, text);
  g_assert_cmpstr (ll_network_node (study->network, 0)->label, ==, "Montréal");
  g_assert_cmpuint (ll_network_link (study->network, 1)->fibres, ==, 2);
  g_assert_cmpuint (g_array_index (study->demands, LlDemand, 0).route->len, ==, 3);
  g_assert_cmpuint (last->block->arrivals, ==, 50000);
  g_assert_false (last->stale);
}

/* Likewise for version 2. It has a part of every kind that the version began with. */
static void
test_version_2_opens_whole (void)
{
  g_autofree char *text = read_fixture ("version-2.lightload");
  g_autoptr (LlResults) results = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (LlStudy) study = ll_study_from_text (text, &results, &error);

  g_assert_no_error (error);

  g_autofree char *saved = ll_study_to_text (study, results);

  g_assert_cmpstr (saved, ==, text);
  g_assert_true (ll_network_node (study->network, 1)->converter);
  g_assert_cmpuint (ll_network_link (study->network, 1)->wavelengths, ==, 6);
  g_assert_true (ll_network_link (study->network, 4)->out_of_service);
  g_assert_cmpuint (study->parts->len, ==, 5);
  g_assert_false (ll_entry_at (results->entries, results->entries->len - 1)->stale);
}

static void
test_edited_results_are_stale (void)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *fixture = read_fixture ("version-1.lightload");
  g_autoptr (LlResults) results = NULL;

  g_assert_cmpuint (g_string_replace (g_string_assign (text, fixture), "\"fibres\": 2", "\"fibres\": 3", 0),
                    ==, 1);

  g_autoptr (LlStudy) study = ll_study_from_text (text->str, &results, NULL);
  g_autofree char *csv = ll_results_to_csv (results, TRUE);

  g_assert_cmpuint (results->entries->len, >, 0);
  for (guint i = 0; i < results->entries->len; i++)
    g_assert_true (ll_entry_at (results->entries, i)->stale);
  g_assert_cmpstr (csv, ==, "method,load,item,metric,value,low,high\n");
}

static void
test_every_truncation_is_refused (void)
{
  g_autofree char *text = read_fixture ("version-1.lightload");

  for (gsize length = strlen (g_strchomp (text)); length-- > 0;)
    {
      g_autoptr (GError) error = NULL;

      text[length] = '\0';
      g_assert_null (ll_study_from_text (text, NULL, &error));
      g_assert_error (error, LL_ERROR, LL_ERROR_BAD_INPUT);
    }
}

#define HEAD "{'format': 'lightload-study', 'version': 1, 'model': 'otdm', "
#define NODES "'nodes': [{'id': 'A'}, {'id': 'B'}, {'id': 'C'}]"
#define LINE                                                                                                 \
  HEAD "'network': {" NODES ", 'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'C'}]}, "

static void
test_faults_name_their_cause (void)
{
  const char *cases[][2] = {
    { "[]", "where an object in braces belongs" },
    { "{'format': 'lightload-study', 'version': 4, 'model': 'new'}",
      "version 4, so a newer Lightload saved it" },
    { "{'format': 'lightload-study', 'model': 'otdm'}", "version is missing" },
    { "{'format': 'lightload-study', 'version': 1, 'model': 'odtm'}",
      "unknown model \"odtm\"; did you mean \"otdm\"" },
    { HEAD "'otdm': {'wavelenghts': 8}}", "otdm: unknown key \"wavelenghts\"; did you mean \"wavelengths\"" },
    { HEAD "'otdm': {'load': -1}}", "otdm: load is -1, but must be a number above 0" },
    { HEAD "'otdm': {'load': 'ten'}}", "load is \"ten\"" },
    { HEAD "'otdm': {'load': true}}", "load is true" },
    { HEAD "'otdm': {'wavelengths': 2.5}}", "a whole number from 1 to 1024" },
    { HEAD "'otdm': {'assignment': 'best'}}", "one of random, first-fit" },
    { HEAD "'grooming': {'classes': [{'demand': 1, 'load': 1}, {'demand': 0, 'load': 1}]}}",
      "classes[1].demand is 0" },
    { HEAD "'network': {'nodes': [{'id': 'A'}, {'id': 'A'}]}}", "network.nodes[1]: id is \"A\"" },
    { HEAD "'network': {'nodes': [{'id': 'A', 'latitude': 91, 'longitude': 0}]}}", "latitude is 91" },
    { HEAD "'network': {'nodes': [{'id': 'A', 'x': 1}]}}", "both x and y" },
    { HEAD "'network': {" NODES ", 'links': [{'source': 'A', 'target': 'Z'}]}}",
      "network.links[0]: target is \"Z\"" },
    { HEAD "'network': {" NODES ", 'links': [{'source': 'A', 'target': 'B', 'fibres': 0}]}}", "fibres is 0" },
    { HEAD "'network': {" NODES
           ", 'links': [{'source': 'A', 'target': 'B'}, {'source': 'B', 'target': 'A'}]}}",
      "network.links[1]: network.links[0] already goes" },
    { LINE "'demands': [{'source': 'A', 'target': 'C', 'route': ['A', 'C']}]}",
      "demands[0]: the route goes from \"A\" to \"C\", but no link does" },
    { LINE "'demands': [{'source': 'A', 'target': 'C', 'route': ['A', 'B']}]}",
      "from the source to the target" },
    { LINE "'demands': [{'source': 'A', 'target': 'B', 'route': ['A', 'B', 'C', 'B']}]}",
      "passes node \"B\" twice" },
    { LINE "'demands': [{'source': 'A', 'target': 'C', 'weight': -2}]}", "weight is -2" },
    { HEAD "'setups': {'otdm': {'sweeps': ['load=0,1']}}}", "setups.otdm: Sweep \"load=0,1\": load is 0" },
    { HEAD "'saved_results': {'model': 'otdm', 'entries': [{'method': 'guess'}]}}",
      "saved_results is damaged" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdelimit (g_strdup (cases[i][0]), "'", '"');
      g_autoptr (GError) error = NULL;
      g_autoptr (LlResults) results = NULL;

      g_assert_null (ll_study_from_text (text, &results, &error));
      ll_assert_contains (error->message, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/study-file/version-1", test_version_1_opens_whole);
  g_test_add_func ("/study-file/version-2", test_version_2_opens_whole);
  g_test_add_func ("/study-file/edited-results", test_edited_results_are_stale);
  g_test_add_func ("/study-file/truncated", test_every_truncation_is_refused);
  g_test_add_func ("/study-file/faults", test_faults_name_their_cause);
  return g_test_run ();
}
