#include "tests/ui/canvas/ll-canvas-fixture.h"

#include "core/formats/ll-study-file.h"
#include "core/layout/ll-generate.h"

#define assert_near(point, expected) g_assert_cmpfloat (ll_point_distance (point, expected), <, 1.5)

static LlPoint
beside (LlPoint point, double across, double down)
{
  return (LlPoint){ point.x + across, point.y + down };
}

/* One link with a demand each way is two Erlang systems: 2 wavelengths at 2 Erlangs each block 2/5. */
static void
test_draw_save_and_solve (Fixture *fixture, gconstpointer data)
{
  g_autoptr (LlStudy) reopened = NULL;
  g_autoptr (LlBlock) block = NULL;
  g_autofree char *text = NULL;

  g_assert_true (ll_widget_test_shows (fixture->view, "Draw a Network"));
  ll_widget_test_screenshot ("canvas-empty");
  point_at (fixture, (LlPoint){ 300, 120 });
  ll_widget_test_input ("click --repeat 2 --delay 30 1");
  g_assert_false (ll_widget_test_shows (fixture->view, "Draw a Network"));
  ll_widget_test_point_at (ll_widget_test_find (fixture->view, GTK_TYPE_TOGGLE_BUTTON, "node"), 10, 10);
  ll_widget_test_input ("click 1");
  click_at (fixture, (LlPoint){ 500, 200 });
  click_at (fixture, (LlPoint){ 502, 201 });
  g_assert_cmpuint (network_of (fixture)->nodes->len, ==, 2);
  assert_near (where_is (fixture, 0), ((LlPoint){ 300, 120 }));

  ll_widget_test_input ("key l");
  drag (fixture, where_is (fixture, 0), where_is (fixture, 1));
  drag (fixture, where_is (fixture, 1), (LlPoint){ 600, 80 });
  g_assert_cmpuint (network_of (fixture)->links->len, ==, 2);
  assert_near (where_is (fixture, 2), ((LlPoint){ 600, 80 }));
  ll_document_undo (fixture->document);

  text = ll_study_to_text (ll_document_get_study (fixture->document), NULL);
  reopened = ll_study_from_text (text, NULL, NULL);
  g_assert_true (ll_study_equal (reopened, ll_document_get_study (fixture->document)));
  g_assert_true (ll_study_set_text (reopened, "wavelengths", "2", NULL)
                 && ll_study_set_text (reopened, "load", "4", NULL));
  block = ll_test_solve (reopened, "published", 0);
  ll_assert_close (ll_test_value (block, "all", "blocking"), 0.4, 1e-6);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 3);
}

static void
test_link_tool (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key l");
  click_at (fixture, where_is (fixture, 1));
  ll_widget_test_input ("keydown shift");
  click_at (fixture, where_is (fixture, 4));
  ll_widget_test_input ("keyup shift");
  g_assert_true (link_of (fixture, 6)->directed && link_of (fixture, 6)->source == 1);

  drag (fixture, where_is (fixture, 0), where_is (fixture, 1));
  g_assert_cmpuint (fixture->messages->len, >, 0);
  pull (fixture, 1, where_is (fixture, 0), where_is (fixture, 5));
  ll_widget_test_screenshot ("canvas-linking");
  ll_widget_test_input ("key Escape mouseup 1");
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);
}

static void
test_select (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  click_at (fixture, where_is (fixture, 0));
  assert_selection (fixture, "0 |");
  ll_widget_test_input ("keydown shift");
  click_at (fixture, where_is (fixture, 5));
  click_at (fixture, middle_of (fixture, 1, 2));
  click_at (fixture, where_is (fixture, 0));
  assert_selection (fixture, "5 | 1");
  drag (fixture, beside (where_is (fixture, 0), -30, -30), beside (where_is (fixture, 3), 30, 30));
  ll_widget_test_input ("keyup shift");
  assert_selection (fixture, "0 3 5 | 1 5");
  drag (fixture, beside (where_is (fixture, 2), 30, 30), beside (where_is (fixture, 1), -30, -30));
  assert_selection (fixture, "1 2 | 1");
  click_at (fixture, middle_of (fixture, 0, 4));
  assert_selection (fixture, "|");
  g_assert_cmpuint (count_undo_steps (fixture), ==, 0);
}

