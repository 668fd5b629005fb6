/* Stands in for a file manager: a small window from which the file on its command line can be dragged. */
#include <gtk/gtk.h>

int
main (int argc, char **argv)
{
  g_assert (argc == 2);
  gtk_init ();

  g_autoptr (GFile) file = g_file_new_for_commandline_arg (argv[1]);
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *list = g_strconcat (uri, "\r\n", NULL);
  g_autoptr (GBytes) bytes = g_bytes_new (list, strlen (list));
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_for_bytes ("text/uri-list", bytes);
  GtkWidget *window = g_object_new (GTK_TYPE_WINDOW, "title", "Drag source", "decorated", FALSE,
                                    "default-width", 320, "default-height", 60, NULL);

  gtk_widget_add_controller (window, g_object_new (GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
  gtk_window_present (GTK_WINDOW (window));
  while (g_list_model_get_n_items (gtk_window_get_toplevels ()) > 0)
    g_main_context_iteration (NULL, TRUE);
  return 0;
}
