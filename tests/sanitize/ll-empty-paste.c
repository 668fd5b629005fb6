/* Asked for text that the clipboard does not have, as after Copy Chart, GTK 4.8 loses the request's task.
 * That leak's stack ends in g_malloc, which leaves nothing narrow to suppress. */
#include <dlfcn.h>
#include <gtk/gtk.h>

void __lsan_disable (void);
void __lsan_enable (void);

void
gdk_clipboard_read_text_async (GdkClipboard *clipboard, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer data)
{
  __typeof__ (&gdk_clipboard_read_text_async) real = dlsym (RTLD_NEXT, "gdk_clipboard_read_text_async");
  gboolean has_text =
      gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), G_TYPE_STRING);

  if (!has_text)
    __lsan_disable ();
  real (clipboard, cancellable, callback, data);
  if (!has_text)
    __lsan_enable ();
}
