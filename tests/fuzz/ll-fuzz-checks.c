#include "tests/fuzz/ll-fuzz-checks.h"

#include "core/formats/import/graphs/ll-network-write.h"
#include "core/formats/ll-results-text.h"
#include "core/formats/ll-study-file.h"
#include "core/open/ll-open.h"

static void
check_words (const char *text)
{
  if (text[0] == '\0' || !g_utf8_validate (text, -1, NULL) || g_str_has_suffix (text, ": "))
    g_error ("This message is not fit to show: \"%s\"", text);
}

gboolean
ll_fuzz_check_outcome (gboolean accepted, const GError *error, const LlNotices *notices)
{
  g_assert_cmpint (accepted, ==, error == NULL);
  if (error != NULL)
    check_words (error->message);
  for (guint i = 0; notices != NULL && i < notices->len; i++)
    check_words (((const LlNotice *) notices->pdata[i])->text);
  return accepted;
}

static guint
count_rows (const GArray *entries)
{
  guint count = 0;

  for (guint i = 0; i < entries->len; i++)
    count += ll_entry_at (entries, i)->block->rows->len;
  return count;
}

/* The JSON export holds every digit of what is not stale, and must itself be JSON. */
static void
check_same_results (const LlResults *before, const LlResults *after)
{
  g_autofree char *json = ll_results_to_json (before, TRUE);
  g_autofree char *json_after = ll_results_to_json (after, TRUE);
  g_autofree char *csv = ll_results_to_csv (before, TRUE);
  g_autofree char *table = ll_results_to_table (before, TRUE);
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) parsed = ll_json_parse (json, -1, &error);

  g_assert_no_error (error);
  g_assert_nonnull (parsed);
  g_assert_cmpuint (count_rows (before->entries), ==, count_rows (after->entries));
  g_assert_cmpstr (json, ==, json_after);
  g_assert_true (g_utf8_validate (csv, -1, NULL) && g_utf8_validate (table, -1, NULL));
}

void
ll_fuzz_check_saving (const LlStudy *study, const LlResults *results)
{
  g_autofree char *text = ll_study_to_text (study, results);
  g_autoptr (GError) error = NULL;
  g_autoptr (LlResults) loaded_results = NULL;
  g_autoptr (LlStudy) loaded = ll_study_from_text (text, &loaded_results, &error);

  g_assert_no_error (error);

  g_autofree char *text_again = ll_study_to_text (loaded, loaded_results);

  g_assert_cmpstr (text, ==, text_again);
  g_assert_true (ll_study_equal (study, loaded));
  if (results != NULL && loaded_results != NULL)
    check_same_results (results, loaded_results);
}

static LlOpened *
export_and_open (const LlStudy *study, const char *ending)
{
  char *text = ll_network_format_for_ending (ending)->write (study);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));
  g_autoptr (GError) error = NULL;
  LlOpened *opened = ll_open_bytes (bytes, ending, NULL, NULL, &error);

  g_assert_no_error (error);
  return opened;
}

void
ll_fuzz_check_exports (const LlStudy *study)
{
  if (study->network->nodes->len == 0)
    return;

  g_autoptr (LlOpened) graphml = export_and_open (study, ".graphml");
  g_autoptr (LlOpened) node_link = export_and_open (study, ".json");
  g_autoptr (LlOpened) geojson = export_and_open (study, ".geojson");

  g_assert_true (ll_network_equal (node_link->study->network, study->network));
  g_assert_true (ll_network_equal (geojson->study->network, study->network));
  g_assert_cmpuint (graphml->study->network->nodes->len, ==, study->network->nodes->len);
  g_assert_cmpuint (graphml->study->network->links->len, ==, study->network->links->len);

  /* XML cannot hold control characters, so they come back as their symbols, from U+2400 on, or as U+FFFD. */
  for (guint i = 0; i < study->network->nodes->len; i++)
    {
      const char *id = ll_network_node (graphml->study->network, i)->id;

      if (strstr (id, "\xe2\x90") == NULL && strstr (id, "\ufffd") == NULL)
        g_assert_cmpstr (id, ==, ll_network_node (study->network, i)->id);
    }
}
