#include "ui/figure/chart/ll-chart-results.h"

#include "ui/figure/chart/ll-chart-builder.h"
#include "ui/figure/chart/ll-chart-style.h"
#include "ui/figure/chart/ll-chart-target.h"
#include "ui/figure/dimension/ll-dimension-chart.h"
#include "ui/figure/scenarios/ll-scenario-overlay.h"

const char *
ll_chart_metrics_for (const LlStudy *study)
{
  const LlFigureStyle *style = ll_figure_style_of (study);
  const LlChartPreset *preset = ll_chart_preset_for (study);

  return g_strcmp0 (style->metric_chart, preset->name) == 0 ? style->metric : preset->metrics;
}

gboolean
ll_chart_needs_detail (const LlStudy *study)
{
  return !g_str_equal (ll_chart_items_for (study), "all");
}

gboolean
ll_chart_sweeps_an_item (const LlStudy *study)
{
  return ll_chart_needs_detail (study) && ll_chart_preset_for (study)->kind == LL_CHART_SWEEP;
}

const GArray *
ll_chart_entries_for (const LlChartPreset *preset, const LlResults *results)
{
  gboolean against_sweep = preset->kind == LL_CHART_SWEEP && results->sweeps->len > 0;

  return against_sweep || results->current->len == 0 ? results->entries : results->current;
}

guint
ll_chart_find_metric (const LlChartPreset *preset, const char *const *metrics, const char *metric)
{
  char ending = preset->kind == LL_CHART_DISTRIBUTION ? ':' : '\0';

  for (guint i = 0; metrics[i] != NULL; i++)
    if (g_str_has_prefix (metric, metrics[i]) && metric[strlen (metrics[i])] == ending)
      return i;
  return LL_NONE;
}

LlChart *
ll_chart_of_results_alone (const LlStudy *study, const LlResults *results, gboolean with_stale)
{
  LlChartBuilder builder;

  if (results == NULL || results->model != study->model)
    return ll_chart_new ();

  ll_chart_builder_init (&builder, study, results, with_stale);
  if (builder.preset->kind == LL_CHART_SWEEP)
    ll_chart_builder_add_sweep (&builder);
  else if (builder.preset->kind == LL_CHART_DISTRIBUTION)
    ll_chart_builder_add_distribution (&builder);
  else
    ll_chart_builder_add_items (&builder);
  return ll_chart_builder_end (&builder);
}

LlChart *
ll_chart_unstyled (const LlStudy *study, const LlResults *results, gboolean with_stale)
{
  LlChart *chart = ll_scenarios_overlay (study, results, with_stale);

  chart->id = ll_chart_id_for (study, results);
  ll_dimension_mark_chart (chart, study);
  ll_chart_add_target (chart, study, results);
  ll_chart_finish (chart);
  return chart;
}

LlChart *
ll_chart_from_results (const LlStudy *study, const LlResults *results, gboolean with_stale)
{
  LlChart *chart = ll_chart_unstyled (study, results, with_stale);

  ll_chart_apply_caption (chart, ll_figure_style_caption (ll_figure_style_of (study), chart->id));
  return chart;
}
