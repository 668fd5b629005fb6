#include "ui/plan/dimension/ll-dimension-view.h"

#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/figure/dimension/ll-dimension-words.h"
#include "ui/panels/parts/ll-field.h"
#include "ui/plan/dimension/ll-dimension-form.h"
#include "ui/results/ll-chart-area.h"

#define WORDS_WIDTH 380 /* px */
#define MARGIN 6

struct _LlDimensionView
{
  AdwBin parent_instance;

  LlDocument *document;
  LlWorker *worker;
  gboolean running; /* the worker's job is ours */
  gboolean waiting; /* the study has changed while the page was hidden */

  /* What the form was last filled from. */
  const LlModel *model;
  LlDimensionAnswer *answer;

  LlDimensionForm *form;
  GtkWidget *find, *apply, *confirm, *remove, *buttons, *progress, *chart;
  GtkLabel *problem, *headline;
  GtkBox *lines;
};

G_DEFINE_FINAL_TYPE (LlDimensionView, ll_dimension_view, ADW_TYPE_BIN)

typedef struct
{
  LlStudy *study;
  LlDimensionQuestion question;
  LlDimensionAnswer *to_confirm; /* NULL for a search */
  LlDimensionAnswer *answer;
  GError *error;
} Job;

static const LlStudy *
study_of (LlDimensionView *self)
{
  return ll_document_get_study (self->document);
}

static void
show_problem (LlDimensionView *self, const char *text, gboolean is_error)
{
  ll_note_set (self->problem, text);
  ll_form_set_style (self->problem, "error", is_error);
}

/* A button that is turned off would take the keyboard's place with it. */
static void
enable (LlDimensionView *self, GtkWidget *button, gboolean enabled)
{
  if (!enabled && gtk_widget_is_focus (button))
    gtk_widget_grab_focus (self->find);
  gtk_widget_set_sensitive (button, enabled);
}

static void
show_buttons (LlDimensionView *self, const LlDimensionAnswer *answer, gboolean current)
{
  const LlStudy *study = study_of (self);
  double advice = answer != NULL ? ll_dimension_get_advice (answer, study) : NAN;
  gboolean applied = current && ll_study_get_number (study, ll_dimension_get_key (answer)) == advice;
  g_autofree char *apply = g_strdup_printf (_ ("Apply %s"), ll_local_number (advice).text);

  gtk_button_set_label (GTK_BUTTON (self->find), self->running ? _ ("Stop") : _ ("Find"));
  ll_form_set_style (self->find, "suggested-action", !self->running);
  gtk_widget_set_opacity (self->progress, self->running ? 1 : 0);
  gtk_button_set_label (GTK_BUTTON (self->apply), applied ? _ ("Applied") : apply);
  enable (self, self->apply, current && !applied && !self->running);
  enable (self, self->confirm,
          current && !self->running && !ll_method_has_interval (answer->method)
              && ll_dimension_get_confirmation (answer, study) == NULL);
  enable (self, self->remove, answer != NULL && !self->running);
  gtk_widget_set_visible (self->buttons, answer != NULL);
}

static void
show_answer (LlDimensionView *self, const LlDimensionAnswer *answer, gboolean current)
{
  g_autofree char *headline = ll_dimension_headline (answer, study_of (self), LL_MARK_USERS);
  g_autoptr (LlNotices) lines = ll_dimension_explain (answer, study_of (self), LL_MARK_USERS);
  g_autoptr (LlChart) chart = ll_dimension_chart_new (answer, study_of (self));

  gtk_label_set_text (self->headline, headline);
  for (guint i = 0; i < lines->len; i++)
    {
      const LlNotice *line = lines->pdata[i];
      GtkLabel *label =
          ll_form_add_label (self->lines, line->text, line->kind != LL_NOTICE_INFO ? "warning" : NULL);

      ll_form_set_style (label, "dim-label", !current && i > 0);
    }
  if (chart->summary.n_values > 0)
    ll_chart_area_set_chart (LL_CHART_AREA (self->chart), chart);
  else
    ll_chart_area_set_message (LL_CHART_AREA (self->chart), _ ("No Trials"),
                               _ ("Find the answer again to see them."));
}

static void
show_invitation (LlDimensionView *self)
{
  gtk_label_set_text (self->headline, _ ("How much is enough?"));
  ll_form_add_label (
      self->lines,
      _ ("Choose what to find and the most blocking to allow, then press Find. The other parameters "
         "keep their values, and sweeps are left out."),
      NULL);
  ll_chart_area_set_message (LL_CHART_AREA (self->chart), _ ("No Answer Yet"),
                             _ ("The values that are tried appear here."));
}

