#include "ui/views/ll-blocking-view.h"

#include "core/run/ll-load-curve.h"
#include "ui/compat/ll-compat.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/results/ll-chart-controls.h"
#include "ui/results/ll-chart-pane.h"
#include "ui/results/ll-chart-toggles.h"
#include "ui/results/ll-result-sheet.h"
#include "ui/results/ll-results-words.h"
#include "ui/views/ll-split.h"
#include "ui/views/views-resources.h"

/* After an edit, a quick analysis is mostly back within this time, which spares a flash of grey. */
#define GRACE_MS 80

/* If the chart and the table of an earlier study are still there after this time, they fade. */
#define FADE_AFTER_MS 250
#define FADED 0.35

#define CHART_ASPECT 1.5

/* The worker's input and output. */
typedef struct
{
  LlStudy *study, *own_study;       /* what is charted, and the document's */
  LlResults *results, *own_results; /* likewise; either may be NULL */
  LlRowQuery query;
  LlChart *chart;
  LlResultRows *rows;
} Display;

struct _LlBlockingView
{
  GtkBox parent_instance;

  LlDocument *document;
  LlCurve *curve;
  LlChartArea *chart;
  LlResultSheet *table;

  Display *shown;          /* NULL until the first is ready */
  GCancellable *preparing; /* NULL unless a worker is at the next */
  gboolean outdated;       /* there is news since the last worker started */
  guint refresh_source, fade_source;

  /* From the template. */
  LlSplit *split;
  GtkWidget *chart_side;
  AdwBin *choice_slot, *chart_slot, *toggles_slot;
};

G_DEFINE_FINAL_TYPE (LlBlockingView, ll_blocking_view, GTK_TYPE_BOX)

static void queue_refresh (LlBlockingView *self);

static void
display_clear (gpointer data)
{
  Display *display = data;

  g_clear_pointer (&display->rows, ll_result_rows_unref);
  g_clear_pointer (&display->chart, ll_chart_unref);
  ll_row_query_clear (&display->query);
  g_clear_pointer (&display->results, ll_results_unref);
  g_clear_pointer (&display->own_results, ll_results_unref);
  ll_study_unref (display->study);
  ll_study_unref (display->own_study);
}

static void
display_unref (gpointer display)
{
  g_atomic_rc_box_release_full (display, display_clear);
}

static void
prepare_display (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Display *display = data;

  display->chart = ll_chart_from_results (display->study, display->results, TRUE);
  display->rows = ll_result_rows_new (display->study, display->results, &display->query, cancellable);
  g_task_return_boolean (task, TRUE);
}

static gboolean
shows_earlier_study (LlBlockingView *self)
{
  return self->shown != NULL && self->shown->own_study != ll_document_get_study (self->document)
         && self->shown->own_results != ll_document_get_results (self->document);
}

/* In place of a chart of one point, unless that shows a run that the user asked for. */
static gboolean
awaits_curve (LlBlockingView *self, const Display *display)
{
  return ll_load_curve_suits (display->study) && display->chart->summary.n_values > 0
         && !ll_curve_has_failed (self->curve)
         && (display->results == NULL
             || (!ll_results_have_kind (display->results, LL_METHOD_SIMULATION)
                 && !ll_results_have_kind (display->results, LL_METHOD_EXACT)));
}

static void
show_display (LlBlockingView *self, Display *display)
{
  const char *heading;
  g_autofree char *body = NULL;

  g_clear_pointer (&self->shown, display_unref);
  self->shown = g_atomic_rc_box_acquire (display);
  ll_result_sheet_set_rows (self->table, display->rows);
  if (awaits_curve (self, display))
    ll_chart_area_set_message (self->chart, _ ("Blocking Against Load"), _ ("The curve follows the answer."));
  else if (display->chart->summary.n_values > 0)
    ll_chart_area_set_chart (self->chart, display->chart);
  else
    {
      body = ll_results_explain_empty_chart (display->study, display->results, &heading);
      ll_chart_area_set_message (self->chart, heading, body);
    }

  if (!shows_earlier_study (self))
    {
      g_clear_handle_id (&self->fade_source, g_source_remove);
      gtk_widget_set_opacity (GTK_WIDGET (self->split), 1);
    }
}

static void
on_display_prepared (GObject *source, GAsyncResult *result, gpointer data)
{
  LlBlockingView *self = data;

  /* A cancelled task fails here, and its view may be gone. */
  if (!g_task_propagate_boolean (G_TASK (result), NULL))
    return;
  g_clear_object (&self->preparing);
  show_display (self, g_task_get_task_data (G_TASK (result)));
  if (self->outdated)
    queue_refresh (self);
}

static void
start_preparing (LlBlockingView *self, const LlStudy *study, const LlResults *results)
{
  Display *display = g_atomic_rc_box_new0 (Display);
  g_autoptr (GTask) task = NULL;

  display->study = ll_curve_dup_charted (self->curve, &display->results);
  display->own_study = ll_study_ref (study);
  display->own_results = results != NULL ? ll_results_ref (results) : NULL;
  display->query = ll_result_sheet_dup_query (self->table);

  self->outdated = FALSE;
  self->preparing = g_cancellable_new ();
  task = g_task_new (NULL, self->preparing, on_display_prepared, self);
  g_task_set_task_data (task, display, display_unref);
  g_task_run_in_thread (task, prepare_display);
}

