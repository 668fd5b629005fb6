/* GTK 4.8's own file chooser leaks, in a program with none of our code too, and the stacks end in g_malloc. A
 * test that only cancels the choosers that it meets links this, and keeps its leak detection. */
#define _GNU_SOURCE

#include <dlfcn.h>
#include <gtk/gtk.h>

void __lsan_disable (void);
void __lsan_enable (void);
void __lsan_ignore_object (const void *object);

#define NEXT(name) ((__typeof__ (&(name))) dlsym (RTLD_NEXT, #name))

static gboolean
lies_in (const void *code, const char *library)
{
  Dl_info place;

  return dladdr (code, &place) != 0 && strstr (place.dli_fname, library) != NULL;
}

static gboolean
cancel (gpointer dialog)
{
  g_signal_emit_by_name (dialog, "response", GTK_RESPONSE_CANCEL);
  return G_SOURCE_REMOVE;
}

/* Showing it would lose a kilobyte. */
void
gtk_native_dialog_show (GtkNativeDialog *self)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, cancel, g_object_ref (self), g_object_unref);
}

/* Making it loses the description of the root folder. */
GFileInfo *
g_file_query_info_finish (GFile *file, GAsyncResult *result, GError **error)
{
  GFileInfo *info = NEXT (g_file_query_info_finish) (file, result, error);

  if (info != NULL && g_strcmp0 (g_file_peek_path (file), "/") == 0)
    __lsan_ignore_object (info);
  return info;
}

static GAsyncReadyCallback list_providers;

static void
list_providers_unwatched (GObject *source, GAsyncResult *result, gpointer data)
{
  __lsan_disable ();
  list_providers (source, result, data);
  __lsan_enable ();
}

/* Its sidebar starts libcloudproviders, which loses the paths and errors of the folders that it searches. */
void
g_bus_get (GBusType bus, GCancellable *cancellable, GAsyncReadyCallback callback, gpointer data)
{
  if (lies_in ((const void *) callback, "libcloudproviders"))
    {
      list_providers = callback;
      callback = list_providers_unwatched;
    }
  NEXT (g_bus_get) (bus, cancellable, callback, data);
}
