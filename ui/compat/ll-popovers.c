#include "ui/compat/ll-popovers.h"

#include <gtk/gtk.h>

#define FIRST_SOUND_MINOR_VERSION 22 /* of GTK: the first that is known to close a popover cleanly */

/* GTK 4.8 would look for the surface that the pointer last moved on, though it is gone. GTK removes the timer
 * itself, at the next move, so it must stay in place. */
static void
disarm_tooltip (GdkDisplay *display)
{
  GSource *timer = g_main_context_find_source_by_user_data (NULL, display);

  if (timer != NULL && g_strcmp0 (g_source_get_name (timer), "[gtk] tooltip_popup_timeout") == 0)
    g_source_set_ready_time (timer, -1);
}

static gboolean
on_unrealize (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (GTK_IS_NATIVE (widget))
    disarm_tooltip (gtk_widget_get_display (widget));
  if (!GTK_IS_POPOVER (widget) || !gtk_widget_get_visible (widget))
    return TRUE;

  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = gtk_root_get_focus (root);

  /* GTK 4.8 holds on to a widget that leaves with the focus, until a visible one has it. */
  if (focus != NULL && (focus == widget || gtk_widget_is_ancestor (focus, widget)))
    {
      gtk_root_set_focus (root, GTK_WIDGET (root));
      gtk_root_set_focus (root, NULL);
    }
  gtk_widget_set_visible (widget, FALSE);
  return TRUE;
}

/* GTK, up to 4.22 at least, takes it that some widget has the focus when Enter or Space reaches a popover. */
static gboolean
on_activate_default (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *popover = g_value_get_object (values);
  GtkRoot *root = gtk_widget_get_root (popover);

  if (root != NULL && gtk_root_get_focus (root) == NULL)
    gtk_root_set_focus (root, popover);
  return TRUE;
}

/* After each layout, GTK makes up a motion on the surface that last had the pointer, though it be a closed
 * popover's. On X11 that gives it the pointer again, and with it every click on the place where it was. */
static gboolean
on_event (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GdkSurface *surface = g_value_get_object (values);
  gboolean is_stray = GDK_IS_POPUP (surface) && !gdk_surface_get_mapped (surface)
                      && gdk_event_get_event_type (g_value_peek_pointer (values + 1)) == GDK_MOTION_NOTIFY;
  gulong blocked = GPOINTER_TO_SIZE (g_object_steal_data (G_OBJECT (surface), "ll-blocked"));

  /* A hook cannot stop the signal, so GTK's handler is blocked until the next event. */
  if (blocked != 0 && g_signal_handler_is_connected (surface, blocked))
    g_signal_handler_unblock (surface, blocked);
  blocked = is_stray
                ? g_signal_handler_find (surface, G_SIGNAL_MATCH_ID | G_SIGNAL_MATCH_DATA, hint->signal_id, 0,
                                         NULL, NULL, gtk_native_get_for_surface (surface))
                : 0;
  if (blocked != 0)
    {
      g_signal_handler_block (surface, blocked);
      g_object_set_data (G_OBJECT (surface), "ll-blocked", GSIZE_TO_POINTER (blocked));
    }
  return TRUE;
}

void
ll_mend_popovers (void)
{
  g_autoptr (GTypeClass) class = g_type_class_ref (GTK_TYPE_POPOVER),
                         surface_class = g_type_class_ref (GDK_TYPE_SURFACE);

  g_signal_add_emission_hook (g_signal_lookup ("activate-default", G_TYPE_FROM_CLASS (class)), 0,
                              on_activate_default, NULL, NULL);
  if (gtk_get_minor_version () >= FIRST_SOUND_MINOR_VERSION)
    return;
  g_signal_add_emission_hook (g_signal_lookup ("event", G_TYPE_FROM_CLASS (surface_class)), 0, on_event, NULL,
                              NULL);
  g_signal_add_emission_hook (g_signal_lookup ("unrealize", G_TYPE_FROM_CLASS (class)), 0, on_unrealize, NULL,
                              NULL);
}
