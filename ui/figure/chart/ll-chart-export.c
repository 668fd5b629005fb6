#include "ui/figure/chart/ll-chart-export.h"

#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/figure/chart/ll-chart-results.h"
#include "ui/figure/ll-figure-file.h"

/* In points. The page grows in steps, for a legend that needs it. */
#define PAGE_WIDTH 520.0
#define PAGE_HEIGHT 360.0
#define PAGE_STEP 0.25
#define LARGEST_PAGE 2.0

static void
draw_page (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer layout)
{
  ll_chart_layout_draw (layout, cr, theme);
}

char *
ll_chart_title_for (const LlStudy *study, const LlChart *chart)
{
  gboolean titled = study->title != NULL && *study->title != '\0';

  /* The subject goes first, since a long title is cut at its end. */
  if (titled && chart->subject != NULL && ll_chart_needs_detail (study))
    return g_strdup_printf ("%s — %s", chart->subject, study->title);
  return g_strdup (titled ? study->title : chart->subject);
}

static LlChartLayout *
lay_out_page (const LlChart *chart, const char *title)
{
  for (guint step = 0;; step++)
    {
      double size = 1 + step * PAGE_STEP;
      LlChartLayout *layout = ll_chart_layout_new (chart, title, PAGE_WIDTH * size, PAGE_HEIGHT * size);

      if (layout->legend->n_hidden == 0 || size >= LARGEST_PAGE)
        return layout;
      ll_chart_layout_free (layout);
    }
}

gboolean
ll_chart_export (const LlStudy *study, const LlResults *results, GFile *file, GError **error)
{
  g_autoptr (LlChart) chart = NULL;
  g_autoptr (LlChartLayout) layout = NULL;
  g_autofree char *title = NULL;

  if (!ll_figure_check_name (file, error))
    return FALSE;

  chart = ll_chart_from_results (study, results, FALSE);
  if (chart->summary.n_values == 0)
    return ll_bad_input (error,
                         _ ("The chart “%s” would be empty: no up-to-date result has a value for “%s”"),
                         _ (ll_chart_preset_for (study)->label), ll_chart_items_for (study));

  title = ll_chart_title_for (study, chart);
  layout = lay_out_page (chart, title);
  return ll_figure_save (file, layout->width, layout->height, draw_page, layout, error);
}
