/* What is out of sight, or has just come into it. */
#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-window-fixture.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/results/ll-chart-area.h"
#include "ui/views/ll-split.h"

static gboolean
has_open_popover (GtkWidget *widget)
{
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (has_open_popover (child))
      return TRUE;
  return GTK_IS_POPOVER (widget) && gtk_widget_get_visible (widget);
}

/* The action opens a popover on its widget, but not while the other side fills the window. */
static void
assert_opens_only_in_sight (LlWindowFixture *fixture, GType type, const char *action, const char *fill)
{
  GtkWidget *window = GTK_WIDGET (fixture->window), *widget = ll_widget_test_find (window, type, NULL);

  ll_window_fixture_activate (fixture, fill);
  g_assert_true (gtk_widget_activate_action (widget, action, NULL));
  g_assert_false (has_open_popover (window));
  ll_window_fixture_activate (fixture, fill);
  ll_widget_test_point_at (widget, 5, 5);
  gtk_widget_activate_action (widget, action, NULL);
  ll_wait_until (has_open_popover (window));
  ll_widget_test_input ("key Escape");
  ll_wait_until (!has_open_popover (window));
}

static void
test_menus (LlWindowFixture *fixture, gconstpointer data)
{
  g_autoptr (GArray) first = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint)), 1);

  ll_window_fixture_open_example (fixture, "nsfnet");
  ll_document_select (fixture->document, first, NULL);
  assert_opens_only_in_sight (fixture, LL_TYPE_CANVAS, "canvas.rename", "win.fill-view");
  assert_opens_only_in_sight (fixture, LL_TYPE_CANVAS, "canvas.find", "win.fill-view");
  assert_opens_only_in_sight (fixture, LL_TYPE_CHART_AREA, "chart.menu", "win.fill-map");
}

/* While an ancestor is laid out and its parent is not, GTK would be left to draw that with no allocation. */
static void
test_split_turns_by_itself (void)
{
  LlSplit *split = g_object_new (LL_TYPE_SPLIT, NULL);
  GtkWidget *figure = gtk_label_new ("Figure"), *rest = gtk_label_new ("Rest");
  GtkWidget *inner = g_object_new (ADW_TYPE_BIN, "child", split, NULL);

  ll_split_fill (split, figure, rest, "Divider");

  GtkWindow *window = ll_widget_test_show (g_object_new (ADW_TYPE_BIN, "child", inner, NULL), 600, 600);

  for (guint turn = 0; turn < 4; turn++)
    {
      gboolean is_wide = turn % 2 == 0;

      ll_split_set_aspect (split, is_wide ? 3 : 1 / 3.0);
      gtk_widget_queue_resize (gtk_window_get_child (window));
      ll_wait_until ((is_wide ? gtk_widget_get_width : gtk_widget_get_height) (figure) == 600);
      gtk_widget_queue_draw (figure);
      ll_widget_test_wait_for_frame (figure);
    }
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_window_test_add ("/unseen/menus", test_menus);
  g_test_add_func ("/unseen/split-turns", test_split_turns_by_itself);
  return ll_window_test_run ();
}
