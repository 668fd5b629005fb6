#include "ui/panels/inspector/ll-equipment-rows.h"

typedef struct
{
  LlPage page;
  GtkLabel *n_nodes, *n_links;
  LlField *fibres;
  LlEquipmentRows equipment;
} SeveralPage;

static void
refresh (LlPage *page)
{
  SeveralPage *self = (SeveralPage *) page;
  guint n_links = ll_document_get_selected_links (page->document)->len;

  ll_page_show_count (self->n_nodes, ll_document_get_selected_nodes (page->document)->len);
  ll_page_show_count (self->n_links, n_links);
  ll_page_show_fibres (page, self->fibres);
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->fibres)), n_links > 0);
  ll_equipment_rows_refresh (&self->equipment);
}

LlPage *
ll_several_page_new (LlDocument *document)
{
  SeveralPage *self = ll_page_new (sizeof (SeveralPage), document, _ ("Selection"), g_free);

  self->page.refresh = refresh;
  self->n_nodes = ll_page_add_fact (self->page.box, _ ("Nodes"));
  self->n_links = ll_page_add_fact (self->page.box, _ ("Links"));
  self->fibres = ll_page_add_fibres (&self->page);
  ll_equipment_rows_add (&self->equipment, &self->page);
  return &self->page;
}
