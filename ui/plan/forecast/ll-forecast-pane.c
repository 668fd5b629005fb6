#include "ui/plan/forecast/ll-forecast-pane.h"

#include "core/plan/links/ll-link-words.h"
#include "ui/figure/forecast/ll-forecast-figures.h"
#include "ui/panels/parts/ll-form.h"
#include "ui/plan/ll-plan-template.h"
#include "ui/results/ll-chart-pane.h"
#include "ui/state/ll-overlay.h"

struct _LlForecastPane
{
  GtkBox parent_instance;

  LlDocument *document; /* borrowed from the page */
  LlForecast *forecast; /* may be NULL */
  gboolean current;
  GtkWidget *chart;

  /* From the template. */
  AdwBin *chart_slot;
  GtkWidget *kinds, *slider;
  GtkToggleButton *fullest;
  GtkCheckButton *with_plan;
  GtkLabel *when, *faring;
  GtkRange *year;
};

G_DEFINE_FINAL_TYPE (LlForecastPane, ll_forecast_pane, GTK_TYPE_BOX)

static void
show_chart (LlForecastPane *self)
{
  if (self->forecast == NULL)
    return;

  gboolean has_both = ll_forecast_has_chart (self->forecast, LL_FORECAST_CHART_BLOCKING)
                      && ll_forecast_has_chart (self->forecast, LL_FORECAST_CHART_FULLEST);
  LlForecastChart kind = has_both && gtk_toggle_button_get_active (self->fullest)
                             ? LL_FORECAST_CHART_FULLEST
                             : ll_forecast_choose_chart (self->forecast);
  g_autoptr (LlChart) chart = ll_forecast_chart_new (self->forecast, kind, self->current);

  gtk_widget_set_visible (self->kinds, has_both);
  if (chart->summary.n_values > 0)
    ll_chart_area_set_chart (LL_CHART_AREA (self->chart), chart);
  else
    ll_chart_area_set_message (LL_CHART_AREA (self->chart), _ ("No Answer Yet"),
                               _ ("It was stopped before the first year was solved."));
}

/* Such as "Blocking 0.4% · Brill – Corve 82% full". */
static char *
describe_year (const LlYear *year, const LlNetwork *network)
{
  g_autoptr (GPtrArray) facts = g_ptr_array_new_null_terminated (3, g_free, TRUE);
  guint fullest = ll_year_find_fullest (year);

  if (!isnan (year->intact.blocking.value))
    {
      g_autofree char *blocking =
          ll_blocking_text (ll_interval_in_brief (year->intact.blocking), LL_MARK_USERS);

      g_ptr_array_add (facts, g_strdup_printf (_ ("Blocking %s"), blocking));
    }
  if (year->intact.unplaced > 0)
    g_ptr_array_add (facts, g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u circuit does not fit",
                                                          "%u circuits do not fit", year->intact.unplaced),
                                             year->intact.unplaced));
  if (fullest < network->links->len)
    {
      g_autoptr (LlLinkFinder) finder = ll_link_finder_new (network);
      g_auto (LlEnds) ends = ll_ends_of_link (network, fullest);
      g_autofree char *name = ll_link_finder_name (finder, &ends);

      g_ptr_array_add (
          facts, g_strdup_printf (
                     _ ("Fullest: %s, %s"), name,
                     ll_share_text (g_array_index (year->use, double, fullest), 2, LL_MARK_USERS).text));
    }
  return g_strjoinv (" · ", (char **) facts->pdata);
}

static void
show_year (LlForecastPane *self)
{
  const LlNetwork *network = ll_document_get_study (self->document)->network;
  gboolean with_plan = gtk_check_button_get_active (self->with_plan);
  const GArray *years = self->current ? ll_forecast_get_years (self->forecast, with_plan) : NULL;
  guint year = (guint) round (gtk_range_get_value (self->year));
  gboolean known = years != NULL && year < years->len;
  g_autoptr (LlLinkScores) scores =
      known ? ll_forecast_score_links (self->forecast, network, year, with_plan, LL_MARK_USERS) : NULL;
  g_autofree char *when = known ? ll_terms_year_text (&self->forecast->terms, year) : g_strdup ("");
  g_autofree char *faring = known ? describe_year (ll_year_at (years, year), network) : NULL;

  gtk_label_set_text (self->when, when);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->year), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, when, -1);
  ll_note_set (self->faring, faring);
  ll_overlay_offer_scores (ll_document_get_overlay (self->document), GTK_WIDGET (self), scores);
}

static void
reset_slider (LlForecastPane *self)
{
  guint last = MAX (self->forecast->before->len, 2) - 1;

  gtk_range_set_range (self->year, 0, last);
  gtk_scale_clear_marks (GTK_SCALE (self->year));
  for (guint year = 0; year <= last; year++)
    gtk_scale_add_mark (GTK_SCALE (self->year), year, GTK_POS_BOTTOM, NULL);
  ll_forecast_pane_go_to_year (self, ll_forecast_choose_year (self->forecast));
}

void
ll_forecast_pane_show (LlForecastPane *self, const LlForecast *forecast, gboolean current)
{
  g_autoptr (LlForecast) old = g_steal_pointer (&self->forecast);
  gboolean differs = forecast != old || current != self->current;

  self->forecast = forecast != NULL ? ll_part_ref (forecast) : NULL;
  self->current = current && forecast != NULL;
  gtk_widget_set_visible (GTK_WIDGET (self), forecast != NULL);
  gtk_widget_set_visible (self->slider, self->current);
  gtk_widget_set_visible (GTK_WIDGET (self->with_plan),
                          forecast != NULL && self->current
                              && ll_forecast_get_years (forecast, TRUE) == forecast->after);
  if (forecast != NULL && forecast != old)
    reset_slider (self);
  if (differs)
    show_chart (self);
  show_year (self);
}

void
ll_forecast_pane_go_to_year (LlForecastPane *self, guint year)
{
  gtk_check_button_set_active (self->with_plan, TRUE);
  gtk_range_set_value (self->year, year);
}

static void
ll_forecast_pane_finalize (GObject *object)
{
  g_clear_pointer (&LL_FORECAST_PANE (object)->forecast, ll_part_unref);
  G_OBJECT_CLASS (ll_forecast_pane_parent_class)->finalize (object);
}

static void
ll_forecast_pane_class_init (LlForecastPaneClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = ll_forecast_pane_finalize;
  ll_plan_set_template (widget_class, "forecast/ll-forecast-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, chart_slot);
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, kinds);
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, slider);
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, fullest);
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, with_plan);
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, when);
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, faring);
  gtk_widget_class_bind_template_child (widget_class, LlForecastPane, year);
  gtk_widget_class_bind_template_callback (widget_class, show_chart);
  gtk_widget_class_bind_template_callback (widget_class, show_year);
}

static void
ll_forecast_pane_init (LlForecastPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->chart = ll_chart_area_new ();
  gtk_widget_set_name (self->chart, "forecast-chart");
  ll_set_accessible_label (self->chart, _ ("Forecast chart"));
  adw_bin_set_child (self->chart_slot, ll_chart_pane_new (NULL, LL_CHART_AREA (self->chart)));
}

LlForecastPane *
ll_forecast_pane_new (LlDocument *document)
{
  LlForecastPane *self = g_object_new (LL_TYPE_FORECAST_PANE, NULL);

  self->document = document;
  return self;
}
