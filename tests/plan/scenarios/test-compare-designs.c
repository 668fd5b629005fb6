/* From a plan's answer to the table of designs. */
#include "core/formats/ll-study-file.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "tests/ui/panels/ll-panel-test.h"
#include "ui/plan/dimension/ll-dimension-view.h"
#include "ui/plan/scenarios/ll-scenarios-view.h"
#include "ui/results/ll-chart-area.h"

/* 10 Erlangs on one link. Erlang B is 2.23% on 16 wavelengths, and 0.714% on 18. */
#define LINK                                                                                                 \
  "'network': {'nodes': [{'id': 'A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B'}]}, 'demands': " \
  "[{'source': 'A', 'target': 'B'}], 'model': 'otdm', 'otdm': {'wavelengths': 16, 'load': 10}"

static GtkWidget *
pages_new (LlDocument *document)
{
  g_autoptr (LlCurve) curve = ll_curve_new (document);
  LlWorker *worker = ll_worker_new (document);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));

  gtk_box_append (box, ll_dimension_view_new (document, worker));
  gtk_box_append (box, ll_scenarios_view_new (document, worker, curve));
  g_object_set_data_full (G_OBJECT (box), "worker", worker, g_object_unref);
  return GTK_WIDGET (box);
}

static void
test_answer_beside_today (void)
{
  LlStudy *study = ll_test_study (LINK);

  study->target = 0.01;

  g_autoptr (LlPanelTest) test = ll_panel_test_open (pages_new, study, 1024, 640);
  GtkWidget *table = ll_widget_test_find (test->panel, LL_TYPE_SCENARIOS_VIEW, NULL);
  const char *const wanted[] = {
    "2.23%", "0.714%",   "Wavelengths: 18", "Misses the target of 1%", "Meets the target of 1%",
    "A → B", "Not tried"
  };

  ll_panel_test_press (test->panel, "Find");
  ll_wait_until (ll_widget_test_shows (test->panel, "The study has 16"));
  g_assert_cmpstr (gtk_label_get_text (ll_widget_test_find (test->panel, GTK_TYPE_LABEL, "headline-figure")),
                   ==, "18");
  ll_panel_test_press (test->panel, "Compare");
  for (guint i = 0; i < G_N_ELEMENTS (wanted); i++)
    ll_wait_until (ll_widget_test_shows (table, wanted[i]));
  g_assert_true (ll_widget_test_shows (test->panel, "The study has 16"));

  /* Cutting the one link loses everything. */
  ll_panel_test_press (table, "find-worst-cuts");
  ll_wait_until (ll_widget_test_shows (table, "100%") && !ll_widget_test_shows (table, "Not tried"));

  g_autofree char *text = ll_study_to_text (ll_panel_test_study (test), NULL);
  g_autoptr (JsonNode) saved = json_from_string (text, NULL);

  ll_document_undo (test->document);
  ll_wait_until (ll_widget_test_shows (table, "Not tried"));
  ll_document_undo (test->document);
  g_assert_cmpuint (ll_scenarios_count (ll_panel_test_study (test)), ==, 0);
  ll_document_replace (test->document, ll_study_from_json (saved, NULL, NULL), NULL);
  ll_wait_until (ll_widget_test_shows (table, "100%"));
  g_assert_false (ll_widget_test_shows (table, "Not tried"));
}

/* The last trial of this search never ends. */
static void
test_points_appear (void)
{
  g_autoptr (LlPanelTest) test =
      ll_panel_test_open (pages_new, ll_test_study (LINK ", 'simulation': {'arrivals': 1e12}"), 1024, 640);
  LlChartArea *area = ll_widget_test_find (test->panel, LL_TYPE_CHART_AREA, "dimension-chart");
  LlWorker *worker = g_object_get_data (G_OBJECT (test->panel), "worker");

  ll_panel_test_press (test->panel, "ask-options");
  ll_panel_test_choose (test->panel, "Method", "Simulation");
  ll_panel_test_press (test->panel, "Find");
  ll_wait_until (ll_chart_area_get_chart (area) != NULL);
  g_assert_true (ll_worker_is_busy (worker));
  ll_worker_stop (worker);
  ll_wait_until (ll_widget_test_shows (test->panel, "Stopped"));
  g_assert_null (ll_chart_area_get_chart (area));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/compare-designs/answer-beside-today", test_answer_beside_today);
  g_test_add_func ("/compare-designs/points-appear", test_points_appear);
  return g_test_run ();
}
