#include "ui/results/ll-results-view.h"

#include "ui/figure/chart/ll-chart-results.h"
#include "ui/ll-compat.h"
#include "ui/results/ll-chart-controls.h"
#include "ui/results/ll-chart-pane.h"
#include "ui/results/ll-notice-strip.h"
#include "ui/results/ll-result-table.h"
#include "ui/results/ll-results-words.h"
#include "ui/results/results-resources.h"
#include "ui/results/ll-answer-bar.h"

/* After an edit, a quick analysis is mostly back within this time, which spares a flash of grey. */
#define GRACE_MS 80

/* If the chart and the table of an earlier study are still there after this time, they fade. */
#define FADE_AFTER_MS 250
#define FADED 0.35

#define LEAST_WIDTH 440
#define LEAST_HEIGHT 280
#define CHART_SHARE 0.49                /* of the width, until the user moves the divider */
#define TABLE_FROM_WIDTH 600            /* in a narrower view, the table waits to be asked for */

/* The worker's input and output. */
typedef struct
{
  LlStudy *study;
  LlResults *results; /* may be NULL */
  LlRowQuery query;
  LlChart *chart;
  LlResultRows *rows;
} Display;

struct _LlResultsView
{
  GtkWidget parent_instance;

  LlDocument *document;
  GtkWidget *box, *table_toggle, *paned, *chart, *table, *notices;

  Display *shown;          /* NULL until the first is ready */
  GCancellable *preparing; /* NULL unless a worker is at the next */
  gboolean outdated;       /* there is news since the last worker started */
  guint refresh_source, fade_source;

  int chart_by_item; /* what the chart was when the table's rows last followed it; -1 at first */
  int last_width;
  gboolean arranging, table_chosen;
};

G_DEFINE_FINAL_TYPE (LlResultsView, ll_results_view, GTK_TYPE_WIDGET)

static void queue_refresh (LlResultsView *self);

static void
display_clear (gpointer data)
{
  Display *display = data;

  g_clear_pointer (&display->rows, ll_result_rows_unref);
  g_clear_pointer (&display->chart, ll_chart_unref);
  ll_row_query_clear (&display->query);
  g_clear_pointer (&display->results, ll_results_unref);
  ll_study_unref (display->study);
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

  if (display->chart == NULL)
    display->chart = ll_chart_from_results (display->study, display->results, TRUE);
  display->rows = ll_result_rows_new (display->study, display->results, &display->query, cancellable);
  g_task_return_boolean (task, TRUE);
}

static gboolean
shows_earlier_study (LlResultsView *self)
{
  return self->shown != NULL && self->shown->study != ll_document_get_study (self->document)
         && self->shown->results != ll_document_get_results (self->document);
}

static void
show_display (LlResultsView *self, Display *display)
{
  const char *heading;
  g_autofree char *body = NULL;

  g_clear_pointer (&self->shown, display_unref);
  self->shown = g_atomic_rc_box_acquire (display);
  ll_result_table_set_rows (LL_RESULT_TABLE (self->table), display->rows);
  if (display->chart->summary.n_values > 0)
    ll_chart_area_set_chart (LL_CHART_AREA (self->chart), display->chart);
  else
    {
      body = ll_results_explain_empty_chart (display->study, display->results, &heading);
      ll_chart_area_set_message (LL_CHART_AREA (self->chart), heading, body);
    }

  if (!shows_earlier_study (self))
    {
      g_clear_handle_id (&self->fade_source, g_source_remove);
      gtk_widget_set_opacity (self->paned, 1);
    }
}

static void
on_display_prepared (GObject *source, GAsyncResult *result, gpointer data)
{
  LlResultsView *self = data;

  /* A cancelled task fails here, and its view may be gone. */
  if (!g_task_propagate_boolean (G_TASK (result), NULL))
    return;
  g_clear_object (&self->preparing);
  show_display (self, g_task_get_task_data (G_TASK (result)));
  if (self->outdated)
    queue_refresh (self);
}

