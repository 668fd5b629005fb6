#include "ui/compat/ll-tab-stop.h"

struct _LlTabStop
{
  AdwBin parent;
};

G_DEFINE_FINAL_TYPE (LlTabStop, ll_tab_stop, ADW_TYPE_BIN)

static gboolean
ll_tab_stop_focus (GtkWidget *widget, GtkDirectionType direction)
{
  if (gtk_widget_get_focus_child (widget) != NULL
      && (direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD))
    return FALSE;
  return GTK_WIDGET_CLASS (ll_tab_stop_parent_class)->focus (widget, direction);
}

static void
ll_tab_stop_class_init (LlTabStopClass *class)
{
  GTK_WIDGET_CLASS (class)->focus = ll_tab_stop_focus;
}

static void
ll_tab_stop_init (LlTabStop *self)
{
}

GtkWidget *
ll_tab_stop_new (GtkWidget *list)
{
  return g_object_new (ll_tab_stop_get_type (), "child", list, NULL);
}
