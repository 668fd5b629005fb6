/* The inspector's pages, one for each kind of selection, and what they share. */
#pragma once

#include "ui/panels/parts/ll-field.h"
#include "ui/state/ll-document.h"

typedef struct _LlPage LlPage;

/* The first member of each page's own struct. */
struct _LlPage
{
  LlDocument *document;
  GtkBox *box;

  /* Both are called only while the selection is of the page's kind. The second may be NULL. */
  void (*refresh) (LlPage *page);
  void (*show_results) (LlPage *page);
};

/* Each lasts as long as its box. */
LlPage *ll_node_page_new (LlDocument *document);
LlPage *ll_link_page_new (LlDocument *document);
LlPage *ll_several_page_new (LlDocument *document);
LlPage *ll_demand_page_new (LlDocument *document);
LlPage *ll_study_page_new (LlDocument *document);

/* For those: a zeroed struct of @size, with a box that starts with @heading. */
gpointer ll_page_new (gsize size, LlDocument *document, const char *heading, GDestroyNotify free_page);

static inline const LlStudy *
ll_page_study (gpointer page)
{
  return ll_document_get_study (((LlPage *) page)->document);
}

/* A line with @title, and the returned label for its value. */
GtkLabel *ll_page_add_fact (GtkBox *box, const char *title);
void ll_page_show_count (GtkLabel *fact, guint64 count);

/* Such as "A → B", with the nodes' labels. */
char *ll_page_describe_ends (const LlNetwork *network, guint source, guint target, gboolean directed);

/* A field that sets the fibres of every selected link, and follows them. */
LlField *ll_page_add_fibres (LlPage *page);
void ll_page_show_fibres (LlPage *page, LlField *field);

/* Appends every method's results for the item @kind:SOURCE>TARGET under @heading, if there are any. */
void ll_page_add_results (LlPage *page, GtkBox *box, const char *heading, LlItem about);

/* Counts that take a search of the whole network, made on another thread. */
typedef struct
{
  LlNetwork *network; /* that they are, or will be, of */
  gboolean known;
  guint64 n_connected_pairs;
  guint n_components;
  LlPage *page;
  GCancellable *counting;
} LlCounts;

/* FALSE if they are not yet known for the study; @page is then refreshed when they are. */
gboolean ll_counts_update (LlCounts *counts, LlPage *page);
void ll_counts_clear (LlCounts *counts);
