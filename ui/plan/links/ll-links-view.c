#include "ui/plan/links/ll-links-view.h"

#include "core/run/ll-fingerprint.h"
#include "ui/panels/parts/ll-job.h"
#include "ui/results/ll-notice-strip.h"

#define SUMMARY_LINES 5
#define METHOD_WIDTH 132 /* px */

G_DEFINE_FINAL_TYPE (LlLinksView, ll_links_view, GTK_TYPE_BOX)

typedef struct
{
  const LlLinkQuestion *question;
  LlStudy *study;
  LlLinkRequest request;
  LlLinkAnswer *answer;
  GError *error;
} Job;

static void
do_job (gpointer data, const LlWork *work)
{
  Job *job = data;

  job->answer = job->question->find (job->study, &job->request, work, &job->error);
}

static void
finish_job (gpointer owner, gpointer data)
{
  LlLinksView *self = owner;
  const Job *job = data;

  if (job->answer != NULL)
    {
      LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));

      ll_study_set_part (edited, job->answer);
      ll_document_commit (self->document, edited, _ (self->page->find_label));
    }
  else if (!g_error_matches (job->error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      ll_note_set (self->error, job->error->message);
      if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
        ll_document_tell (self->document, job->error->message);
    }
}

static void
job_free (gpointer data)
{
  Job *job = data;

  ll_study_unref (job->study);
  g_clear_pointer (&job->answer, ll_part_unref);
  g_clear_error (&job->error);
  g_free (job);
}

/* The focus goes along when one button takes the other's place. */
static void
show_progress (LlLinksView *self)
{
  gboolean busy = ll_worker_is_busy (self->worker);

  self->running &= busy;

  GtkWidget *shown = self->running ? self->stop : self->find,
            *hidden = self->running ? self->find : self->stop;

  gtk_widget_set_visible (shown, TRUE);
  gtk_widget_set_sensitive (self->find, !busy || self->running);
  if (gtk_widget_is_focus (hidden))
    gtk_widget_grab_focus (shown);
  gtk_widget_set_visible (hidden, FALSE);
  gtk_widget_set_visible (self->progress, self->running);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), ll_worker_get_fraction (self->worker));
}

void
ll_links_view_find (LlLinksView *self)
{
  static const LlWorkerJobKind kind = { do_job, finish_job, job_free };
  guint choice = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->method));
  LlLinkRequest request = { 0 };
  g_autoptr (GError) error = NULL;

  if (!ll_fields_apply_focused (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self)))))
    return;
  if (self->page->read_controls != NULL && !self->page->read_controls (self, &request, &error))
    {
      ll_note_set (self->error, error->message);
      return;
    }

  const LlStudy *study = ll_document_get_study (self->document);
  Job job = { self->page->question, ll_study_ref (study), request };

  job.request.method = choice > 0 ? &study->model->methods[choice - 1] : NULL;
  ll_note_set (self->error, NULL);
  if (ll_worker_start (self->worker, &kind, g_memdup2 (&job, sizeof job), self))
    self->running = TRUE;
  show_progress (self);
}

void
ll_links_view_show_action (LlLinksView *self)
{
  const char *label;

  gtk_widget_set_sensitive (self->action, self->page->describe_action (self, &label));
  gtk_button_set_label (GTK_BUTTON (self->action), label);
}

static void
withdraw_scores (LlLinksView *self)
{
  if (self->scores != NULL && ll_document_get_scores (self->document) == self->scores)
    ll_document_show_scores (self->document, NULL);
}

static void
forget_answer (LlLinksView *self)
{
  withdraw_scores (self);
  g_clear_pointer (&self->scores, ll_link_scores_unref);
  g_clear_pointer (&self->table, ll_text_table_free);
  g_clear_pointer (&self->links, g_array_unref);
  g_clear_pointer (&self->answer, ll_part_unref);
  self->current = FALSE;
}

static void
take_answer (LlLinksView *self, const LlLinkAnswer *answer, const char *mark)
{
  const LlLinkQuestion *question = self->page->question;
  const LlNetwork *network = self->study->network;
  g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
  g_autoptr (GArray) ranked = question->list (answer);

  self->answer = ll_part_ref (answer);
  self->current = ll_link_answer_is_current (answer, self->study);
  self->table = question->tabulate (answer, network, mark);
  self->scores = self->current ? question->score (answer, network, mark) : NULL;
  self->links = g_array_sized_new (FALSE, FALSE, sizeof (guint), ranked->len);
  for (guint i = 0; i < ranked->len; i++)
    {
      guint link = ll_link_finder_find (finder, g_array_index (ranked, LlRankedLink, i).ends);

      g_array_append_val (self->links, link);
    }
}

