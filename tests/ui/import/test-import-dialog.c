#include "core/base/ll-file.h"
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-window-fixture.h"

static GFile *
make_file (LlWindowFixture *fixture, const char *name, const char *text)
{
  GFile *file = g_file_new_build_filename (fixture->folder, name, NULL);

  g_assert_true (ll_file_write (file, text, strlen (text), NULL));
  return file;
}

static GtkWindow *
preview (LlWindowFixture *fixture, const char *text, const char *summary)
{
  g_autoptr (GFile) file = make_file (fixture, "links.txt", text);

  ll_window_open (fixture->window, file);
  ll_wait_until (ll_window_fixture_find_dialog (fixture) != NULL);

  GtkWindow *dialog = ll_window_fixture_find_dialog (fixture);

  ll_wait_until (ll_widget_test_shows (dialog, summary));
  return dialog;
}

/* Waits until the dialog shows @outcome. */
static void
choose (GtkWindow *dialog, const char *name, const char *item, const char *outcome)
{
  GtkDropDown *chooser = ll_widget_test_find (dialog, GTK_TYPE_DROP_DOWN, name);
  GtkStringList *items = GTK_STRING_LIST (gtk_drop_down_get_model (chooser));
  guint position = 0;

  while (!g_str_equal (gtk_string_list_get_string (items, position), item))
    position++;
  gtk_drop_down_set_selected (chooser, position);
  ll_wait_until (ll_widget_test_shows (dialog, outcome));
}

static gboolean
can_import (GtkWindow *dialog)
{
  return gtk_widget_get_sensitive (ll_widget_test_find (dialog, GTK_TYPE_BUTTON, "import"));
}

static const LlNetwork *
wait_for_links (LlWindowFixture *fixture, guint count)
{
  ll_wait_until (ll_document_get_study (fixture->document)->network->links->len == count);
  return ll_document_get_study (fixture->document)->network;
}

static void
test_columns (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWindow *dialog =
      preview (fixture, "from,to,weight\nK\xf6ln,Bonn,30000\nBonn,Trier,145000\n", "3 nodes, 2 links");

  g_assert_true (ll_widget_test_shows (dialog, "No lengths") && ll_widget_test_shows (dialog, "CP1252"));
  choose (dialog, "column-3", "Length in m", "Lengths from 30 to 145 km");
  choose (dialog, "column-2", "Not used", "No Network Yet");
  g_assert_false (can_import (dialog));
  choose (dialog, "column-2", "To", "3 nodes, 2 links");
  gtk_widget_activate_action (GTK_WIDGET (dialog), "import.accept", NULL);
  g_assert_cmpfloat (ll_network_link (wait_for_links (fixture, 2), 1)->length_km, ==, 145);
}

static void
test_layout_and_cancel (LlWindowFixture *fixture, gconstpointer data)
{
  GtkWindow *dialog = preview (fixture, "0 2 3\n2 0 4\n3 4 0\n", "Lengths from 2 to 4 km");

  g_assert_true (ll_widget_test_shows (dialog, "It looks like traffic"));
  choose (dialog, "cells", "Fibres", "No lengths");
  choose (dialog, "shape", "A link in each row", "4 nodes, 2 links");
  gtk_spin_button_set_value (ll_widget_test_find (dialog, GTK_TYPE_SPIN_BUTTON, "first-line"), 3);
  ll_wait_until (ll_widget_test_shows (dialog, "2 nodes, 1 link"));
  gtk_widget_activate_action (GTK_WIDGET (dialog), "window.close", NULL);
  ll_wait_until (ll_window_fixture_find_dialog (fixture) == NULL);
  g_assert_cmpuint (ll_document_get_study (fixture->document)->network->nodes->len, ==, 0);
}

static void
test_two_files_dropped (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) nodes = make_file (fixture, "a.csv", "name,lat,lon\nAyr,55.5,-4.6\nBath,51.4,-2.4\n");
  g_autoptr (GFile) links = make_file (fixture, "b.csv", "from,to\nBath,Ayr\n");
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (fixture->window));
  g_auto (GValue) files = G_VALUE_INIT;
  gboolean taken = FALSE;

  g_value_take_boxed (g_value_init (&files, GDK_TYPE_FILE_LIST),
                      gdk_file_list_new_from_array ((GFile *[]){ nodes, links }, 2));
  for (guint index = 0; index < g_list_model_get_n_items (controllers); index++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, index);

      if (GTK_IS_DROP_TARGET (controller))
        g_signal_emit_by_name (controller, "drop", &files, 0.0, 0.0, &taken);
    }
  g_assert_cmpfloat (ll_network_node (wait_for_links (fixture, 1), 0)->latitude, ==, 55.5);
}

static void
test_weight_of_a_graph (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = make_file (
      fixture, "a.gml", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 80 ] ]");

  ll_window_open (fixture->window, file);
  ll_window_fixture_answer ("weight", "lengths");
  g_assert_cmpfloat (ll_network_link (wait_for_links (fixture, 1), 0)->length_km, ==, 80);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/import/columns", test_columns);
  ll_window_test_add ("/import/layout-and-cancel", test_layout_and_cancel);
  ll_window_test_add ("/import/two-files-dropped", test_two_files_dropped);
  ll_window_test_add ("/import/weight-of-a-graph", test_weight_of_a_graph);
  return ll_window_test_run ();
}
