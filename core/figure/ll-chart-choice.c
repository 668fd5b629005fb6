#include "core/figure/ll-chart-choice.h"

const LlChartPreset *
ll_chart_preset_for (const LlStudy *study)
{
  const LlSection *section = ll_study_section (study, NULL);
  const LlChartPreset *named =
      section->chart != NULL ? ll_model_find_chart (study->model, section->chart, NULL) : NULL;

  if (named != NULL)
    return named;

  /* One chosen item makes no chart against the items. */
  if (section->sweeps[0] == NULL && section->chart_item == NULL)
    for (const LlChartPreset *preset = study->model->charts; preset->name != NULL; preset++)
      if (preset->kind != LL_CHART_SWEEP)
        return preset;
  return study->model->charts;
}

const char *
ll_chart_items_for (const LlStudy *study)
{
  const char *chosen = ll_study_section (study, NULL)->chart_item;

  return chosen != NULL ? chosen : ll_chart_preset_for (study)->items;
}