static void
show_summary (LlLinksView *self, const char *mark)
{
  const LlLinkQuestion *question = self->page->question;
  const LlLinkAnswer *answer = self->answer;
  g_autofree char *summary = question->summarize (answer, self->study->network, mark);
  g_autofree char *method = ll_link_answer_name_method (answer);
  g_autofree char *markup =
      g_markup_printf_escaped ("<b>%s:</b> %s", self->current ? method : _ ("Out of date"), summary);
  g_autoptr (LlNotices) errors = question->list_errors (answer, self->study->network);

  gtk_label_set_markup (self->summary, markup);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->summary), summary);
  ll_form_set_style (self->summary, "dim-label", !self->current);
  ll_notice_strip_set_notices (LL_NOTICE_STRIP (self->notices), errors, answer->notices);
}

static void
show_methods (LlLinksView *self)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  g_ptr_array_add (labels, (gpointer) _ ("Automatic"));
  for (const LlMethod *method = self->study->model->methods; method->name != NULL; method++)
    g_ptr_array_add (labels, (gpointer) _ (method->label));
  ll_chooser_set_options (self->method, (const char *const *) labels->pdata);
  ll_chooser_show (self->method, 0);
}

static void
show_answer (LlLinksView *self, const LlLinkAnswer *answer)
{
  const char *mark = ll_local_mark_is_comma () ? "," : ".";
  g_autoptr (GError) refusal = NULL;
  gboolean allowed = self->page->question->check_model (self->study->model, &refusal);
  gboolean is_new = answer != self->answer;

  /* The sheet must not ask for cells between the two tables. */
  ll_sheet_set_shape (self->sheet, ll_sheet_columns_new (), 0, FALSE);
  forget_answer (self);
  if (answer != NULL)
    {
      take_answer (self, answer, mark);
      show_summary (self, mark);
    }
  else
    ll_notice_strip_set_notices (LL_NOTICE_STRIP (self->notices), NULL, NULL);
  if (is_new && answer != NULL && self->page->show_controls != NULL)
    self->page->show_controls (self);
  ll_links_sheet_show_table (self);
  gtk_label_set_text (self->empty, allowed ? _ (self->page->invitation) : refusal->message);
  ll_form_set_sensitive (self->tools, allowed);
  gtk_widget_set_visible (self->tools, allowed);
  gtk_widget_set_visible (GTK_WIDGET (self->empty), answer == NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->summary), answer != NULL);
  gtk_widget_set_visible (self->scrolled, answer != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "links.copy", self->current);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "links.export", self->current);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "links.remove", answer != NULL);
}

/* So that dragging a node costs no new table. */
static gboolean
show_alike (const LlStudy *a, const LlStudy *b)
{
  if (a->model != b->model || a->network->nodes->len != b->network->nodes->len)
    return FALSE;
  for (guint i = 0; i < a->network->nodes->len; i++)
    if (!g_str_equal (ll_node_name (ll_network_node (a->network, i)),
                      ll_node_name (ll_network_node (b->network, i))))
      return FALSE;
  return ll_studies_solve_alike (a, b);
}

/* A page that is not shown does nothing. */
static void
catch_up (LlLinksView *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  const LlStudy *study = ll_document_get_study (self->document);
  const LlLinkAnswer *answer = ll_study_get_part (study, self->page->question->kind);
  g_autoptr (LlStudy) before = self->study;

  self->study = ll_study_ref (study);
  if (before == NULL || before->model != study->model)
    show_methods (self);
  if (before == NULL || answer != self->answer
      || (before != study && (answer == NULL || !show_alike (before, study))))
    {
      ll_note_set (self->error, NULL);
      show_answer (self, answer);
    }
  if (self->scores != NULL)
    ll_document_show_scores (self->document, self->scores);
  ll_links_sheet_follow_selection (self);
  ll_links_view_show_action (self);
}

static void
on_selection_changed (LlLinksView *self)
{
  /* An edit tells of the selection first, and the rest follows. */
  if (self->study == ll_document_get_study (self->document))
    catch_up (self);
}

static void
on_replaced (LlLinksView *self)
{
  g_clear_pointer (&self->study, ll_study_unref);
}

static void
on_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  LlLinksView *self = LL_LINKS_VIEW (widget);

  if (g_str_equal (action, "links.copy"))
    ll_links_sheet_copy_csv (self);
  else if (g_str_equal (action, "links.export"))
    ll_links_sheet_export_csv (self);
  else
    {
      LlStudy *edited = ll_study_copy (ll_document_get_study (self->document));

      ll_study_remove_part (edited, self->page->question->kind);
      ll_document_commit (self->document, edited, _ ("Remove the Answer"));
    }
}

static void
ll_links_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ll_links_view_parent_class)->map (widget);
  catch_up (LL_LINKS_VIEW (widget));
}

