#include "tests/ui/panels/ll-panel-test.h"
#include "ui/panels/ll-traffic-view.h"
#include "ui/panels/traffic/ll-traffic-view-private.h"

#include <glib/gstdio.h>

#define LINE                                                                                                 \
  "'network': {'nodes': [{'id': 'a', 'label': 'Oslo'}, {'id': 'b', 'label': 'Bergen'}, {'id': 'c', "         \
  "'label': 'Alta'}], "                                                                                      \
  "'links': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c'}]}"

/* 3 Erlangs from Oslo to Bergen and 9 on to Alta, each alone on one wavelength. */
#define TWO_DEMANDS                                                                                          \
  "'model': 'otdm', 'otdm': {'load': 12, 'wavelengths': 1}, " LINE ", "                                      \
  "'demands': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c', 'weight': 3}]"

static LlTrafficView *
view_of (LlPanelTest *test)
{
  return LL_TRAFFIC_VIEW (test->panel);
}

static void
settle (LlPanelTest *test)
{
  ll_wait_until (view_of (test)->listing == NULL && !ll_traffic_editor_is_busy (view_of (test)->editor));
  ll_panel_test_wait_for_layout (test->window);
}

static LlPanelTest *
open_view (LlStudy *study)
{
  LlPanelTest *test = ll_panel_test_open (ll_traffic_view_new, study, 760, 360);

  settle (test);
  return test;
}

static gboolean
has_cell (LlPanelTest *test, const char *text)
{
  return ll_panel_test_has_cell (view_of (test)->sheet, text);
}

/* Such as "12: ab 1, bc 3": the load, and the weights by the ends' ids. */
static void
assert_traffic (LlPanelTest *test, const char *expected)
{
  settle (test);

  const LlStudy *study = ll_panel_test_study (test);
  g_autoptr (GString) text = g_string_new (ll_panel_test_get (test, study->model->load_key));
  for (guint i = 0; study->demands != NULL && i < study->demands->len; i++)
    {
      const LlDemand *demand = &g_array_index (study->demands, LlDemand, i);

      g_string_append_printf (text, "%s %s%s %g", i == 0 ? ":" : ",",
                              ll_network_node (study->network, demand->source)->id,
                              ll_network_node (study->network, demand->target)->id, demand->weight);
    }
  g_assert_cmpstr (text->str, ==, expected);
}

/* Rows of 28 px follow the titles, which are row -1. */
static void
click_cell (LlPanelTest *test, int row, double x)
{
  ll_widget_test_point_at (GTK_WIDGET (view_of (test)->sheet), x, 28 * (row + 1.5));
  ll_widget_test_input ("click 1");
}

static void
answer (LlPanelTest *test, const char *response)
{
  ll_wait_until (ll_panel_test_find_window ("AdwWindow") != NULL);

  GtkWindow *dialog = ll_panel_test_find_window ("AdwWindow");
  ll_widget_test_screenshot ("traffic-question");
  ll_panel_test_press (dialog, response);
  settle (test);
}

static GtkWidget *
open_popover (LlPanelTest *test, const char *name)
{
  GtkMenuButton *button = ll_panel_test_find (test->panel, GTK_TYPE_MENU_BUTTON, name);

  gtk_menu_button_popup (button);
  return GTK_WIDGET (button);
}

static void
test_units (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));

  g_assert_true (has_cell (test, "Erlangs") && has_cell (test, "9") && has_cell (test, "75%"));
  click_cell (test, 0, 570);
  ll_widget_test_input ("type '5\r'");
  assert_traffic (test, "8: ab 3, bc 5");
  ll_widget_test_input ("type -- '-1\r'");
  g_assert_true (ll_widget_test_shows (test->panel, "not “-1”"));
  ll_widget_test_input ("key Escape");

  ll_panel_test_choose (test->panel, "Unit of traffic", "As shares");
  ll_widget_test_input ("type '15\r'");
  assert_traffic (test, "8: ab 15, bc 5");
  g_assert_true (has_cell (test, "Weight"));
  ll_document_undo (test->document);
  ll_document_undo (test->document);
  assert_traffic (test, "12: ab 1, bc 3");
}

static void
test_weights_only (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study ("'model': 'grooming', " LINE));

  g_assert_true (has_cell (test, "Weight"));
  g_assert_true (ll_widget_test_shows (test->panel, "no total load"));
  g_assert_false (gtk_widget_is_visible (view_of (test)->unit_chooser));
  ll_document_replace (test->document, ll_test_study ("'model': 'broadcast', " LINE), NULL);
  settle (test);
  g_assert_true (ll_widget_test_shows (test->panel, "needs no network"));
  g_assert_false (has_cell (test, "Oslo"));
}

