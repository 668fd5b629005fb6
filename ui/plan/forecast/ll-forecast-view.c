#include "ui/figure/forecast/ll-forecast-figures.h"
#include "ui/plan/forecast/ll-bill.h"
#include "ui/plan/forecast/ll-forecast-form.h"
#include "ui/plan/forecast/ll-forecast-pages.h"
#include "ui/plan/forecast/ll-forecast-pane.h"
#include "ui/plan/ll-chart-page.h"
#include "ui/plan/ll-plan-template.h"

struct _LlForecastView
{
  AdwBin parent_instance;

  LlAsker asker;
  LlForecast *forecast; /* that the form was last filled from; may be NULL */

  LlForecastForm *form;
  LlForecastPane *pane;
  LlBill *bill;
  GtkWidget *apply, *keep, *set_prices;

  /* From the template. */
  GtkWidget *head, *foot;
  AdwBin *bar_slot, *bill_slot;
  GtkLabel *headline, *summary;
  GtkBox *notes;
};

G_DEFINE_FINAL_TYPE (LlForecastView, ll_forecast_view, ADW_TYPE_BIN)

static const LlStudy *
study_of (LlForecastView *self)
{
  return ll_document_get_study (self->asker.document);
}

static void
show_words (LlForecastView *self, const LlForecast *forecast, gboolean current)
{
  const LlStudy *study = study_of (self);
  g_autofree char *headline = NULL, *advice = NULL;

  if (forecast != NULL)
    headline = ll_forecast_headline_of_study (forecast, study, LL_MARK_USERS);
  if (current)
    advice = ll_forecast_is_applied (forecast, study)
                 ? ll_plan_answer_summarize (forecast, study, LL_MARK_USERS)
                 : ll_forecast_advise (forecast, study, LL_MARK_USERS);

  const char *summary = advice;

  if (self->asker.running)
    summary = _ ("Working through the years…");
  else if (forecast == NULL)
    summary = _ ("Give the yearly growth, and prices if you have them. Then press Forecast.");
  else if (!current)
    summary = _ ("Out of date: the study has changed. Press Forecast again.");
  ll_note_set (self->headline, headline);
  ll_form_set_style (self->headline, "dim-label", !current);
  ll_note_set (self->summary, summary);
  ll_form_set_style (self->summary, "dim-label", !current);
  ll_asker_list_notices (self->notes, current ? forecast : NULL);
}

static void
show_plan (LlForecastView *self, const LlForecast *forecast)
{
  ll_bill_show (self->bill, forecast);
  if (forecast == NULL || forecast->purchases->len == 0)
    return;

  gboolean changes = ll_forecast_changes_network (forecast);
  gboolean applied = ll_forecast_is_applied (forecast, study_of (self));

  /* A button that is turned off would take the keyboard's place with it. */
  if (applied && gtk_widget_is_focus (self->apply))
    gtk_widget_grab_focus (self->asker.bar->button);
  g_object_set (self->apply, "label", applied ? _ ("Applied") : _ ("Apply"), "sensitive", !applied, "visible",
                changes, NULL);
  gtk_widget_set_visible (self->keep, changes && !applied);
  gtk_widget_set_visible (self->set_prices, !forecast->terms.priced);
}

/* The form follows another answer, as after Undo. With none, there is room for all of it. */
static void
follow_question (LlForecastView *self, const LlForecast *forecast)
{
  if (forecast == self->forecast)
    return;
  g_clear_pointer (&self->forecast, ll_part_unref);
  gtk_toggle_button_set_active (self->asker.bar->toggle, forecast == NULL);
  if (forecast == NULL)
    return;
  self->forecast = ll_part_ref (forecast);
  ll_forecast_form_show_request (self->form, &forecast->base.request);
}

