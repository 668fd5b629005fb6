#pragma once

#include "ui/figure/report/ll-pages.h"

/* Where the next thing goes. The pages are flowed twice: first to count them, and then to draw them. */
typedef struct
{
  const LlPages *pages;
  const LlWork *work;
  const LlTheme *theme;
  cairo_t *cr; /* NULL while counting */
  double left, width, top, bottom;
  double y;
  guint page, n_pages; /* from 1; the second is 0 while counting */
} LlFlow;

/* Starts a new page unless @height fits on this one, or this one is empty. Says whether it did. */
gboolean ll_flow_make_room (LlFlow *flow, double height);

/* Takes @text, and gives it with the names of ll_pages_shorten made short. */
char *ll_pages_take_shortened (LlPages *pages, char *text);

LlPageTable *ll_page_table_new (LlPages *pages);
void ll_page_table_free (LlPageTable *table);

/* The height that must stay together at the table's start: all of it, if it is short. */
double ll_page_table_measure (LlPageTable *table, const LlFlow *flow);
void ll_page_table_flow (LlPageTable *table, LlFlow *flow);
