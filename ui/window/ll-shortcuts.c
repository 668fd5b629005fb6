#include "ui/window/ll-shortcuts.h"

#include "ui/canvas/ll-canvas.h"
#include "ui/window/ll-page-dialog.h"

static const LlShortcut window_shortcuts[] = {
  { .title = N_ ("Study") },
  { "<Control>n", "win.new", N_ ("New study") },
  { "<Control>o", "win.open", N_ ("Open a file") },
  { "<Control>s", "win.save", N_ ("Save") },
  { "<Control><Shift>s", "win.save-as", N_ ("Save as") },
  { "<Control>e", "win.export", N_ ("Export") },
  { "<Control><Shift>e", "win.export-report", N_ ("Export the whole report") },
  { "<Control><Shift>c", "win.copy-chart", N_ ("Copy the figure in view") },
  { "<Control>p", "win.print-chart", N_ ("Print the figure in view") },
  { "<Control>z", "win.undo", N_ ("Undo") },
  { "<Control><Shift>z <Control>y", "win.redo", N_ ("Redo") },
  { "<Control>f", "win.find-node", N_ ("Find a node") },
  { "<Control>r", "win.run", N_ ("Run") },
  { "<Control>period", "win.stop", N_ ("Stop") },

  { .title = N_ ("Views") },
  { "<Alt>1", "win.view::network", N_ ("Network") },
  { "<Alt>2", "win.view::blocking", N_ ("Blocking") },
  { "<Alt>3", "win.view::plan", N_ ("Plan") },
  { "<Alt>4", "win.view::compare", N_ ("Compare") },
  { "<Control><Shift>m", "win.fill-map", N_ ("Fill the view with the map") },
  { "<Control><Shift>f", "win.fill-view", N_ ("Fill the view with the chart or the table") },
  { "F9", "win.show-sidebar", N_ ("Show or hide the side panel") },
  { "F8", NULL, N_ ("Move the divider") },

  { .title = N_ ("General") },
  { "F1", "win.help", N_ ("Help") },
  { "<Shift>F1", "win.model-help", N_ ("Help on this model") },
  { "<Control>question", "win.shortcuts", N_ ("Keyboard shortcuts") },
  { "F10", NULL, N_ ("Main menu") },
  { "<Control><Shift>n", "app.new-window", N_ ("New window") },
  { "<Control>w", "win.close", N_ ("Close the window") },
  { "<Control>q", "app.quit", N_ ("Quit") },
  { NULL },
};

static const LlShortcut part_shortcuts[] = {
  { .title = N_ ("Chart") },
  { "Left Right", NULL, N_ ("Previous or next point") },
  { "Up Down", NULL, N_ ("Curve above or below") },
  { "Home End", NULL, N_ ("First or last point") },
  { "plus minus", NULL, N_ ("Zoom in or out") },
  { "x <Shift>x", NULL, N_ ("Zoom the x axis alone") },
  { "y <Shift>y", NULL, N_ ("Zoom the y axis alone") },
  { "<Alt>Left...Right", NULL, N_ ("Move the view") },
  { "0", NULL, N_ ("Reset the zoom") },
  { "k", NULL, N_ ("Keep the view as the figure's range") },

  { .title = N_ ("Fields and Tables") },
  { "Up Down", NULL, N_ ("Step a number") },
  { "Return F2", NULL, N_ ("Edit the cell") },
  { "Escape", NULL, N_ ("Take back what was typed") },
  { "space", NULL, N_ ("Sort by the column") },
  { "<Control>c", NULL, N_ ("Copy") },
  { "<Control>v", NULL, N_ ("Paste") },
  { "Delete", NULL, N_ ("Remove the selected rows") },
  { NULL },
};

void
ll_shortcuts_install (GtkApplication *application)
{
  for (guint i = 0; i < G_N_ELEMENTS (window_shortcuts); i++)
    if (window_shortcuts[i].action != NULL)
      {
        g_auto (GStrv) keys = g_strsplit (window_shortcuts[i].keys, " ", -1);

        gtk_application_set_accels_for_action (application, window_shortcuts[i].action,
                                               (const char *const *) keys);
      }
}

static void
add_line (GtkBox *column, const LlShortcut *line)
{
  GtkWidget *title =
      g_object_new (GTK_TYPE_LABEL, "label", _ (line->title), "xalign", 0.0, "wrap", TRUE, NULL);

  if (line->keys == NULL)
    {
      gtk_widget_add_css_class (title, "heading");
      gtk_widget_set_margin_top (title, 18);
      gtk_box_append (column, title);
      return;
    }

  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12));
  GtkWidget *keys = ll_keys_label_new (line->keys);

  gtk_widget_set_valign (keys, GTK_ALIGN_CENTER);
  gtk_widget_set_hexpand (title, TRUE);
  gtk_box_append (row, title);
  gtk_box_append (row, keys);
  gtk_box_append (column, GTK_WIDGET (row));
}

/* @tables ends with NULL. */
static GtkWidget *
column_new (const LlShortcut *const *tables)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);

  for (; *tables != NULL; tables++)
    for (const LlShortcut *line = *tables; line->keys != NULL || line->title != NULL; line++)
      if (line->title != NULL)
        add_line (GTK_BOX (column), line);
  return column;
}

/* Not a GtkShortcutsWindow: that is deprecated, does not scroll, and in GTK 4.8 mislays a second page. */
void
ll_shortcuts_present (GtkWindow *parent)
{
  GtkWidget *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 48);

  gtk_widget_add_css_class (columns, "shortcuts");
  gtk_box_append (GTK_BOX (columns),
                  column_new ((const LlShortcut *[]){ window_shortcuts, part_shortcuts, NULL }));
  gtk_box_append (GTK_BOX (columns), column_new ((const LlShortcut *[]){ ll_canvas_shortcuts, NULL }));
  ll_page_dialog_present (parent, _ ("Keyboard Shortcuts"), columns);
}
