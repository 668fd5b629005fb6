#include "ui/figure/scenarios/ll-scenario-layers.h"

#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-sweep-words.h"

#define UNSWEPT_AXIS "method"

static gboolean
has_values (const LlChart *chart)
{
  for (guint s = 0; s < chart->series->len; s++)
    for (guint i = 0; i < ll_chart_series (chart, s)->points->len; i++)
      if (!isnan (ll_chart_point (ll_chart_series (chart, s), i)->value))
        return TRUE;
  return FALSE;
}

/* The chart of @model that shows what that of @study shows, or NULL. */
static const LlChartPreset *
find_like_preset (const LlModel *model, const LlStudy *study)
{
  const LlChartPreset *wanted = ll_chart_preset_for (study);

  if (model == study->model)
    return wanted;
  for (const LlChartPreset *preset = model->charts; preset->name != NULL; preset++)
    if (preset->kind == wanted->kind && g_str_equal (preset->items, wanted->items)
        && g_str_equal (preset->metrics, ll_chart_metrics_for (study)))
      return preset;
  return NULL;
}

/* @design with the choice of chart, and the parts, of @study. */
static LlStudy *
with_chart_of (const LlStudy *study, const LlStudy *design, const LlChartPreset *preset)
{
  LlStudy *view = ll_scenario_restore (&(LlScenario){ .design = (LlStudy *) design }, study);
  LlSection *section = ll_study_section (view, NULL);

  g_free (section->chart);
  g_free (section->chart_item);
  section->chart = g_strdup (preset->name);
  section->chart_item = g_strdup (ll_study_section (study, NULL)->chart_item);
  section->linear = ll_study_section (study, NULL)->linear;
  return view;
}

/* A table of @entries, all at the one point of @sweep, which may be NULL. NULL if the sweep is not valid. */
static LlResults *
as_one_point (const LlModel *model, const char *sweep, const GArray *entries)
{
  g_autoptr (GPtrArray) sweeps = ll_sweeps_parse (model, (const char *[]){ sweep, NULL }, NULL);
  LlResults *results = sweeps != NULL ? ll_results_new (model, sweeps) : NULL;

  for (guint i = 0; results != NULL && i < entries->len; i++)
    ll_entries_add (results->entries, 0, ll_entry_at (entries, i)->block, ll_entry_at (entries, i)->stale);
  return results;
}

/* A sweep of one step, at the design's values of @keys, such as "wavelengths,timeslots". NULL if it has none.
 */
static char *
sweep_of_own_values (const LlStudy *design, const char *keys)
{
  g_auto (GStrv) names = g_strsplit (keys, ",", -1);
  g_autoptr (GString) sweep = g_string_new (keys);

  for (guint k = 0; names[k] != NULL; k++)
    {
      const LlKey *key = ll_model_find_settable (design->model, names[k]);
      LlSetting own = { key, key != NULL ? ll_study_get_number (design, key) : NAN };

      if (isnan (own.value))
        return NULL;

      g_autofree char *value = ll_setting_to_text (&own);

      g_string_append_printf (sweep, "%c%s", k == 0 ? '=' : '/', value);
    }
  return g_strdup (sweep->str);
}

/* On a chart against a sweep, a design with no sweep is one point. On a chart with no sweep, a swept design
 * has its own values, which the note then gives. @x_id may be NULL. */
static LlChart *
make_chart (const LlStudy *view, const LlResults *results, const char *x_id, gboolean with_stale)
{
  gboolean is_swept = results->sweeps->len > 0;

  if (ll_chart_preset_for (view)->kind != LL_CHART_SWEEP || x_id == NULL
      || is_swept != g_str_equal (x_id, UNSWEPT_AXIS))
    return ll_chart_of_results_alone (view, results, with_stale);

  g_autofree char *sweep = is_swept ? NULL : sweep_of_own_values (view, x_id);
  g_autoptr (LlResults) point =
      as_one_point (view->model, sweep, is_swept ? results->current : results->entries);
  LlChart *chart = ll_chart_of_results_alone (view, point != NULL ? point : results, with_stale);

  if (is_swept)
    {
      GString *note = g_string_new (NULL);

      ll_sweeps_append_own_values (note, results->sweeps, view, LL_MARK_POINT);
      g_free (chart->note);
      chart->note = g_string_free (note, note->len == 0);
    }
  return chart;
}

static gboolean
axes_match (const LlChartAxis *a, const LlChartAxis *b)
{
  return g_strcmp0 (a->id, b->id) == 0 && g_strcmp0 (a->title, b->title) == 0;
}