static void
start_preparing (LlResultsView *self, const LlStudy *study, const LlResults *results)
{
  Display *display = g_atomic_rc_box_new0 (Display);
  g_autoptr (GTask) task = NULL;

  display->study = ll_study_ref (study);
  display->results = results != NULL ? ll_results_ref (results) : NULL;
  display->query = ll_result_table_dup_query (LL_RESULT_TABLE (self->table));
  if (self->shown != NULL && self->shown->study == study && self->shown->results == results)
    display->chart = ll_chart_ref (self->shown->chart);

  self->outdated = FALSE;
  self->preparing = g_cancellable_new ();
  task = g_task_new (NULL, self->preparing, on_display_prepared, self);
  g_task_set_task_data (task, display, display_unref);
  g_task_run_in_thread (task, prepare_display);
}

static void
stop_preparing (LlResultsView *self)
{
  g_cancellable_cancel (self->preparing);
  g_clear_object (&self->preparing);
}

/* The table's rows follow the kind of chart when that changes, and are otherwise the user's choice. */
static void
match_table_to_chart (LlResultsView *self, const LlStudy *study)
{
  gboolean by_item = ll_chart_preset_for (study)->kind != LL_CHART_SWEEP
                     || ll_study_section (study, NULL)->sweeps[0] == NULL;

  if (by_item != self->chart_by_item)
    ll_result_table_set_scope (LL_RESULT_TABLE (self->table), by_item ? LL_ROWS_ITEMS : LL_ROWS_SWEEP);
  self->chart_by_item = by_item;
}

static gboolean
refresh (gpointer data)
{
  LlResultsView *self = data;
  const LlStudy *study = ll_document_get_study (self->document);
  const LlResults *results = ll_document_get_results (self->document);

  ll_notice_strip_set_results (LL_NOTICE_STRIP (self->notices), results);
  match_table_to_chart (self, study);
  if (self->preparing == NULL)
    start_preparing (self, study, results);
  self->refresh_source = 0;
  return G_SOURCE_REMOVE;
}

static gboolean
fade (gpointer data)
{
  LlResultsView *self = data;

  if (shows_earlier_study (self))
    gtk_widget_set_opacity (self->paned, FADED);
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
queue_refresh (LlResultsView *self)
{
  self->outdated = TRUE;
  if (self->refresh_source == 0)
    self->refresh_source =
        g_timeout_add (is_all_stale (ll_document_get_results (self->document)) ? GRACE_MS : 0, refresh, self);
  if (self->fade_source == 0 && shows_earlier_study (self))
    self->fade_source = g_timeout_add (FADE_AFTER_MS, fade, self);
}

static void
on_query_changed (LlResultsView *self)
{
  stop_preparing (self);
  queue_refresh (self);
}

static void
on_replaced (LlResultsView *self)
{
  stop_preparing (self);
  g_clear_pointer (&self->shown, display_unref);
  self->chart_by_item = -1;
  ll_result_table_reset (LL_RESULT_TABLE (self->table));
  ll_result_table_set_rows (LL_RESULT_TABLE (self->table), NULL);
  ll_chart_area_set_message (LL_CHART_AREA (self->chart), _ ("No Results Yet"), "");
  queue_refresh (self);
}

gboolean
ll_results_view_is_settled (LlResultsView *self)
{
  return !self->outdated && self->preparing == NULL;
}

static void
on_table_toggled (LlResultsView *self)
{
  self->table_chosen |= !self->arranging;
}

/* Until the user has had a say, the width decides whether the table shows and where the divider is. */
static void
arrange_for_width (LlResultsView *self, int width)
{
  GtkPaned *paned = GTK_PANED (self->paned);

  self->arranging = TRUE;
  if (!self->table_chosen)
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->table_toggle), width >= TABLE_FROM_WIDTH);
  self->arranging = FALSE;
  if (self->last_width == 0)
    gtk_paned_set_position (paned, (int) (width * CHART_SHARE));
  self->last_width = width;
}

static void
ll_results_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  LlResultsView *self = LL_RESULTS_VIEW (widget);
  int least_height;

  if (width != self->last_width)
    arrange_for_width (self, width);
  gtk_widget_measure (self->box, GTK_ORIENTATION_VERTICAL, width, &least_height, NULL, NULL, NULL);
  gtk_widget_allocate (self->box, width, MAX (height, least_height), baseline, NULL);
}

