/* Exporting the report, which first runs whatever is chosen and not yet solved. */
#include "core/base/ll-file.h"
#include "core/run/ll-fingerprint.h"
#include "ui/window/ll-window-export.h"
#include "ui/window/ll-window-private.h"

typedef struct
{
  LlExport *export;
  LlResults *results; /* may be NULL */
  GFile *file;
  GApplication *application;
  LlNotices *left_out;
  GError *error;
} Job;

static void
make_report (gpointer data, const LlWork *work)
{
  Job *job = data;
  LlReportOptions options = ll_export_get_report_options (job->export);
  LlWork solving = ll_work_step (work, 0, 0.4), writing = ll_work_step (work, 0.4, 1);

  if (!ll_file_check_writable (job->file, &job->error))
    return;
  job->results = ll_report_solve (job->export->study, job->export->results, &solving, &job->error);
  if (job->results != NULL)
    ll_report_save (job->export->study, job->results, &options, job->file, job->left_out, &writing,
                    &job->error);
}

static void
on_report_made (gpointer owner, gpointer data)
{
  LlWindow *self = owner;
  Job *job = data;
  gboolean is_current = ll_studies_solve_alike (job->export->study, ll_document_get_study (self->document));

  if (!is_current)
    ll_notices_add (job->left_out, NULL, "%s", _ ("It shows the study as it was when the export began."));

  g_autofree char *name = ll_file_display_name (job->file);
  g_autofree char *left_out = ll_notices_join (job->left_out, " ");
  g_autofree char *text = g_strdup_printf (_ ("Exported %s. %s"), name, left_out);

  /* The window then shows the numbers that the report has. */
  if (job->results != NULL && is_current)
    ll_solver_adopt (self->solver, job->results);
  if (job->error == NULL)
    ll_document_tell (self->document, g_strchomp (text));
  else if (g_error_matches (job->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    ll_document_tell (self->document, _ ("Stopped. No report was written."));
  else
    ll_show_error (GTK_WIDGET (self), _ ("Cannot Export"), job->error->message);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  ll_export_free (job->export);
  g_clear_pointer (&job->results, ll_results_unref);
  g_object_unref (job->file);
  g_ptr_array_unref (job->left_out);
  g_clear_error (&job->error);
  g_application_release (job->application);
  g_free (job);
}

void
ll_window_write_report (LlWindow *self, const LlExport *export, GFile *file)
{
  static const LlWorkerJobKind kind = { make_report, on_report_made, free_job };
  Job *job = g_new0 (Job, 1);

  job->export = ll_export_follow (export, ll_document_get_study (self->document),
                                  ll_document_get_results (self->document));
  job->file = g_object_ref (file);
  job->left_out = ll_notices_new ();
  job->application = G_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));

  /* Closing the last window must not cut the write short. */
  g_application_hold (job->application);
  ll_worker_start (self->worker, &kind, job, self);
}

static void
report_to_chosen (GtkWidget *window, GFile *file, gpointer data)
{
  LlExport export = ll_window_describe_export (LL_WINDOW (window), LL_EXPORT_REPORT);

  ll_window_write_report (LL_WINDOW (window), &export, file);
}

static void
choose_report (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autofree char *name = ll_window_suggest_name (self, "-report.pdf");

  if (ll_fields_apply_focused (self))
    ll_choose_file_to_save (self, _ ("Export the Report"), name, report_to_chosen, NULL);
}

static void
refresh_action (LlWindow *self)
{
  const LlStudy *study = ll_document_get_study (self->document);
  gboolean busy = ll_worker_is_busy (self->worker) || ll_solver_get_state (self->solver) == LL_SOLVER_RUNNING;

  ll_window_enable_action (self, "export-report",
                           !busy && (!study->model->uses_network || study->network->links->len > 0));
}

void
ll_window_init_report (LlWindow *self)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self), &(GActionEntry){ "export-report", choose_report }, 1,
                                   self);
  g_signal_connect_swapped (self->document, "changed", G_CALLBACK (refresh_action), self);
  g_signal_connect_swapped (self->solver, "progress", G_CALLBACK (refresh_action), self);
  g_signal_connect_swapped (self->worker, "progress", G_CALLBACK (refresh_action), self);
  refresh_action (self);
}