static void remark (LlLayers *layers, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
remark (LlLayers *layers, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (layers->remarks, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

/* Takes @chart, and says whether it is drawn. */
static gboolean
add_layer (LlLayers *layers, const char *title, LlChart *chart)
{
  g_autoptr (LlChart) owned = chart;

  if (layers->frame == NULL)
    layers->frame = ll_chart_ref (chart);
  if (!axes_match (&chart->y, &layers->frame->y))
    remark (layers, _ ("“%s” is left out: it measures %s."), title, chart->y.title);
  else if (!axes_match (&chart->x, &layers->frame->x))
    {
      if (g_strcmp0 (chart->x.id, UNSWEPT_AXIS) == 0 || chart->x.title == NULL)
        remark (layers, _ ("“%s” is left out: it has no value on this x axis."), title);
      else
        remark (layers, _ ("“%s” is left out: its x axis is %s."), title, chart->x.title);
    }
  else
    {
      g_array_append_val (layers->list, ((LlLayer){ g_strdup (title), g_steal_pointer (&owned) }));
      return TRUE;
    }
  return FALSE;
}

static gboolean
has_stale (const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    if (ll_entry_at (entries, i)->stale)
      return TRUE;
  return FALSE;
}

static void
add_scenario (LlLayers *layers, const LlStudy *study, const LlComparedDesign *design, gboolean with_stale)
{
  g_autofree char *title = ll_compared_design_title (design);
  const LlChartPreset *preset = find_like_preset (design->design->model, study);

  if (preset == NULL)
    {
      remark (layers, _ ("“%s” is left out: its model, %s, has no such chart."), title,
              _ (design->design->model->label));
      return;
    }

  g_autoptr (LlStudy) view = with_chart_of (study, design->design, preset);
  g_autoptr (LlChart) chart =
      make_chart (view, design->results, layers->frame != NULL ? layers->frame->x.id : NULL, with_stale);
  gboolean lacks_stale =
      !with_stale && (has_stale (design->results->entries) || has_stale (design->results->current));

  if (!has_values (chart) && lacks_stale)
    remark (layers, _ ("“%s” is left out: its results are out of date."), title);
  else if (!has_values (chart))
    remark (layers, _ ("“%s” is left out: it has kept no value for this chart."), title);
  else if (add_layer (layers, title, g_steal_pointer (&chart)) && lacks_stale)
    remark (layers, _ ("Values of “%s” that are out of date are left out."), title);
}

static void
add_current (LlLayers *layers, const LlComparedDesign *design, gboolean with_stale)
{
  const LlChartPreset *preset = ll_chart_preset_for (design->design);
  g_autofree char *title = ll_compared_design_title (design);
  g_autoptr (LlChart) chart = ll_chart_of_results_alone (design->design, design->results, with_stale);

  /* A sweep gives the axes before there are values, but items do not. */
  if (!has_values (chart))
    {
      if (preset->kind == LL_CHART_SWEEP && chart->x.id != NULL)
        layers->frame = g_steal_pointer (&chart);
      return;
    }
  add_layer (layers, title, g_steal_pointer (&chart));
}

static void
layer_clear (gpointer data)
{
  LlLayer *layer = data;

  g_free (layer->title);
  ll_chart_unref (layer->chart);
}

LlLayers *
ll_layers_new (const LlStudy *study, const LlResults *results, gboolean with_stale)
{
  g_autoptr (GArray) designs = ll_compared_designs_new (study, results, NULL);
  LlLayers *layers = g_new (LlLayers, 1);

  *layers = (LlLayers){ g_array_new (FALSE, FALSE, sizeof (LlLayer)), NULL,
                        g_ptr_array_new_with_free_func (g_free) };
  g_array_set_clear_func (layers->list, layer_clear);
  for (guint i = 0; i < designs->len; i++)
    if (ll_compared_design (designs, i)->is_current)
      add_current (layers, ll_compared_design (designs, i), with_stale);
  for (guint i = 0; i < designs->len; i++)
    if (!ll_compared_design (designs, i)->is_current)
      add_scenario (layers, study, ll_compared_design (designs, i), with_stale);
  return layers;
}

void
ll_layers_free (LlLayers *layers)
{
  g_array_unref (layers->list);
  g_clear_pointer (&layers->frame, ll_chart_unref);
  g_ptr_array_unref (layers->remarks);
  g_free (layers);
}
