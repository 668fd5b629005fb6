#include "ui/figure/chart/ll-chart-target.h"

#include "core/answer/ll-answer.h"

/* A log axis need reach no further than the lowest of these. */
#define LEAST_LOSS 1e-12
#define SHARE_OF_TARGET 1e-3

static gboolean
draws_auto (const LlStudy *study, const LlResults *results)
{
  g_autoptr (GPtrArray) methods = ll_results_list_methods (results, study);

  return g_ptr_array_find (methods, ll_model_method_of_kind (study->model, LL_METHOD_AUTO), NULL);
}

static gboolean
has_level_at (const LlChart *chart, double value)
{
  for (guint i = 0; i < chart->markers->len; i++)
    if (isnan (ll_chart_marker (chart, i)->x) && ll_chart_marker (chart, i)->value == value)
      return TRUE;
  return FALSE;
}

/* Only among the loads that are swept, so that it never widens the axis. */
static void
mark_present_load (LlChart *chart, const LlStudy *study)
{
  const LlKey *key = chart->x.id != NULL ? ll_model_find_settable (study->model, chart->x.id) : NULL;

  if (key == NULL || !g_str_equal (ll_model_stored_key (study->model, key)->name, study->model->load_key))
    return;

  double load = ll_study_get_number (study, key);
  const LlChartSeries *series = ll_chart_series (chart, 0);
  gboolean below = FALSE, above = FALSE;

  for (guint i = 0; i < series->points->len; i++)
    {
      below |= ll_chart_point (series, i)->x <= load;
      above |= ll_chart_point (series, i)->x >= load;
    }
  if (below && above)
    ll_chart_add_marker (chart, load, NAN, _ ("Present load"));
}

void
ll_chart_add_target (LlChart *chart, const LlStudy *study, const LlResults *results)
{
  double target = ll_study_get_target (study);

  if (chart->of_losses)
    chart->floor = MIN (LEAST_LOSS, SHARE_OF_TARGET * target);
  if (chart->series->len > 0 && draws_auto (study, results))
    mark_present_load (chart, study);
  if (chart->series->len == 0 || g_strcmp0 (chart->y.id, study->model->metrics[0].name) != 0
      || has_level_at (chart, target) || (isnan (study->target) && !draws_auto (study, results)))
    return;

  g_autofree char *label = g_strdup_printf (_ ("Target: %s"), ll_target_text (target, LL_MARK_POINT).text);

  ll_chart_add_marker (chart, NAN, target, label);
}

void
ll_chart_note_floor (LlChart *chart)
{
  if (!chart->summary.is_floored || !chart->y.logarithmic || !isnan (chart->view.y_min))
    return;

  g_autofree char *before = chart->note;
  const char *words = _ ("Values below the axis are left out");

  chart->note = before == NULL
                    ? g_strdup (words)
                    : g_strconcat (before, g_str_has_suffix (before, ".") ? " " : ". ", words, NULL);
}
