#include "ui/panels/ll-inspector.h"

#include "ui/panels/inspector/ll-page.h"

#define INSPECTOR_WIDTH 230 /* px */

typedef enum
{
  STUDY,
  NODE,
  LINK,
  SEVERAL,
  DEMAND,
  N_PAGES
} Subject;

G_DECLARE_FINAL_TYPE (LlInspector, ll_inspector, LL, INSPECTOR, AdwBin)

struct _LlInspector
{
  AdwBin parent_instance;

  LlDocument *document;
  LlPage *pages[N_PAGES];
};

G_DEFINE_FINAL_TYPE (LlInspector, ll_inspector, ADW_TYPE_BIN)

static Subject
find_subject (LlInspector *self)
{
  guint n_nodes = ll_document_get_selected_nodes (self->document)->len;
  guint n_links = ll_document_get_selected_links (self->document)->len;
  guint source = 0, target = 0;

  if (!ll_document_get_study (self->document)->model->uses_network)
    return STUDY;
  if (ll_document_get_selected_demand (self->document, &source, &target)
      && ll_study_find_own_traffic (ll_document_get_study (self->document)) == NULL)
    return DEMAND;
  if (n_nodes + n_links > 1)
    return SEVERAL;
  return n_nodes > 0 ? NODE : n_links > 0 ? LINK : STUDY;
}

static void
show_results (LlInspector *self)
{
  LlPage *page = self->pages[find_subject (self)];

  if (page->show_results != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)))
    page->show_results (page);
}

static void
refresh (LlInspector *self)
{
  LlPage *page = self->pages[find_subject (self)];

  /* A page is hidden before its subject can go, and what was typed in it goes first. */
  for (guint i = 0; i < N_PAGES; i++)
    {
      GtkWidget *box = GTK_WIDGET (self->pages[i]->box);

      if (self->pages[i] != page && gtk_widget_get_visible (box))
        ll_fields_revert (box);
      gtk_widget_set_visible (box, self->pages[i] == page);
    }
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    page->refresh (page);
  show_results (self);
}

/* What was being typed for one node or link must not land on the next. */
static void
change_subject (LlInspector *self)
{
  ll_fields_revert (self);
  refresh (self);
}

static void
ll_inspector_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_inspector_parent_class)->map (widget);
  refresh (LL_INSPECTOR (widget));
}

static void
ll_inspector_finalize (GObject *object)
{
  g_object_unref (LL_INSPECTOR (object)->document);
  G_OBJECT_CLASS (ll_inspector_parent_class)->finalize (object);
}

static void
ll_inspector_class_init (LlInspectorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = ll_inspector_finalize;
  GTK_WIDGET_CLASS (class)->map = ll_inspector_map;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
ll_inspector_init (LlInspector *self)
{
  ll_set_accessible_label (self, _ ("Inspector"));
}

GtkWidget *
ll_inspector_new (LlDocument *document)
{
  LlInspector *self = g_object_new (ll_inspector_get_type (), NULL);
  GtkBox *column = ll_form_column_new (ADW_BIN (self), INSPECTOR_WIDTH);

  self->document = g_object_ref (document);
  self->pages[STUDY] = ll_study_page_new (document);
  self->pages[NODE] = ll_node_page_new (document);
  self->pages[LINK] = ll_link_page_new (document);
  self->pages[SEVERAL] = ll_several_page_new (document);
  self->pages[DEMAND] = ll_demand_page_new (document);
  for (guint i = 0; i < N_PAGES; i++)
    gtk_box_append (column, GTK_WIDGET (self->pages[i]->box));
  g_signal_connect_object (document, "replaced", G_CALLBACK (ll_fields_revert), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "results-changed", G_CALLBACK (show_results), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-changed", G_CALLBACK (change_subject), self,
                           G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}
