#include "ui/window/ll-toasts.h"

#include "ui/compat/ll-compat.h"

#define TELLER "ll-teller" /* on the overlay */

typedef struct
{
  LlStudy *study;     /* as it was last seen */
  AdwToast *undoable; /* the toast that offers Undo, or NULL */
  guint edit_source;  /* runs once the edit's own handlers have had their say */
} Teller;

static void
teller_free (gpointer data)
{
  Teller *teller = data;

  g_clear_handle_id (&teller->edit_source, g_source_remove);
  g_clear_object (&teller->undoable);
  g_clear_pointer (&teller->study, ll_study_unref);
  g_free (teller);
}

static void
show (AdwToastOverlay *toasts, const char *text)
{
  Teller *teller = g_object_get_data (G_OBJECT (toasts), TELLER);
  AdwToast *toast = ll_show_message (toasts, text);

  g_clear_object (&teller->undoable);
  if (teller->edit_source == 0)
    return;
  teller->undoable = g_object_ref (toast);
  adw_toast_set_button_label (toast, _ ("_Undo"));
  adw_toast_set_action_name (toast, "win.undo");
}

static gboolean
end_edit (gpointer teller)
{
  ((Teller *) teller)->edit_source = 0;
  return G_SOURCE_REMOVE;
}

static void
on_changed (AdwToastOverlay *toasts, LlDocument *document)
{
  Teller *teller = g_object_get_data (G_OBJECT (toasts), TELLER);
  g_autoptr (LlStudy) before = teller->study;
  const char *action = ll_document_get_undo_action (document);

  teller->study = ll_study_ref (ll_document_get_study (document));
  if (teller->undoable != NULL)
    adw_toast_set_button_label (teller->undoable, NULL);
  g_clear_object (&teller->undoable);
  g_clear_handle_id (&teller->edit_source, g_source_remove);
  if (action == NULL || ll_document_get_redo_action (document) != NULL)
    return;
  teller->edit_source = g_idle_add_full (G_PRIORITY_HIGH, end_edit, teller, NULL);
  if (teller->study->network->nodes->len < before->network->nodes->len
      || teller->study->network->links->len < before->network->links->len)
    show (toasts, _ ("Removed from the network"));
}

void
ll_toasts_follow (AdwToastOverlay *toasts, LlDocument *document)
{
  Teller *teller = g_new0 (Teller, 1);

  teller->study = ll_study_ref (ll_document_get_study (document));
  g_object_set_data_full (G_OBJECT (toasts), TELLER, teller, teller_free);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_changed), toasts, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "message", G_CALLBACK (show), toasts, G_CONNECT_SWAPPED);
}