static void
test_sorting_and_selection (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));
  guint source = 0, target = 0;

  /* Erlang B with one server: A / (1 + A). */
  ll_panel_test_solve (test);
  settle (test);
  g_assert_true (has_cell (test, "75%") && has_cell (test, "90%"));
  click_cell (test, -1, 20);
  settle (test);
  click_cell (test, 0, 20);
  g_assert_true (ll_document_get_selected_demand (test->document, &source, &target));
  g_assert_cmpuint (source, ==, 0);
  click_cell (test, -1, 655);
  settle (test);
  g_assert_cmpuint (ll_sheet_get_selection (view_of (test)->sheet).row, ==, 1);

  gtk_editable_set_text (GTK_EDITABLE (view_of (test)->filter), "oslo");
  settle (test);
  g_assert_true (ll_widget_test_shows (test->panel, "1 of 2 pairs"));
  g_assert_false (has_cell (test, "Alta"));
  ll_document_select_demand (test->document, 1, 2);
  settle (test);
  g_assert_cmpuint (ll_sheet_get_selection (view_of (test)->sheet).n_rows, ==, 1);
  g_assert_cmpuint (ll_sheet_get_selection (view_of (test)->sheet).row, ==, 0);

  ll_panel_test_set (test, "wavelengths", "2");
  settle (test);
  g_assert_true (ll_widget_test_shows (test->panel, "out of date"));
}

static void
test_add_mirror_remove (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));

  ll_panel_test_focus (view_of (test)->sheet);
  gtk_widget_activate_action (test->panel, "traffic.add", NULL);
  ll_widget_test_input ("type 'oslo\tOslo\t'");
  g_assert_true (ll_widget_test_shows (test->panel, "two different nodes"));
  ll_widget_test_input ("key Escape");
  ll_widget_test_input ("type 'al\t1\r'");
  assert_traffic (test, "13: ab 3, bc 9, ac 1");
  ll_document_select_demand (test->document, 0, 2);
  gtk_widget_activate_action (test->panel, "traffic.remove", NULL);
  assert_traffic (test, "12: ab 3, bc 9");
  gtk_widget_activate_action (test->panel, "traffic.mirror", NULL);
  assert_traffic (test, "24: ab 3, bc 9, ba 3, cb 9");
  gtk_widget_activate_action (test->panel, "traffic.remove-all", NULL);
  assert_traffic (test, "24");
  g_assert_true (ll_widget_test_shows (test->panel, "Type two nodes"));
}

static void
test_patterns (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));
  GtkWidget *form = open_popover (test, "Pattern");

  ll_panel_test_choose (form, "Kind of pattern", "Hot spot");
  ll_panel_test_choose (form, "Node", "Bergen");
  gtk_editable_set_text (ll_panel_test_find (form, LL_TYPE_FIELD, "Its share (%)"), "120");
  ll_panel_test_press (form, "Apply Pattern");
  g_assert_true (ll_widget_test_shows (form, "from 0 to 100"));
  ll_widget_test_screenshot ("traffic-pattern");
  gtk_editable_set_text (ll_panel_test_find (form, LL_TYPE_FIELD, "Its share (%)"), "80");
  ll_panel_test_press (form, "Apply Pattern");
  assert_traffic (test, "12: ab 1.2, bc 1.2, ac 0.6, ba 1.2, ca 0.6, cb 1.2");

  open_popover (test, "Pattern");
  ll_panel_test_choose (form, "Kind of pattern", "Uniform");
  ll_panel_test_press (form, "Apply Pattern");
  settle (test);
  g_assert_null (ll_panel_test_study (test)->demands);
}

static void
test_paste (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));
  LlSheet *sheet = view_of (test)->sheet;

  ll_panel_test_paste (sheet, "Alta\tOslo\t2\n");
  answer (test, "merge");
  assert_traffic (test, "14: ab 3, bc 9, ca 2");
  ll_panel_test_paste (sheet, "Oslo\tBergen\t1\nAlta\tNowhere\t2\n");
  ll_wait_until (ll_widget_test_shows (test->panel, "Nowhere"));
  assert_traffic (test, "14: ab 3, bc 9, ca 2");

  ll_document_select_demand (test->document, 2, 0);
  ll_panel_test_paste (sheet, "4\r\n5\r\n");
  assert_traffic (test, "12: ab 3, bc 5, ca 4");

  /* What is copied here can be pasted back. */
  ll_panel_test_solve (test);
  settle (test);
  ll_widget_test_input ("key shift+Down ctrl+c ctrl+v");
  answer (test, "accept");
  assert_traffic (test, "9: bc 5, ca 4");
}

