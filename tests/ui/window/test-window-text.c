/* Users' words stay words wherever the window shows them. Bad markup would also be a fatal warning.
 * tests/app/test_text.py does the same for files. */
#include "core/base/ll-file.h"
#include "core/formats/ll-study-file.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-plan-pages.h"
#include "ui/panels/parts/ll-sheet.h"
#include "ui/plan/scenarios/ll-scenario-row.h"

static const char *const words[] = { "<b>&", "=1+1", "%s%n", "שלום", "عالم", "😀", "a_b &amp; <i>c</i>" };

#define N_WORDS G_N_ELEMENTS (words)
#define TITLE "<b>& %s שלום 😀"

/* A ring whose ids, and so its names, are the words. */
static void
open_ring (LlWindowFixture *fixture, const char *model)
{
  g_autoptr (LlStudy) study =
      ll_test_study ("'model': '%s', 'title': '%s', 'description': '<i>&'", model, TITLE);
  g_autoptr (GFile) file = g_file_new_build_filename (fixture->folder, "<b>&%s_x.lightload", NULL);

  for (guint i = 0; i < N_WORDS; i++)
    ll_network_add_node (study->network, words[i]);
  for (guint i = 0; i < N_WORDS; i++)
    ll_network_add_link (study->network, i, (i + 1) % N_WORDS);

  g_autofree char *text = ll_study_to_text (study, NULL);

  g_assert_true (ll_file_write (file, text, strlen (text), NULL));
  ll_window_open (fixture->window, file);
  ll_window_fixture_settle (fixture);
}

static void
wait_for_words (gpointer root)
{
  for (guint i = 0; i < N_WORDS; i++)
    ll_wait_until (ll_widget_test_shows (root, words[i]));
}

static void
test_panels (LlWindowFixture *fixture, gconstpointer data)
{
  LlWindow *window = fixture->window;
  g_autoptr (GArray) chosen = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint)), 1);

  open_ring (fixture, "otdm");
  g_assert_true (ll_widget_test_shows (ll_window_fixture_part (fixture, "title"), TITLE));
  g_assert_true (ll_widget_test_shows (ll_window_fixture_part (fixture, "title"), "<b>&%s_x.lightload"));
  g_assert_cmpstr (gtk_window_get_title (GTK_WINDOW (window)), ==, TITLE " – Lightload");
  for (guint i = 0; i < N_WORDS; i++)
    {
      gtk_editable_set_text (ll_widget_test_find (window, GTK_TYPE_SEARCH_ENTRY, "table-filter"), words[i]);
      ll_wait_until (ll_widget_test_shows (ll_window_fixture_part (fixture, "blocking-page"), words[i]));
    }
  ll_widget_test_screenshot ("text-results");

  for (guint i = 0; i < N_WORDS; i++)
    {
      g_array_index (chosen, guint, 0) = i;
      ll_document_select (fixture->document, chosen, NULL);
      ll_wait_until (
          ll_widget_test_shows (ll_window_fixture_part (fixture, "inspector"), words[(i + 1) % N_WORDS]));
      ll_document_select (fixture->document, NULL, chosen);
      ll_wait_until (ll_widget_test_shows (ll_window_fixture_part (fixture, "inspector"), words[i]));
      ll_document_select_demand (fixture->document, i, (i + 2) % N_WORDS);
      ll_wait_until (
          ll_widget_test_shows (ll_window_fixture_part (fixture, "inspector"), words[(i + 1) % N_WORDS]));
    }
  ll_window_fixture_show (fixture, "traffic");
  ll_widget_test_screenshot ("text-traffic");
  wait_for_words (ll_window_fixture_part (fixture, "network-page"));
  ll_window_fixture_activate (fixture, "win.find-node");
  wait_for_words (ll_window_fixture_part (fixture, "map"));
}

static void
test_messages (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) missing = g_file_new_build_filename (fixture->folder, "<i>%s&.gml", NULL);
  g_autoptr (GArray) chosen = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint)), 2);

  open_ring (fixture, "grooming");
  g_array_index (chosen, guint, 1) = 1;
  ll_document_select (fixture->document, chosen, NULL);
  gtk_widget_activate_action (gtk_overlay_get_child (ll_window_fixture_part (fixture, "map")), "canvas.link",
                              NULL);
  ll_wait_until (ll_widget_test_shows (fixture->window, "<b>& is already linked to =1+1"));

  gtk_widget_activate_action (gtk_overlay_get_child (ll_window_fixture_part (fixture, "map")),
                              "canvas.delete", NULL);
  ll_window_fixture_activate (fixture, "win.new");
  ll_wait_until (ll_widget_test_shows (ll_window_fixture_find_dialog (fixture), TITLE));
  ll_window_fixture_answer (TITLE, "cancel");
  ll_window_open (fixture->window, missing);
  ll_window_fixture_answer ("<i>%s&.gml", "close");
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **) text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static void
assert_copies_no_formula (GtkWidget *page)
{
  g_autofree char *text = NULL;

  ll_sheet_copy (ll_widget_test_find (page, LL_TYPE_SHEET, NULL));
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (page), NULL, on_pasted, &text);
  ll_wait_until (text != NULL);
  ll_assert_contains (text, "\t'=1+1");
  g_assert_false (g_regex_match_simple ("(^|\t)=", text, G_REGEX_MULTILINE, 0));
}