/* The form follows another answer, as after Undo, and otherwise keeps what the user has put in it. */
static void
follow_question (LlDimensionView *self, const LlDimensionAnswer *answer)
{
  const LlModel *model = study_of (self)->model;

  if (model != self->model || (answer != self->answer && answer != NULL))
    ll_dimension_form_show (self->form, model, answer != NULL ? &answer->question : NULL);
  self->model = model;
  g_clear_pointer (&self->answer, ll_part_unref);
  self->answer = answer != NULL ? ll_part_ref (answer) : NULL;
}

static void
refresh (LlDimensionView *self)
{
  const LlDimensionAnswer *answer = ll_study_get_dimension (study_of (self));
  gboolean current = answer != NULL && ll_dimension_is_current (answer, study_of (self));

  self->waiting = FALSE;
  follow_question (self, answer);
  show_buttons (self, answer, current);
  ll_form_clear (self->lines);
  ll_form_set_style (self->headline, "dim-label", answer != NULL && !current);
  if (answer != NULL)
    show_answer (self, answer, current);
  else
    show_invitation (self);
}

static void
on_changed (LlDimensionView *self)
{
  show_problem (self, NULL, FALSE);
  self->waiting = TRUE;
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) || study_of (self)->model != self->model)
    refresh (self);
}

static void
on_replaced (LlDimensionView *self)
{
  self->model = NULL;
}

static void
on_map (LlDimensionView *self)
{
  if (self->waiting)
    refresh (self);
}

static void
on_progress (LlDimensionView *self)
{
  if (!self->running)
    return;
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), ll_worker_get_fraction (self->worker));
  if (ll_worker_is_busy (self->worker))
    return;
  self->running = FALSE;
  refresh (self);
}

static void
job_work (gpointer data, const LlWork *work)
{
  Job *job = data;

  job->answer = job->to_confirm != NULL
                    ? ll_dimension_confirm (job->study, job->to_confirm, work, &job->error)
                    : ll_dimension_find (job->study, &job->question, work, &job->error);
}

static void
job_done (gpointer owner, gpointer data)
{
  LlDimensionView *self = owner;
  Job *job = data;

  if (self->document == NULL)
    return;
  if (job->answer == NULL)
    {
      gboolean stopped = g_error_matches (job->error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

      show_problem (self, stopped ? _ ("Stopped. Nothing has changed.") : job->error->message, !stopped);
      if (!stopped && !gtk_widget_get_mapped (GTK_WIDGET (self)))
        ll_document_tell (self->document, job->error->message);
      return;
    }

  /* An answer that has been undone meanwhile stays so. */
  if (job->to_confirm != NULL
      && !ll_part_equal (ll_study_find_part (study_of (self), &ll_dimension_kind, job->study->model),
                         job->to_confirm))
    return;

  LlStudy *edited = ll_study_copy (study_of (self));

  ll_study_set_part (edited, job->answer);
  ll_document_commit (self->document, edited,
                      job->to_confirm != NULL ? _ ("Confirm Answer") : _ ("Find Answer"));
}

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_clear_pointer (&job->to_confirm, ll_part_unref);
  g_clear_pointer (&job->answer, ll_part_unref);
  g_clear_error (&job->error);
  g_free (job);
}

static void
start (LlDimensionView *self, Job job)
{
  static const LlWorkerJobKind kind = { job_work, job_done, job_free };

  job.study = ll_study_ref (study_of (self));
  show_problem (self, NULL, FALSE);

  /* Enter in the form asks a new question in place of ours. */
  if (self->running)
    ll_worker_stop (self->worker);
  self->running = ll_worker_start (self->worker, &kind, g_memdup2 (&job, sizeof job), self);
  refresh (self);
}

static void
find (LlDimensionView *self)
{
  g_autoptr (GError) error = NULL;
  Job job = { 0 };

  if (ll_dimension_form_read (self->form, &job.question, &error))
    start (self, job);
  else
    show_problem (self, error->message, TRUE);
}

static void
on_find (LlDimensionView *self)
{
  if (self->running)
    ll_worker_stop (self->worker);
  else
    find (self);
}

/* NULL unless there is one that is current. */
static const LlDimensionAnswer *
current_answer (LlDimensionView *self)
{
  const LlDimensionAnswer *answer = ll_study_get_dimension (study_of (self));

  return answer != NULL && ll_dimension_is_current (answer, study_of (self)) ? answer : NULL;
}

static void
on_confirm (LlDimensionView *self)
{
  const LlDimensionAnswer *answer = current_answer (self);

  if (answer != NULL && !ll_method_has_interval (answer->method))
    start (self, (Job){ .to_confirm = ll_part_ref (answer) });
}

