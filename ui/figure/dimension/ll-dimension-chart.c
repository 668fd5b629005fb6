#include "ui/figure/dimension/ll-dimension-chart.h"

#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-sweep-words.h"

#define DEEPEST 1e-6 /* of the target: values further below it would squash the part that matters */
#define WIDE_SPAN 50 /* of a key's values, which then get a log axis */

static void
mark_target (LlChart *chart, const LlDimensionAnswer *answer)
{
  g_autofree char *label =
      g_strdup_printf (answer->base.request.worst ? _ ("Target for every item: %s") : _ ("Target: %s"),
                       ll_target_text (answer->base.request.target, LL_MARK_POINT).text);

  ll_chart_add_marker (chart, NAN, answer->base.request.target, label);
}

/* The trial to mark, and its label. */
static const LlTrial *
describe_advice (const LlDimensionAnswer *answer, const LlStudy *study, GString *label)
{
  LlSetting advice = { ll_dimension_get_key (answer), ll_dimension_get_advice (answer, study) };
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);
  gboolean contradicted = confirmation != NULL && confirmation->verdict == LL_CONFIRMATION_CONTRADICTS;
  gboolean supported = contradicted && !isnan (confirmation->supported.value);
  g_autoptr (GString) setting = g_string_new (NULL);

  ll_setting_append_words (setting, &advice, LL_MARK_POINT);
  if (contradicted)
    g_string_printf (label, supported ? _ ("%s, by simulation") : _ ("%s, contradicted"), setting->str);
  else if (!answer->met)
    g_string_printf (label, _ ("Best: %s"), setting->str);
  else
    g_string_assign (label, setting->str);
  return supported ? &confirmation->supported : &answer->found;
}

static void
add_trials (LlChart *chart, const LlDimensionAnswer *answer, const GArray *trials, const char *label,
            gboolean simulated, gboolean stale)
{
  GArray *points = ll_chart_add_series (chart, 0, ll_chart_add_method (chart, label, simulated));

  for (guint i = 0; i < trials->len; i++)
    {
      const LlTrial *trial = &g_array_index (trials, LlTrial, i);
      LlChartPoint point = { trial->value, trial->blocking, trial->low, trial->high, .stale = stale };

      if (trial->value == answer->found.value
          || fmax (trial->blocking, trial->high) >= DEEPEST * answer->base.request.target)
        g_array_append_val (points, point);
    }
}

static gboolean
is_wide (const GArray *points)
{
  double least = INFINITY, most = 0;

  for (guint i = 0; i < points->len; i++)
    {
      least = MIN (least, g_array_index (points, LlChartPoint, i).x);
      most = MAX (most, g_array_index (points, LlChartPoint, i).x);
    }
  return least > 0 && most > WIDE_SPAN * least;
}

/* With its axes and one group. */
static LlChart *
frame_new (const LlModel *model, const LlPlanRequest *request)
{
  const LlKey *key = ll_keys_find (model->keys, request->dimension->name);
  LlChart *chart = ll_chart_new ();

  chart->subject = g_strdup (request->worst ? _ ("The worst item") : _ ("All traffic"));
  chart->x = (LlChartAxis){ .id = g_strdup (key->name), .title = ll_key_title (key), .whole = key->whole };
  chart->y = (LlChartAxis){ .id = g_strdup (model->metrics->name),
                            .title = g_strdup (_ (model->metrics->label)),
                            .logarithmic = TRUE };
  chart->of_losses = chart->y.percent = TRUE;
  ll_chart_add_group (chart, "", "");
  return chart;
}