static void
ll_results_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
  GtkWidget *box = LL_RESULTS_VIEW (widget)->box;

  /* Long notices must not ask for a wide window, nor come and go with a change of size. */
  gtk_widget_measure (box, GTK_ORIENTATION_HORIZONTAL, -1, minimum, NULL, NULL, NULL);
  *minimum = MAX (*minimum, LEAST_WIDTH);
  if (orientation == GTK_ORIENTATION_VERTICAL)
    {
      gtk_widget_measure (box, orientation, MAX (*minimum, gtk_widget_get_width (widget)), minimum, NULL,
                          NULL, NULL);
      *minimum = MAX (*minimum, LEAST_HEIGHT);
    }
  *natural = *minimum;
}

static void
ll_results_view_dispose (GObject *object)
{
  LlResultsView *self = LL_RESULTS_VIEW (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->table, self);
    }
  stop_preparing (self);
  g_clear_handle_id (&self->refresh_source, g_source_remove);
  g_clear_handle_id (&self->fade_source, g_source_remove);
  g_clear_pointer (&self->shown, display_unref);
  g_clear_pointer (&self->box, gtk_widget_unparent);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (ll_results_view_parent_class)->dispose (object);
}

static void
ll_results_view_class_init (LlResultsViewClass *class)
{
  ll_load_style (ll_results_style_get_resource (), "/io/github/lightload/Lightload/results/results.css");
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (class), "results");

  G_OBJECT_CLASS (class)->dispose = ll_results_view_dispose;
  GTK_WIDGET_CLASS (class)->measure = ll_results_view_measure;
  GTK_WIDGET_CLASS (class)->size_allocate = ll_results_view_size_allocate;
}

static void
ll_results_view_init (LlResultsView *self)
{
  self->chart_by_item = -1;
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

static GtkWidget *
header_new (LlResultsView *self)
{
  GtkWidget *header = g_object_new (GTK_TYPE_BOX, "spacing", 6, "margin-start", 6, "margin-end", 6, "margin-top", 3,
                                    "margin-bottom", 3, NULL);

  self->table_toggle =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "name", "show-table", "label", _ ("Table"), "active", TRUE,
                    "tooltip-text", _ ("Show the table beside the chart"), NULL);
  g_object_bind_property (self->table_toggle, "active", self->table, "visible", G_BINDING_DEFAULT);
  g_signal_connect_swapped (self->table_toggle, "toggled", G_CALLBACK (on_table_toggled), self);
  gtk_box_append (GTK_BOX (header), ll_chart_controls_new (self->document));
  gtk_box_append (GTK_BOX (header), g_object_new (ADW_TYPE_BIN, "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (header), ll_icon_button_new ("document-edit-symbolic", _ ("Edit the Figure"), "win.figure"));
  gtk_box_append (GTK_BOX (header), self->table_toggle);
  return header;
}

GtkWidget *
ll_results_view_new (LlDocument *document)
{
  LlResultsView *self = g_object_new (LL_TYPE_RESULTS_VIEW, NULL);

  self->document = g_object_ref (document);
  self->chart = ll_chart_area_new ();
  self->table = ll_result_table_new (document);
  self->notices = ll_notice_strip_new ();
  self->paned =
      g_object_new (GTK_TYPE_PANED, "wide-handle", TRUE, "start-child",
                    ll_chart_pane_new (document, LL_CHART_AREA (self->chart)), "end-child", self->table,
                    "shrink-start-child", FALSE, "shrink-end-child", FALSE, "vexpand", TRUE, NULL);

  ll_set_accessible_label (self->paned, _ ("Divider beside the chart"));

  self->box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append (GTK_BOX (self->box), ll_answer_bar_new (document));
  gtk_box_append (GTK_BOX (self->box), header_new (self));
  gtk_box_append (GTK_BOX (self->box), self->paned);
  gtk_box_append (GTK_BOX (self->box), self->notices);
  gtk_widget_set_parent (self->box, GTK_WIDGET (self));

  g_signal_connect_swapped (self->table, "query-changed", G_CALLBACK (on_query_changed), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (on_replaced), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (queue_refresh), self);
  g_signal_connect_swapped (document, "results-changed", G_CALLBACK (queue_refresh), self);
  on_replaced (self);
  return GTK_WIDGET (self);
}
