#include "core/plan/scenarios/ll-scenarios.h"
#include "tests/ui/panels/ll-panel-test.h"
#include "ui/plan/forecast/ll-forecast-pages.h"
#include "ui/results/ll-chart-area.h"

/* By the Erlang B tables at 0.1%, 40 channels carry 24.4 Erlangs, 80 carry 57.8 and 120 carry 93.0. Growing
 * by 30% from 20, the traffic passes the first after 0.76 years, and the second between years 4 and 5. */
#define ONE_LINK                                                                                             \
  "'model': 'otdm', 'otdm': {'wavelengths': 40, 'load': 20}, 'network': {'nodes': [{'id': 'A', 'label': "    \
  "'=<b>A'}, {'id': 'B'}], 'links': [{'source': 'A', 'target': 'B', 'length_km': 100}]}, "                   \
  "'demands': [{'source': 'A', 'target': 'B'}]"

static LlWorker *worker; /* the open page's */

static GtkWidget *
with_worker (LlDocument *document, GtkWidget *(*make) (LlDocument *, LlWorker *) )
{
  worker = ll_worker_new (document);

  GtkWidget *page = make (document, worker);

  g_object_set_data_full (G_OBJECT (page), "worker", worker, g_object_unref);
  return page;
}

static GtkWidget *
forecast_new (LlDocument *document)
{
  return with_worker (document, ll_forecast_view_new);
}

static GtkWidget *
fix_new (LlDocument *document)
{
  return with_worker (document, ll_fix_view_new);
}

static LlStudy *
growing_study_new (void)
{
  LlStudy *study = ll_test_study (ONE_LINK);

  study->forecast = (LlForecastSettings){ 2027, 5, 0.3 };
  study->prices = (LlPrices){ g_strdup ("EUR"), 20000, 500, NAN, NAN };
  return study;
}

static guint
count_fibres (LlPanelTest *test)
{
  return ll_network_link (ll_panel_test_study (test)->network, 0)->fibres;
}

static const LlLinkScore *
link_on_map (LlPanelTest *test)
{
  const LlLinkScores *scores = ll_overlay_get_scores (ll_document_get_overlay (test->document));

  return scores != NULL ? scores->links : NULL;
}

static void
click (LlPanelTest *test, const char *name)
{
  g_signal_emit_by_name (ll_panel_test_find (test->panel, GTK_TYPE_BUTTON, name), "clicked");
}

static void
test_typing (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (forecast_new, ll_test_study (ONE_LINK), 400, 560);

  click (test, "Forecast");
  g_assert_true (ll_widget_test_shows (test->panel, "such as 30%"));
  ll_panel_test_enter (test->panel, "First year", "2027");
  ll_panel_test_enter (test->panel, "Price of a fibre", "20k EUR");
  ll_panel_test_enter (test->panel, "Plus, for each km", "-5");
  g_assert_true (isnan (ll_panel_test_study (test)->prices.fibre_per_km));
  ll_panel_test_enter (test->panel, "Plus, for each km", "500");
  ll_panel_test_enter (test->panel, "Growth", "30");
  ll_wait_until (ll_widget_test_shows (test->panel, "Runs out in October 2027"));
  g_assert_true (ll_widget_test_shows (test->panel, "To buy: 140"));
  g_assert_true (gtk_widget_get_mapped (ll_widget_test_find (test->panel, LL_TYPE_CHART_AREA, NULL)));
  g_assert_cmpstr (ll_panel_test_study (test)->prices.currency, ==, "EUR");
  ll_document_undo (test->document);
  ll_document_undo (test->document);
  g_assert_cmpstr (ll_panel_test_text (test->panel, "Growth"), ==, "");
  g_assert_null (link_on_map (test));
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_years_and_plan (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (forecast_new, growing_study_new (), 900, 400);
  g_autofree char *copied = NULL;

  click (test, "Forecast");
  ll_wait_until (link_on_map (test) != NULL);
  g_assert_cmpstr (link_on_map (test)->mark, ==, "2028: +1, 2032: +1");

  const LlStudy *answered = ll_panel_test_study (test);
  g_autofree char *chart = ll_chart_describe (
      ll_chart_area_get_chart (ll_widget_test_find (test->panel, LL_TYPE_CHART_AREA, NULL)));

  ll_assert_contains (chart, "With the plan");
  ll_assert_contains (chart, "October 2027");

  /* 26 Erlangs on 80 channels. */
  gtk_range_set_value (ll_widget_test_find (test->panel, GTK_TYPE_SCALE, NULL), 1);
  ll_assert_close (link_on_map (test)->value, 26.0 / 80, 0.02);
  g_assert_cmpstr (link_on_map (test)->mark, ==, "2028: +1");
  g_assert_true (ll_panel_test_study (test) == answered);

  click (test, "copy-bill");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (test->panel), NULL, on_pasted, &copied);
  ll_wait_until (copied != NULL);
  ll_assert_contains (copied, "'=<b>A – B");

  click (test, "Compare");
  ll_wait_until (ll_scenarios_count (ll_panel_test_study (test)) == 2);
  g_assert_cmpuint (
      ll_network_link (ll_scenarios_nth (ll_panel_test_study (test), 1)->design->network, 0)->fibres, ==, 3);
  g_assert_cmpuint (count_fibres (test), ==, 1);

  click (test, "Apply");
  g_assert_cmpuint (count_fibres (test), ==, 3);
  g_assert_true (ll_widget_test_shows (test->panel, "Applied"));
  g_assert_false (ll_widget_test_shows (test->panel, "Runs out"));
  ll_document_undo (test->document);
  g_assert_cmpuint (count_fibres (test), ==, 1);

  ll_panel_test_set (test, "load", "21");
  g_assert_true (ll_widget_test_shows (test->panel, "Out of date"));
  g_assert_null (link_on_map (test));
}

static void
assert_compares_one_fibre_with_three (LlPanelTest *test)
{
  for (guint i = 0; i < 2; i++)
    g_assert_cmpuint (
        ll_network_link (ll_scenarios_nth (ll_panel_test_study (test), i)->design->network, 0)->fibres, ==,
        1 + 2 * i);
  g_assert_cmpstr (ll_scenarios_nth (ll_panel_test_study (test), 1)->name, ==, "Add 2 fibres: =<b>A – B");
}

static void
test_fix (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (fix_new, growing_study_new (), 400, 560);

  ll_fix_view_begin (test->panel);
  ll_wait_until (ll_widget_test_shows (test->panel, "October 2027"));
  click (test, "Compare Add 2 fibres");
  ll_wait_until (ll_scenarios_count (ll_panel_test_study (test)) == 2);
  assert_compares_one_fibre_with_three (test);
  g_assert_cmpuint (count_fibres (test), ==, 1);
  ll_document_undo (test->document);

  click (test, "Apply Add 2 fibres");
  g_assert_cmpuint (count_fibres (test), ==, 3);
  g_assert_true (ll_widget_test_shows (test->panel, "Applied"));
  click (test, "Compare Add 2 fibres");
  ll_wait_until (ll_scenarios_count (ll_panel_test_study (test)) == 2);
  assert_compares_one_fibre_with_three (test);
  ll_document_undo (test->document);
  ll_document_undo (test->document);
  g_assert_cmpuint (count_fibres (test), ==, 1);
  ll_fix_view_begin (test->panel);
  g_assert_false (ll_worker_is_busy (worker));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/forecast-pages/typing", test_typing);
  g_test_add_func ("/forecast-pages/years-and-plan", test_years_and_plan);
  g_test_add_func ("/forecast-pages/fix", test_fix);
  return g_test_run ();
}
