#include "ui/results/ll-metric-choice.h"

#include "core/figure/ll-figure-style.h"
#include "core/study/ll-item-names.h"
#include "ui/figure/chart/ll-chart-results.h"

static void
choice_free (gpointer data)
{
  LlMetricChoice *choice = data;

  g_free (choice->metrics);
  g_free (choice->label);
  g_free (choice->items);
  g_free (choice);
}

static const LlRow *
find_row (const LlBlock *block, const char *items, const char *metrics)
{
  g_auto (GStrv) names = g_strsplit (metrics, ",", -1);
  g_autoptr (GPatternSpec) pattern = g_pattern_spec_new (items);

  for (guint i = 0; i < block->rows->len; i++)
    if (g_strv_contains ((const char *const *) names, ll_block_row (block, i)->metric)
        && g_pattern_spec_match_string (pattern, ll_block_row (block, i)->item))
      return ll_block_row (block, i);
  return NULL;
}

gboolean
ll_block_has_values (const LlBlock *block, const char *items, const char *metrics)
{
  return find_row (block, items, metrics) != NULL;
}

char *
ll_metrics_title (const LlModel *model, const char *metrics)
{
  g_auto (GStrv) names = g_strsplit (metrics, ",", -1);
  GString *title = g_string_new (NULL);

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *own = ll_metric_title (model, *name);

      g_string_append_printf (title, "%s%s", title->len > 0 ? ", " : "", own);
    }
  return g_string_free (title, FALSE);
}

/* Only a sweep chart may turn to another item: the others' x axis is named after theirs. */
static const char *
find_items (const LlStudy *study, const LlBlock *block, const char *metrics)
{
  const LlChartPreset *preset = ll_chart_preset_for (study);
  const LlRow *any;

  if (ll_block_has_values (block, ll_chart_items_for (study), metrics))
    return ll_chart_items_for (study);
  if (ll_block_has_values (block, preset->items, metrics))
    return preset->items;
  any = preset->kind == LL_CHART_SWEEP ? find_row (block, "*", metrics) : NULL;
  return any != NULL ? any->item : NULL;
}

static void
offer (GPtrArray *choices, const LlStudy *study, const LlBlock *block, const char *metrics)
{
  const char *items = find_items (study, block, metrics);
  LlMetricChoice choice;

  if (items == NULL)
    return;
  choice = (LlMetricChoice){ g_strdup (metrics), ll_metrics_title (study->model, metrics), g_strdup (items) };
  g_ptr_array_add (choices, g_memdup2 (&choice, sizeof choice));
}

GPtrArray *
ll_metric_choices_new (const LlStudy *study, const LlBlock *block)
{
  const LlChartPreset *preset = ll_chart_preset_for (study);
  GPtrArray *choices = g_ptr_array_new_with_free_func (choice_free);

  if (block == NULL || preset->kind == LL_CHART_DISTRIBUTION)
    return choices;
  offer (choices, study, block, preset->metrics);
  for (const LlMetric *metric = study->model->metrics; metric->name != NULL; metric++)
    if (!g_str_equal (metric->name, preset->metrics))
      offer (choices, study, block, metric->name);
  return choices;
}

void
ll_study_choose_metric (LlStudy *study, const char *metrics)
{
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

  ll_figure_style_set_metric (style, ll_chart_preset_for (study), metrics);
  ll_figure_style_store (style, study, NULL);
}