static void
ll_links_view_unmap (GtkWidget *widget)
{
  if (LL_LINKS_VIEW (widget)->document != NULL)
    withdraw_scores (LL_LINKS_VIEW (widget));
  GTK_WIDGET_CLASS (ll_links_view_parent_class)->unmap (widget);
}

static void
ll_links_view_dispose (GObject *object)
{
  LlLinksView *self = LL_LINKS_VIEW (object);

  ll_job_cancel (&self->exporting);
  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->worker, self);
      forget_answer (self);
    }
  g_clear_pointer (&self->study, ll_study_unref);
  g_clear_object (&self->document);
  g_clear_object (&self->worker);
  G_OBJECT_CLASS (ll_links_view_parent_class)->dispose (object);
}

static void
ll_links_view_class_init (LlLinksViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_links_view_dispose;
  widget_class->map = ll_links_view_map;
  widget_class->unmap = ll_links_view_unmap;
  gtk_widget_class_install_action (widget_class, "links.copy", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "links.export", NULL, on_action);
  gtk_widget_class_install_action (widget_class, "links.remove", NULL, on_action);
}

static void
ll_links_view_init (LlLinksView *self)
{
}

static GtkWidget *
menu_new (void)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  g_menu_append (menu, _ ("_Copy as CSV"), "links.copy");
  g_menu_append (menu, _ ("_Export CSV…"), "links.export");
  g_menu_append (menu, _ ("_Remove the Answer"), "links.remove");
  return gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
}

/* It gives way in a narrow window, or in a language of long words. */
static void
let_shrink (GtkWidget *button)
{
  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), PANGO_ELLIPSIZE_END);
}

static void
add_tools (LlLinksView *self)
{
  GtkBox *tools = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->tools = GTK_WIDGET (tools);
  self->method = ll_chooser_new (_ ("Method"), NULL, NULL);
  ll_form_set_help (
      self->method,
      _ ("Automatic takes the best analysis, or simulation if that leaves out a feature of the study."));
  g_object_set (self->method, "hexpand", FALSE, "width-request", METHOD_WIDTH, NULL);
  gtk_box_append (tools, self->method);
  if (self->page->add_controls != NULL)
    self->page->add_controls (self, tools);
  self->find = ll_form_add_button (tools, _ (self->page->find_label), G_CALLBACK (ll_links_view_find), self);
  gtk_widget_add_css_class (self->find, "suggested-action");
  self->stop = ll_form_add_button (tools, _ ("Stop"), G_CALLBACK (ll_worker_stop), self->worker);
  gtk_box_append (tools, g_object_new (GTK_TYPE_BOX, "hexpand", TRUE, NULL));
  self->action = ll_form_add_button (tools, "links-action", G_CALLBACK (self->page->act), self);
  let_shrink (self->find);
  let_shrink (self->action);
  ll_form_add_popover_button (tools, "view-more-symbolic", _ (self->page->menu_label), menu_new ());
  gtk_box_append (GTK_BOX (self), self->tools);
}

static void
add_body (LlLinksView *self)
{
  GtkBox *box = GTK_BOX (self);

  self->progress = gtk_progress_bar_new ();
  gtk_widget_add_css_class (self->progress, "osd");
  ll_set_accessible_label (self->progress, _ ("Progress"));
  gtk_box_append (box, self->progress);
  self->error = ll_form_add_note (box, "error");
  self->summary = ll_form_add_label (box, "", NULL);
  g_object_set (self->summary, "lines", SUMMARY_LINES, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  self->empty = ll_form_add_label (box, "", "dim-label");
  g_object_set (self->empty, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "vexpand", TRUE, "margin-start",
                24, "margin-end", 24, NULL);
  self->sheet = ll_sheet_new (_ (self->page->table_label), &ll_links_sheet_source, self, self->error);
  self->scrolled = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "has-frame", TRUE, "child", self->sheet, "vexpand",
                                 TRUE, "min-content-height", 60, NULL);
  gtk_box_append (box, self->scrolled);
  self->notices = ll_notice_strip_new ();
  gtk_box_append (box, self->notices);
}

GtkWidget *
ll_links_view_new (const LlLinksPage *page, LlDocument *document, LlWorker *worker)
{
  LlLinksView *self =
      g_object_new (LL_TYPE_LINKS_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  self->page = page;
  self->document = g_object_ref (document);
  self->worker = g_object_ref (worker);
  ll_form_make_compact (GTK_WIDGET (self));
  gtk_widget_add_css_class (GTK_WIDGET (self), "ll-padded");
  add_tools (self);
  add_body (self);
  show_progress (self);
  ll_links_view_show_action (self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (catch_up), self);
  g_signal_connect_swapped (document, "selection-changed", G_CALLBACK (on_selection_changed), self);
  g_signal_connect_swapped (worker, "progress", G_CALLBACK (show_progress), self);
  return GTK_WIDGET (self);
}
