#include "ui/window/ll-study-details.h"

#include "ui/panels/inspector/ll-page.h"

#define WIDTH 300 /* px */
#define PAGE "ll-details-page"

static void
refresh (GtkWidget *popover)
{
  LlPage *page = g_object_get_data (G_OBJECT (popover), PAGE);

  if (gtk_widget_get_visible (popover))
    page->refresh (page);
}

GtkWidget *
ll_study_details_new (LlDocument *document)
{
  LlPage *page = ll_study_page_new (document);
  GtkWidget *clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", WIDTH, "tightening-threshold", WIDTH,
                                   "width-request", WIDTH, "child", page->box, NULL);
  GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "name", "study-details", "child", clamp, NULL);

  g_object_set_data (G_OBJECT (popover), PAGE, page);
  g_signal_connect (popover, "notify::visible", G_CALLBACK (refresh), NULL);
  g_signal_connect_object (document, "replaced", G_CALLBACK (ll_fields_revert), popover, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), popover, G_CONNECT_SWAPPED);
  return popover;
}
