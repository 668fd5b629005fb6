/* Routes, a model's paths and pictures, and random input. */
#include "tests/ui/canvas/ll-canvas-fixture.h"

#include "core/formats/ll-study-file.h"
#include "core/study/ll-routing.h"

static void
assert_pinned (Fixture *fixture, guint source, guint target, const char *expected)
{
  gboolean pinned = FALSE;
  g_autoptr (GArray) route =
      ll_study_find_route (ll_document_get_study (fixture->document), source, target, &pinned);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; pinned && i < route->len; i++)
    g_string_append (ids, node_of (fixture, g_array_index (route, guint, i))->id);
  g_assert_cmpstr (ids->str, ==, expected);
}

static void
choose_model (Fixture *fixture, const char *name)
{
  LlStudy *study = ll_study_copy (ll_document_get_study (fixture->document));

  study->model = ll_model_find (name, NULL);
  ll_document_commit (fixture->document, study, "Change Model");
  ll_widget_test_wait (100);
}

static void
test_pin_selected_demand (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_document_select_demand (fixture->document, 0, 1);
  ll_widget_test_input ("key r");
  click_at (fixture, where_is (fixture, 3));
  click_at (fixture, where_is (fixture, 5));
  ll_widget_test_screenshot ("canvas-pinning");
  click_at (fixture, where_is (fixture, 1));
  assert_pinned (fixture, 0, 1, "ADEFCB");
  solve_now (fixture);
  ll_widget_test_screenshot ("canvas-route");
  gtk_widget_activate_action (fixture->view, "canvas.unpin-route", NULL);
  assert_pinned (fixture, 0, 1, "");
  g_assert_cmpuint (count_undo_steps (fixture), ==, 2);
}

static void
test_pin_by_keys (Fixture *fixture, gconstpointer data)
{
  guint source, target;

  open_ladder (fixture);
  ll_widget_test_input ("key r period Return Right Return BackSpace Down Return Right Right Return Return");
  assert_pinned (fixture, 0, 5, "ADEF");
  g_assert_true (ll_document_get_selected_demand (fixture->document, &source, &target));
  g_assert_cmpuint (target, ==, 5);
}

static void
test_lightpath (Fixture *fixture, gconstpointer data)
{
  GtkWidget *button = ll_widget_test_find (fixture->view, GTK_TYPE_TOGGLE_BUTTON, "record");
  const LlStudy *study;

  open_ladder (fixture);
  g_assert_false (gtk_widget_get_visible (button));
  choose_model (fixture, "grooming");
  g_assert_true (ll_widget_test_shows (button, "Lightpath"));
  ll_widget_test_input ("key p");
  click_at (fixture, where_is (fixture, 0));
  click_at (fixture, where_is (fixture, 2));
  click_at (fixture, where_is (fixture, 2));
  g_assert_cmpstr (fixture->messages->str, ==, "");
  study = ll_document_get_study (fixture->document);
  ll_assert_contains (ll_study_get (study, ll_canvas_find_path_key (study->model)), "[\"A\", \"B\", \"C\"]");
  g_assert_cmpstr (ll_document_get_undo_action (fixture->document), ==, "Add Lightpath");

  choose_model (fixture, "otdm");
  click_at (fixture, where_is (fixture, 4));
  assert_selection (fixture, "4 |");
}

static void
test_lanes_in_a_small_window (Fixture *fixture, gconstpointer data)
{
  open_study (fixture, ll_test_example ("grooming-mesh"));
  solve_now (fixture);
  ll_widget_test_screenshot ("canvas-lanes");
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_FORCE_DARK);
  gtk_window_set_default_size (fixture->window, 480, 240);
  ll_wait_until (gtk_widget_get_width (fixture->view) == 480);
  ll_widget_test_screenshot ("canvas-lanes-small");
  for (guint node = 0; node < network_of (fixture)->nodes->len; node++)
    g_assert_true (ll_box_contains ((LlBox){ 0, 0, 480, 180 }, where_is (fixture, node)));
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_DEFAULT);
}

