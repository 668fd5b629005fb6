#include "ui/plan/ll-asker.h"

#include "core/plan/applied/ll-applied.h"
#include "core/study/ll-key-words.h"

typedef struct
{
  LlAsker *asker; /* for the main thread, while its page lives */
  const LlQuestion *question;
  LlStudy *study;
  LlPlanRequest request;
  LlPlanAnswer *answer;
  GError *error;
} Job;

static const LlStudy *
study_of (LlAsker *self)
{
  return ll_document_get_study (self->document);
}

static void
show_problem (LlAsker *self, const char *text, gboolean is_error)
{
  ll_note_set (self->bar->problem, text);
  ll_form_set_style (self->bar->problem, "error", is_error);
}

static void
set_running (LlAsker *self, gboolean running)
{
  self->running = running;
  ll_form_set_style (self->bar->button, "suggested-action", !running);
  if (self->hooks->running_changed != NULL)
    self->hooks->running_changed (self->page);
}

static void
on_progress (LlAsker *self)
{
  for (gpointer trial; self->running && self->hooks->tried != NULL
                       && (trial = g_async_queue_try_pop (self->request.tried)) != NULL;
       g_free (trial))
    self->hooks->tried (self->page, trial);
  if (self->running && !ll_worker_is_busy (self->worker))
    set_running (self, FALSE);
}

static void
job_work (gpointer data, const LlWork *work)
{
  Job *job = data;

  job->answer = ll_question_ask (job->question, job->study, &job->request, work, &job->error);
}

static void
job_done (gpointer page, gpointer data)
{
  const Job *job = data;
  LlAsker *self = job->asker;

  if (self->document == NULL)
    return;
  if (job->answer != NULL)
    {
      LlStudy *edited = ll_study_copy (study_of (self));

      ll_study_set_part (edited, job->answer);
      ll_document_commit (self->document, edited, self->find_label);
      return;
    }

  gboolean stopped = g_error_matches (job->error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  show_problem (self, stopped ? _ ("Stopped. Nothing has changed.") : job->error->message, !stopped);
  if (!stopped && !gtk_widget_get_mapped (self->page))
    ll_document_tell (self->document, job->error->message);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_clear_pointer (&job->answer, ll_part_unref);
  g_async_queue_unref (job->request.tried);
  g_clear_error (&job->error);
  g_free (job);
}

void
ll_asker_ask (LlAsker *self)
{
  static const LlWorkerJobKind kind = { job_work, job_done, job_free };
  guint choice = self->method != NULL ? gtk_drop_down_get_selected (GTK_DROP_DOWN (self->method)) : 0;
  g_autoptr (GError) error = NULL;

  if (!ll_fields_apply_focused (GTK_WINDOW (gtk_widget_get_root (self->page))))
    return;

  Job job = { self, self->question,
              .request = { .target = ll_study_get_target (study_of (self)),
                           .method = choice > 0 ? &self->model->methods[choice - 1] : NULL } };
  gboolean valid =
      self->hooks->read_controls == NULL || self->hooks->read_controls (self->page, &job.request, &error);

  show_problem (self, valid ? NULL : error->message, TRUE);
  if (!valid)
    return;
  if (self->running)
    ll_worker_stop (self->worker);
  job.study = ll_study_ref (study_of (self));
  job.request.tried = g_async_queue_new_full (g_free);
  g_clear_pointer (&self->request.tried, g_async_queue_unref);
  self->request = job.request;
  g_async_queue_ref (self->request.tried);
  set_running (self, ll_worker_start (self->worker, &kind, g_memdup2 (&job, sizeof job), self->page));
}

gboolean
ll_asker_apply (LlAsker *self, const char *action)
{
  gconstpointer answer = ll_study_get_current_answer (study_of (self), self->question);
  g_autoptr (LlStudy) edited = ll_study_copy (study_of (self));
  g_autoptr (LlNotices) notices = ll_notices_new ();
  g_autoptr (GError) error = NULL;
  gboolean applied = answer != NULL && self->question->apply (answer, edited, notices, &error);

  if (applied)
    {
      ll_applied_note (edited, study_of (self), answer);
      ll_document_commit (self->document, g_steal_pointer (&edited), action);
    }
  if (error != NULL)
    ll_document_tell (self->document, error->message);
  ll_document_tell_notices (self->document, notices);
  return applied;
}

void
ll_asker_remove (LlAsker *self)
{
  LlStudy *edited = ll_study_copy (study_of (self));

  ll_study_remove_part (edited, &self->question->kind);
  ll_document_commit (self->document, edited, _ ("Remove Answer"));
}

void
ll_asker_list_notices (GtkBox *box, gconstpointer answer)
{
  const LlPlanAnswer *base = answer;

  ll_form_clear (box);
  for (guint i = 0; base != NULL && i < base->notices->len; i++)
    {
      const LlNotice *notice = base->notices->pdata[i];
      g_autofree char *text = ll_model_spell_keys (base->part.model, notice->text);

      ll_note_set (ll_form_add_note (box, notice->kind == LL_NOTICE_INFO ? "dim-label" : "warning"), text);
    }
}

void
ll_asker_show_method (LlAsker *self, const LlMethod *method)
{
  gboolean is_unusual = method != NULL && method->kind != LL_METHOD_AUTO;

  ll_chooser_show (self->method, is_unusual ? 1 + method - self->model->methods : 0);
  if (is_unusual)
    ll_ask_bar_unfold (self->bar);
}

/* `auto` is the last of a model's methods, and the first here. */
static void
list_methods (LlAsker *self, const LlModel *model)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (const LlMethod *method = model->methods; method->name != NULL; method++)
    g_ptr_array_insert (labels, method->kind == LL_METHOD_AUTO ? 0 : -1, _ (method->label));
  self->model = model;
  ll_chooser_set_options (self->method, (const char *const *) labels->pdata);
  ll_asker_show_method (self, NULL);
}