LlChart *
ll_dimension_chart_of_search (const LlModel *model, const LlPlanRequest *request, const GArray *trials)
{
  LlDimensionAnswer so_far = { .base.request = *request, .found = LL_NO_TRIAL };
  LlChart *chart = frame_new (model, request);
  gboolean simulated = FALSE;

  for (guint i = 0; i < trials->len; i++)
    simulated |= g_array_index (trials, LlTrial, i).low < g_array_index (trials, LlTrial, i).high;
  add_trials (chart, &so_far, trials, _ ("Tried so far"), simulated, FALSE);
  mark_target (chart, &so_far);
  ll_chart_finish (chart);
  return chart;
}

LlChart *
ll_dimension_chart_new (const LlDimensionAnswer *answer, const LlStudy *study)
{
  const LlConfirmation *confirmation = ll_dimension_get_confirmation (answer, study);
  const LlKey *key = ll_dimension_get_key (answer);
  gboolean current = ll_plan_answer_is_current (answer, study);
  gboolean simulated = ll_method_has_interval (answer->base.method) && answer->base.by != LL_BY_EXACT;
  g_autofree char *method = ll_plan_answer_name_method (answer);
  LlChart *chart = frame_new (answer->base.part.model, &answer->base.request);

  if (!simulated)
    chart->note = g_strdup (_ ("The line joins the values that were tried"));
  add_trials (chart, answer, answer->trials, method, simulated, !current);
  chart->x.logarithmic = (!key->whole || !answer->met) && is_wide (ll_chart_series (chart, 0)->points);
  if (confirmation != NULL)
    add_trials (chart, answer, confirmation->trials, _ ("Simulation"), TRUE, FALSE);
  mark_target (chart, answer);
  if (current)
    {
      g_autoptr (GString) label = g_string_new (NULL);
      const LlTrial *advice = describe_advice (answer, study, label);

      ll_chart_add_marker (chart, advice->value, advice->blocking > 0 ? advice->blocking : NAN, label->str);
    }
  ll_chart_finish (chart);
  return chart;
}

/* The other sweeps' keys at the study's own values, for which alone the answer holds. FALSE if no series is
 * at those values. */
static gboolean
describe_series (const LlStudy *study, const LlKey *x_key, GString *text)
{
  for (char **stored = ll_study_section (study, NULL)->sweeps; *stored != NULL; stored++)
    {
      g_autoptr (LlSweep) sweep = ll_sweep_parse (study->model, *stored, NULL);
      gboolean has_own = FALSE;

      if (sweep == NULL || sweep->keys[0] == x_key)
        continue;
      for (guint step = 0; step < sweep->n_steps && !has_own; step++)
        {
          has_own = TRUE;
          for (guint k = 0; k < sweep->n_keys; k++)
            has_own &= sweep->values[step * sweep->n_keys + k] == ll_study_get_number (study, sweep->keys[k]);
        }
      if (!has_own)
        return FALSE;
      for (guint k = 0; k < sweep->n_keys; k++)
        ll_setting_append_words (
            text, &(LlSetting){ sweep->keys[k], ll_study_get_number (study, sweep->keys[k]) }, LL_MARK_POINT);
    }
  return TRUE;
}

void
ll_dimension_mark_chart (LlChart *chart, const LlStudy *study)
{
  const LlDimensionAnswer *answer = ll_study_get_dimension (study);

  if (answer == NULL || chart->series->len == 0 || g_strcmp0 (chart->y.id, study->model->metrics->name) != 0
      || (!answer->base.request.worst && ll_item_type (ll_chart_items_for (study)) != LL_ITEM_ALL)
      || !ll_plan_answer_is_current (answer, study))
    return;

  const LlKey *key = ll_dimension_get_key (answer);
  g_autoptr (GString) label = g_string_new (NULL), series = g_string_new (NULL);
  const LlTrial *advice = describe_advice (answer, study, label);

  mark_target (chart, answer);
  if (g_strcmp0 (chart->x.id, key->name) != 0 || !describe_series (study, key, series))
    return;
  if (series->len > 0)
    g_string_append_printf (label, " (%s)", series->str);
  ll_chart_add_marker (chart, advice->value, NAN, label->str);
}
