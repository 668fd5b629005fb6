/* What the window offers to export: first the figures in view. */
#include "ui/window/ll-window-export.h"

#include "ui/export/ll-export-dialog.h"
#include "ui/export/ll-figure-send.h"
#include "ui/window/ll-window-figures.h"
#include "ui/window/ll-window-private.h"

LlExport
ll_window_describe_export (LlWindow *self, LlExportKind kind)
{
  return (LlExport){
    kind,
    (LlStudy *) ll_document_get_study (self->document),
    (LlResults *) ll_document_get_results (self->document),
    .with_land = g_settings_get_boolean (self->settings, "show-land"),
    .is_documents = TRUE,
    .name = (char *) ll_window_get_study_name (self),
    .paper =
        g_str_equal (gtk_paper_size_get_default (), GTK_PAPER_NAME_LETTER) ? LL_PAPER_LETTER : LL_PAPER_A4,
  };
}

static gboolean
has_fresh_rows (const LlResults *results)
{
  for (guint i = 0; results != NULL && i < results->entries->len; i++)
    if (!ll_entry_at (results->entries, i)->stale && ll_entry_at (results->entries, i)->block->rows->len > 0)
      return TRUE;
  return FALSE;
}

static gboolean
can_export (LlWindow *self, LlExportKind kind)
{
  const LlStudy *study = ll_document_get_study (self->document);

  if (kind == LL_EXPORT_REPORT)
    return !study->model->uses_network || study->network->links->len > 0;
  if (kind == LL_EXPORT_BILL)
    return ll_export_has_bill (study);
  if (kind == LL_EXPORT_MAP || kind >= LL_EXPORT_NETWORK)
    return study->model->uses_network ? study->network->nodes->len > 0 : kind == LL_EXPORT_MAP;
  return kind != LL_EXPORT_SHOWN_CHART && has_fresh_rows (ll_document_get_results (self->document));
}

static const LlExport *
find_export (const GPtrArray *exports, LlExportKind kind)
{
  for (guint i = 0; i < exports->len; i++)
    if (((const LlExport *) exports->pdata[i])->kind == kind)
      return exports->pdata[i];
  return NULL;
}

static LlExport *
export_of_figure (LlWindow *self, const LlFigureInView *figure)
{
  LlExportKind chart = figure->is_of_results ? LL_EXPORT_RESULTS_CHART : LL_EXPORT_SHOWN_CHART;
  LlExport export = ll_window_describe_export (self, figure->chart != NULL ? chart : LL_EXPORT_MAP);

  export.is_documents = figure->study == export.study && figure->scores == NULL;
  export.study = figure->study;
  export.results = figure->results;
  export.chart = figure->chart;
  export.scores = figure->scores;
  return ll_export_copy (&export);
}

static GPtrArray *
list_exports (LlWindow *self)
{
  g_autoptr (GPtrArray) figures = ll_window_list_figures (self);
  GPtrArray *exports = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_export_free);

  for (guint i = 0; i < figures->len; i++)
    g_ptr_array_add (exports, export_of_figure (self, figures->pdata[i]));
  for (LlExportKind kind = 0; kind <= LL_EXPORT_NETWORK_JSON; kind++)
    {
      const LlExport *curve = find_export (exports, LL_EXPORT_RESULTS_CHART);
      LlExport export = ll_window_describe_export (self, kind);

      if (kind == LL_EXPORT_REPORT && curve != NULL && !curve->is_documents)
        export.chart = curve->chart;
      if (find_export (exports, kind) == NULL && can_export (self, kind))
        g_ptr_array_add (exports, ll_export_copy (&export));
    }
  return exports;
}

static void
save (GtkWindow *window, const LlExport *export, GFile *file)
{
  if (export->kind == LL_EXPORT_REPORT)
    ll_window_write_report (LL_WINDOW (window), export, file);
  else
    ll_export_send_to_file (window, LL_WINDOW (window)->document, export, file);
}

static void
open_dialog (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (!ll_fields_apply_focused (self))
    return;

  g_autoptr (GPtrArray) exports = list_exports (self);
  g_autofree char *stem = ll_window_suggest_name (self, "");

  if (exports->len > 0)
    ll_export_dialog_present (self, LL_WINDOW (self)->document, g_steal_pointer (&exports), stem, save);
}

static void
send_foremost (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GPtrArray) exports = list_exports (self);
  gboolean copying = g_str_equal (g_action_get_name (G_ACTION (action)), "copy-chart");

  if (exports->len > 0 && ll_export_is_figure (exports->pdata[0]))
    (copying ? ll_figure_copy : ll_figure_print) (self, LL_WINDOW (self)->document, exports->pdata[0]);
}

/* A curve may still be filling in while the dialog is open. */
static void
follow_chart (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GtkWindow *dialog = ll_export_dialog_find (self);
  g_autoptr (GPtrArray) exports = dialog != NULL ? list_exports (self) : NULL;

  for (guint i = 0; exports != NULL && i < exports->len; i++)
    ll_export_dialog_renew (dialog, exports->pdata[i]);
}

static const GActionEntry actions[] = {
  { "export", open_dialog },
  { "figure", open_dialog },
  { "copy-chart", send_foremost },
  { "print-chart", send_foremost },
};

static void
refresh_exports (LlWindow *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    ll_window_enable_action (self, actions[i].name, can_export (self, LL_EXPORT_MAP));
}

void
ll_window_init_exporting (LlWindow *self)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_action_map_add_action_entries (G_ACTION_MAP (self), &(GActionEntry){ "chart-changed", follow_chart }, 1,
                                   self);
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (refresh_exports), self);
  g_signal_connect_swapped (self->document, "results-changed", G_CALLBACK (refresh_exports), self);
  refresh_exports (self);
}
