#include "ui/plan/dimension/ll-dimension-view.h"

#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/plan/dimension/ll-dimension-form.h"
#include "ui/plan/ll-chart-page.h"
#include "ui/plan/ll-headline.h"
#include "ui/plan/ll-plan-template.h"
#include "ui/results/ll-chart-area.h"
#include "ui/results/ll-chart-pane.h"

struct _LlDimensionView
{
  AdwBin parent_instance;

  LlAsker asker;

  /* What the form was last filled from. */
  const LlModel *model;
  LlDimensionAnswer *answer;

  LlDimensionForm *form;
  GtkWidget *apply, *compare, *remove, *chart;
  GArray *tried;           /* of LlTrial, by value: what the search that is running has tried */
  const LlModel *searched; /* that search's */

  /* From the template. */
  GtkWidget *head, *buttons;
  AdwBin *form_slot;
  LlHeadline *headline;
  GtkLabel *summary;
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
    gtk_widget_grab_focus (self->asker.bar->button);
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
  enable (self, self->compare, gtk_widget_get_sensitive (self->apply));
  gtk_widget_set_visible (self->compare, useful);
  enable (self, self->remove, answer != NULL && !self->asker.running);
  gtk_widget_set_visible (self->apply, useful);
  gtk_widget_set_visible (self->buttons, answer != NULL && !self->asker.running);
}

/* Only a value that meets the target is shown large. */
static void
show_figure (LlDimensionView *self, const LlDimensionAnswer *answer, gboolean current)
{
  const LlKey *key = ll_dimension_get_key (answer);
  double own = ll_study_get_number (study_of (self), key);
  g_autofree char *subject = ll_key_title (key);
  g_autofree char *today = g_strdup_printf (_ ("The study has %s"), ll_local_number (own).text);

  if (ll_dimension_approves (answer, study_of (self)))
    ll_headline_show (self->headline,
                      ll_local_number (ll_dimension_get_advice (answer, study_of (self))).text, subject,
                      isnan (own) ? NULL : today, current);
}

static void
show_search (LlDimensionView *self)
{
  g_autoptr (LlChart) chart =
      ll_dimension_chart_of_search (self->searched, &self->asker.request, self->tried);

  ll_note_set (self->summary, _ ("Searching…"));
  if (chart->summary.n_values > 0)
    ll_chart_area_set_chart (LL_CHART_AREA (self->chart), chart);
  else
    ll_chart_area_set_message (LL_CHART_AREA (self->chart), _ ("No Answer Yet"),
                               _ ("The values that are tried appear here."));
}

