#include "ui/window/ll-window-figures.h"

#include "core/figure/ll-chart-choice.h"
#include "core/run/ll-load-curve.h"
#include "ui/canvas/ll-canvas.h"
#include "ui/plan/scenarios/ll-scenarios-view.h"
#include "ui/results/ll-chart-area.h"
#include "ui/views/ll-blocking-view.h"

static void
figure_free (gpointer data)
{
  LlFigureInView *figure = data;

  g_clear_pointer (&figure->chart, ll_chart_unref);
  g_clear_pointer (&figure->results, ll_results_unref);
  g_clear_pointer (&figure->scores, ll_link_scores_unref);
  ll_study_unref (figure->study);
  g_free (figure);
}

static LlFigureInView *
add_figure (GPtrArray *figures, const LlStudy *study, const LlResults *results)
{
  LlFigureInView *figure = g_new0 (LlFigureInView, 1);

  figure->study = ll_study_ref (study);
  figure->results = results != NULL ? ll_results_ref (results) : NULL;
  g_ptr_array_add (figures, figure);
  return figure;
}

static void
add_chart (GPtrArray *figures, LlDocument *document, GtkWidget *area)
{
  const LlChart *chart = ll_chart_area_get_chart (LL_CHART_AREA (area));

  if (chart == NULL)
    return;

  GtkWidget *view = gtk_widget_get_ancestor (area, LL_TYPE_BLOCKING_VIEW);
  g_autoptr (LlResults) results = NULL;
  g_autoptr (LlStudy) study =
      view != NULL ? ll_blocking_view_dup_charted (LL_BLOCKING_VIEW (view), &results) : NULL;
  LlFigureInView *figure = view != NULL ? add_figure (figures, study, results)
                                        : add_figure (figures, ll_document_get_study (document),
                                                      ll_document_get_results (document));

  figure->chart = ll_chart_ref (chart);
  figure->is_of_results = view != NULL;
}

static GtkWidget *
find_widget (GtkWidget *widget, GType type)
{
  GtkWidget *found = G_TYPE_CHECK_INSTANCE_TYPE (widget, type) ? widget : NULL;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_widget (child, type);
  return found;
}

static void
add_map (GPtrArray *figures, LlDocument *document)
{
  const LlStudy *study = ll_document_get_study (document);
  const LlLinkScores *scores = ll_overlay_get_scores (ll_document_get_overlay (document));

  if (study->network->nodes->len > 0 || !study->model->uses_network)
    add_figure (figures, study, ll_document_get_results (document))->scores =
        scores != NULL ? ll_link_scores_ref (scores) : NULL;
}

/* Compare mostly shows the results' own chart, whose words can be edited for a figure. */
static gboolean
repeats_results (GtkWidget *area, const LlStudy *study)
{
  return gtk_widget_get_ancestor (area, LL_TYPE_SCENARIOS_VIEW) != NULL
         && (ll_load_curve_suits (study) || ll_chart_preset_for (study)->kind != LL_CHART_SORTED_ITEMS);
}

/* Adds the charts under @widget, and says whether the map is there too. */
static gboolean
add_charts (GPtrArray *figures, LlDocument *document, GtkWidget *widget)
{
  gboolean has_map = LL_IS_CANVAS (widget);

  if (LL_IS_CHART_AREA (widget) && !repeats_results (widget, ll_document_get_study (document)))
    add_chart (figures, document, widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_mapped (child))
      has_map |= add_charts (figures, document, child);
  return has_map;
}

GPtrArray *
ll_window_list_figures (LlWindow *self)
{
  GPtrArray *figures = g_ptr_array_new_with_free_func (figure_free);

  if (add_charts (figures, ll_window_get_document (self), GTK_WIDGET (self)))
    add_map (figures, ll_window_get_document (self));

  /* The results' chart is the one that the Blocking view has, also from another view. */
  GtkWidget *results =
      find_widget (find_widget (GTK_WIDGET (self), LL_TYPE_BLOCKING_VIEW), LL_TYPE_CHART_AREA);

  if (!gtk_widget_get_mapped (results))
    add_chart (figures, ll_window_get_document (self), results);
  return figures;
}