static void
refresh (gpointer page)
{
  LlForecastView *self = page;
  const LlForecast *forecast = ll_study_get_part (study_of (self), &ll_forecast_question.kind);
  gboolean current =
      forecast != NULL && !self->asker.running && ll_plan_answer_is_current (forecast, study_of (self));

  ll_forecast_form_show_study (self->form);
  follow_question (self, forecast);
  show_words (self, forecast, current);
  ll_forecast_pane_show (self->pane, forecast, current);
  show_plan (self, current ? forecast : NULL);
}

static gboolean
read_controls (gpointer self, LlPlanRequest *request, GError **error)
{
  if (!ll_forecast_form_read (LL_FORECAST_VIEW (self)->form, request, error))
    return FALSE;
  gtk_toggle_button_set_active (LL_FORECAST_VIEW (self)->asker.bar->toggle, FALSE);
  return TRUE;
}

static void
on_apply (LlForecastView *self)
{
  ll_asker_apply (&self->asker, _ ("Apply Plan"));
}

static void
ll_forecast_view_dispose (GObject *object)
{
  LlForecastView *self = LL_FORECAST_VIEW (object);

  ll_asker_clear (&self->asker);
  g_clear_pointer (&self->forecast, ll_part_unref);
  G_OBJECT_CLASS (ll_forecast_view_parent_class)->dispose (object);
}

static void
ll_forecast_view_class_init (LlForecastViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_forecast_view_dispose;
  ll_plan_set_template (widget_class, "forecast/ll-forecast-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlForecastView, head);
  gtk_widget_class_bind_template_child (widget_class, LlForecastView, foot);
  gtk_widget_class_bind_template_child (widget_class, LlForecastView, bar_slot);
  gtk_widget_class_bind_template_child (widget_class, LlForecastView, bill_slot);
  gtk_widget_class_bind_template_child (widget_class, LlForecastView, headline);
  gtk_widget_class_bind_template_child (widget_class, LlForecastView, summary);
  gtk_widget_class_bind_template_child (widget_class, LlForecastView, notes);
}

static void
ll_forecast_view_init (LlForecastView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_form_make_compact (GTK_WIDGET (self));
}

static GtkWidget *
actions_new (LlForecastView *self)
{
  GtkBox *row = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);

  self->apply = ll_form_add_button (row, _ ("Apply"), G_CALLBACK (on_apply), self);
  ll_form_set_help (self->apply, _ ("Put every year’s purchases into the network"));
  self->keep = ll_asker_add_compare (&self->asker, row);
  gtk_button_set_label (GTK_BUTTON (self->keep), _ ("Keep as Scenario"));
  self->set_prices =
      ll_form_add_button (row, _ ("Prices…"), G_CALLBACK (ll_forecast_form_go_to_prices), self->form);
  return GTK_WIDGET (row);
}

GtkWidget *
ll_forecast_view_new (LlDocument *document, LlWorker *worker)
{
  static const LlAskerHooks hooks = { read_controls, refresh, .refresh = refresh };
  LlForecastView *self = g_object_new (LL_TYPE_FORECAST_VIEW, NULL);

  self->asker = (LlAsker){ &ll_forecast_question, C_ ("verb", "Forecast"), &hooks, GTK_WIDGET (self) };
  ll_asker_init (&self->asker, document, worker);
  self->form = ll_forecast_form_new (&self->asker);
  self->pane = ll_forecast_pane_new (document);
  self->bill = ll_bill_new (document, actions_new (self));
  adw_bin_set_child (self->bar_slot, GTK_WIDGET (self->asker.bar));
  adw_bin_set_child (self->bill_slot, GTK_WIDGET (self->bill));
  adw_bin_set_child (ADW_BIN (self), ll_chart_page_new (self->head, GTK_WIDGET (self->pane), self->foot));
  ll_ask_bar_unfold (self->asker.bar);
  g_signal_connect_swapped (self->bill, "year-chosen", G_CALLBACK (ll_forecast_pane_go_to_year), self->pane);
  refresh (self);
  return GTK_WIDGET (self);
}
