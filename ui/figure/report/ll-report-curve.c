/* The one curve of the first page. */
#include "ui/figure/report/ll-report-private.h"

#include "core/plan/scenarios/ll-scenario-curves.h"
#include "core/plan/scenarios/ll-scenarios.h"
#include "core/run/ll-load-curve.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-chart-target.h"
#include "ui/figure/scenarios/ll-scenario-overlay.h"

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

/* By `auto` alone, whichever methods and chart the study has chosen, with a curve for each scenario too. */
static LlChart *
solve_against_load (const LlStudy *study, const LlResults *own, const LlWork *work)
{
  g_autoptr (LlStudy) plain = copy_with_preset (study, &study->model->charts[0]), alone = NULL;
  LlWork first = ll_work_step (work, 0, 0.5), second = ll_work_step (work, 0.5, 1);

  ll_study_section (plain, NULL)->linear = FALSE;
  if (ll_study_get_part (study, &ll_scenarios_kind) != NULL)
    ll_study_set_part (plain, ll_study_get_part (study, &ll_scenarios_kind));

  g_autoptr (LlResults) solved = ll_load_curve_solve (plain, &first, &alone);

  if (solved == NULL)
    return NULL;

  g_autoptr (LlScenarioCurves) others = ll_scenario_curves_solve (plain, NULL, &second);
  g_autoptr (LlStudy) curve = ll_scenario_curves_lay_over (others, plain, alone);
  g_autoptr (LlResults) results = ll_load_curve_join (alone, solved, own);
  LlChart *chart = ll_scenarios_overlay (curve, results, FALSE);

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
