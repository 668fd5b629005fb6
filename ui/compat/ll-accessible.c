#include "ui/compat/ll-accessible.h"

#include "ui/compat/ll-compat.h"

#define FIRST_ARIA_MINOR_VERSION 12 /* of GTK: the first to compute names as the web does */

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
is_menu_item (GtkWidget *widget)
{
  GtkAccessibleRole role = gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget));

  return role == GTK_ACCESSIBLE_ROLE_MENU_ITEM || role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_CHECKBOX
         || role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_RADIO;
}

static gboolean
is_button (GtkWidget *widget)
{
  return GTK_IS_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget)
         || is_menu_item (widget);
}

static void
name_button (GtkWidget *button)
{
  GtkWidget *parent = gtk_widget_get_parent (button);
  const char *name = find_text (button, FALSE);

  /* The button inside one of these takes the focus, and goes by its name. */
  if (name == NULL && !has_label (button) && (GTK_IS_MENU_BUTTON (parent) || GTK_IS_DROP_DOWN (parent)))
    {
      gtk_accessible_update_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY, parent,
                                      NULL, -1);
      return;
    }
  if (name == NULL && !has_label (button))
    name = find_text (button, TRUE);
  if (name == NULL && !has_label (button))
    name = gtk_widget_get_tooltip_text (button);
  if (name != NULL)
    ll_set_accessible_label (button, name);
  if (has_label (button))
    gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

static void
collect_text (GtkWidget *widget, GString *text)
{
  if (GTK_IS_LABEL (widget) && *gtk_label_get_text (GTK_LABEL (widget)) != '\0')
    g_string_append_printf (text, "%s%s", text->len > 0 ? "; " : "", gtk_label_get_text (GTK_LABEL (widget)));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    collect_text (child, text);
}

/* A list uses its rows again for other items, so a row is named after its cells each time it gets the focus.
 */
static void
name_focused_row (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *list = focus != NULL ? gtk_widget_get_parent (focus) : NULL;

  if (!GTK_IS_LIST_VIEW (list))
    return;

  g_autoptr (GString) text = g_string_new (NULL);

  collect_text (focus, text);
  ll_set_accessible_label (focus, text->str);
}

/* GTK names the inner button after each new label. */
static void
name_inner_button (GtkWidget *menu_button)
{
  name_button (gtk_widget_get_first_child (menu_button));
}

/* A view's tab takes another of its labels as a second name when the window's width turns it. */
static void
name_owner (GtkWidget *label)
{
  GtkWidget *owner = gtk_widget_get_ancestor (label, GTK_TYPE_BUTTON);

  if (owner != NULL)
    name_button (owner);
}

static void
connect_once (GtkWidget *widget, const char *signal, GCallback handler)
{
  g_signal_handlers_disconnect_by_func (widget, handler, NULL);
  g_signal_connect (widget, signal, handler, NULL);
}

static gboolean
on_mapped (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (is_button (widget))
    name_button (widget);
  if (GTK_IS_MENU_BUTTON (widget))
    connect_once (widget, "notify::label", G_CALLBACK (name_inner_button));
  else if (GTK_IS_LABEL (widget))
    connect_once (widget, "notify::mnemonic-widget", G_CALLBACK (name_owner));
  else if (GTK_IS_WINDOW (widget))
    connect_once (widget, "notify::focus-widget", G_CALLBACK (name_focused_row));
  return TRUE;
}

static void
name_drop_down (GtkWidget *drop_down)
{
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (drop_down), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (gtk_widget_get_first_child (drop_down)),
                                  GTK_ACCESSIBLE_RELATION_LABELLED_BY, drop_down, NULL, -1);
}

static gboolean
on_mapped_in_later_gtk (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (is_menu_item (widget))
    name_button (widget);
  else if (GTK_IS_DROP_DOWN (widget) && has_label (widget))
    name_drop_down (widget);
  return TRUE;
}

void
ll_mend_accessible_names (void)
{
  g_autoptr (GTypeClass) class = g_type_class_ref (GTK_TYPE_WIDGET);

  g_signal_add_emission_hook (
      g_signal_lookup ("map", G_TYPE_FROM_CLASS (class)), 0,
      gtk_get_minor_version () < FIRST_ARIA_MINOR_VERSION ? on_mapped : on_mapped_in_later_gtk, NULL, NULL);
}
