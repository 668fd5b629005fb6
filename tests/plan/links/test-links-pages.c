#include "core/plan/links/ll-bottlenecks.h"
#include "core/plan/links/ll-failures.h"
#include "core/plan/links/ll-link-words.h"
#include "tests/ui/panels/ll-panel-test.h"
#include "ui/plan/links/ll-links-pages.h"

/* Spokes of 1, 2 and 3 Erlangs, each an Erlang system of 4 channels. */
#define STAR                                                                                                 \
  "'model': 'otdm', 'otdm': {'wavelengths': 4, 'load': 6}, 'network': {'nodes': [{'id': 'A', 'label': "      \
  "'<b>Hub'}, {'id': 'B'}, {'id': 'C'}, {'id': 'D'}], 'links': [{'source': 'A', 'target': 'B'},"             \
  "{'source': 'A', 'target': 'C'}, {'source': 'A', 'target': 'D'}]}, 'demands': [{'source': 'A', 'target': " \
  "'B'}, {'source': 'A', 'target': 'C', 'weight': 2}, {'source': 'A', 'target': 'D', 'weight': 3}]"

static GtkWidget *
page_new (LlDocument *document, GtkWidget *(*make) (LlDocument *, LlWorker *) )
{
  LlWorker *worker = ll_worker_new (document);
  GtkWidget *page = make (document, worker);

  g_object_set_data_full (G_OBJECT (page), "worker", worker, g_object_unref);
  return page;
}

static GtkWidget *
failures_new (LlDocument *document)
{
  return page_new (document, ll_failures_view_new);
}

static GtkWidget *
bottlenecks_new (LlDocument *document)
{
  return page_new (document, ll_bottlenecks_view_new);
}

static LlWorker *
worker_of (LlPanelTest *test)
{
  return g_object_get_data (G_OBJECT (test->panel), "worker");
}

static LlSheet *
find (LlPanelTest *test, const char *button)
{
  ll_panel_test_press (test->panel, button);
  ll_wait_until (ll_overlay_get_scores (ll_document_get_overlay (test->document)) != NULL
                 && !ll_worker_is_busy (worker_of (test)));
  return ll_widget_test_find (test->panel, LL_TYPE_SHEET, NULL);
}

static void
select_link (LlPanelTest *test, guint link)
{
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (guint));

  ll_document_select (test->document, NULL, g_array_append_val (links, link));
}

static void
test_failures (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (failures_new, ll_test_study (STAR), 730, 360);
  LlSheet *sheet = find (test, "Cut Each Link");
  guint row, column;

  g_assert_true (ll_widget_test_shows (test->panel, "The worst cut is <b>Hub – D"));
  ll_wait_until (ll_panel_test_has_cell (sheet, "33.3%"));
  g_assert_true (ll_overlay_get_scores (ll_document_get_overlay (test->document))->links[0].flagged);
  ll_widget_test_screenshot ("failures-page");

  select_link (test, 1);
  g_assert_true (ll_sheet_get_cursor (sheet, &row, &column));
  g_assert_cmpuint (row, ==, 1);
  g_assert_true (ll_widget_test_shows (test->panel, "It isolates C."));
  ll_wait_until (ll_panel_test_has_cell (sheet, "1 fibre; C"));
  ll_panel_test_focus (sheet);
  ll_widget_test_input ("key Down");
  ll_wait_until (g_array_index (ll_document_get_selected_links (test->document), guint, 0) == 0);

  ll_panel_test_press (test->panel, "links-action");
  ll_wait_until (ll_network_link (ll_panel_test_study (test)->network, 0)->out_of_service);
  g_assert_null (ll_overlay_get_scores (ll_document_get_overlay (test->document)));
  g_assert_true (ll_widget_test_shows (test->panel, "Out of date"));
  g_assert_true (ll_widget_test_shows (test->panel, "Put Back in Service"));
  ll_panel_test_press (test->panel, "links-action");
  ll_wait_until (ll_overlay_get_scores (ll_document_get_overlay (test->document)) != NULL);

  gtk_widget_set_visible (test->panel, FALSE);
  g_assert_null (ll_overlay_get_scores (ll_document_get_overlay (test->document)));
  gtk_widget_set_visible (test->panel, TRUE);
  g_assert_nonnull (ll_overlay_get_scores (ll_document_get_overlay (test->document)));
}

