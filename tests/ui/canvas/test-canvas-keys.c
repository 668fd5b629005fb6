#include "core/formats/ll-study-file.h"
#include "tests/ui/canvas/ll-canvas-fixture.h"
#include "ui/canvas/ll-canvas-private.h"
#include "ui/figure/map/ll-map-export.h"

static void
test_draw (Fixture *fixture, gconstpointer data)
{
  ll_widget_test_input ("key n Return Return l Return Left shift+Return");
  g_assert_cmpuint (network_of (fixture)->nodes->len, ==, 2);
  g_assert_true (link_of (fixture, 0)->directed && link_of (fixture, 0)->source == 1);

  ll_widget_test_input ("key Escape Page_Down f f shift+f");
  g_assert_cmpuint (link_of (fixture, 0)->fibres, ==, 2);
  ll_widget_test_screenshot ("canvas-keys");
  ll_widget_test_input ("key Menu");
  wait_for_popover (fixture, TRUE);
  ll_widget_test_input ("key Return");
  wait_for_popover (fixture, FALSE);
  g_assert_false (link_of (fixture, 0)->directed);
  ll_widget_test_input ("key Delete");
  g_assert_cmpuint (network_of (fixture)->links->len, ==, 0);
  ll_widget_test_input ("key ctrl+a ctrl+l");
  g_assert_cmpuint (network_of (fixture)->links->len, ==, 1);
}

static void
test_walk_and_move (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key period Right Down shift+Right");
  assert_selection (fixture, "4 5 |");
  ll_widget_test_input ("key ctrl+Down ctrl+Down");
  g_assert_cmpfloat (node_of (fixture, 4)->y, >, 100);
  g_assert_cmpfloat (node_of (fixture, 5)->y, ==, node_of (fixture, 4)->y);
  g_assert_cmpfloat (node_of (fixture, 3)->y, ==, 100);
  ll_widget_test_input ("key space");
  assert_selection (fixture, "4 |");
  ll_widget_test_input ("key Escape");
  assert_selection (fixture, "|");
}

static void
test_equipment (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key period c Page_Down x");
  g_assert_true (node_of (fixture, 0)->converter);

  guint link = g_array_index (ll_document_get_selected_links (fixture->document), guint, 0);

  g_assert_true (link_of (fixture, link)->out_of_service);
  ll_widget_test_input ("key x");
  g_assert_false (link_of (fixture, link)->out_of_service);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 3);
}

static void
test_rename (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key period F2");
  wait_for_popover (fixture, TRUE);
  ll_widget_test_input ("type 'nls <b>'");
  ll_widget_test_screenshot ("canvas-rename");
  ll_widget_test_input ("key Return");
  wait_for_popover (fixture, FALSE);
  g_assert_cmpstr (node_of (fixture, 0)->label, ==, "nls <b>");

  ll_widget_test_input ("key Return");
  wait_for_popover (fixture, TRUE);
  ll_widget_test_input ("key x Escape");
  wait_for_popover (fixture, FALSE);
  g_assert_cmpstr (node_of (fixture, 0)->label, ==, "nls <b>");
  ll_widget_test_input ("key Right");
  assert_selection (fixture, "1 |");
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);
}

static void
paste (Fixture *fixture, guint n_nodes)
{
  ll_widget_test_input ("key ctrl+v");
  ll_wait_until (network_of (fixture)->nodes->len == n_nodes);
}

static void
test_clipboard (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key period shift+Right ctrl+c");
  point_at (fixture, (LlPoint){ 120, 40 });
  paste (fixture, 8);
  assert_selection (fixture, "6 7 | 6");
  g_assert_cmpfloat (ll_point_distance (middle_of (fixture, 6, 7), (LlPoint){ 120, 40 }), <, 1.5);
  g_assert_cmpstr (node_of (fixture, 6)->id, !=, "A");

  ll_widget_test_input ("key ctrl+d");
  assert_selection (fixture, "8 9 | 7");
  g_assert_cmpfloat (ll_point_distance (where_is (fixture, 8), where_is (fixture, 6)), >, 20);
  ll_assert_close (node_of (fixture, 9)->x - node_of (fixture, 8)->x, 100.0, 1e-3);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (fixture->canvas), "not a network");
  ll_widget_test_input ("key ctrl+v");
  ll_wait_until (strstr (fixture->messages->str, "no nodes to paste") != NULL);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 2);
}

static void
test_clipboard_on_a_map (Fixture *fixture, gconstpointer data)
{
  open_europe (fixture);
  ll_widget_test_input ("key period ctrl+x");
  paste (fixture, 4);
  g_assert_cmpstr (node_of (fixture, 3)->id, ==, "Paris");
  g_assert_cmpfloat (node_of (fixture, 3)->latitude, ==, 48.86);

  open_ladder (fixture);
  paste (fixture, 7);
  g_assert_true (isnan (node_of (fixture, 6)->latitude));
  ll_assert_contains (fixture->messages->str, "lost their latitude");

  ll_widget_test_input ("key ctrl+a ctrl+c");
  open_europe (fixture);
  paste (fixture, 11);
  g_assert_true (isnan (node_of (fixture, 4)->latitude));
  g_assert_cmpfloat (ll_point_distance (where_is (fixture, 4), where_is (fixture, 5)), >, 20);
}