static void
test_move (Fixture *fixture, gconstpointer data)
{
  LlPoint first, last;

  open_ladder (fixture);
  first = where_is (fixture, 0);
  last = where_is (fixture, 5);
  drag (fixture, beside (first, -30, -30), beside (where_is (fixture, 3), 30, 30));
  pull (fixture, 1, first, beside (first, -90, 30));
  assert_near (where_is (fixture, 0), beside (first, -90, 30));
  ll_widget_test_input ("key Escape");
  point_at (fixture, beside (first, -60, 0));
  ll_widget_test_input ("mouseup 1");
  assert_near (where_is (fixture, 0), first);
  g_assert_null (ll_document_get_undo_action (fixture->document));

  ll_widget_test_input ("key g");
  drag (fixture, first, beside (first, -77, 3));
  g_assert_cmpfloat (node_of (fixture, 0)->x, ==, -50);
  g_assert_cmpfloat (node_of (fixture, 0)->y, ==, 0);
  g_assert_cmpfloat (node_of (fixture, 3)->x, ==, -50);
  assert_near (where_is (fixture, 5), last);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);
}

static void
test_undo_during_a_drag (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key Insert");
  pull (fixture, 1, where_is (fixture, 6), (LlPoint){ 60, 60 });
  ll_document_undo (fixture->document);
  point_at (fixture, (LlPoint){ 90, 90 });
  ll_widget_test_input ("mouseup 1");
  g_assert_cmpuint (network_of (fixture)->nodes->len, ==, 6);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 0);
}

static void
test_move_on_a_map (Fixture *fixture, gconstpointer data)
{
  LlPoint depot;

  open_europe (fixture);
  depot = where_is (fixture, 3);
  pull (fixture, 1, where_is (fixture, 2), beside (where_is (fixture, 2), 80, 0));
  g_assert_true (ll_widget_test_shows (fixture->view, "great-circle length of 1 link"));
  ll_widget_test_screenshot ("canvas-moving");
  ll_widget_test_input ("mouseup 1");
  g_assert_cmpfloat (node_of (fixture, 2)->longitude, >, 13.5);
  ll_assert_close (node_of (fixture, 2)->latitude, 41.9, 1e-6);
  g_assert_cmpfloat (link_of (fixture, 2)->length_km, ==, 1400);
  ll_assert_contains (fixture->messages->str, "great-circle");
  assert_near (where_is (fixture, 3), depot);

  drag (fixture, depot, (LlPoint){ 100, 100 });
  assert_near (where_is (fixture, 3), ((LlPoint){ 100, 100 }));
  g_assert_true (isnan (node_of (fixture, 3)->latitude));
  g_assert_cmpuint (count_undo_steps (fixture), ==, 2);
  assert_near (where_is (fixture, 3), depot);
}

static void
test_pan_zoom_and_fit (Fixture *fixture, gconstpointer data)
{
  LlPoint first, last;

  open_ladder (fixture);
  first = where_is (fixture, 0);
  last = where_is (fixture, 5);
  point_at (fixture, first);
  ll_widget_test_input ("click --repeat 3 --delay 20 4");
  assert_near (where_is (fixture, 0), first);
  g_assert_cmpfloat (ll_point_distance (where_is (fixture, 5), first), >,
                     1.5 * ll_point_distance (last, first));

  for (int button = 1; button <= 3; button++)
    {
      ll_widget_test_input (button == 1 ? "key h" : "key s");
      pull (fixture, button, (LlPoint){ 50, 50 }, (LlPoint){ 80, 60 });
      ll_widget_test_input ("mouseup %d", button);
      assert_near (where_is (fixture, 0), beside (first, 30 * button, 10 * button));
    }
  ll_widget_test_input ("key 0");
  assert_near (where_is (fixture, 5), last);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 0);
}

static void
test_large_network (Fixture *fixture, gconstpointer data)
{
  LlStudy *study = ll_study_new ();
  LlPoint corner;

  ll_network_unref (study->network);
  study->network = ll_generate (&(LlRecipe){ LL_SHAPE_MESH, 10000, .degree = 3, .seed = 1 }, NULL);
  open_study (fixture, study);
  corner = where_is (fixture, 0);
  pull (fixture, 2, (LlPoint){ 50, 50 }, (LlPoint){ 110, 90 });
  ll_widget_test_input ("mouseup 2");
  assert_near (where_is (fixture, 0), beside (corner, 60, 40));
  pull (fixture, 1, where_is (fixture, 0), (LlPoint){ 60, 40 });
  ll_widget_test_screenshot ("canvas-large");
  ll_widget_test_input ("mouseup 1");
  assert_near (where_is (fixture, 0), ((LlPoint){ 60, 40 }));
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);
}

