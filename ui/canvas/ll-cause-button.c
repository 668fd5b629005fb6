#include "ui/canvas/ll-cause-button.h"

#include "core/base/ll-cause.h"

static LlCause
find_cause (LlDocument *document)
{
  const LlResults *results = ll_document_get_results (document);
  const LlNetwork *network = ll_document_get_study (document)->network;

  for (guint i = 0; results != NULL && i < results->current->len + results->entries->len; i++)
    {
      guint n_current = results->current->len;
      const LlEntry *entry =
          i < n_current ? ll_entry_at (results->current, i) : ll_entry_at (results->entries, i - n_current);
      LlCause cause = ll_error_get_cause (entry->stale ? NULL : entry->block->error);

      if (cause.kind != LL_CAUSE_NONE
          && cause.index < (cause.kind == LL_CAUSE_LINK ? network->links : network->nodes)->len)
        return cause;
    }
  return (LlCause){ LL_CAUSE_NONE };
}

static void
refresh (GtkButton *button, LlDocument *document)
{
  LlCauseKind kind = find_cause (document).kind;

  gtk_button_set_label (button, kind == LL_CAUSE_NODE ? _ ("Show the Node") : _ ("Show the Link"));
  gtk_widget_set_visible (GTK_WIDGET (button), kind != LL_CAUSE_NONE);
}

static void
on_clicked (LlDocument *document)
{
  LlCause cause = find_cause (document);
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (guint));

  /* It may be selected already, and out of view. */
  ll_document_select (document, NULL, NULL);
  g_array_append_val (chosen, cause.index);
  ll_document_select (document, cause.kind == LL_CAUSE_NODE ? chosen : NULL,
                      cause.kind == LL_CAUSE_LINK ? chosen : NULL);
}

GtkWidget *
ll_cause_button_new (LlDocument *document)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "name", "show-cause", "valign", GTK_ALIGN_CENTER,
                                    "tooltip-text", _ ("Select what the error is about"), NULL);

  gtk_widget_add_css_class (button, "suggested-action");
  g_signal_connect_object (button, "clicked", G_CALLBACK (on_clicked), document, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "results-changed", G_CALLBACK (refresh), button, G_CONNECT_SWAPPED);
  refresh (GTK_BUTTON (button), document);
  return button;
}
