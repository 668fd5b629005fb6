#include "core/base/ll-file.h"
#include "core/base/ll-names.h"
#include "core/formats/import/ll-graphml-write.h"
#include "core/formats/ll-results-text.h"
#include "ui/figure/chart/ll-chart-export.h"
#include "ui/figure/map/ll-map-export.h"
#include "ui/publish/ll-figure-dialog.h"
#include "ui/publish/ll-figure-send.h"
#include "ui/window/ll-window-private.h"

static gboolean
write_chart (const LlWrite *write, GError **error)
{
  return ll_chart_export (write->study, write->results, write->file, error);
}

static gboolean
write_totals (const LlWrite *write, GError **error)
{
  return ll_write_text (write, ll_results_to_csv (write->results, FALSE), error);
}

static gboolean
write_items (const LlWrite *write, GError **error)
{
  LlRowSource rows = ll_results_as_rows (write->results, TRUE);

  ll_rows_name_by (&rows, write->study);
  return ll_write_text (write, ll_rows_to_csv (&rows), error);
}

static gboolean
write_picture (const LlWrite *write, GError **error)
{
  if (write->scores != NULL)
    return ll_map_export_scores (write->study, write->scores, write->with_land, write->file, error);
  return ll_map_export (write->study, write->results, write->with_land, write->file, error);
}

static gboolean
write_graphml (const LlWrite *write, GError **error)
{
  return ll_write_text (write, ll_graphml_write (write->study), error);
}

/* The window that dialogs go over. */
static GtkWindow *
find_front (LlWindow *self)
{
  GtkWindow *dialog = ll_figure_dialog_find (GTK_WINDOW (self));

  return dialog != NULL ? dialog : GTK_WINDOW (self);
}

/* FALSE if the figure's dialog refuses what is being typed in it. */
static gboolean
settle_figure (LlWindow *self)
{
  return find_front (self) == GTK_WINDOW (self) || ll_fields_apply_focused (find_front (self));
}

static void
tell_exported (LlWindow *self, const LlWrite *write, const GError *error, const char *caveat)
{
  g_autofree char *name = ll_file_display_name (write->file);
  g_autofree char *text = g_strdup_printf (_ ("Exported %s. %s"), name, caveat);

  if (error != NULL)
    ll_show_error (GTK_WIDGET (find_front (self)), _ ("Cannot Export"), error->message);
  else
    ll_document_tell (self->document, g_strchomp (text));
}

static void
on_exported (LlWindow *self, const LlWrite *write, const GError *error)
{
  tell_exported (self, write, error, "");
}

static const char *
describe_gaps (const LlResults *results, gboolean wants_detail)
{
  for (guint i = 0; i < results->entries->len; i++)
    {
      const LlEntry *entry = ll_entry_at (results->entries, i);

      if (entry->stale)
        return _ ("Results that are out of date are left out.");
      if (entry->block->error != NULL)
        return _ ("Points that could not be solved are left out.");
      if (wants_detail && !entry->block->detailed)
        return _ ("This sweep is too large to keep every item at every point.");
    }
  return "";
}

static void
on_results_exported (LlWindow *self, const LlWrite *write, const GError *error)
{
  tell_exported (self, write, error, describe_gaps (write->results, FALSE));
}

static void
on_items_exported (LlWindow *self, const LlWrite *write, const GError *error)
{
  tell_exported (self, write, error, describe_gaps (write->results, TRUE));
}

/* Each is an action whose parameter is the file's ending. */
typedef struct
{
  const char *action, *title, *suffix;
  LlWriteFunc write;
  LlWrittenFunc written;
  gboolean needs_results;
} Export;

static const Export exports[] = {
  { "export-chart", N_ ("Export the Chart"), "-chart", write_chart, on_results_exported, TRUE },
  { "export-totals", N_ ("Export the Results"), "-results", write_totals, on_results_exported, TRUE },
  { "export-items", N_ ("Export the Results"), "-items", write_items, on_items_exported, TRUE },
  { "export-picture", N_ ("Export the Picture"), "-picture", write_picture, on_exported },
  { "export-network", N_ ("Export the Network"), "-network", write_graphml, on_exported },
  { NULL },
};

static gboolean
has_fresh_rows (const LlResults *results)
{
  for (guint i = 0; results != NULL && i < results->entries->len; i++)
    if (!ll_entry_at (results->entries, i)->stale && ll_entry_at (results->entries, i)->block->rows->len > 0)
      return TRUE;
  return FALSE;
}

static gboolean
can_export (LlWindow *self, const Export *export)
{
  const LlStudy *study = ll_document_get_study (self->document);

  if (export->needs_results)
    return has_fresh_rows (ll_document_get_results (self->document));
  return study->network->nodes->len > 0 || (export->write == write_picture && !study->model->uses_network);
}

static void
export_to_chosen (GtkWidget *window, GFile *file, gpointer data)
{
  LlWindow *self = LL_WINDOW (
      LL_IS_WINDOW (window) ? window : GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (window))));
  const Export *export = data;

  if (can_export (self, export))
    ll_window_write (self, file, export->write, export->written);
  else
    ll_show_error (window, _ ("Cannot Export"),
                   _ ("The study has changed, and there is nothing to export now."));
}

static void
choose_export (GSimpleAction *action, GVariant *ending, gpointer data)
{
  LlWindow *self = data;
  const Export *export = ll_names_find (exports, sizeof (Export), g_action_get_name (G_ACTION (action)));
  g_autofree char *suffix = g_strconcat (export->suffix, g_variant_get_string (ending, NULL), NULL);
  g_autofree char *name = ll_window_suggest_name (self, suffix);

  if (settle_figure (self))
    ll_choose_file_to_save (GTK_WIDGET (find_front (self)), _ (export->title), name, export_to_chosen,
                            (gpointer) export);
}

static void
edit_figure (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ll_figure_dialog_present (self, LL_WINDOW (self)->document);
}

static void
copy_chart (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (settle_figure (self))
    ll_figure_copy (find_front (self), LL_WINDOW (self)->document);
}

static void
print_chart (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autofree char *name = ll_window_suggest_name (self, "-chart");

  if (settle_figure (self))
    ll_figure_print (find_front (self), LL_WINDOW (self)->document, name);
}

static const GActionEntry figure_actions[] = {
  { "figure", edit_figure },
  { "copy-chart", copy_chart },
  { "print-chart", print_chart },
};

static void
refresh_exports (LlWindow *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (figure_actions); i++)
    ll_window_enable_action (self, figure_actions[i].name,
                             has_fresh_rows (ll_document_get_results (self->document)));
  for (const Export *export = exports; export->action != NULL; export ++)
    ll_window_enable_action (self, export->action, can_export (self, export));
}

void
ll_window_init_exporting (LlWindow *self)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self), figure_actions, G_N_ELEMENTS (figure_actions), self);
  for (const Export *export = exports; export->action != NULL; export ++)
    g_action_map_add_action_entries (G_ACTION_MAP (self),
                                     &(GActionEntry){ export->action, choose_export, "s" }, 1, self);
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (refresh_exports), self);
  g_signal_connect_swapped (self->document, "results-changed", G_CALLBACK (refresh_exports), self);
  refresh_exports (self);
}
