#include "ui/figure/chart/ll-chart-figure.h"

#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/figure/chart/ll-chart-marks.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/chart/ll-chart-style.h"

/* A page that may grow does so in steps, for a legend that needs it. */
#define PAGE_STEP 0.25
#define LARGEST_PAGE 2.0
#define LEAST_PLOT_SHARE 0.45 /* of the height; less looks squashed */

static void
draw_figure (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer data)
{
  const LlChartFigure *figure = data;

  cairo_scale (cr, figure->scale, figure->scale);
  ll_chart_draw (figure->chart, figure->title, cr, theme,
                 &(cairo_rectangle_t){ 0, 0, width / figure->scale, height / figure->scale });
}

static LlChartLayout *
lay_out_page (LlChartFigure *figure, const LlFigurePage *page)
{
  LlDrawing *drawing = &figure->drawing;

  for (guint step = 0;; step++)
    {
      double size = 1 + step * PAGE_STEP;
      LlChartLayout *layout;

      drawing->width = page->width * (page->may_widen ? size : 1);
      drawing->height = page->height * size;
      layout = ll_chart_layout_new (figure->chart, figure->title, drawing->width / figure->scale,
                                    drawing->height / figure->scale);
      if (!page->may_lengthen || size >= LARGEST_PAGE
          || (layout->legend->n_hidden == 0
              && (layout->bottom - layout->top) * figure->scale >= LEAST_PLOT_SHARE * page->height))
        return layout;
      ll_chart_layout_free (layout);
    }
}

static void
note_what_is_lost (LlChartFigure *figure, const LlChartLayout *layout)
{
  const LlChart *chart = figure->chart;
  guint n_outside = chart->summary.n_values - ll_chart_layout_count_shown (layout);
  guint n_looks = ll_series_count_looks (chart, figure->drawing.greyscale);

  if (n_outside == chart->summary.n_values)
    ll_notices_add (figure->notices, NULL, _ ("No value lies within the ranges of the axes."));
  else if (n_outside > 0)
    ll_notices_add_kind (figure->notices, LL_NOTICE_INFO, NULL,
                         g_dngettext (GETTEXT_PACKAGE, "%u value lies outside the ranges of the axes.",
                                      "%u values lie outside the ranges of the axes.", n_outside),
                         n_outside);
  if (layout->legend->n_hidden > 0)
    ll_notices_add (figure->notices, NULL,
                    g_dngettext (GETTEXT_PACKAGE, "The legend has no room for %u series.",
                                 "The legend has no room for %u series.", layout->legend->n_hidden),
                    layout->legend->n_hidden);
  if (ll_chart_layout_cuts_text (layout))
    ll_notices_add (figure->notices, NULL, _ ("Some text is too long for the figure, and is cut short."));
  if (chart->groups->len > n_looks)
    ll_notices_add (figure->notices, NULL, _ ("The marks repeat after %u series."), n_looks);
}

static void
note_what_is_ignored (LlChartFigure *figure, const LlCaption *caption)
{
  if (caption->x_scale == LL_AXIS_LOG && !figure->chart->x.logarithmic)
    ll_notices_add (figure->notices, NULL, _ ("The x axis of this chart cannot be logarithmic."));
  if (figure->chart->y.logarithmic && fmin (caption->y.min, caption->y.max) <= 0)
    ll_notices_add (figure->notices, NULL, _ ("A limit of 0 or less has no effect on a logarithmic axis."));
}

static void
note_unknown_labels (LlChartFigure *figure, const LlCaption *caption)
{
  g_auto (GStrv) labels = ll_chart_list_labels (figure->chart);
  g_autofree char *all = g_strjoinv ("”, “", labels);

  for (guint i = 0; i < caption->names->len; i++)
    {
      const char *label = g_array_index (caption->names, LlSeriesName, i).label;
      gboolean known = FALSE;

      for (guint j = 0; labels[j] != NULL; j++)
        known |= ll_series_labels_match (labels[j], label);
      if (!known)
        ll_notices_add (figure->notices, NULL, _ ("There is no series “%s” to rename. The legend has “%s”."),
                        label, all);
    }
}

/* A command may solve other sweeps than its study has, and its options are for the chart that it draws. */
static LlStudy *
copy_with_insisted_caption (LlChartFigure *figure, const LlStudy *study)
{
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);
  LlStudy *copy = ll_study_copy (study);

  note_unknown_labels (figure, style->insisted);
  ll_caption_merge (ll_figure_style_edit_caption (style, figure->chart->id), style->insisted);
  ll_study_set_part (copy, style);
  return copy;
}

