#include "ui/figure/chart/ll-chart-style.h"

#include "core/base/ll-number.h"
#include "ui/figure/chart/ll-chart-builder.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-chart-target.h"

#define KEPT_PRECISION 0.01 /* of a range: how far a kept limit may move to be a short number */

static void
append_keys (GString *id, const char *before, const LlSweep *sweep)
{
  for (guint i = 0; i < sweep->n_keys; i++)
    g_string_append_printf (id, "%s%s", i > 0 ? "," : before, sweep->keys[i]->name);
}

char *
ll_chart_id_for (const LlStudy *study, const LlResults *results)
{
  const LlChartPreset *preset = ll_chart_preset_for (study);
  g_autoptr (GPtrArray) sweeps =
      results != NULL ? g_ptr_array_ref (results->sweeps)
                      : ll_sweeps_parse (study->model,
                                         (const char *const *) ll_study_section (study, NULL)->sweeps, NULL);
  GString *id = g_string_new (NULL);

  g_string_printf (id, "%s: %s of %s", preset->name, ll_chart_metrics_for (study),
                   ll_chart_items_for (study));
  if (preset->kind == LL_CHART_SWEEP && sweeps != NULL && sweeps->len > 0)
    {
      guint x_sweep = ll_chart_choose_x_sweep (sweeps);

      append_keys (id, " against ", sweeps->pdata[x_sweep]);
      for (guint i = 0; i < sweeps->len; i++)
        if (i != x_sweep)
          append_keys (id, " by ", sweeps->pdata[i]);
    }
  return g_string_free (id, FALSE);
}

gboolean
ll_chart_can_have_log_x (const LlChart *chart)
{
  return chart->x.categories == NULL && !chart->separate && chart->summary.x_min > 0;
}

GStrv
ll_chart_list_labels (const LlChart *chart)
{
  g_autoptr (GStrvBuilder) labels = g_strv_builder_new ();

  for (guint i = 0; i < chart->groups->len && chart->groups->len > 1; i++)
    g_strv_builder_add (labels, ll_chart_group (chart, i)->label);
  for (guint i = 0; i < chart->methods->len; i++)
    g_strv_builder_add (labels, ll_chart_method (chart, i)->label);
  return g_strv_builder_end (labels);
}

static void
replace (char **text, const char *by)
{
  if (by != NULL)
    ll_caption_set_text (text, by);
}

static void
rename_series (LlChart *chart, const LlCaption *caption)
{
  for (guint i = 0; i < chart->groups->len && chart->groups->len > 1; i++)
    {
      LlChartGroup *group = &g_array_index (chart->groups, LlChartGroup, i);
      const char *name = ll_caption_find_name (caption, group->label);

      replace (&group->label, name);
      replace (&group->name, name);
    }
  for (guint i = 0; i < chart->methods->len; i++)
    {
      LlChartMethod *method = &g_array_index (chart->methods, LlChartMethod, i);

      replace (&method->label, ll_caption_find_name (caption, method->label));
    }

  /* With nothing swept, the methods are along x. */
  for (guint i = 0; g_strcmp0 (chart->x.id, "method") == 0 && i < chart->x.categories->len; i++)
    replace ((char **) &chart->x.categories->pdata[i],
             ll_caption_find_name (caption, chart->x.categories->pdata[i]));
}

void
ll_chart_apply_caption (LlChart *chart, const LlCaption *caption)
{
  replace (&chart->x.title, caption->x.title);
  replace (&chart->y.title, caption->y.title);
  replace (&chart->groups_title, caption->legend_title);
  rename_series (chart, caption);

  chart->view = (LlChartView){ caption->x.min, caption->x.max, caption->y.min, caption->y.max };
  ll_chart_note_floor (chart);
  if (chart->x.categories != NULL)
    {
      chart->view.x_min = ceil (caption->x.min) - 1.5;
      chart->view.x_max = floor (caption->x.max) - 0.5;
    }
  if (caption->x_scale != LL_AXIS_AUTOMATIC)
    chart->x.logarithmic = caption->x_scale == LL_AXIS_LOG && ll_chart_can_have_log_x (chart);
  else if (fmin (caption->x.min, caption->x.max) <= 0)
    chart->x.logarithmic = FALSE;
}

/* The shortest number within @slack of @limit, on the side of @direction. */
static double
shorten (double limit, double slack, int direction)
{
  double step = pow (10, floor (log10 (slack))), steps = limit / step;
  double moved = step * (direction < 0 ? floor (steps + 1e-6) : ceil (steps - 1e-6));

  return isfinite (moved) ? g_ascii_strtod (ll_number_rounded (moved + 0.0, 12).text, NULL) : limit;
}

static void
keep_range (LlAxisStyle *axis, double min, double max, gboolean logarithmic)
{
  double share = logarithmic ? fmin (KEPT_PRECISION * log (max / min), 0.5) : KEPT_PRECISION;

  axis->min = shorten (min, share * (logarithmic ? min : max - min), -1);
  axis->max = shorten (max, share * (logarithmic ? max : max - min), 1);
}

void
ll_caption_set_view (LlCaption *caption, const LlChart *chart, const LlChartView *view)
{
  keep_range (&caption->x, view->x_min, view->x_max, chart->x.logarithmic);
  keep_range (&caption->y, view->y_min, view->y_max, chart->y.logarithmic);
  if (chart->x.categories != NULL)
    {
      caption->x.min = ceil (view->x_min) + 1;
      caption->x.max = floor (view->x_max) + 1;

      /* One category alone still needs two limits that differ. */
      if (caption->x.max <= caption->x.min)
        caption->x.max = caption->x.min + 0.5;
    }
}

char *
ll_chart_own_title (const LlStudy *study, const LlChart *chart)
{
  gboolean titled = study->title != NULL && *study->title != '\0';

  /* The subject goes first, since a long title is cut at its end. */
  if (titled && chart->subject != NULL && ll_chart_needs_detail (study))
    return g_strdup_printf ("%s — %s", chart->subject, study->title);
  return g_strdup (titled ? study->title : chart->subject);
}

char *
ll_chart_title_for (const LlStudy *study, const LlChart *chart)
{
  const LlCaption *caption = ll_figure_style_caption (ll_figure_style_of (study), chart->id);

  if (caption->untitled)
    return NULL;
  return caption->title != NULL ? g_strdup (caption->title) : ll_chart_own_title (study, chart);
}