static void
stop_preparing (LlBlockingView *self)
{
  g_cancellable_cancel (self->preparing);
  g_clear_object (&self->preparing);
}

static gboolean
refresh (gpointer data)
{
  LlBlockingView *self = data;
  const LlStudy *study = ll_document_get_study (self->document);
  const LlResults *results = ll_document_get_results (self->document);

  if (self->preparing == NULL)
    start_preparing (self, study, results);
  self->refresh_source = 0;
  return G_SOURCE_REMOVE;
}

static gboolean
fade (gpointer data)
{
  LlBlockingView *self = data;

  if (shows_earlier_study (self))
    gtk_widget_set_opacity (GTK_WIDGET (self->split), FADED);
  self->fade_source = 0;
  return G_SOURCE_REMOVE;
}

static gboolean
is_all_stale (const LlResults *results)
{
  for (guint i = 0; results != NULL && i < results->entries->len; i++)
    if (!ll_entry_at (results->entries, i)->stale)
      return FALSE;
  return results != NULL && results->entries->len > 0;
}

static void
queue_refresh (LlBlockingView *self)
{
  self->outdated = TRUE;
  if (self->refresh_source == 0)
    self->refresh_source =
        g_timeout_add (is_all_stale (ll_document_get_results (self->document)) ? GRACE_MS : 0, refresh, self);
  if (self->fade_source == 0 && shows_earlier_study (self))
    self->fade_source = g_timeout_add (FADE_AFTER_MS, fade, self);
}

static void
on_query_changed (LlBlockingView *self)
{
  stop_preparing (self);
  queue_refresh (self);
}

static void
on_replaced (LlBlockingView *self)
{
  stop_preparing (self);
  g_clear_pointer (&self->shown, display_unref);
  ll_result_sheet_reset (self->table);
  ll_result_sheet_set_rows (self->table, NULL);
  ll_chart_area_set_message (self->chart, _ ("No Results Yet"), "");
  queue_refresh (self);
}

gboolean
ll_blocking_view_is_settled (LlBlockingView *self)
{
  return !self->outdated && self->preparing == NULL;
}

LlStudy *
ll_blocking_view_dup_charted (LlBlockingView *self, LlResults **results)
{
  return ll_curve_dup_charted (self->curve, results);
}

static void
ll_blocking_view_dispose (GObject *object)
{
  LlBlockingView *self = LL_BLOCKING_VIEW (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->curve, self);
      g_signal_handlers_disconnect_by_data (self->table, self);
    }
  stop_preparing (self);
  g_clear_handle_id (&self->refresh_source, g_source_remove);
  g_clear_handle_id (&self->fade_source, g_source_remove);
  g_clear_pointer (&self->shown, display_unref);
  g_clear_object (&self->document);
  g_clear_object (&self->curve);
  G_OBJECT_CLASS (ll_blocking_view_parent_class)->dispose (object);
}

static void
ll_blocking_view_class_init (LlBlockingViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = ll_blocking_view_dispose;
  ll_load_style (ll_views_resources_get_resource (), "/io/github/lightload/Lightload/views/views.css");
  g_type_ensure (LL_TYPE_SPLIT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/io/github/lightload/Lightload/views/ll-blocking-view.ui");
  gtk_widget_class_bind_template_child (widget_class, LlBlockingView, split);
  gtk_widget_class_bind_template_child (widget_class, LlBlockingView, chart_side);
  gtk_widget_class_bind_template_child (widget_class, LlBlockingView, choice_slot);
  gtk_widget_class_bind_template_child (widget_class, LlBlockingView, chart_slot);
  gtk_widget_class_bind_template_child (widget_class, LlBlockingView, toggles_slot);
}

static void
ll_blocking_view_init (LlBlockingView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ll_split_set_aspect (self->split, CHART_ASPECT);
}

GtkWidget *
ll_blocking_view_new (LlDocument *document, LlCurve *curve)
{
  LlBlockingView *self = g_object_new (LL_TYPE_BLOCKING_VIEW, NULL);

  self->document = g_object_ref (document);
  self->curve = g_object_ref (curve);
  self->chart = LL_CHART_AREA (ll_chart_area_new ());
  self->table = ll_result_sheet_new (document);
  adw_bin_set_child (self->choice_slot, ll_chart_controls_new (document));
  adw_bin_set_child (self->chart_slot, ll_chart_pane_new (document, self->chart));
  adw_bin_set_child (self->toggles_slot, ll_chart_toggles_new (document));
  ll_split_fill (self->split, self->chart_side, GTK_WIDGET (self->table), _ ("Divider beside the chart"));

  g_signal_connect_swapped (self->table, "query-changed", G_CALLBACK (on_query_changed), self);
  g_signal_connect_swapped (curve, "changed", G_CALLBACK (queue_refresh), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (queue_refresh), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (queue_refresh), self);
  on_replaced (self);
  return GTK_WIDGET (self);
}
