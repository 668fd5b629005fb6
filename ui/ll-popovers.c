#include "ui/ll-popovers.h"

#include <gtk/gtk.h>

static gboolean
on_unrealize (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (!GTK_IS_POPOVER (widget) || !gtk_widget_get_visible (widget))
    return TRUE;

  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = gtk_root_get_focus (root);

  /* GTK 4.8 holds on to a widget that leaves with the focus, until a visible one has it. Meanwhile a tooltip
   * that is due would look for the popover's surface. */
  if (focus != NULL && (focus == widget || gtk_widget_is_ancestor (focus, widget)))
    {
      gtk_root_set_focus (root, GTK_WIDGET (root));
      gtk_root_set_focus (root, NULL);
    }
  gtk_widget_set_visible (widget, FALSE);
  return TRUE;
}

void
ll_mend_popovers (void)
{
  g_autoptr (GTypeClass) class = g_type_class_ref (GTK_TYPE_WIDGET);

  g_signal_add_emission_hook (g_signal_lookup ("unrealize", G_TYPE_FROM_CLASS (class)), 0, on_unrealize, NULL,
                              NULL);
}
