#include "tests/support/ll-widget-test.h"
#include "tests/ui/window/ll-random-user.h"
#include "ui/panels/parts/ll-sheet.h"

static const char *const texts[] = {
  "1",   "2", "3", "4",     "8",   "16",   "0.5",  "0.1",  "40",         "0",       "-1",   "1e9", "1e-300",
  "nan", "",  " ", "2 4 8", "1,5", "<b>&", "%s%n", "שלום", "1\t2\n3\t4", "0\t1\t5", "1e-3", "2 %",
};

static gboolean
is_off_limits (GtkWidget *widget)
{
  return GTK_IS_WINDOW_CONTROLS (widget) || ADW_IS_ABOUT_WINDOW (widget);
}

static void
list_controls (GtkWidget *widget, GPtrArray *controls)
{
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget) || is_off_limits (widget))
    return;

  /* An open popover takes all input. */
  if (GTK_IS_POPOVER (widget))
    g_ptr_array_set_size (controls, 0);
  if (GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget) || GTK_IS_TEXT (widget) || LL_IS_SHEET (widget)
      || GTK_IS_EXPANDER (widget) || GTK_IS_DROP_DOWN (widget) || GTK_IS_LIST_VIEW (widget)
      || GTK_IS_POPOVER (widget)
      || gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget)) == GTK_ACCESSIBLE_ROLE_MENU_ITEM)
    g_ptr_array_add (controls, widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && !GTK_IS_DROP_DOWN (widget);
       child = gtk_widget_get_next_sibling (child))
    if (controls->len == 0 || !GTK_IS_POPOVER (controls->pdata[0])
        || gtk_widget_is_ancestor (child, controls->pdata[0]))
      list_controls (child, controls);
}

static void
type_into (User *user, GtkWidget *entry)
{
  const char *text = PICK (user, texts);

  NOTE ("  type %s", text);
  gtk_widget_grab_focus (entry);
  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  if (roll (user, 5) > 0 && gtk_widget_get_mapped (entry))
    g_signal_emit_by_name (entry, "activate");
}

static void
use_sheet (User *user, LlSheet *sheet)
{
  gtk_widget_grab_focus (GTK_WIDGET (sheet));
  ll_sheet_set_cursor (sheet, roll (user, 4), roll (user, 4));
  if (roll (user, 3) == 0)
    {
      gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (sheet)), PICK (user, texts));
      ll_sheet_paste (sheet);
      return;
    }
  ll_sheet_edit (sheet);

  GtkWidget *editor = ll_widget_test_find (sheet, GTK_TYPE_TEXT, NULL);

  if (editor != NULL && gtk_widget_get_mapped (editor))
    type_into (user, editor);
}

static void
use_list (User *user, GtkWidget *list)
{
  guint count = g_list_model_get_n_items (
      GTK_IS_DROP_DOWN (list) ? gtk_drop_down_get_model (GTK_DROP_DOWN (list))
                              : G_LIST_MODEL (gtk_list_view_get_model (GTK_LIST_VIEW (list))));

  if (count > 0 && GTK_IS_DROP_DOWN (list))
    gtk_drop_down_set_selected (GTK_DROP_DOWN (list), roll (user, count));
  else if (count > 0)
    gtk_widget_activate_action (list, "list.activate-item", "u", roll (user, count));
}

/* No user can open a menu whose button is not laid out yet, or is scrolled out of sight. */
static void
open_menu (GtkWidget *button)
{
  graphene_rect_t bounds;

  ll_widget_test_wait (50);

  GtkWidget *root = GTK_WIDGET (gtk_widget_get_root (button));

  if (root != NULL && gtk_widget_get_mapped (button) && gtk_widget_compute_bounds (button, root, &bounds)
      && bounds.size.width > 0 && gtk_widget_contains (root, bounds.origin.x, bounds.origin.y))
    g_signal_emit_by_name (button, "clicked");
}

void
use_control_in (User *user, GtkWidget *part)
{
  g_autoptr (GPtrArray) controls = g_ptr_array_new ();

  list_controls (part, controls);
  if (controls->len == 0)
    return;

  g_autoptr (GtkWidget) control = g_object_ref (controls->pdata[roll (user, controls->len)]);

  NOTE ("use %s in %s", gtk_widget_get_name (control), gtk_widget_get_name (gtk_widget_get_parent (control)));
  if (GTK_IS_POPOVER (control))
    gtk_popover_popdown (GTK_POPOVER (control));
  else if (GTK_IS_TEXT (control))
    type_into (user, control);
  else if (LL_IS_SHEET (control))
    use_sheet (user, LL_SHEET (control));
  else if (GTK_IS_DROP_DOWN (control) || GTK_IS_LIST_VIEW (control))
    use_list (user, control);
  else if (GTK_IS_MENU_BUTTON (gtk_widget_get_parent (control)))
    open_menu (control);
  else if (GTK_IS_BUTTON (control))
    g_signal_emit_by_name (control, "clicked");
  else
    gtk_widget_activate (control);
}