static void
test_find (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key ctrl+f");
  wait_for_popover (fixture, TRUE);
  ll_widget_test_screenshot ("canvas-find");
  ll_widget_test_input ("type zur");
  ll_widget_test_input ("key Return");
  wait_for_popover (fixture, FALSE);
  assert_selection (fixture, "5 |");
  ll_assert_close (where_is (fixture, 5).x, 380.0, 0.01);
  g_assert_true (gtk_widget_is_focus (fixture->canvas));
}

static GtkWidget *
wait_for_dialog (Fixture *fixture)
{
  GListModel *windows = gtk_window_get_toplevels ();
  g_autoptr (GtkWidget) dialog = NULL;

  ll_wait_until (g_list_model_get_n_items (windows) == 2);
  dialog = g_list_model_get_item (windows, 1);
  ll_wait_until (gtk_widget_get_mapped (dialog));
  ll_widget_test_wait (200);
  return dialog;
}

static void
test_generate (Fixture *fixture, gconstpointer data)
{
  GtkWidget *dialog, *accept;

  open_ladder (fixture);
  ll_widget_test_input ("key ctrl+g");
  dialog = wait_for_dialog (fixture);
  accept = ll_widget_test_find (dialog, GTK_TYPE_BUTTON, "generate");
  adw_combo_row_set_selected (ll_widget_test_find (dialog, ADW_TYPE_COMBO_ROW, NULL), 4);
  gtk_spin_button_set_value (ll_widget_test_find (dialog, GTK_TYPE_SPIN_BUTTON, "nodes"), 3);
  g_assert_false (gtk_widget_get_sensitive (accept));
  gtk_spin_button_set_value (ll_widget_test_find (dialog, GTK_TYPE_SPIN_BUTTON, "nodes"), 20);
  g_assert_true (ll_widget_test_shows (dialog, "20 nodes, 30 links"));
  ll_widget_test_screenshot ("canvas-generator");

  /* A number that is still being typed counts. */
  ll_widget_test_point_at (ll_widget_test_find (dialog, GTK_TYPE_SPIN_BUTTON, "nodes"), 10, 10);
  gtk_widget_grab_focus (ll_widget_test_find (dialog, GTK_TYPE_SPIN_BUTTON, "nodes"));
  ll_widget_test_input ("key ctrl+a 4 0 Return");
  ll_wait_until (network_of (fixture)->nodes->len == 40);
  g_assert_cmpuint (network_of (fixture)->links->len, ==, 60);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);
}

static void
test_arrange_a_map (Fixture *fixture, gconstpointer data)
{
  GtkWidget *dialog;

  open_europe (fixture);
  gtk_widget_activate_action (fixture->view, "canvas.arrange", NULL);
  dialog = wait_for_dialog (fixture);
  ll_widget_test_screenshot ("canvas-arrange");
  adw_message_dialog_response (ADW_MESSAGE_DIALOG (dialog), "diagram");
  gtk_window_destroy (GTK_WINDOW (dialog));
  ll_wait_until (isnan (node_of (fixture, 0)->latitude));
  ll_assert_close (link_of (fixture, 0)->length_km, 878.0, 0.005);
  g_assert_true (isnan (link_of (fixture, 3)->length_km));
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);
  g_assert_true (ll_box_contains ((LlBox){ 0, 0, 760, 340 }, where_is (fixture, 0)));
}

static void
test_arrange_unlocated (Fixture *fixture, gconstpointer data)
{
  GtkWidget *dialog;

  open_europe (fixture);
  drag (fixture, where_is (fixture, 3), (LlPoint){ 20, 20 });
  gtk_widget_activate_action (fixture->view, "canvas.arrange", NULL);
  dialog = wait_for_dialog (fixture);
  adw_message_dialog_response (ADW_MESSAGE_DIALOG (dialog), "unlocated");
  gtk_window_destroy (GTK_WINDOW (dialog));
  g_assert_cmpfloat (node_of (fixture, 2)->latitude, ==, 41.9);
  g_assert_true (isnan (node_of (fixture, 3)->latitude));
  g_assert_cmpfloat (ll_point_distance (where_is (fixture, 3), where_is (fixture, 2)), <,
                     ll_point_distance (where_is (fixture, 0), where_is (fixture, 2)));
}

/* A job holds its GCancellable until its result has been handed over, or dropped. @job follows that. */
static void
start_arranging (GtkWidget *canvas, GWeakRef *job)
{
  gtk_widget_activate_action (canvas, "canvas.arrange", NULL);
  g_assert_nonnull (LL_CANVAS (canvas)->arranging);
  g_weak_ref_set (job, LL_CANVAS (canvas)->arranging);
}

static gboolean
has_ended (GWeakRef *job)
{
  g_autoptr (GCancellable) cancellable = g_weak_ref_get (job);

  return cancellable == NULL;
}

