/* A chart in words: for screen readers, and for the box that shows values. */
#include "core/answer/ll-value-text.h"
#include "core/base/ll-error.h"
#include "core/plan/ll-question.h"
#include "ui/figure/chart/ll-chart.h"

#include <math.h>

#define MOST_NAMED_SERIES 48

char *
ll_chart_method_title (const LlChartMethod *method)
{
  return method->left_out != NULL ? g_strdup_printf ("%s (%s)", method->label, method->left_out)
                                  : g_strdup (method->label);
}

static void
append_series_names (GString *text, const LlChart *chart)
{
  guint n_named = MIN (chart->series->len, MOST_NAMED_SERIES), n_left = chart->series->len - n_named;

  for (guint i = 0; i < n_named; i++)
    {
      const LlChartSeries *series = ll_chart_series (chart, i);
      const char *group = ll_chart_group (chart, series->group)->name;
      g_autofree char *method = ll_chart_method_title (ll_chart_method (chart, series->method));

      g_string_append_printf (text, "%s%s%s%s", i > 0 ? "; " : "", method, *group != '\0' ? ", " : "", group);
    }
  if (n_left > 0)
    {
      g_string_append (text, "; ");
      g_string_append_printf (text, g_dngettext (GETTEXT_PACKAGE, "and %u more", "and %u more", n_left),
                              n_left);
    }
}

char *
ll_chart_describe (const LlChart *chart)
{
  g_autoptr (GString) names = g_string_new (NULL);
  GString *text = g_string_new (NULL);

  if (chart->summary.n_values == 0)
    return g_string_free (g_string_append (text, _ ("No results")), FALSE);

  if (chart->subject != NULL)
    g_string_append_printf (text, "%s. ", chart->subject);
  if (chart->y.title != NULL && chart->x.title != NULL)
    {
      /* Translators: the titles of a chart's two axes. */
      g_string_append_printf (text, _ ("%s against %s."), chart->y.title, chart->x.title);
      g_string_append_c (text, ' ');
    }
  append_series_names (names, chart);
  g_string_append_printf (text, _ ("Series: %s."), names->str);
  for (guint i = 0; i < chart->markers->len; i++)
    {
      g_string_append_c (text, ' ');
      /* Translators: %s is the label of a point or a line on a chart, such as "Target 0.001". */
      g_string_append_printf (text, _ ("Marked: %s."), ll_chart_marker (chart, i)->label);
    }
  if (chart->note != NULL)
    g_string_append_printf (text, " %s%s", chart->note, g_str_has_suffix (chart->note, ".") ? "" : ".");
  if (chart->summary.has_stale)
    g_string_append_printf (text, " %s",
                            chart->summary.has_fresh ? _ ("Some values are out of date.")
                                                     : _ ("The values are out of date."));
  if (chart->summary.has_estimate)
    g_string_append_printf (text, " %s", _ ("Some values are estimates."));
  if (chart->summary.has_partial)
    g_string_append_printf (text, " %s", _ ("Some values are provisional."));
  return g_string_free (text, FALSE);
}

static char *
describe_place (const LlChart *chart, const LlChartPoint *point)
{
  LlNumberText number = ll_number_rounded (point->x, 12);
  const char *place = number.text;

  if (point->item != NULL && chart->describe_item != NULL)
    return chart->describe_item (chart->source, point->item);
  if (chart->x.categories != NULL)
    place = g_ptr_array_index (chart->x.categories, (guint) point->x);
  return chart->x.title != NULL ? g_strdup_printf ("%s: %s", chart->x.title, place) : g_strdup (place);
}

static void
append_value (GString *text, const LlChart *chart, const LlChartSeries *series, const LlChartPoint *point)
{
  g_autofree char *value = ll_qualify_text (
      chart->y.percent
          ? ll_blocking_text ((LlInterval){ point->value, point->low, point->high }, LL_MARK_POINT)
          : ll_estimate_text (point->value, point->low, point->high, LL_MARK_POINT),
      point->stale, point->partial);
  g_autofree char *method = ll_chart_method_title (ll_chart_method (chart, series->method));

  g_string_append_printf (text, "\n%s: %s%s", method, point->estimate ? "≈ " : "", value);
}

char *
ll_chart_describe_spot (const LlChart *chart, LlChartSpot spot)
{
  const LlChartSeries *own = ll_chart_series (chart, spot.series);
  const LlChartPoint *point = ll_chart_point (own, spot.point);
  const char *group = ll_chart_group (chart, own->group)->name;
  g_autofree char *place = describe_place (chart, point);
  GString *text = g_string_new (place);

  if (chart->of_cells && chart->x.categories != NULL)
    g_string_prepend (g_string_prepend_c (text, '\n'),
                      g_ptr_array_index (chart->x.categories, (guint) point->x));
  if (!g_str_has_prefix (place, group))
    g_string_append_printf (text, "\n%s", group);

  for (guint i = 0; !chart->of_cells && i < chart->series->len; i++)
    {
      const LlChartSeries *series = ll_chart_series (chart, i);
      LlChartSpot beside = spot;

      if (series->group == own->group
          && (i == spot.series || ll_chart_find_near (chart, i, point->x, &beside))
          && ll_chart_point (series, beside.point)->x == point->x)
        append_value (text, chart, series, ll_chart_point (series, beside.point));
    }
  return g_string_free (text, FALSE);
}
