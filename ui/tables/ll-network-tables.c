#include "ui/tables/ll-network-tables.h"

#include "ui/panels/ll-traffic-view.h"
#include "ui/tables/ll-item-table.h"
#include "ui/tables/tables-resources.h"

G_DECLARE_FINAL_TYPE (LlNetworkTables, ll_network_tables, LL, NETWORK_TABLES, GtkBox)

struct _LlNetworkTables
{
  GtkBox parent_instance;

  /* From the template. */
  GtkStack *pages;
  AdwBin *nodes, *links, *traffic;
};

G_DEFINE_FINAL_TYPE (LlNetworkTables, ll_network_tables, GTK_TYPE_BOX)

/* Nodes leave the traffic in view, since selecting them is how a new demand's ends are offered. */
static void
follow_selection (LlNetworkTables *self, LlDocument *document)
{
  guint n_nodes = ll_document_get_selected_nodes (document)->len;
  guint n_links = ll_document_get_selected_links (document)->len;

  /* A table that is being edited stays, whatever its edits do to the selection. */
  if (gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL)
    return;
  if (ll_document_get_selected_demand (document, NULL, NULL))
    gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->traffic));
  else if (n_links > 0 && n_nodes == 0)
    gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->links));
  else if (n_nodes > 0 && n_links == 0
           && gtk_stack_get_visible_child (self->pages) != GTK_WIDGET (self->traffic))
    gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->nodes));
}

static void
show_page (GtkWidget *widget, const char *action, GVariant *name)
{
  gtk_stack_set_visible_child_name (LL_NETWORK_TABLES (widget)->pages, g_variant_get_string (name, NULL));
}

static void
ll_network_tables_class_init (LlNetworkTablesClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  /* The resource registers itself, but only this call makes the linker take it from a static library. */
  ll_tables_get_resource ();
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/tables/ll-network-tables.ui");
  gtk_widget_class_bind_template_child (widget_class, LlNetworkTables, pages);
  gtk_widget_class_bind_template_child (widget_class, LlNetworkTables, nodes);
  gtk_widget_class_bind_template_child (widget_class, LlNetworkTables, links);
  gtk_widget_class_bind_template_child (widget_class, LlNetworkTables, traffic);
  gtk_widget_class_install_action (widget_class, "tables.show", "s", show_page);
}

static void
ll_network_tables_init (LlNetworkTables *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_form_make_compact (GTK_WIDGET (self));
}

GtkWidget *
ll_network_tables_new (LlDocument *document)
{
  LlNetworkTables *self = g_object_new (ll_network_tables_get_type (), NULL);

  adw_bin_set_child (self->nodes, ll_item_table_new (document, &ll_node_items));
  adw_bin_set_child (self->links, ll_item_table_new (document, &ll_link_items));
  adw_bin_set_child (self->traffic, ll_traffic_view_new (document));
  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->traffic));
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (follow_selection), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