static void
on_apply (LlDimensionView *self)
{
  const LlDimensionAnswer *answer = current_answer (self);

  if (answer == NULL)
    return;

  g_autoptr (LlNotices) notices = ll_notices_new ();
  LlStudy *edited = ll_study_copy (study_of (self));

  ll_dimension_apply (answer, edited, notices);
  ll_document_commit (self->document, edited, _ ("Apply Answer"));
  ll_document_tell_notices (self->document, notices);
}

static void
on_remove (LlDimensionView *self)
{
  LlStudy *edited = ll_study_copy (study_of (self));

  ll_study_remove_part (edited, &ll_dimension_kind);
  ll_document_commit (self->document, edited, _ ("Remove Answer"));
}

static GtkWidget *
question_row_new (LlDimensionView *self)
{
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->form = LL_DIMENSION_FORM (ll_dimension_form_new ());
  g_signal_connect_swapped (self->form, "activate", G_CALLBACK (find), self);
  gtk_box_append (row, GTK_WIDGET (self->form));
  self->find = ll_form_add_button (row, _ ("Find"), G_CALLBACK (on_find), self);
  gtk_widget_set_size_request (self->find, 72, -1);
  g_object_set (row, "margin-start", MARGIN, "margin-end", MARGIN, "margin-top", MARGIN, "margin-bottom", 3,
                NULL);
  ll_form_make_compact (GTK_WIDGET (row));
  return GTK_WIDGET (row);
}

static GtkWidget *
words_new (LlDimensionView *self)
{
  GtkWidget *bin = adw_bin_new ();
  GtkBox *column = ll_form_column_new (ADW_BIN (bin), WORDS_WIDTH);
  GtkBox *buttons = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->problem = ll_form_add_label (column, "", NULL);
  self->headline = ll_form_add_label (column, "", "heading");
  gtk_widget_set_name (GTK_WIDGET (self->headline), "dimension-answer");
  self->apply = ll_form_add_button (buttons, _ ("Apply"), G_CALLBACK (on_apply), self);
  ll_form_set_help (self->apply, _ ("Give the parameter this value"));
  self->confirm = ll_form_add_button (buttons, _ ("Confirm by Simulation"), G_CALLBACK (on_confirm), self);
  ll_form_set_help (self->confirm,
                    _ ("Simulate the answer and its neighbour, with the study’s simulation settings"));
  self->remove = ll_form_add_icon_button (buttons, "user-trash-symbolic", _ ("Remove Answer"),
                                          G_CALLBACK (on_remove), self);
  self->buttons = GTK_WIDGET (buttons);
  gtk_box_append (column, self->buttons);
  self->lines = ll_form_box_new (GTK_ORIENTATION_VERTICAL);
  gtk_box_append (column, GTK_WIDGET (self->lines));
  return bin;
}

static void
ll_dimension_view_dispose (GObject *object)
{
  LlDimensionView *self = LL_DIMENSION_VIEW (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->worker, self);
      if (self->running)
        ll_worker_stop (self->worker);
    }
  g_clear_object (&self->document);
  g_clear_object (&self->worker);
  g_clear_pointer (&self->answer, ll_part_unref);
  G_OBJECT_CLASS (ll_dimension_view_parent_class)->dispose (object);
}

static void
ll_dimension_view_class_init (LlDimensionViewClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_dimension_view_dispose;
}

static void
ll_dimension_view_init (LlDimensionView *self)
{
  GtkBox *page = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *body = g_object_new (GTK_TYPE_BOX, "vexpand", TRUE, NULL);

  self->progress = gtk_progress_bar_new ();
  gtk_widget_add_css_class (self->progress, "osd");
  ll_set_accessible_label (self->progress, _ ("Progress of the search"));
  self->chart = ll_chart_area_new ();
  g_object_set (self->chart, "hexpand", TRUE, "name", "dimension-chart", NULL);
  ll_set_accessible_label (self->chart, _ ("Dimensioning chart"));

  gtk_box_append (page, question_row_new (self));
  gtk_box_append (page, self->progress);
  gtk_box_append (body, words_new (self));
  gtk_box_append (body, self->chart);
  gtk_box_append (page, GTK_WIDGET (body));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (page));
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
}

GtkWidget *
ll_dimension_view_new (LlDocument *document, LlWorker *worker)
{
  LlDimensionView *self = g_object_new (LL_TYPE_DIMENSION_VIEW, NULL);

  self->document = g_object_ref (document);
  self->worker = g_object_ref (worker);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (worker, "progress", G_CALLBACK (on_progress), self);
  on_changed (self);
  return GTK_WIDGET (self);
}