static GtkWindow *
paste_and_be_asked (LlPanelTest *test, const char *text)
{
  ll_panel_test_paste (ll_panel_test_find (test->panel, LL_TYPE_SHEET, "Demands"), text);
  ll_wait_until (ll_panel_test_find_window ("AdwWindow") != NULL);
  return ll_panel_test_find_window ("AdwWindow");
}

static void
test_other_units (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));
  GtkWindow *question = paste_and_be_asked (test, "From\tTo\tGbit/s\nAlta\tOslo\t800\n");

  g_assert_true (ll_widget_test_shows (question, "make 8 Erlangs"));
  gtk_editable_set_text (ll_panel_test_find (question, LL_TYPE_FIELD, "Line rate (Gb/s)"), "400");
  answer (test, "merge");
  assert_traffic (test, "14: ab 3, bc 9, ca 2");

  /* With four timeslots, a call has a quarter of the 400 Gb/s. */
  ll_panel_test_set (test, "timeslots", "4");
  settle (test);
  ll_document_select_demand (test->document, 2, 0);
  paste_and_be_asked (test, "Mb/s\n50000\n300000\n");
  answer (test, "accept");
  assert_traffic (test, "6.5: ab 3, bc 3, ca 0.5");

  question = paste_and_be_asked (test, "From\tTo\tcalls/hour\nAlta\tOslo\t800\n");
  g_assert_true (ll_widget_test_shows (question, "neither Erlangs nor a bit rate"));
  answer (test, "accept");
  assert_traffic (test, "6.5: ca 800");
}

static void
test_own_traffic (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study ("'model': 'otdm', " LINE));

  ll_panel_test_focus (view_of (test)->sheet);
  ll_panel_test_press (test->panel, "own");
  settle (test);
  ll_widget_test_input ("type 'o\tb\t800G\rb\tal\t2x50G\r'");
  assert_traffic (test, "9: ab 8, bc 1");
  g_assert_true (ll_widget_test_shows (test->panel, "100 Gb/s make 1 Erlangs"));
  ll_panel_test_choose (test->panel, "Unit of traffic", "In Gb/s");
  g_assert_true (has_cell (test, "800"));

  /* Oslo to Bergen gets 1200 Gb/s next year, and then its own growth. */
  gtk_widget_activate_action (test->panel, "traffic.add-year", NULL);
  gtk_widget_activate_action (test->panel, "traffic.add-growth", NULL);
  ll_document_select_demand (test->document, 0, 1);
  ll_panel_test_focus (view_of (test)->sheet);
  ll_sheet_set_cursor (view_of (test)->sheet, 1, 3);
  ll_widget_test_input ("type '1200\t30\r'");
  settle (test);

  const LlGrowth *growth = ll_demand_at (ll_panel_test_study (test)->demands, 0)->growth;
  g_assert_true (growth->rate == 0.3 && growth->n_later == 1 && growth->later[0] == 12);
  g_assert_true (has_cell (test, "Year 1") && has_cell (test, "30%"));
}

static void
test_circuits (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));
  GtkWindow *question = paste_and_be_asked (test, "From\tTo\tcount\trate_gbps\nAlta\tOslo\t2\t400\n");

  ll_panel_test_choose (question, "The rows are", "Circuits");
  g_assert_true (ll_widget_test_shows (question, "800 Gb/s make 8 circuits"));
  answer (test, "accept");
  assert_traffic (test, "12: ab 1, bc 3");
  g_assert_true (has_cell (test, "8 × 100G"));

  gtk_widget_activate_action (test->panel, "traffic.to-calls", NULL);
  assert_traffic (test, "20: ab 3, bc 9, ca 8");
  ll_document_select_demand (test->document, 1, 2);
  gtk_widget_activate_action (test->panel, "traffic.to-circuits", NULL);
  assert_traffic (test, "11: ab 3, ca 8");
  g_assert_true (ll_widget_test_shows (test->panel, "There are also 9 circuits"));
}

static void
test_files (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autoptr (GFile) file = g_file_new_build_filename (folder, "traffic.csv", NULL);
  g_autofree char *text = NULL;

  ll_traffic_editor_export (view_of (test)->editor, file, LL_TRAFFIC_ERLANGS);
  settle (test);
  g_assert_true (g_file_load_contents (file, NULL, &text, NULL, NULL, NULL));
  g_assert_cmpstr (text, ==, "source,target,erlangs\nOslo,Bergen,3\nBergen,Alta,9\n");

  ll_document_replace (test->document, ll_test_study ("'model': 'otdm', " LINE), NULL);
  ll_traffic_view_take_in (view_of (test), file, NULL);
  answer (test, "accept");
  assert_traffic (test, "12: ab 3, bc 9");

  /* The list is in Erlangs, but these are not. */
  ll_traffic_view_take_in (view_of (test), NULL, "source,target,weight\nOslo,Bergen,1\nBergen,Alta,2\n");
  answer (test, "accept");
  assert_traffic (test, "12: ab 1, bc 2");

  g_assert_true (g_file_delete (file, NULL, NULL));
  g_assert_cmpint (g_rmdir (folder), ==, 0);
  ll_traffic_editor_export (view_of (test)->editor, file, LL_TRAFFIC_ERLANGS);
  settle (test);
  g_assert_true (ll_widget_test_shows (test->panel, "traffic.csv"));
}

