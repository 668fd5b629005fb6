#include "ui/ll-accessible.h"

#include "ui/ll-compat.h"

#define FIRST_GOOD_MINOR_VERSION 12

static gboolean
has_label (GtkWidget *widget)
{
  /* Despite its name, this is the only way to ask. */
  return gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
}

/* The text of the first label in @widget that has a mnemonic, or with @any, of the first label at all. */
static const char *
find_text (GtkWidget *widget, gboolean any)
{
  if (GTK_IS_POPOVER (widget) || !gtk_widget_get_visible (widget))
    return NULL;
  if (GTK_IS_LABEL (widget) && (any || gtk_label_get_use_underline (GTK_LABEL (widget))))
    return gtk_label_get_text (GTK_LABEL (widget));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      const char *text = find_text (child, any);

      if (text != NULL)
        return text;
    }
  return NULL;
}

static gboolean
is_button (GtkWidget *widget)
{
  return GTK_IS_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget)
         || gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget)) == GTK_ACCESSIBLE_ROLE_MENU_ITEM;
}

static void
mend_name (GtkWidget *widget)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);
  const char *name = find_text (widget, FALSE);

  /* The button inside a menu button is labelled by that one. */
  if (GTK_IS_MENU_BUTTON (parent) && !has_label (widget) && name == NULL)
    return;
  if (name == NULL && !has_label (widget))
    name = find_text (widget, TRUE);
  if (name == NULL && !has_label (widget))
    name = gtk_widget_get_tooltip_text (widget);
  if (name != NULL)
    ll_set_accessible_label (widget, name);
  if (has_label (widget))
    gtk_accessible_reset_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static gboolean
on_mapped (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (is_button (widget))
    mend_name (widget);
  return TRUE;
}

void
ll_mend_accessible_names (void)
{
  g_autoptr (GTypeClass) class = g_type_class_ref (GTK_TYPE_WIDGET);

  if (gtk_get_minor_version () < FIRST_GOOD_MINOR_VERSION)
    g_signal_add_emission_hook (g_signal_lookup ("map", G_TYPE_FROM_CLASS (class)), 0, on_mapped, NULL, NULL);
}