static GtkWidget *
find_label (GtkWidget *widget, const char *text)
{
  GtkWidget *found =
      GTK_IS_LABEL (widget) && g_str_equal (gtk_label_get_text (GTK_LABEL (widget)), text) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_label (child, text);
  return found;
}

static void
choose_from_menu (Fixture *fixture, LlPoint at, const char *label)
{
  GtkWidget *item;
  GdkPopup *popup;

  point_at (fixture, at);
  ll_widget_test_input ("click 3");
  wait_for_popover (fixture, TRUE);
  item = find_label (fixture->canvas, label);
  g_assert_nonnull (item);
  popup = GDK_POPUP (gtk_native_get_surface (gtk_widget_get_native (item)));
  ll_widget_test_point_at (item, 5 + gdk_popup_get_position_x (popup), 5 + gdk_popup_get_position_y (popup));
  ll_widget_test_screenshot (label);
  ll_widget_test_input ("click 1");
  ll_widget_test_wait (150);
}

static void
test_context_menus (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  choose_from_menu (fixture, middle_of (fixture, 2, 5), "One Way, Zürich_1 → C");
  g_assert_true (link_of (fixture, 2)->directed && link_of (fixture, 2)->source == 5);
  choose_from_menu (fixture, middle_of (fixture, 2, 5), "Two Way");
  g_assert_false (link_of (fixture, 2)->directed);

  choose_from_menu (fixture, middle_of (fixture, 0, 1), "Set Fibres…");
  wait_for_popover (fixture, TRUE);
  ll_widget_test_input ("key 0 Return");
  g_assert_true (ll_widget_test_shows (fixture->canvas, "from 1 to 16384"));
  ll_widget_test_screenshot ("canvas-fibres");
  ll_widget_test_input ("key BackSpace 4 Return");
  wait_for_popover (fixture, FALSE);
  g_assert_cmpuint (link_of (fixture, 0)->fibres, ==, 4);

  choose_from_menu (fixture, (LlPoint){ 60, 60 }, "Add a Node Here");
  assert_near (where_is (fixture, 6), ((LlPoint){ 60, 60 }));
  choose_from_menu (fixture, where_is (fixture, 1), "Delete");
  g_assert_cmpuint (network_of (fixture)->links->len, ==, 4);
  g_assert_cmpuint (count_undo_steps (fixture), ==, 5);
}

static void
test_rename_by_double_click (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  point_at (fixture, where_is (fixture, 1));
  ll_widget_test_input ("click --repeat 2 --delay 30 1");
  wait_for_popover (fixture, TRUE);
  ll_widget_test_input ("type Oslo");
  click_at (fixture, (LlPoint){ 30, 250 });
  wait_for_popover (fixture, FALSE);
  g_assert_cmpstr (node_of (fixture, 1)->label, ==, "Oslo");
}

static void
test_tooltip (Fixture *fixture, gconstpointer data)
{
  open_europe (fixture);
  solve_now (fixture);
  point_at (fixture, beside (middle_of (fixture, 0, 1), 1, 1));
  point_at (fixture, middle_of (fixture, 0, 1));
  ll_wait_until (ll_widget_test_shows (fixture->window, "km by great circle"));
  g_assert_true (ll_widget_test_shows (fixture->window, "Berlin → Paris: "));
  ll_widget_test_screenshot ("canvas-tooltip");
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  add_canvas_test ("/canvas/draw-save-and-solve", test_draw_save_and_solve);
  add_canvas_test ("/canvas/link-tool", test_link_tool);
  add_canvas_test ("/canvas/select", test_select);
  add_canvas_test ("/canvas/move", test_move);
  add_canvas_test ("/canvas/undo-during-a-drag", test_undo_during_a_drag);
  add_canvas_test ("/canvas/move-on-a-map", test_move_on_a_map);
  add_canvas_test ("/canvas/pan-zoom-and-fit", test_pan_zoom_and_fit);
  add_canvas_test ("/canvas/large-network", test_large_network);
  add_canvas_test ("/canvas/context-menus", test_context_menus);
  add_canvas_test ("/canvas/rename-by-double-click", test_rename_by_double_click);
  add_canvas_test ("/canvas/tooltip", test_tooltip);
  return g_test_run ();
}
