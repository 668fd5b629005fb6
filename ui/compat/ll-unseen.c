#include "ui/compat/ll-unseen.h"

#include <gtk/gtk.h>

#define FIRST_SOUND_MINOR_VERSION 22 /* of GTK: the first that is known to hide them itself */
#define HIDDEN_HERE "ll-unseen"

/* A container keeps a child out of sight by its `child-visible`, of which nothing gives notice. */
static void
follow_container (GtkWidget *widget)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);
  gboolean unseen = !gtk_widget_get_child_visible (widget);

  if (parent == NULL || !(unseen || g_object_get_data (G_OBJECT (widget), HIDDEN_HERE) != NULL))
    return;
  g_object_set_data (G_OBJECT (widget), HIDDEN_HERE, GINT_TO_POINTER (unseen));
  gtk_accessible_update_state (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_STATE_HIDDEN, unseen, -1);
  if (GTK_IS_STACK (parent))
    gtk_accessible_update_state (GTK_ACCESSIBLE (gtk_stack_get_page (GTK_STACK (parent), widget)),
                                 GTK_ACCESSIBLE_STATE_HIDDEN, unseen, -1);
}

static gboolean
on_mapped (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  follow_container (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (!gtk_widget_get_child_visible (child))
      follow_container (child);
  return TRUE;
}

static gboolean
on_unmapped (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (!gtk_widget_get_child_visible (widget))
    follow_container (widget);
  return TRUE;
}

void
ll_hide_unseen_widgets (void)
{
  if (gtk_get_minor_version () >= FIRST_SOUND_MINOR_VERSION)
    return;

  g_autoptr (GTypeClass) class = g_type_class_ref (GTK_TYPE_WIDGET);

  g_signal_add_emission_hook (g_signal_lookup ("map", G_TYPE_FROM_CLASS (class)), 0, on_mapped, NULL, NULL);
  g_signal_add_emission_hook (g_signal_lookup ("unmap", G_TYPE_FROM_CLASS (class)), 0, on_unmapped, NULL,
                              NULL);
}
