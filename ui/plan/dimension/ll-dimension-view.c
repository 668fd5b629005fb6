#include "ui/plan/dimension/ll-dimension-view.h"

#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/plan/dimension/ll-dimension-form.h"
#include "ui/results/ll-chart-area.h"

#define WORDS_WIDTH 380 /* px */
#define MARGIN 6

struct _LlDimensionView
{
  AdwBin parent_instance;

  LlAsker asker;
  gboolean waiting; /* the study has changed while the page was hidden */

  /* What the form was last filled from. */
  const LlModel *model;
  LlDimensionAnswer *answer;

  LlDimensionForm *form;
  GtkWidget *apply, *remove, *buttons, *chart;
  GtkLabel *headline;
  GtkBox *lines;
};

G_DEFINE_FINAL_TYPE (LlDimensionView, ll_dimension_view, ADW_TYPE_BIN)

static const LlStudy *
study_of (LlDimensionView *self)
{
  return ll_document_get_study (self->asker.document);
}

/* A button that is turned off would take the keyboard's place with it. */
static void
enable (LlDimensionView *self, GtkWidget *button, gboolean enabled)
{
  if (!enabled && gtk_widget_is_focus (button))
    gtk_widget_grab_focus (self->asker.button);
  gtk_widget_set_sensitive (button, enabled);
}

static void
show_buttons (LlDimensionView *self, const LlDimensionAnswer *answer, gboolean current)
{
  const LlStudy *study = study_of (self);
  double advice = answer != NULL ? ll_dimension_get_advice (answer, study) : NAN;
  gboolean useful = answer != NULL && ll_dimension_approves (answer, study);
  gboolean applied = current && ll_study_get_number (study, ll_dimension_get_key (answer)) == advice;
  g_autofree char *apply = g_strdup_printf (_ ("Apply %s"), ll_local_number (advice).text);

  gtk_button_set_label (GTK_BUTTON (self->apply), applied ? _ ("Applied") : apply);
  enable (self, self->apply, useful && current && !applied && !self->asker.running);
  enable (self, self->remove, answer != NULL && !self->asker.running);
  gtk_widget_set_visible (self->apply, useful);
  gtk_widget_set_visible (self->buttons, answer != NULL);
}

static void
show_answer (LlDimensionView *self, const LlDimensionAnswer *answer, gboolean current)
{
  g_autofree char *headline = ll_plan_answer_summarize (answer, study_of (self), LL_MARK_USERS);
  g_autoptr (LlNotices) lines = ll_dimension_explain (answer, study_of (self), LL_MARK_USERS);
  g_autoptr (LlChart) chart = ll_dimension_chart_new (answer, study_of (self));
  g_autofree char *outdated = g_strdup_printf (_ ("Out of date: %s"), headline);

  gtk_label_set_text (self->headline, current ? headline : outdated);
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
    ll_dimension_form_show (self->form, model, answer != NULL ? &answer->base.request : NULL);
  self->model = model;
  g_clear_pointer (&self->answer, ll_part_unref);
  self->answer = answer != NULL ? ll_part_ref (answer) : NULL;
}

static void
refresh (LlDimensionView *self)
{
  const LlDimensionAnswer *answer = ll_study_get_dimension (study_of (self));
  gboolean current = answer != NULL && ll_plan_answer_is_current (answer, study_of (self));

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

static gboolean
read_controls (gpointer self, LlPlanRequest *request, GError **error)
{
  return ll_dimension_form_read (LL_DIMENSION_VIEW (self)->form, request, error);
}

static void
on_running_changed (gpointer self)
{
  refresh (self);
}

static void
on_apply (LlDimensionView *self)
{
  ll_asker_apply (&self->asker, _ ("Apply Answer"));
}

static GtkWidget *
question_row_new (LlDimensionView *self)
{
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->form = LL_DIMENSION_FORM (ll_dimension_form_new (&self->asker));
  gtk_box_append (row, GTK_WIDGET (self->form));
  ll_asker_add_button (&self->asker, row);
  gtk_widget_set_size_request (self->asker.button, 72, -1);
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

  self->asker.problem = ll_form_add_label (column, "", NULL);
  self->headline = ll_form_add_label (column, "", "heading");
  gtk_widget_set_name (GTK_WIDGET (self->headline), "dimension-answer");
  self->apply = ll_form_add_button (buttons, _ ("Apply"), G_CALLBACK (on_apply), self);
  ll_form_set_help (self->apply, _ ("Give the parameter this value"));
  self->remove = ll_form_add_icon_button (buttons, "user-trash-symbolic", _ ("Remove Answer"),
                                          G_CALLBACK (ll_asker_remove), &self->asker);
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

  ll_asker_clear (&self->asker);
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
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
}

GtkWidget *
ll_dimension_view_new (LlDocument *document, LlWorker *worker)
{
  static const LlAskerHooks hooks = { read_controls, on_running_changed };
  LlDimensionView *self = g_object_new (LL_TYPE_DIMENSION_VIEW, NULL);
  GtkBox *page = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkBox *body = g_object_new (GTK_TYPE_BOX, "vexpand", TRUE, NULL);

  self->asker = (LlAsker){ &ll_dimension_question, _ ("Find"), &hooks, GTK_WIDGET (self) };
  ll_asker_init (&self->asker, document, worker);
  self->chart = ll_chart_area_new ();
  g_object_set (self->chart, "hexpand", TRUE, "name", "dimension-chart", NULL);
  ll_set_accessible_label (self->chart, _ ("Dimensioning chart"));

  gtk_box_append (body, words_new (self));
  gtk_box_append (body, self->chart);
  gtk_box_append (page, question_row_new (self));
  gtk_box_append (page, self->asker.progress);
  gtk_box_append (page, GTK_WIDGET (body));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (page));
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (on_changed), self);
  ll_asker_follow (&self->asker);
  on_changed (self);
  return GTK_WIDGET (self);
}
