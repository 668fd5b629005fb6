#include "ui/window/ll-start-page.h"

#include "ui/help/ll-help-window.h"
#include "ui/window/ll-gallery.h"
#include "ui/window/ll-recent.h"

#define MOST_RECENT 4 /* one row of cards */

struct _LlStartPage
{
  AdwBin parent_instance;

  GtkWidget *recent_group;
  GtkFlowBox *recent_cards;
  AdwBin *gallery_slot;
};

G_DEFINE_FINAL_TYPE (LlStartPage, ll_start_page, ADW_TYPE_BIN)

static void
add_recent (LlStartPage *self, GtkRecentInfo *info)
{
  g_autofree char *place = gtk_recent_info_get_uri_display (info);
  g_autofree char *folder = g_path_get_dirname (place != NULL ? place : "");
  GtkWidget *card =
      ll_gallery_add_card (self->recent_cards, NULL, gtk_recent_info_get_display_name (info), folder, 1);

  gtk_widget_set_tooltip_text (card, place);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (card), "s", gtk_recent_info_get_uri (info));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (card), "win.open-uri");
}

static void
show_recent (LlStartPage *self)
{
  g_autoptr (GPtrArray) latest = ll_recent_list ();

  for (GtkFlowBoxChild *old; (old = gtk_flow_box_get_child_at_index (self->recent_cards, 0)) != NULL;)
    gtk_flow_box_remove (self->recent_cards, GTK_WIDGET (old));
  for (guint i = 0; i < MIN (latest->len, MOST_RECENT); i++)
    add_recent (self, latest->pdata[i]);
  gtk_widget_set_visible (self->recent_group, latest->len > 0);
}

static void
show_tutorial (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ll_help_present (GTK_WINDOW (gtk_widget_get_root (widget)), "tutorial.md");
}

static void
ll_start_page_dispose (GObject *object)
{
  g_signal_handlers_disconnect_by_data (gtk_recent_manager_get_default (), object);
  G_OBJECT_CLASS (ll_start_page_parent_class)->dispose (object);
}

static void
ll_start_page_class_init (LlStartPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_start_page_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/ll-start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, LlStartPage, recent_group);
  gtk_widget_class_bind_template_child (widget_class, LlStartPage, recent_cards);
  gtk_widget_class_bind_template_child (widget_class, LlStartPage, gallery_slot);
  gtk_widget_class_install_action (widget_class, "start.tutorial", NULL, show_tutorial);
}

static void
ll_start_page_init (LlStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_bin_set_child (self->gallery_slot, ll_gallery_new ());
  g_signal_connect_swapped (gtk_recent_manager_get_default (), "changed", G_CALLBACK (show_recent), self);
  show_recent (self);
}
