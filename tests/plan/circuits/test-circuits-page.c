#include "tests/ui/panels/ll-panel-test.h"
#include "ui/plan/circuits/ll-circuits-view.h"
#include "ui/plan/ll-save-text.h"
#include "ui/results/ll-chart-area.h"

/* Two ways from A to B hold 4 of the 5 circuits. */
#define TRIANGLE                                                                                             \
  "'model': 'otdm', 'otdm': {'wavelengths': 2}, 'network': {'nodes': [{'id': 'A', 'label': '<b>Hub'}, "      \
  "{'id': 'B'}, {'id': 'C'}], 'links': [{'source': 'A', 'target': 'B'}, {'source': 'A', 'target': 'C'},"     \
  "{'source': 'C', 'target': 'B'}]}"

static LlStudy *
triangle_new (void)
{
  LlStudy *study = ll_test_study (TRIANGLE);

  ll_demands_add (study->circuits, 0, 1, 5);
  return study;
}

static GtkWidget *
page_new (LlDocument *document)
{
  return ll_circuits_view_new (document, NULL);
}

static void
test_page (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (page_new, triangle_new (), 620, 420);
  LlOverlay *overlay = ll_document_get_overlay (test->document);
  LlSheet *sheet = ll_widget_test_find (test->panel, LL_TYPE_SHEET, NULL);
  LlChartArea *chart = ll_widget_test_find (test->panel, LL_TYPE_CHART_AREA, NULL);

  ll_wait_until (ll_widget_test_shows (test->panel, "4 of 5"));
  ll_wait_until (ll_panel_test_has_cell (sheet, "<b>Hub–B, <b>Hub–C are full"));
  g_assert_cmpstr (ll_overlay_get_scores (overlay)->links[0].mark, ==, "2 of 2 used");
  g_assert_true (ll_overlay_get_scores (overlay)->links[0].flagged);

  ll_sheet_set_cursor (sheet, 3, 1);
  ll_panel_test_focus (sheet);
  ll_widget_test_input ("key Down");
  ll_wait_until (ll_widget_test_shows (test->panel, "Circuit 4, on wavelength 2: <b>Hub – C – B"));
  g_assert_cmpuint (ll_overlay_get_route (overlay)->len, ==, 3);
  ll_wait_until (ll_chart_area_get_chart (chart) != NULL
                 && ll_chart_area_get_chart (chart)->methods->len == 3);
  g_assert_cmpuint (ll_chart_area_get_chart (chart)->summary.n_values, ==, 6);

  gtk_widget_activate_action (test->panel, "circuits.fewest", NULL);
  ll_wait_until (ll_widget_test_shows (test->panel, "Use 3 Wavelengths"));
  gtk_widget_activate_action (test->panel, "circuits.widen", NULL);
  ll_wait_until (ll_widget_test_shows (test->panel, "5 of 5 circuits fit"));
  g_assert_cmpfloat (ll_study_number (ll_panel_test_study (test), "wavelengths"), ==, 3);

  ll_document_replace (test->document, ll_study_new (), NULL);
  g_assert_true (ll_widget_test_shows (test->panel, "No Permanent Circuits"));
  g_assert_null (ll_overlay_get_scores (overlay));
}

static void
keep_message (LlDocument *document, const char *text, char **message)
{
  *message = g_strdup (text);
}

static void
test_saving_text (void)
{
  g_autoptr (LlDocument) document = ll_document_new ();
  g_autoptr (GFile) file = g_file_new_build_filename (ll_test_folder (), "list.csv", NULL);
  g_autofree char *message = NULL, *text = NULL;

  g_signal_connect (document, "message", G_CALLBACK (keep_message), &message);
  ll_save_text (document, file, (LlTextFunc) g_strdup, g_strdup ("a,b\n"), g_free);
  ll_wait_until (message != NULL);
  ll_assert_contains (message, "Exported");
  g_assert_true (g_file_load_contents (file, NULL, &text, NULL, NULL, NULL));
  g_assert_cmpstr (text, ==, "a,b\n");
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/circuits-page/page", test_page);
  g_test_add_func ("/circuits-page/saving-text", test_saving_text);
  return g_test_run ();
}
