/* Popovers that lose their place or the focus while they are open, as when a file has been read. */
#include "tests/support/ll-widget-test.h"
#include "ui/compat/ll-popovers.h"

static GtkWidget *
open_popover (GtkWidget *parent)
{
  GtkWidget *popover =
      g_object_new (GTK_TYPE_POPOVER, "child", gtk_entry_new (), "tooltip-text", "Tip", NULL);

  gtk_menu_button_set_popover (GTK_MENU_BUTTON (parent), popover);
  gtk_menu_button_popup (GTK_MENU_BUTTON (parent));
  ll_wait_until (gtk_widget_get_width (popover) > 0);
  return popover;
}

static void
assert_clicks_arrive (GtkWindow *window)
{
  GtkWidget *button = gtk_toggle_button_new ();

  gtk_window_set_child (window, button);
  ll_widget_test_point_at (button, 20, 20);
  ll_widget_test_input ("click 1");
  ll_wait_until (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)));
}

/* The pointer rests on it, outside the window, so a tooltip is due on a surface that is gone. */
static void
test_removed (void)
{
  GtkWidget *button = gtk_menu_button_new ();
  GtkWindow *window = ll_widget_test_show (button, 300, 100);
  GtkWidget *popover = open_popover (button);

  g_object_add_weak_pointer (G_OBJECT (popover), (gpointer *) &popover);
  ll_widget_test_input ("mousemove 150 130 mousemove 151 131");
  gtk_window_set_child (window, NULL);
  ll_wait_until (popover == NULL);
  ll_widget_test_wait (600);
  assert_clicks_arrive (window);
  gtk_window_destroy (window);
}

static gboolean
note_query (gboolean *asked)
{
  *asked = TRUE;
  return FALSE;
}

/* Only the tooltip's timer asks while the pointer rests. */
static void
assert_tooltips_come (GtkWindow *window)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "has-tooltip", TRUE, NULL);
  gboolean asked = FALSE;

  gtk_window_set_child (window, label);
  ll_widget_test_point_at (label, 40, 40);
  gtk_widget_trigger_tooltip_query (label);
  g_signal_connect_swapped (label, "query-tooltip", G_CALLBACK (note_query), &asked);
  ll_wait_until (asked);
  gtk_window_set_child (window, NULL);
}

/* The same, but something holds on to the popover, so the tooltip does not forget it. */
static void
test_removed_and_kept (void)
{
  GtkWidget *button = gtk_menu_button_new ();
  GtkWindow *window = ll_widget_test_show (button, 300, 100);
  g_autoptr (GtkWidget) popover = g_object_ref (open_popover (button));

  ll_widget_test_input ("mousemove 150 130 mousemove 151 131");
  gtk_window_set_child (window, NULL);
  ll_widget_test_wait (600);
  assert_tooltips_come (window);
  assert_clicks_arrive (window);
  gtk_window_destroy (window);
}

static void
test_window_closed (void)
{
  GtkWidget *button = gtk_menu_button_new ();
  GtkWindow *window = ll_widget_test_show (button, 300, 100);
  GtkWidget *popover = open_popover (button);

  g_object_add_weak_pointer (G_OBJECT (popover), (gpointer *) &popover);
  gtk_window_destroy (window);
  ll_wait_until (popover == NULL);
  window = ll_widget_test_show (gtk_label_new (NULL), 300, 100);
  assert_clicks_arrive (window);
  gtk_window_destroy (window);
}

static void
test_key_with_no_focus (void)
{
  GtkWidget *button = gtk_menu_button_new (), *toggle = gtk_toggle_button_new ();
  GtkWindow *window = ll_widget_test_show (button, 300, 100);
  GtkPopover *popover = GTK_POPOVER (open_popover (button));

  gtk_popover_set_child (popover, toggle);
  gtk_popover_set_default_widget (popover, toggle);
  gtk_window_set_focus (window, NULL);
  g_signal_emit_by_name (popover, "activate-default");
  ll_wait_until (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (toggle)));
  gtk_window_destroy (window);
}

static gboolean
lay_out_again (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  gtk_widget_queue_resize (widget);
  return G_SOURCE_CONTINUE;
}

/* A choice starts a run, whose progress lays the window out in every frame. */
static void
test_click_where_it_was (void)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0), *menu = gtk_menu_button_new ();
  GtkWidget *below = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "vexpand", TRUE, NULL);
  GtkWidget *choice = g_object_new (GTK_TYPE_BUTTON, "width-request", 200, "height-request", 120, NULL);

  gtk_box_append (GTK_BOX (box), menu);
  gtk_box_append (GTK_BOX (box), below);
  gtk_menu_button_set_popover (GTK_MENU_BUTTON (menu),
                               g_object_new (GTK_TYPE_POPOVER, "child", choice, NULL));
  g_signal_connect_swapped (choice, "clicked", G_CALLBACK (gtk_menu_button_popdown), menu);
  gtk_widget_add_tick_callback (below, lay_out_again, NULL, NULL);

  GtkWindow *window = ll_widget_test_show (box, 300, 300);

  ll_widget_test_point_at (menu, 150, 10);
  ll_widget_test_input ("click 1");
  ll_wait_until (gtk_widget_get_width (choice) > 0);
  ll_widget_test_input ("mousemove_relative 0 90 sleep 0.1 click 1");
  ll_wait_until (!gtk_widget_get_mapped (choice));
  ll_widget_test_input ("sleep 0.1 mousemove_relative 5 5 sleep 0.1 click 1");
  ll_wait_until (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (below)));
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  ll_mend_popovers ();
  g_test_add_func ("/popovers/removed", test_removed);
  g_test_add_func ("/popovers/removed-and-kept", test_removed_and_kept);
  g_test_add_func ("/popovers/window-closed", test_window_closed);
  g_test_add_func ("/popovers/key-with-no-focus", test_key_with_no_focus);
  g_test_add_func ("/popovers/click-where-it-was", test_click_where_it_was);
  return g_test_run ();
}