static void
test_narrow (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (failures_new, ll_test_study (STAR), 360, 500);
  LlSheet *sheet = find (test, "Cut Each Link");
  GtkAdjustment *sideways = gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (sheet));

  ll_wait_until (ll_panel_test_has_cell (sheet, "<b>Hub – D"));
  g_assert_false (ll_panel_test_has_cell (sheet, "1 fibre; C"));
  g_assert_cmpfloat (gtk_adjustment_get_upper (sideways), <=, gtk_adjustment_get_page_size (sideways));
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
test_upgrades (void)
{
  LlStudy *study = ll_test_study (STAR);

  study->target = 0.01;

  g_autoptr (LlPanelTest) test = ll_panel_test_open (bottlenecks_new, study, 730, 500);
  g_autofree char *csv = NULL;

  ll_panel_test_press (test->panel, "ask-options");
  ll_panel_test_choose (test->panel, "Method", "Best analysis");

  LlSheet *sheet = find (test, "Find Bottlenecks");

  /* 3 x (B (3, 4) - B (3, 8)) */
  ll_wait_until (ll_panel_test_has_cell (sheet, "0.594"));
  g_assert_true (ll_widget_test_shows (test->panel, "+2"));
  g_assert_true (ll_widget_test_shows (test->panel, "With 2 more fibres"));
  ll_widget_test_screenshot ("bottlenecks-page");
  gtk_widget_activate_action (test->panel, "links.copy", NULL);
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (test->panel), NULL, on_pasted, &csv);
  ll_wait_until (csv != NULL);
  ll_assert_contains (csv, "refined,link:A>D,<b>Hub → D,saved_erlangs,0.593");

  ll_panel_test_press (test->panel, "links-action");
  ll_wait_until (ll_overlay_get_scores (ll_document_get_overlay (test->document)) == NULL);
  for (guint link = 0; link < 3; link++)
    g_assert_cmpuint (ll_network_link (ll_panel_test_study (test)->network, link)->fibres, ==,
                      link > 0 ? 2 : 1);
  g_assert_false (
      gtk_widget_is_sensitive (ll_panel_test_find (test->panel, GTK_TYPE_BUTTON, "links-action")));
  ll_document_undo (test->document);
  g_assert_cmpuint (ll_network_link (ll_panel_test_study (test)->network, 1)->fibres, ==, 1);
  g_assert_nonnull (ll_overlay_get_scores (ll_document_get_overlay (test->document)));
}

static void
test_stop (void)
{
  g_autoptr (LlPanelTest) test =
      ll_panel_test_open (failures_new, ll_test_study (STAR ", 'simulation': {'arrivals': 1e12}"), 730, 360);

  ll_panel_test_press (test->panel, "ask-options");
  ll_panel_test_choose (test->panel, "Method", "Simulation");
  ll_panel_test_press (test->panel, "Cut Each Link");
  ll_wait_until (ll_worker_is_busy (worker_of (test)));
  ll_worker_stop (worker_of (test));
  ll_wait_until (!ll_worker_is_busy (worker_of (test)));
  g_assert_null (ll_study_get_part (ll_panel_test_study (test), &ll_failures_question.kind));
  g_assert_true (ll_widget_test_shows (test->panel, "Cut Each Link"));
}

static void
test_edits (void)
{
  g_autoptr (LlPanelTest) test = ll_panel_test_open (bottlenecks_new, ll_test_study (STAR), 730, 360);
  LlSheet *sheet = find (test, "Find Bottlenecks");
  LlStudy *edited = ll_study_copy (ll_panel_test_study (test));

  select_link (test, 2);
  g_array_remove_index (edited->network->links, 0);
  ll_document_commit (test->document, edited, "Delete");
  select_link (test, 0);
  g_assert_cmpuint (ll_sheet_get_selection (sheet).row, ==, 1);
  g_assert_null (ll_overlay_get_scores (ll_document_get_overlay (test->document)));

  edited = ll_study_copy (ll_panel_test_study (test));
  edited->model = ll_model_find ("dir", NULL);
  ll_document_commit (test->document, edited, "Model");
  g_assert_true (ll_widget_test_shows (test->panel, "more fibres on a link change no blocking"));
  g_assert_false (ll_widget_test_shows (test->panel, "Find Bottlenecks"));

  ll_document_replace (test->document, ll_test_study (STAR), NULL);
  g_assert_true (ll_widget_test_shows (test->panel, "Rank the links"));
}

static void
test_thousand_links (void)
{
  LlStudy *study = ll_test_study (STAR);

  for (guint node = 4; node <= 1000; node++)
    {
      g_autofree char *id = g_strdup_printf ("N%u", node);

      ll_network_add_node (study->network, id);
      ll_network_add_link (study->network, 1, node);
    }

  g_autoptr (LlPanelTest) test = ll_panel_test_open (failures_new, study, 730, 360);
  LlSheet *sheet = find (test, "Cut Each Link");

  select_link (test, 999);
  g_assert_cmpuint (ll_sheet_get_selection (sheet).row, ==, 999);
  ll_wait_until (ll_panel_test_has_cell (sheet, "B – N1000"));
  g_assert_true (ll_panel_test_has_cell (sheet, "=4"));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/links-pages/failures", test_failures);
  g_test_add_func ("/links-pages/narrow", test_narrow);
  g_test_add_func ("/links-pages/upgrades", test_upgrades);
  g_test_add_func ("/links-pages/stop", test_stop);
  g_test_add_func ("/links-pages/edits", test_edits);
  g_test_add_func ("/links-pages/thousand-links", test_thousand_links);
  return g_test_run ();
}