static void
refresh_if_shown (LlAsker *self)
{
  if (!self->outdated || self->hooks->refresh == NULL || !gtk_widget_get_mapped (self->page))
    return;
  self->outdated = FALSE;
  self->hooks->refresh (self->page);
}

void
ll_asker_follow (LlAsker *self)
{
  const LlStudy *study = study_of (self);

  show_problem (self, NULL, TRUE);
  if (self->method != NULL && study->model != self->model)
    list_methods (self, study->model);
  self->outdated = TRUE;
  refresh_if_shown (self);
}

static void
on_replaced (LlAsker *self)
{
  self->model = NULL;
}

void
ll_asker_add_method (LlAsker *self)
{
  self->method = ll_ask_bar_add_choice (self->bar, _ ("Method"),
                                        _ ("Automatic gives the right answer for the design as it is"), NULL);
}

static void
compare (LlAsker *self)
{
  ll_scenario_keeper_keep_answer (self->keeper, self->question);
}

/* Someone who has gone on to another page is left there. */
static void
on_kept (LlAsker *self)
{
  if (gtk_widget_get_mapped (self->page))
    gtk_widget_activate_action (self->page, "win.view", "s", "compare");
}

GtkWidget *
ll_asker_add_compare (LlAsker *self, GtkBox *row)
{
  GtkWidget *button = ll_form_add_button (row, _ ("Compare"), G_CALLBACK (compare), self);

  ll_form_set_help (button, _ ("Keep this answer as a scenario, and set it beside the current design"));
  return button;
}

void
ll_asker_init (LlAsker *self, LlDocument *document, LlWorker *worker)
{
  self->document = g_object_ref (document);
  self->worker = g_object_ref (worker);
  self->keeper = ll_scenario_keeper_new (document, worker);
  self->bar = ll_ask_bar_new (self->find_label);
  g_signal_connect_swapped (self->bar->button, "clicked", G_CALLBACK (ll_asker_ask), self);
  g_signal_connect_swapped (self->keeper, "kept", G_CALLBACK (on_kept), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (ll_asker_follow), self);
  g_signal_connect_swapped (self->page, "map", G_CALLBACK (refresh_if_shown), self);
  g_signal_connect_swapped (worker, "progress", G_CALLBACK (on_progress), self);
}

void
ll_asker_clear (LlAsker *self)
{
  if (self->document == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->document, self);
  g_signal_handlers_disconnect_by_data (self->document, self->page);
  g_signal_handlers_disconnect_by_data (self->worker, self);
  g_signal_handlers_disconnect_by_data (self->page, self);
  if (self->running)
    ll_worker_stop (self->worker);
  g_object_run_dispose (G_OBJECT (self->keeper));
  g_clear_object (&self->keeper);
  g_clear_pointer (&self->request.tried, g_async_queue_unref);
  g_clear_object (&self->document);
  g_clear_object (&self->worker);
}
