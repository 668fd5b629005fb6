/* GTK 4.8's own file chooser leaks a kilobyte once it is shown, with stacks that end in g_malloc. A test that
 * only cancels the choosers that it meets links this, and keeps its leak detection. */
#include <gtk/gtk.h>

static gboolean
cancel (gpointer dialog)
{
  g_signal_emit_by_name (dialog, "response", GTK_RESPONSE_CANCEL);
  return G_SOURCE_REMOVE;
}

void
gtk_native_dialog_show (GtkNativeDialog *self)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, cancel, g_object_ref (self), g_object_unref);
}
