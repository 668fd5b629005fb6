/* The sheet by itself. Its editing is tested through the panels that use it. */
#include "tests/support/ll-widget-test.h"
#include "ui/panels/parts/ll-sheet.h"

static char *
get_text (gpointer owner, guint row, guint column, gboolean exact, gboolean *faint)
{
  return g_strdup_printf ("Row %u.", row);
}

/* As when a link is selected on the map: the sheet scrolls to it while the panels around are laid out too. */
static void
test_follows_the_cursor_during_other_layout (void)
{
  static const LlSheetSource source = { .get_text = get_text };
  g_autoptr (GtkWidget) note = g_object_ref_sink (gtk_label_new (NULL));
  LlSheet *sheet = ll_sheet_new ("Sheet", &source, NULL, GTK_LABEL (note));
  GtkWidget *outer = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", sheet, NULL);
  GArray *columns = ll_sheet_columns_new ();

  for (guint depth = 0; depth < 3; depth++)
    outer = g_object_new (ADW_TYPE_BIN, "child", outer, NULL);
  ll_sheet_columns_add (columns, (LlSheetColumn){ .title = g_strdup ("Name"), .width = 100 });
  ll_sheet_set_shape (sheet, columns, 1000, FALSE);

  GtkWindow *window = ll_widget_test_show (outer, 300, 200);

  for (guint row = 100; row < 1000; row += 100)
    {
      g_autofree char *text = get_text (NULL, row, 0, FALSE, NULL);

      if (row % 200 == 0)
        gtk_widget_queue_allocate (outer);
      ll_sheet_set_cursor (sheet, row, 0);
      ll_wait_until (ll_widget_test_shows (sheet, text));
    }
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  ll_widget_test_init (&argc, &argv);
  g_test_add_func ("/sheet/follows-the-cursor", test_follows_the_cursor_during_other_layout);
  return g_test_run ();
}
