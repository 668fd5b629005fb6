#include "core/plan/applied/ll-applied.h"
#include "core/plan/forecast/ll-remedies.h"
#include "core/run/ll-fingerprint.h"
#include "ui/plan/forecast/ll-forecast-pages.h"
#include "ui/plan/ll-asker.h"
#include "ui/plan/ll-plan-template.h"

#define REMEDY "ll-remedy" /* on its buttons: its position */

struct _LlFixView
{
  AdwBin parent_instance;

  LlAsker asker;

  /* From the template. */
  AdwBin *bar_slot;
  GtkLabel *summary;
  GtkWidget *empty;
  GtkBox *rows, *notes;
};

G_DEFINE_FINAL_TYPE (LlFixView, ll_fix_view, ADW_TYPE_BIN)

static const LlStudy *
study_of (LlFixView *self)
{
  return ll_document_get_study (self->asker.document);
}

static void
on_apply (LlFixView *self, GObject *button)
{
  const LlRemedies *remedies = ll_study_get_current_answer (study_of (self), &ll_remedies_question);

  if (remedies == NULL)
    return;

  const LlRemedy *remedy = ll_remedies_at (remedies, GPOINTER_TO_UINT (g_object_get_data (button, REMEDY)));
  g_autoptr (LlStudy) edited = ll_study_copy (study_of (self));
  g_autoptr (GError) error = NULL;

  if (!ll_remedy_apply (remedy, edited, &error))
    {
      ll_document_tell (self->asker.document, error->message);
      return;
    }
  ll_applied_note (edited, study_of (self), remedies);
  gtk_widget_grab_focus (self->asker.bar->button);
  ll_document_commit (self->asker.document, g_steal_pointer (&edited), _ ("Apply Remedy"));
}

/* One that has been applied is set beside the design as it was. */
static void
on_compare (LlFixView *self, GObject *button)
{
  const LlRemedies *remedies = ll_study_get_part (study_of (self), &ll_remedies_question.kind);
  g_autoptr (LlStudy) asked = remedies != NULL ? ll_applied_rewind_for (study_of (self), remedies) : NULL;

  if (asked == NULL)
    return;

  const LlRemedy *remedy = ll_remedies_at (remedies, GPOINTER_TO_UINT (g_object_get_data (button, REMEDY)));
  g_autoptr (LlStudy) proposed = ll_study_copy (asked);
  g_autofree char *what = ll_remedy_name (remedy);
  g_autofree char *place =
      remedy->purchases->len == 1
          ? ll_purchase_name_place (ll_purchase_at (remedy->purchases, 0), asked->network)
          : NULL;
  g_autofree char *name = g_strjoin (": ", what, place, NULL);
  g_autoptr (GError) error = NULL;

  if (ll_remedy_apply (remedy, proposed, &error))
    ll_scenario_keeper_keep_variant (self->asker.keeper, asked, proposed, name);
  else
    ll_document_tell (self->asker.document, error->message);
}

/* The price, the blocking, and the last column, which says how far it goes. Row 0 has the headings. */
static void
add_figures (GtkBox *box, const LlTextTable *table, guint row, gboolean misses)
{
  const guint columns[] = { LL_REMEDY_COLUMN_PRICE, LL_REMEDY_COLUMN_TODAY, table->n_columns - 1 };
  GtkBox *cells = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 6, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    {
      GtkLabel *cell = ll_form_add_label (cells, ll_text_table_cell (table, row, columns[i]), "numeric");

      gtk_label_set_yalign (cell, 0);
      ll_form_set_style (cell, "caption-heading", row == 0);
      ll_form_set_style (cell, "error", misses && columns[i] == LL_REMEDY_COLUMN_TODAY);
    }
  gtk_box_append (box, GTK_WIDGET (cells));
}

static void
name_button (GtkWidget *button, const char *name, guint index)
{
  g_autofree char *label = g_strdup_printf ("%s %s", gtk_button_get_label (GTK_BUTTON (button)), name);

  g_object_set (button, "name", label, "valign", GTK_ALIGN_START, NULL);
  g_object_set_data (G_OBJECT (button), REMEDY, GUINT_TO_POINTER (index));
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  ll_set_accessible_label (button, label);
}