static void
show_answer (LlDimensionView *self, const LlDimensionAnswer *answer, gboolean current)
{
  g_autofree char *summary = ll_plan_answer_summarize (answer, study_of (self), LL_MARK_USERS);
  g_autoptr (LlNotices) lines = ll_dimension_explain (answer, study_of (self), LL_MARK_USERS);
  g_autoptr (LlChart) chart = ll_dimension_chart_new (answer, study_of (self));
  g_autofree char *outdated = g_strdup_printf (_ ("Out of date: %s"), summary);

  show_figure (self, answer, current);
  ll_note_set (self->summary, current ? summary : outdated);
  for (guint i = 0; i < lines->len; i++)
    {
      const LlNotice *line = lines->pdata[i];
      GtkLabel *label =
          ll_form_add_label (self->lines, line->text, line->kind != LL_NOTICE_INFO ? "warning" : NULL);

      ll_form_set_style (label, "dim-label", !current && i > 0);
      gtk_widget_add_css_class (GTK_WIDGET (label), "caption");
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
  ll_note_set (self->summary, NULL);
  ll_chart_area_set_message (
      LL_CHART_AREA (self->chart), _ ("No Answer Yet"),
      _ ("Find the least capacity, or the most load, that meets the blocking target."));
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
refresh (gpointer page)
{
  LlDimensionView *self = page;
  const LlDimensionAnswer *answer = ll_study_get_dimension (study_of (self));
  gboolean current = answer != NULL && ll_plan_answer_is_current (answer, study_of (self));

  follow_question (self, answer);
  ll_headline_hide (self->headline);
  show_buttons (self, answer, current);
  ll_form_clear (self->lines);
  ll_form_set_style (self->summary, "dim-label", answer != NULL && !current && !self->asker.running);
  if (self->asker.running)
    show_search (self);
  else if (answer != NULL)
    show_answer (self, answer, current);
  else
    show_invitation (self);
}

static void
on_replaced (LlDimensionView *self)
{
  self->model = NULL;
}

static gboolean
read_controls (gpointer self, LlPlanRequest *request, GError **error)
{
  return ll_dimension_form_read (LL_DIMENSION_VIEW (self)->form, request, error);
}

static void
on_running_changed (gpointer page)
{
  LlDimensionView *self = page;

  self->searched = study_of (self)->model;
  g_array_set_size (self->tried, 0);
  refresh (self);
}

/* A value that is tried again, at greater length, takes its own place. */
static void
on_tried (gpointer page, gconstpointer data)
{
  LlDimensionView *self = page;
  const LlTrial *trial = data;
  guint place = 0;

  while (place < self->tried->len && g_array_index (self->tried, LlTrial, place).value < trial->value)
    place++;
  if (place < self->tried->len && g_array_index (self->tried, LlTrial, place).value == trial->value)
    g_array_remove_index (self->tried, place);
  g_array_insert_vals (self->tried, place, trial, 1);
  show_search (self);
}

static void
on_apply (LlDimensionView *self)
{
  ll_asker_apply (&self->asker, _ ("Apply Answer"));
}

static void
ll_dimension_view_dispose (GObject *object)
{
  LlDimensionView *self = LL_DIMENSION_VIEW (object);

  ll_asker_clear (&self->asker);
  g_clear_pointer (&self->tried, g_array_unref);
  g_clear_pointer (&self->answer, ll_part_unref);
  G_OBJECT_CLASS (ll_dimension_view_parent_class)->dispose (object);
}

static void
ll_dimension_view_class_init (LlDimensionViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_dimension_view_dispose;
  g_type_ensure (LL_TYPE_HEADLINE);
  ll_plan_set_template (widget_class, "dimension/ll-dimension-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlDimensionView, head);
  gtk_widget_class_bind_template_child (widget_class, LlDimensionView, buttons);
  gtk_widget_class_bind_template_child (widget_class, LlDimensionView, form_slot);
  gtk_widget_class_bind_template_child (widget_class, LlDimensionView, summary);
  gtk_widget_class_bind_template_child (widget_class, LlDimensionView, headline);
  gtk_widget_class_bind_template_child (widget_class, LlDimensionView, lines);
}

static void
ll_dimension_view_init (LlDimensionView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_form_make_compact (GTK_WIDGET (self));
  self->tried = g_array_new (FALSE, FALSE, sizeof (LlTrial));
}

GtkWidget *
ll_dimension_view_new (LlDocument *document, LlWorker *worker)
{
  static const LlAskerHooks hooks = { read_controls, on_running_changed, on_tried, refresh };
  LlDimensionView *self = g_object_new (LL_TYPE_DIMENSION_VIEW, NULL);
  GtkBox *buttons = GTK_BOX (self->buttons);

  self->asker = (LlAsker){ &ll_dimension_question, _ ("Find"), &hooks, GTK_WIDGET (self) };
  ll_asker_init (&self->asker, document, worker);
  self->chart = ll_chart_area_new ();
  g_object_set (self->chart, "hexpand", TRUE, "name", "dimension-chart", NULL);
  ll_set_accessible_label (self->chart, _ ("Dimensioning chart"));
  adw_bin_set_child (ADW_BIN (self),
                     ll_chart_page_new (self->head, ll_chart_pane_new (NULL, LL_CHART_AREA (self->chart)),
                                        GTK_WIDGET (self->lines)));
  self->form = ll_dimension_form_add (&self->asker);
  adw_bin_set_child (self->form_slot, GTK_WIDGET (self->asker.bar));
  self->apply = ll_form_add_button (buttons, _ ("Apply"), G_CALLBACK (on_apply), self);
  ll_form_set_help (self->apply, _ ("Give the parameter this value"));
  self->compare = ll_asker_add_compare (&self->asker, buttons);
  self->remove = ll_form_add_icon_button (buttons, "user-trash-symbolic", _ ("Remove Answer"),
                                          G_CALLBACK (ll_asker_remove), &self->asker);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  ll_asker_follow (&self->asker);
  refresh (self);
  return GTK_WIDGET (self);
}