/* A layout must not land on another network than its own, or on a canvas that has gone. */
static void
test_arrange_is_dropped (Fixture *fixture, gconstpointer data)
{
  GWeakRef job = { 0 };

  open_ladder (fixture);
  start_arranging (fixture->canvas, &job);
  ll_wait_until (has_ended (&job));
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);

  start_arranging (fixture->canvas, &job);
  gtk_widget_activate_action (fixture->view, "canvas.add-node", NULL);
  ll_wait_until (has_ended (&job));
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);

  GtkWidget *other = g_object_ref_sink (ll_canvas_new (fixture->document));

  start_arranging (other, &job);
  g_object_unref (other);
  ll_wait_until (has_ended (&job));
  g_assert_cmpuint (count_undo_steps (fixture), ==, 0);
}

static void
type_length (Fixture *fixture, char first, const char *rest)
{
  ll_widget_test_input ("key %c", first);
  wait_for_popover (fixture, TRUE);
  ll_widget_test_input ("type '%s\r'", rest);
  wait_for_popover (fixture, FALSE);
}

static void
test_length_and_split (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key l");
  drag (fixture, where_is (fixture, 1), where_is (fixture, 4));
  type_length (fixture, '1', "20");
  g_assert_cmpfloat (link_of (fixture, 6)->length_km, ==, 120);
  drag (fixture, where_is (fixture, 0), (LlPoint){ 40, 150 });
  type_length (fixture, '7', ".5");
  g_assert_cmpfloat (link_of (fixture, 7)->length_km, ==, 7.5);

  ll_widget_test_input ("key n");
  click_at (fixture, ll_point_between (where_is (fixture, 1), where_is (fixture, 4), 0.25));
  g_assert_true (link_of (fixture, 6)->target == 7 && link_of (fixture, 8)->source == 7);
  ll_assert_close (link_of (fixture, 6)->length_km, 30.0, 0.05);
  ll_assert_close (link_of (fixture, 6)->length_km + link_of (fixture, 8)->length_km, 120.0, 1e-12);
  ll_document_undo (fixture->document);
  g_assert_cmpuint (network_of (fixture)->nodes->len, ==, 7);
  g_assert_cmpfloat (link_of (fixture, 6)->length_km, ==, 120);

  /* A node with no links is dropped on one. */
  click_at (fixture, (LlPoint){ 700, 150 });
  ll_widget_test_input ("key s");
  drag (fixture, where_is (fixture, 7), middle_of (fixture, 1, 4));
  ll_assert_close (link_of (fixture, 6)->length_km, 60.0, 0.05);
}

static gsize
size_of_export (const LlStudy *study)
{
  g_autoptr (GFile) file = g_file_new_build_filename (ll_test_folder (), "map.svg", NULL);
  g_autofree char *text = NULL;
  gsize size = 0;

  g_assert_true (ll_map_export (study, NULL, FALSE, file, NULL));
  g_assert_true (g_file_load_contents (file, NULL, &text, &size, NULL, NULL));
  return size;
}

static void
test_lengths_are_exported (Fixture *fixture, gconstpointer data)
{
  open_europe (fixture);

  gsize plain = size_of_export (ll_document_get_study (fixture->document));

  ll_widget_test_input ("key k");

  g_autofree char *text = ll_study_to_text (ll_document_get_study (fixture->document), NULL);
  g_autoptr (LlStudy) reopened = ll_study_from_text (text, NULL, NULL);

  ll_assert_contains (text, "\"version\": 3");
  g_assert_cmpuint (size_of_export (reopened), >, plain);
  ll_widget_test_input ("key k");
  g_assert_cmpuint (size_of_export (ll_document_get_study (fixture->document)), ==, plain);
}

static void
test_show_land (Fixture *fixture, gconstpointer data)
{
  gboolean shown;

  gtk_widget_activate_action (fixture->view, "canvas.show-land", NULL);
  g_object_get (fixture->view, "show-land", &shown, NULL);
  g_assert_false (shown);
  g_object_set (fixture->view, "show-land", TRUE, NULL);
  g_object_get (fixture->view, "show-land", &shown, NULL);
  g_assert_true (shown);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  add_canvas_test ("/canvas/draw", test_draw);
  add_canvas_test ("/canvas/walk-and-move", test_walk_and_move);
  add_canvas_test ("/canvas/equipment", test_equipment);
  add_canvas_test ("/canvas/rename", test_rename);
  add_canvas_test ("/canvas/clipboard", test_clipboard);
  add_canvas_test ("/canvas/clipboard-on-a-map", test_clipboard_on_a_map);
  add_canvas_test ("/canvas/find", test_find);
  add_canvas_test ("/canvas/generate", test_generate);
  add_canvas_test ("/canvas/arrange-a-map", test_arrange_a_map);
  add_canvas_test ("/canvas/arrange-unlocated", test_arrange_unlocated);
  add_canvas_test ("/canvas/arrange-is-dropped", test_arrange_is_dropped);
  add_canvas_test ("/canvas/show-land", test_show_land);
  add_canvas_test ("/canvas/length-and-split", test_length_and_split);
  add_canvas_test ("/canvas/lengths-are-exported", test_lengths_are_exported);
  return g_test_run ();
}