/* A change that is under way is made to the study as it is by then. */
static void
test_overtaken (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study (TWO_DEMANDS));

  gtk_widget_activate_action (test->panel, "traffic.mirror", NULL);
  ll_panel_test_set (test, "load", "4");
  assert_traffic (test, "8: ab 1, bc 3, ba 1, cb 3");
  gtk_widget_activate_action (test->panel, "traffic.remove-all", NULL);
  ll_document_replace (test->document, ll_test_study (TWO_DEMANDS), NULL);
  assert_traffic (test, "12: ab 1, bc 3");
}

static void
test_large (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_study ("'model': 'otdm'"));
  LlStudy *ring = ll_test_study ("'model': 'otdm', 'otdm': {'load': 567762}");

  for (guint i = 0; i < 754; i++)
    {
      ll_network_add_node (ring->network, ll_number (i).text);
      ll_network_add_link (ring->network, i, (i + 1) % 754);
    }
  gtk_widget_set_visible (test->panel, FALSE);
  ll_document_replace (test->document, ring, NULL);
  g_assert_null (view_of (test)->listing);
  gtk_widget_set_visible (test->panel, TRUE);
  settle (test);
  g_assert_true (ll_widget_test_shows (test->panel, "567762 pairs"));

  ll_document_select_demand (test->document, 753, 752);
  ll_panel_test_focus (view_of (test)->sheet);
  ll_widget_test_input ("type '1.5\r'");
  settle (test);
  g_assert_cmpstr (ll_panel_test_get (test, "load"), ==, "567762.5");
  g_assert_true (has_cell (test, "1.5"));
}

static void
test_listed_streams (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_example ("grooming-mesh"));

  g_assert_true (ll_widget_test_shows (test->panel, "lists its streams"));
  g_assert_false (gtk_widget_is_sensitive (GTK_WIDGET (view_of (test)->sheet)));
  g_assert_false (gtk_widget_is_sensitive (view_of (test)->tools));
  ll_panel_test_set (test, "streams", "");
  settle (test);
  g_assert_true (ll_widget_test_shows (test->panel, "12 pairs"));
  g_assert_true (gtk_widget_is_sensitive (GTK_WIDGET (view_of (test)->sheet)));
}

static void
test_sizes (void)
{
  g_autoptr (LlPanelTest) test = open_view (ll_test_example ("nsfnet"));
  int least = 0;

  ll_panel_test_solve (test);
  ll_document_select_demand (test->document, 0, 3);
  settle (test);
  ll_widget_test_screenshot ("traffic");
  gtk_widget_measure (test->panel, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  g_assert_cmpint (least, <=, 400);
  gtk_widget_measure (test->panel, GTK_ORIENTATION_VERTICAL, 480, &least, NULL, NULL, NULL);
  g_assert_cmpint (least, <=, 280);
  gtk_window_set_default_size (test->window, 480, 280);
  ll_widget_test_screenshot ("traffic-small");
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/traffic-view/sizes", test_sizes);
  g_test_add_func ("/traffic-view/listed-streams", test_listed_streams);
  g_test_add_func ("/traffic-view/units", test_units);
  g_test_add_func ("/traffic-view/weights-only", test_weights_only);
  g_test_add_func ("/traffic-view/sorting-and-selection", test_sorting_and_selection);
  g_test_add_func ("/traffic-view/add-mirror-remove", test_add_mirror_remove);
  g_test_add_func ("/traffic-view/patterns", test_patterns);
  g_test_add_func ("/traffic-view/paste", test_paste);
  g_test_add_func ("/traffic-view/other-units", test_other_units);
  g_test_add_func ("/traffic-view/own-traffic", test_own_traffic);
  g_test_add_func ("/traffic-view/circuits", test_circuits);
  g_test_add_func ("/traffic-view/files", test_files);
  g_test_add_func ("/traffic-view/overtaken", test_overtaken);
  g_test_add_func ("/traffic-view/large", test_large);
  return g_test_run ();
}
