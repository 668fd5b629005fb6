#include "core/plan/scenarios/ll-scenario-curves.h"

#include "core/plan/scenarios/ll-scenarios.h"
#include "core/run/ll-fingerprint.h"
#include "core/run/ll-load-curve.h"

typedef struct
{
  LlStudy *design; /* the scenario's, which no edit of the scenario copies */
  double target;   /* that the range was chosen for */
  LlStudy *swept;
  LlResults *results;
} Curve;

struct _LlScenarioCurves
{
  GArray *list; /* of Curve */
};

static void
curve_clear (gpointer data)
{
  Curve *curve = data;

  ll_study_unref (curve->design);
  ll_study_unref (curve->swept);
  ll_results_unref (curve->results);
}

static const Curve *
find_curve (const LlScenarioCurves *curves, const LlScenario *scenario, const LlStudy *study)
{
  for (guint i = 0; curves != NULL && i < curves->list->len; i++)
    {
      const Curve *curve = &g_array_index (curves->list, Curve, i);

      if (curve->design == scenario->design && curve->target == ll_study_get_target (study))
        return curve;
    }
  return NULL;
}

static gboolean
wants_curve (const LlScenario *scenario, const LlStudy *study)
{
  return scenario->shown && ll_load_curve_suits (scenario->design)
         && !ll_studies_solve_alike (scenario->design, study);
}

static void
add_curve (LlScenarioCurves *curves, const LlScenario *scenario, const LlStudy *study, const LlStudy *swept,
           const LlResults *results)
{
  Curve curve = { ll_study_ref (scenario->design), ll_study_get_target (study), ll_study_ref (swept),
                  ll_results_ref (results) };

  g_array_append_val (curves->list, curve);
}

static void
solve_curve (LlScenarioCurves *curves, const LlScenario *scenario, const LlStudy *study, const LlWork *work)
{
  g_autoptr (LlStudy) design = ll_scenario_restore (scenario, study), swept = NULL;

  g_ptr_array_set_size (design->parts, 0);

  g_autoptr (LlResults) results = ll_load_curve_solve (design, work, &swept);

  if (results != NULL)
    add_curve (curves, scenario, study, swept, results);
}

LlScenarioCurves *
ll_scenario_curves_solve (const LlStudy *study, const LlScenarioCurves *known, const LlWork *work)
{
  LlScenarioCurves *curves = g_atomic_rc_box_new (LlScenarioCurves);
  guint count = ll_scenarios_count (study);

  curves->list = g_array_new (FALSE, FALSE, sizeof (Curve));
  g_array_set_clear_func (curves->list, curve_clear);
  for (guint i = 0; i < count; i++)
    {
      const LlScenario *scenario = ll_scenarios_nth (study, i);
      const Curve *curve = find_curve (known, scenario, study);
      LlWork step = ll_work_step (work, (double) i / count, (i + 1.0) / count);

      if (curve != NULL)
        add_curve (curves, scenario, study, curve->swept, curve->results);
      else if (wants_curve (scenario, study) && !g_cancellable_is_cancelled (work->cancellable))
        solve_curve (curves, scenario, study, &step);
    }
  return curves;
}

LlScenarioCurves *
ll_scenario_curves_ref (const LlScenarioCurves *curves)
{
  return g_atomic_rc_box_acquire ((LlScenarioCurves *) curves);
}

static void
curves_clear (gpointer curves)
{
  g_array_unref (((LlScenarioCurves *) curves)->list);
}

void
ll_scenario_curves_unref (LlScenarioCurves *curves)
{
  g_atomic_rc_box_release_full (curves, curves_clear);
}

gboolean
ll_scenario_curves_cover (const LlScenarioCurves *curves, const LlStudy *study)
{
  for (guint i = 0; i < ll_scenarios_count (study); i++)
    if (find_curve (curves, ll_scenarios_nth (study, i), study) == NULL
        && wants_curve (ll_scenarios_nth (study, i), study))
      return FALSE;
  return TRUE;
}

LlStudy *
ll_scenario_curves_lay_over (const LlScenarioCurves *curves, const LlStudy *study, const LlStudy *curve)
{
  if (ll_scenarios_count (study) == 0)
    return ll_study_ref (curve);

  LlStudy *charted = ll_study_copy (curve);
  LlScenarios *scenarios = ll_part_new (&ll_scenarios_kind, NULL, sizeof (LlScenarios));

  scenarios->list = g_ptr_array_new_with_free_func ((GDestroyNotify) ll_scenario_unref);
  for (guint i = 0; i < ll_scenarios_count (study); i++)
    {
      LlScenario scenario = *ll_scenarios_nth (study, i);
      const Curve *found = find_curve (curves, &scenario, study);
      g_autoptr (LlResults) joined =
          found != NULL ? ll_load_curve_join (found->swept, found->results, scenario.results) : NULL;

      scenario.shown = scenario.shown && !ll_studies_solve_alike (scenario.design, study);
      if (found != NULL)
        {
          scenario.design = found->swept;
          scenario.results = joined;
        }
      g_ptr_array_add (scenarios->list, ll_scenario_new_like (&scenario));
    }
  ll_study_set_part (charted, scenarios);
  ll_part_unref (scenarios);
  return charted;
}
