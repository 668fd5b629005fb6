/* The one curve of the first page. */
#include "ui/figure/report/ll-report-private.h"

#include "core/run/ll-load-curve.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-chart-target.h"

static LlStudy *
copy_with_preset (const LlStudy *study, const LlChartPreset *preset)
{
  LlStudy *plain = ll_study_copy (study);
  LlSection *section = ll_study_section (plain, NULL);

  g_free (section->chart);
  section->chart = g_strdup (preset->name);
  g_clear_pointer (&section->chart_item, g_free);
  g_ptr_array_set_size (plain->parts, 0);
  return plain;
}

gboolean
ll_report_leads_with_own_chart (const LlStudy *study, const LlResults *results)
{
  return results->sweeps->len > 0 && ll_chart_preset_for (study)->kind == LL_CHART_SWEEP
         && !ll_chart_needs_detail (study)
         && g_str_equal (ll_chart_metrics_for (study), study->model->metrics[0].name);
}

/* By `auto` alone, whichever methods and chart the study has chosen. */
static LlChart *
solve_against_load (const LlStudy *study, const LlResults *own, const LlWork *work)
{
  g_autoptr (LlStudy) plain = copy_with_preset (study, &study->model->charts[0]);
  LlLoadRange range;

  ll_study_section (plain, NULL)->linear = FALSE;
  ll_study_choose_method (plain, ll_model_method_of_kind (study->model, LL_METHOD_AUTO));
  ll_work_report (work, 0, "%s", _ ("Solving the curve"));
  if (!ll_load_curve_suits (plain) || !ll_load_range_find (plain, &range, work->cancellable))
    return NULL;

  g_autoptr (LlStudy) curve = ll_load_curve_study_new (plain, range);
  g_autoptr (LlResults) solved =
      ll_work_run (work, _ ("Solving the curve"), curve, (LlRunOptions){ .keep_going = TRUE }, NULL);

  if (solved == NULL)
    return NULL;

  g_autoptr (LlResults) results = ll_load_curve_join (curve, solved, own);
  LlChart *chart = ll_chart_of_results_alone (curve, results, FALSE);

  ll_chart_add_target (chart, curve, results);
  ll_chart_finish (chart);
  return chart;
}

LlChart *
ll_report_curve_new (const LlStudy *study, const LlResults *results, const LlWork *work)
{
  if (results->sweeps->len == 0)
    return work != NULL ? solve_against_load (study, results, work) : NULL;

  g_autoptr (LlStudy) charted = ll_report_leads_with_own_chart (study, results)
                                    ? ll_study_copy (study)
                                    : copy_with_preset (study, &study->model->charts[0]);

  /* A target that is set is drawn, whatever the methods. */
  charted->target = ll_study_get_target (study);
  return ll_chart_from_results (charted, results, FALSE);
}
