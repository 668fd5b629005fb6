/* Draws the accuracy survey: plot-accuracy OUT.png SURVEY.csv... */
#include "core/base/ll-init.h"
#include "core/formats/import/ll-table.h"
#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/figure/ll-figure-file.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define WIDTH 480
#define HEIGHT 330

enum
{
  COLUMN_MODEL,
  COLUMN_METHOD,
  COLUMN_VALUE = 4,
  COLUMN_SIMULATION,
};

static const char *const methods[] = { "refined", "published" };

/* The errors in rising order, in percent, against the share of the settings that are no worse. */
static void
add_errors (LlChart *chart, guint method, const char *text)
{
  g_autoptr (LlTable) table = ll_table_new (text);
  g_autoptr (GArray) errors = g_array_new (FALSE, FALSE, sizeof (double));

  while (ll_table_next (table))
    {
      const char *model = ll_table_cell (table, COLUMN_MODEL);
      double error = 100
                     * fabs (g_ascii_strtod (ll_table_cell (table, COLUMN_VALUE), NULL)
                                 / g_ascii_strtod (ll_table_cell (table, COLUMN_SIMULATION), NULL)
                             - 1);

      if (!g_str_equal (ll_table_cell (table, COLUMN_METHOD), methods[method]))
        continue;
      if (method == 0 && errors->len == 0)
        ll_chart_add_group (chart, model, model);
      g_array_append_val (errors, error);
    }
  if (errors->len == 0)
    return;
  gsl_sort ((double *) errors->data, 1, errors->len);

  GArray *points = ll_chart_add_series (chart, chart->groups->len - 1, method);

  for (int percent = 10; percent <= 100; percent += 10)
    {
      double error =
          gsl_stats_quantile_from_sorted_data ((double *) errors->data, 1, errors->len, percent / 100.0);

      g_array_append_val (points, ((LlChartPoint){ percent, error, NAN, NAN }));
    }
}

static void
draw_errors (cairo_t *cr, double width, double height, const LlTheme *theme, gconstpointer surveys)
{
  g_autoptr (LlChart) chart = ll_chart_new ();

  chart->x = (LlChartAxis){ .title = g_strdup ("Share of the settings (%)") };
  chart->y = (LlChartAxis){ .title = g_strdup ("Largest error among them (%)"), .logarithmic = TRUE };
  for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
    ll_chart_add_method (chart, methods[m], FALSE);
  for (char *const *text = surveys; *text != NULL; text++)
    for (guint m = 0; m < G_N_ELEMENTS (methods); m++)
      add_errors (chart, m, *text);
  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, "Error against simulation", width, height);

  ll_chart_layout_draw (layout, cr, theme);
}

int
main (int argc, char **argv)
{
  g_auto (GStrv) surveys = g_new0 (char *, argc + 1);
  g_autoptr (GError) error = NULL;

  ll_init ();
  if (argc < 3)
    {
      g_printerr ("usage: plot-accuracy OUT.png SURVEY.csv...\n");
      return 2;
    }

  g_autoptr (GFile) out = g_file_new_for_path (argv[1]);

  for (int i = 2; i < argc && error == NULL; i++)
    g_file_get_contents (argv[i], &surveys[i - 2], NULL, &error);
  if (error == NULL && ll_figure_save (out, WIDTH, HEIGHT, draw_errors, surveys, &error))
    return 0;
  g_printerr ("%s\n", error->message);
  return 1;
}