/* The traffic that it carries, beside the most that any does. The figures above say the same. */
static void
add_bar (GtkBox *box, const LlRemedies *remedies, const LlRemedy *remedy)
{
  double most = 0;

  for (guint i = 0; i < remedies->remedies->len; i++)
    if (isfinite (ll_remedies_at (remedies, i)->carries))
      most = fmax (most, ll_remedies_at (remedies, i)->carries);
  if (most > 0 && !isnan (remedy->carries))
    gtk_box_append (box, g_object_new (GTK_TYPE_PROGRESS_BAR, "fraction", fmin (remedy->carries / most, 1),
                                       "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
}

/* Under the headings: what the bars are, and where prices come from. */
static void
add_key (GtkBox *box, const LlRemedies *remedies)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean has_bars = FALSE, lacks_price = FALSE;

  for (guint i = 0; i < remedies->remedies->len; i++)
    {
      const LlRemedy *remedy = ll_remedies_at (remedies, i);

      has_bars |= remedy->carries > 0;
      lacks_price |= remedy->purchases->len > 0 && isnan (remedy->price);
    }
  if (has_bars)
    ll_append_sentence (text, "%s", _ ("Bars: the traffic carried within the target."));
  if (lacks_price && ll_forecast_can_buy (remedies->base.part.model, NULL))
    ll_append_sentence (text, "%s", _ ("Enter prices on the Forecast page, under Options."));
  if (text->len > 0)
    ll_form_set_style (ll_form_add_label (box, text->str, "caption"), "dim-label", TRUE);
}

/* Whether applying @remedy to @asked gives the design that the study has now. */
static gboolean
is_applied (LlFixView *self, const LlRemedy *remedy, const LlStudy *asked)
{
  g_autoptr (LlStudy) changed = ll_study_copy (asked);

  return ll_remedy_apply (remedy, changed, NULL) && ll_studies_solve_alike (changed, study_of (self));
}

/* @asked is the study that they hold for, or NULL. */
static void
show_remedies (LlFixView *self, const LlRemedies *remedies, const LlStudy *asked)
{
  g_autoptr (LlTextTable) table = ll_remedies_tabulate (remedies, LL_MARK_USERS);
  GtkBox *head = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);

  add_figures (head, table, 0, FALSE);
  add_key (head, remedies);
  gtk_box_append (self->rows, GTK_WIDGET (head));
  for (guint i = 0; i < remedies->remedies->len; i++)
    {
      const LlRemedy *remedy = ll_remedies_at (remedies, i);
      const char *name = ll_text_table_cell (table, i + 1, LL_REMEDY_COLUMN_NAME);
      g_autofree char *places = ll_remedy_name_places (remedy, study_of (self)->network);
      GtkBox *row = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
      GtkBox *line = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
      gboolean offered = asked == study_of (self) && remedy->kind != LL_REMEDY_NONE;
      gboolean applied = asked != NULL && asked != study_of (self) && is_applied (self, remedy, asked);

      ll_form_add_label (line, name, "heading");
      if (offered || applied)
        name_button (ll_form_add_button (line, _ ("Compare"), G_CALLBACK (on_compare), self), name, i);
      if (offered)
        name_button (ll_form_add_button (line, _ ("Apply"), G_CALLBACK (on_apply), self), name, i);
      else if (applied)
        gtk_box_append (line, g_object_new (GTK_TYPE_LABEL, "label", _ ("Applied"), "css-classes",
                                            (const char *[]){ "success", "heading", NULL }, NULL));
      gtk_box_append (row, GTK_WIDGET (line));
      if (places != NULL)
        g_object_set (ll_form_add_label (row, places, "caption"), "lines", 2, "ellipsize",
                      PANGO_ELLIPSIZE_END, "tooltip-text", places, NULL);
      add_figures (row, table, i + 1, remedy->today.verdict == LL_VERDICT_MISSED);
      add_bar (row, remedies, remedy);
      ll_form_set_style (row, "dim-label", asked != study_of (self) && !applied);
      gtk_box_append (self->rows, GTK_WIDGET (row));
    }
}

static void
refresh (gpointer page)
{
  LlFixView *self = page;
  const LlRemedies *remedies = ll_study_get_part (study_of (self), &ll_remedies_question.kind);
  g_autoptr (LlStudy) asked =
      remedies != NULL && !self->asker.running ? ll_applied_rewind_for (study_of (self), remedies) : NULL;
  gboolean current = asked == study_of (self);
  g_autofree char *words = current ? ll_plan_answer_summarize (remedies, asked, LL_MARK_USERS) : NULL;
  const char *summary = words;

  if (self->asker.running)
    summary = _ ("Trying the remedies…");
  else if (remedies != NULL && !current)
    summary = asked != NULL
                  ? _ ("These are for the design as it was. Find them again to see what helps next.")
                  : _ ("Out of date: the study has changed. Find the remedies again.");
  ll_note_set (self->summary, summary);
  gtk_widget_set_visible (self->empty, remedies == NULL && !self->asker.running);
  gtk_widget_set_visible (GTK_WIDGET (self->rows), remedies != NULL);
  ll_form_clear (self->rows);
  if (remedies != NULL)
    show_remedies (self, remedies, asked);
  ll_asker_list_notices (self->notes, current ? remedies : NULL);
}

void
ll_fix_view_begin (GtkWidget *view)
{
  LlFixView *self = LL_FIX_VIEW (view);

  if (!ll_worker_is_busy (self->asker.worker)
      && ll_study_get_current_answer (study_of (self), &ll_remedies_question) == NULL)
    ll_asker_ask (&self->asker);
}

static void
ll_fix_view_dispose (GObject *object)
{
  ll_asker_clear (&LL_FIX_VIEW (object)->asker);
  G_OBJECT_CLASS (ll_fix_view_parent_class)->dispose (object);
}

static void
ll_fix_view_class_init (LlFixViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_fix_view_dispose;
  ll_plan_set_template (widget_class, "forecast/ll-fix-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlFixView, bar_slot);
  gtk_widget_class_bind_template_child (widget_class, LlFixView, summary);
  gtk_widget_class_bind_template_child (widget_class, LlFixView, empty);
  gtk_widget_class_bind_template_child (widget_class, LlFixView, rows);
  gtk_widget_class_bind_template_child (widget_class, LlFixView, notes);
}

static void
ll_fix_view_init (LlFixView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_form_make_compact (GTK_WIDGET (self));
}

GtkWidget *
ll_fix_view_new (LlDocument *document, LlWorker *worker)
{
  static const LlAskerHooks hooks = { .running_changed = refresh, .refresh = refresh };
  LlFixView *self = g_object_new (LL_TYPE_FIX_VIEW, NULL);

  self->asker = (LlAsker){ &ll_remedies_question, _ ("Find Remedies"), &hooks, GTK_WIDGET (self) };
  ll_asker_init (&self->asker, document, worker);
  gtk_widget_set_visible (GTK_WIDGET (self->asker.bar->toggle), FALSE);
  gtk_widget_set_visible (GTK_WIDGET (self->asker.bar->lead), FALSE);
  adw_bin_set_child (self->bar_slot, GTK_WIDGET (self->asker.bar));
  refresh (self);
  return GTK_WIDGET (self);
}