static void
test_picture_has_no_tools (Fixture *fixture, gconstpointer data)
{
  open_ladder (fixture);
  ll_widget_test_input ("key ctrl+a n");
  choose_model (fixture, "broadcast");
  g_assert_false (ll_widget_test_shows (fixture->view, "Select"));
  click_at (fixture, (LlPoint){ 40, 40 });
  ll_widget_test_input ("key Delete Insert");
  ll_widget_test_screenshot ("canvas-picture");
  g_assert_cmpuint (count_undo_steps (fixture), ==, 1);
  ll_widget_test_wait (100);
  g_assert_true (ll_widget_test_shows (fixture->view, "Select"));
}

static void
add_random_input (GString *script, Fixture *fixture, GRand *random)
{
  static const char *const inputs[] = {
    "click 1",    "click 1",    "mousedown 1",   "mousedown 1",    "mouseup 1",   "click 4",
    "click 5",    "key s",      "key n",         "key l",          "key r",       "key p",
    "key g",      "key Escape", "key ctrl+d",    "key ctrl+c",     "key ctrl+v",  "key Delete",
    "key Insert", "key f",      "key Left",      "key shift+Down", "key ctrl+Up", "key Page_Down",
    "key space",  "key ctrl+l", "key BackSpace", "key 0",
  };
  guint n_nodes = network_of (fixture)->nodes->len;
  LlPoint at = { g_rand_int_range (random, 0, 760), g_rand_int_range (random, 0, 340) };

  if (n_nodes > 0 && g_rand_boolean (random))
    at = where_is (fixture, g_rand_int_range (random, 0, (int) n_nodes));
  g_string_append_printf (script, "mousemove %d %d %s ", (int) CLAMP (at.x, 0, 750),
                          (int) CLAMP (at.y, 0, 330) + 380 - gtk_widget_get_height (fixture->canvas),
                          inputs[g_rand_int_range (random, 0, G_N_ELEMENTS (inputs))]);
}

/* Whatever the user does, the study stays one that can be saved and opened, and undo leads back. */
static void
test_random_input (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (LlStudy) original = NULL;

  open_europe (fixture);
  original = ll_study_ref (ll_document_get_study (fixture->document));
  choose_model (fixture, "grooming");
  for (guint round = 0; round < (g_test_thorough () ? 400 : 30); round++)
    {
      g_autoptr (GString) script = g_string_new (NULL);
      g_autoptr (LlStudy) reopened = NULL;
      g_autoptr (GError) error = NULL;
      g_autofree char *text = NULL;

      for (guint i = 0; i < 8; i++)
        add_random_input (script, fixture, random);
      ll_widget_test_input ("%s", script->str);
      if (round % 5 == 4)
        ll_document_undo (fixture->document);
      text = ll_study_to_text (ll_document_get_study (fixture->document), NULL);
      reopened = ll_study_from_text (text, NULL, &error);
      g_assert_no_error (error);
    }
  ll_widget_test_input ("key Escape mouseup 1");
  ll_widget_test_wait (200);
  g_assert_cmpuint (count_undo_steps (fixture), >, 3);
  g_assert_true (ll_study_equal (ll_document_get_study (fixture->document), original));
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  add_canvas_test ("/canvas/pin-selected-demand", test_pin_selected_demand);
  add_canvas_test ("/canvas/pin-by-keys", test_pin_by_keys);
  add_canvas_test ("/canvas/lightpath", test_lightpath);
  add_canvas_test ("/canvas/lanes-in-a-small-window", test_lanes_in_a_small_window);
  add_canvas_test ("/canvas/picture-has-no-tools", test_picture_has_no_tools);
  add_canvas_test ("/canvas/random-input", test_random_input);
  return g_test_run ();
}