static void
refuse_empty (const LlStudy *study, GError **error)
{
  const LlChartPreset *preset = ll_chart_preset_for (study);

  if (ll_chart_metrics_for (study) == preset->metrics)
    ll_bad_input (error, _ ("The chart “%s” would be empty: no up-to-date result has a value for “%s”"),
                  _ (preset->label), ll_chart_items_for (study));
  else
    ll_bad_input (error, _ ("The chart would be empty: no up-to-date result has the metric “%s” for “%s”"),
                  ll_chart_metrics_for (study), ll_chart_items_for (study));
}

/* Takes @chart. */
static LlChartFigure *
figure_new (LlChart *chart)
{
  LlChartFigure *figure = g_new0 (LlChartFigure, 1);

  figure->notices = ll_notices_new ();
  figure->chart = chart;
  return figure;
}

/* The title is set. With @caption NULL, the chart is only read. */
static void
finish_figure (LlChartFigure *figure, const LlFigureStyle *style, const LlCaption *caption)
{
  LlFigurePage page = ll_figure_style_page (style);
  g_autoptr (LlChartLayout) layout = NULL;

  figure->drawing = (LlDrawing){ 0, 0, page.pixels_per_inch, style->greyscale, draw_figure, figure };
  figure->scale = page.text_size / LL_CHART_TEXT_SIZE;
  if (caption != NULL)
    ll_chart_apply_caption (figure->chart, caption);
  layout = lay_out_page (figure, &page);
  note_what_is_lost (figure, layout);
  if (caption != NULL)
    note_what_is_ignored (figure, caption);
}

LlChartFigure *
ll_chart_figure_new (const LlStudy *study, const LlResults *results, GError **error)
{
  g_autoptr (LlChartFigure) figure = figure_new (ll_chart_unstyled (study, results, FALSE));
  g_autoptr (LlStudy) styled = NULL;
  const LlFigureStyle *style = ll_figure_style_of (study);

  if (figure->chart->summary.n_values == 0)
    {
      refuse_empty (study, error);
      return NULL;
    }
  styled = style->insisted != NULL ? copy_with_insisted_caption (figure, study) : ll_study_ref (study);
  figure->title = ll_chart_title_for (styled, figure->chart);
  finish_figure (figure, style, ll_figure_style_caption (ll_figure_style_of (styled), figure->chart->id));
  return g_steal_pointer (&figure);
}

LlChartFigure *
ll_chart_figure_new_for (LlChart *chart, const char *title, const LlStudy *study)
{
  g_return_val_if_fail (chart->summary.n_values > 0, NULL);

  const LlFigureStyle *style = ll_figure_style_of (study);
  LlChartFigure *figure = figure_new (ll_chart_ref (chart));
  g_autoptr (LlCaption) caption = ll_caption_new (NULL);

  if (style->insisted != NULL)
    ll_caption_merge (caption, style->insisted);
  note_unknown_labels (figure, caption);
  figure->title = caption->untitled ? NULL : g_strdup (caption->title != NULL ? caption->title : title);
  finish_figure (figure, style, caption);
  return figure;
}

LlChartFigure *
ll_chart_figure_new_as_shown (const LlChart *chart, const LlStudy *study)
{
  LlChartFigure *figure = figure_new (ll_chart_ref (chart));

  figure->title = ll_chart_own_title (study, chart);
  finish_figure (figure, ll_figure_style_of (study), NULL);
  return figure;
}

void
ll_chart_figure_free (LlChartFigure *figure)
{
  g_ptr_array_unref (figure->notices);
  ll_chart_unref (figure->chart);
  g_free (figure->title);
  g_free (figure);
}

char *
ll_chart_figure_describe (const LlChartFigure *figure)
{
  g_autofree char *chart = ll_chart_describe (figure->chart);

  return figure->title != NULL ? g_strconcat (figure->title, ". ", chart, NULL) : g_strdup (chart);
}

gboolean
ll_chart_export_noting (const LlStudy *study, const LlResults *results, GFile *file, LlNotices *notices,
                        GError **error)
{
  g_autoptr (LlChartFigure) figure =
      ll_figure_check_name (file, error) ? ll_chart_figure_new (study, results, error) : NULL;

  if (figure == NULL || !ll_drawing_save (&figure->drawing, file, error))
    return FALSE;
  if (notices != NULL)
    ll_notices_add_all (notices, figure->notices);
  return TRUE;
}

gboolean
ll_chart_export (const LlStudy *study, const LlResults *results, GFile *file, GError **error)
{
  return ll_chart_export_noting (study, results, file, NULL, error);
}
