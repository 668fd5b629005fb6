#include "ui/window/ll-page-dialog.h"

#include <adwaita.h>

void
ll_page_dialog_present (GtkWindow *parent, const char *title, GtkWidget *page)
{
  g_autoptr (GtkBuilder) builder =
      gtk_builder_new_from_resource ("/io/github/lightload/Lightload/ll-page-dialog.ui");
  GtkWindow *dialog = GTK_WINDOW (gtk_builder_get_object (builder, "dialog"));

  adw_bin_set_child (ADW_BIN (gtk_builder_get_object (builder, "slot")), page);
  gtk_window_set_title (dialog, title);
  gtk_window_set_transient_for (dialog, parent);
  gtk_window_present (dialog);
}