static void
test_plan_pages (LlWindowFixture *fixture, gconstpointer data)
{
  GtkEditable *name = ll_widget_test_find (fixture->window, GTK_TYPE_ENTRY, "scenario-name");

  open_ring (fixture, "otdm");
  gtk_editable_set_text (name, TITLE);
  ll_plan_pages_answer_all (fixture);
  ll_window_fixture_activate (fixture, "win.fill-view");
  for (guint i = 1; i <= 2; i++)
    {
      GtkWidget *page = ll_plan_pages_show (fixture, ll_plan_pages[i].name);

      wait_for_words (page);
      assert_copies_no_formula (page);
      ll_widget_test_screenshot (ll_plan_pages[i].name);
    }

  GtkWidget *page = ll_plan_pages_show (fixture, "scenarios");

  gtk_editable_set_text (name, TITLE);
  g_signal_emit_by_name (name, "activate");
  ll_window_fixture_answer ("“" TITLE "”", "both");
  ll_plan_pages_settle (fixture);

  LlStudy *edited = ll_study_copy (ll_document_get_study (fixture->document));

  ll_network_link (edited->network, 0)->out_of_service = TRUE;
  ll_document_commit (fixture->document, edited, "Cut");
  ll_wait_until (ll_widget_test_shows (page, words[1]));
  gtk_toggle_button_set_active (ll_widget_test_find (page, GTK_TYPE_TOGGLE_BUTTON, "Differences"), TRUE);
  ll_wait_until (ll_widget_test_shows (page, TITLE) && ll_widget_test_shows (page, words[1]));
  ll_widget_test_screenshot ("text-scenarios");
  gtk_widget_activate_action (ll_widget_test_find (page, LL_TYPE_SCENARIO_ROW, NULL), "scenario.restore",
                              NULL);
  ll_wait_until (ll_widget_test_shows (fixture->window, "the design of “" TITLE "”"));
}

static void
test_figure_dialog (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "otdm");
  gtk_editable_set_text (ll_widget_test_find (fixture->window, GTK_TYPE_ENTRY, "scenario-name"), TITLE);
  ll_plan_pages_start (fixture, &ll_plan_pages[LL_N_PLAN_PAGES - 1]);
  ll_plan_pages_settle (fixture);
  ll_window_fixture_activate (fixture, "win.figure");

  GtkWindow *dialog = ll_window_fixture_find_dialog (fixture);

  ll_wait_until (ll_widget_test_shows (dialog, TITLE));
  ll_widget_test_screenshot ("text-figure");
  ll_document_tell (fixture->document, words[N_WORDS - 1]);
  ll_wait_until (ll_widget_test_shows (dialog, words[N_WORDS - 1]));
}

static int
x_of (GtkLabel *label, const char *word)
{
  const char *text = gtk_label_get_text (label);
  PangoRectangle place;

  pango_layout_index_to_pos (gtk_label_get_layout (label), (int) (strstr (text, word) - text), &place);
  return place.x;
}

static void
test_arrow_points_at_the_target (LlWindowFixture *fixture, gconstpointer data)
{
  open_ring (fixture, "otdm");
  ll_document_select_demand (fixture->document, 3, 4);
  ll_wait_until (ll_widget_test_shows (ll_window_fixture_part (fixture, "inspector"), words[4]));

  GtkLabel *ends = ll_widget_test_find_label (ll_window_fixture_part (fixture, "inspector"), "שלום ");

  ll_wait_until (gtk_widget_get_width (GTK_WIDGET (ends)) > 0);
  g_assert_cmpint (x_of (ends, words[3]), <, x_of (ends, "→"));
  g_assert_cmpint (x_of (ends, "→"), <, x_of (ends, words[4]));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/text/panels", test_panels);
  ll_window_test_add ("/text/messages", test_messages);
  ll_window_test_add ("/text/plan-pages", test_plan_pages);
  ll_window_test_add ("/text/figure-dialog", test_figure_dialog);
  ll_window_test_add ("/text/arrow-points-at-the-target", test_arrow_points_at_the_target);
  return ll_window_test_run ();
}
