/* Where a chart puts things, and what it paints. With LL_SCREENSHOTS set, each is saved there. */
#include "core/base/ll-number.h"
#include "tests/support/ll-test.h"
#include "ui/figure/chart/ll-chart-layout.h"
#include "ui/figure/chart/ll-chart-marks.h"

#define WIDTH 440
#define HEIGHT 280

static LlChart *
chart_new (guint n_groups, guint n_analyses, gboolean simulated)
{
  const char *labels[] = { "As published", "Best analysis", "Exact" };
  LlChart *chart = ll_chart_new ();

  chart->x.title = g_strdup ("Load (Erlangs)");
  chart->y.title = g_strdup ("Blocking probability");
  chart->groups_title = g_strdup ("Wavelengths");
  chart->y.logarithmic = chart->of_losses = TRUE;
  for (guint i = 0; i < n_groups; i++)
    ll_chart_add_group (chart, ll_number (8 * (i + 1)).text, "");
  for (guint i = 0; i < n_analyses; i++)
    ll_chart_add_method (chart, labels[i], FALSE);
  if (simulated)
    ll_chart_add_method (chart, "Simulation", TRUE);
  return chart;
}

static void
add (GArray *points, double x, double value, double low, double high)
{
  g_array_append_val (points, ((LlChartPoint){ x, value, low, high }));
}

static LlChart *
curves_new (guint n_groups, guint n_analyses)
{
  LlChart *chart = chart_new (n_groups, n_analyses, TRUE);

  for (guint group = 0; group < n_groups; group++)
    for (guint method = 0; method <= n_analyses; method++)
      {
        GArray *points = ll_chart_add_series (chart, group, method);

        for (int load = 80; load <= 200; load += 20)
          {
            double value =
                0.3 * exp (-(1 + 3.0 * group / n_groups) * pow (200.0 / load, 1.4)) / (1 + 0.3 * method);

            add (points, load, value, method < n_analyses ? NAN : value * 0.75, value * 1.25);
          }
      }
  ll_chart_finish (chart);
  return chart;
}

static cairo_surface_t *
paint (const LlChartLayout *layout, const char *name)
{
  const LlTheme *theme = ll_theme_get (FALSE, FALSE);
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) layout->width, (int) layout->height);
  cairo_t *cr = cairo_create (surface);

  ll_set_colour (cr, theme->background, 1);
  cairo_paint (cr);
  ll_chart_layout_draw (layout, cr, theme);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  if (name != NULL && g_getenv ("LL_SCREENSHOTS") != NULL)
    {
      g_autofree char *path = g_strdup_printf ("%s/layout-%s.png", g_getenv ("LL_SCREENSHOTS"), name);

      cairo_surface_write_to_png (surface, path);
    }
  cairo_surface_flush (surface);
  return surface;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

/* Whether anything within @reach of a point is not grey: the grid and the text are, and series are not. */
static gboolean
has_colour (cairo_surface_t *surface, double x, double y, int reach)
{
  for (int row = MAX ((int) y - reach, 0);
       row <= MIN ((int) y + reach, cairo_image_surface_get_height (surface) - 1); row++)
    for (int column = MAX ((int) x - reach, 0);
         column <= MIN ((int) x + reach, cairo_image_surface_get_width (surface) - 1); column++)
      {
        guint32 pixel = ((guint32 *) cairo_image_surface_get_data (
            surface))[row * cairo_image_surface_get_width (surface) + column];

        if (abs ((int) (pixel >> 16 & 0xff) - (int) (pixel & 0xff)) > 30)
          return TRUE;
      }
  return FALSE;
}

static void
assert_all_in_plot (const LlChartLayout *layout)
{
  for (guint i = 0; i < layout->chart->series->len; i++)
    for (guint j = 0; j < ll_chart_series (layout->chart, i)->points->len; j++)
      {
        const LlChartSeries *series = ll_chart_series (layout->chart, i);
        double x = ll_chart_layout_x (layout, series, ll_chart_point (series, j));
        double y = ll_chart_layout_y (layout, ll_chart_point (series, j));

        g_assert_true (x > layout->left && x < layout->right && y > layout->top && y < layout->bottom);
      }
}

static void
test_legend_hides_no_data (void)
{
  const guint cases[][5] = {
    /* groups, analyses, width, height, whether all are named */
    { 1, 2, WIDTH, HEIGHT, TRUE },   { 4, 1, WIDTH, HEIGHT, TRUE }, { 4, 2, WIDTH, HEIGHT, TRUE },
    { 4, 2, 760, 240, TRUE },        { 4, 1, 260, 190, TRUE },      { 40, 1, 760, 360, TRUE },
    { 40, 1, WIDTH, HEIGHT, FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlChart) chart = curves_new (cases[i][0], cases[i][1]);
      g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, cases[i][2], cases[i][3]);
      g_autofree char *name = g_strdup_printf ("legend-%u", i);
      const LlLegend *legend = layout->legend;

      cairo_surface_destroy (paint (layout, name));
      g_assert_true (layout->legend_x > layout->right || layout->legend_y + legend->height < layout->top);
      g_assert_cmpfloat (layout->legend_x + legend->width, <=, layout->width);
      g_assert_cmpfloat (layout->legend_y + legend->height, <=, layout->height);
      g_assert_cmpint (legend->n_hidden == 0, ==, cases[i][4]);
      g_assert_cmpfloat ((layout->right - layout->left) * (layout->bottom - layout->top), >,
                         0.25 * layout->width * layout->height);
      assert_all_in_plot (layout);
    }
}

/* In grey, two lines must differ in dash or in marker, and two sets of points in marker. */
static void
test_series_differ_in_grey (void)
{
  for (guint n_analyses = 1; n_analyses <= 3; n_analyses++)
    {
      g_autoptr (LlChart) chart = curves_new (4, n_analyses);

      for (guint i = 0; i < chart->series->len; i++)
        for (guint j = 0; j < i; j++)
          {
            const LlChartSeries *a = ll_chart_series (chart, i), *b = ll_chart_series (chart, j);
            LlSeriesStyle first = ll_series_style (chart, a->group, a->method, ll_theme_get (FALSE, FALSE));
            LlSeriesStyle second = ll_series_style (chart, b->group, b->method, ll_theme_get (FALSE, FALSE));

            g_assert_cmpint (first.colour.red == second.colour.red && first.colour.blue == second.colour.blue,
                             ==, a->group == b->group);
            if (a->method < n_analyses && b->method < n_analyses)
              g_assert_true (first.dash != second.dash || (first.marked_line && first.shape != second.shape));
            else if (a->method == b->method)
              g_assert_cmpuint (first.shape, !=, second.shape);
          }
    }
}

static void
test_zero_on_log_axis (void)
{
  g_autoptr (LlChart) chart = chart_new (1, 1, TRUE);
  GArray *analysis = ll_chart_add_series (chart, 0, 0), *simulation = ll_chart_add_series (chart, 0, 1);

  add (analysis, 1, 0, NAN, NAN);
  add (analysis, 3, 1e-8, NAN, NAN);
  add (analysis, 5, 1e-2, NAN, NAN);
  add (simulation, 2, 0, 0, 1e-4);
  add (simulation, 4, 1e-3, 0, 3e-3);
  add (simulation, 5, 1e-2, 8e-3, 1.2e-2);
  g_array_index (simulation, LlChartPoint, 2).partial = TRUE;
  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, WIDTH, HEIGHT);
  g_autoptr (cairo_surface_t) surface = paint (layout, "zeros");
  double zero_y = ll_chart_layout_y (layout, &g_array_index (analysis, LlChartPoint, 0));

  /* The analysis's 0 is under the axis's end, and no line leads to it. */
  g_assert_cmpfloat (zero_y, >, layout->floor + 5);
  g_assert_true (has_colour (surface, ll_scale_map (&layout->x, 1), zero_y, 2));
  g_assert_false (has_colour (surface, ll_scale_map (&layout->x, 2), layout->floor, 25));

  /* No loss is a bound at the interval's top, and an interval down to 0 reaches the axis's end. */
  g_assert_true (chart->summary.has_bound);
  g_assert_true (has_colour (surface, ll_scale_map (&layout->x, 2), ll_scale_map (&layout->y, 1e-4), 1));
  g_assert_true (has_colour (surface, ll_scale_map (&layout->x, 4), layout->floor - 2, 1));
}

static void
test_only_zeros_are_linear (void)
{
  g_autoptr (LlChart) chart = chart_new (1, 1, FALSE);

  add (ll_chart_add_series (chart, 0, 0), 1, 0, NAN, NAN);
  ll_chart_finish (chart);
  g_assert_false (chart->y.logarithmic);
}

static void
test_gap_and_stale (void)
{
  g_autoptr (LlChart) chart = chart_new (1, 1, FALSE);
  GArray *points = ll_chart_add_series (chart, 0, 0);

  for (int x = 1; x <= 7; x++)
    add (points, x, x == 3 ? NAN : 0.01, NAN, NAN);
  g_array_index (points, LlChartPoint, 6).stale = TRUE;
  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, WIDTH, HEIGHT);
  g_autoptr (cairo_surface_t) surface = paint (layout, "gap");
  g_autofree char *description = ll_chart_describe (chart);
  double y = ll_scale_map (&layout->y, 0.01);

  g_assert_true (has_colour (surface, ll_scale_map (&layout->x, 1.5), y, 2));
  g_assert_false (has_colour (surface, ll_scale_map (&layout->x, 3), y, 20));
  g_assert_true (has_colour (surface, ll_scale_map (&layout->x, 5.5), y, 2));
  g_assert_false (has_colour (surface, ll_scale_map (&layout->x, 6.6), y, 20));
  ll_assert_contains (description, "out of date");
}

static void
test_extremes (void)
{
  const double cases[][2] = { { 1e-300, 1 }, { 1, 1 },    { 0.02, 0.02 }, { DBL_TRUE_MIN, DBL_TRUE_MIN },
                              { 0, 0 },      { 0.5, NAN } };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LlChart) chart = chart_new (1, 1, FALSE);
      GArray *points = ll_chart_add_series (chart, 0, 0);
      g_autofree char *name = g_strdup_printf ("extreme-%u", i);

      add (points, 10, cases[i / 2][0], NAN, NAN);
      if (!isnan (cases[i / 2][1]))
        add (points, 20, cases[i / 2][1], NAN, NAN);
      chart->y.logarithmic = i % 2 == 0;
      ll_chart_finish (chart);

      for (int size = 0; size <= WIDTH; size += WIDTH / 4)
        {
          g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, size, size * 0.6);

          cairo_surface_destroy (paint (layout, size == WIDTH ? name : NULL));
          assert_all_in_plot (layout);
        }
    }
}

static void
test_no_data (void)
{
  g_autoptr (LlChart) chart = ll_chart_new ();
  LlChartSpot spot;

  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, "Title", WIDTH, HEIGHT);

  cairo_surface_destroy (paint (layout, NULL));
  g_assert_false (ll_chart_layout_pick (layout, WIDTH / 2.0, HEIGHT / 2.0, &spot));
}

static void
test_pick_and_step (void)
{
  g_autoptr (LlChart) chart = chart_new (1, 1, TRUE);
  GArray *analysis = ll_chart_add_series (chart, 0, 0), *simulation = ll_chart_add_series (chart, 0, 1);
  LlChartSpot spot;

  add (analysis, 30, 0.1, NAN, NAN);
  add (analysis, 10, 1e-5, NAN, NAN);
  add (analysis, 20, NAN, NAN, NAN);
  add (simulation, 30, 0.05, 0.04, 0.06);
  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, WIDTH, HEIGHT);

  g_assert_false (
      ll_chart_layout_pick (layout, ll_scale_map (&layout->x, 20), ll_scale_map (&layout->y, 1e-3), &spot));
  g_assert_true (
      ll_chart_layout_pick (layout, ll_scale_map (&layout->x, 29.5), ll_scale_map (&layout->y, 0.04), &spot));
  g_assert_cmpuint (spot.series, ==, 1);

  g_autofree char *words = ll_chart_describe_spot (chart, spot);

  g_assert_cmpstr (words, ==,
                   "Load (Erlangs): 30\nAs published: 0.100\nSimulation: 0.0500 (0.0400 to 0.0600)");
  g_assert_false (ll_chart_step_across (chart, &spot, 1));
  g_assert_true (ll_chart_step_across (chart, &spot, -1));
  g_assert_cmpuint (spot.point, ==, 2);
  g_assert_true (ll_chart_step_along (chart, &spot, -1));
  g_assert_cmpuint (spot.point, ==, 0);
  g_assert_false (ll_chart_step_along (chart, &spot, -1));
}

/* One high value among half a million must still show, and be found. */
static void
test_crowd_keeps_its_peak (void)
{
  g_autoptr (LlChart) chart = chart_new (1, 1, TRUE);
  GArray *analysis = ll_chart_add_series (chart, 0, 0), *simulation = ll_chart_add_series (chart, 0, 1);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  LlChartSpot spot;

  for (int i = 0; i < 500000; i++)
    {
      double value = 1e-5 * pow (1e3, i / 5e5);

      add (analysis, i, i == 123456 ? 0.5 : value * g_rand_double_range (random, 1, 4), NAN, NAN);
      add (simulation, i,
           i == 345678 ? 0.5
           : i < 60000 ? 0
                       : value,
           i < 60000 ? 0 : value / 2, i == 345678 ? 0.6 : value * 2);
    }
  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, WIDTH, HEIGHT);
  g_autoptr (cairo_surface_t) surface = paint (layout, "crowd");
  double y = ll_scale_map (&layout->y, 0.5);

  g_assert_true (has_colour (surface, ll_scale_map (&layout->x, 123456), y, 2));
  g_assert_true (has_colour (surface, ll_scale_map (&layout->x, 345678), y, 2));
  g_assert_false (has_colour (surface, ll_scale_map (&layout->x, 230000), y, 10));
  g_assert_true (ll_chart_layout_pick (layout, ll_scale_map (&layout->x, 123456) + 5, y, &spot));
  g_assert_cmpuint (spot.point, ==, 123456);
}

/* Some of these differ only at the end, some only in the middle, and one holds a dash of its own. */
static void
test_long_links_keep_both_ends (void)
{
  static const struct
  {
    const char *name, *shown;
  } nodes[] = {
    { "Frankfurt am Main Data Centre 1", "Fra[^–→]*1" },
    { "Frankfurt am Main Data Centre 2", "Fra[^–→]*2" },
    { "Hamburg Exchange Altona Core Router", "Ham[^–→]*Alt[^–→]*" },
    { "Hamburg Exchange Wandsbek Core Router", "Ham[^–→]*Wan[^–→]*" },
    { "Mönchengladbach Hauptbahnhof – Rheydt", "Mön[^–→]*" },
    { "Ulm", "Ulm" },
  };
  const guint count = G_N_ELEMENTS (nodes);
  g_autoptr (LlChart) chart = chart_new (1, 1, FALSE);
  GArray *points = ll_chart_add_series (chart, 0, 0);
  guint n_found = 0;

  chart->x.categories = g_ptr_array_new_with_free_func (g_free);
  chart->x.node_names = g_ptr_array_new ();
  for (guint i = 0; i < count; i++)
    {
      g_ptr_array_add (chart->x.node_names, (gpointer) nodes[i].name);
      g_ptr_array_add (chart->x.categories,
                       g_strconcat (nodes[i].name, i % 2 ? " → " : " – ", nodes[(i + 1) % count].name, NULL));
      add (points, i, 0.1, NAN, NAN);
    }
  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, 520, 360);

  for (guint i = 0; i < layout->labels->len && n_found < count; i++)
    {
      PangoLayout *text = g_array_index (layout->labels, LlChartLabel, i).text;
      g_autofree char *pattern =
          g_strdup_printf ("^%s [–→] %s$", nodes[n_found].shown, nodes[(n_found + 1) % count].shown);

      g_assert_false (pango_layout_is_ellipsized (text));
      n_found += g_regex_match_simple (pattern, pango_layout_get_text (text), 0, 0);
    }
  g_assert_cmpuint (n_found, ==, count);
  g_assert_true (ll_chart_layout_cuts_text (layout));
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/chart-layout/legend-hides-no-data", test_legend_hides_no_data);
  g_test_add_func ("/chart-layout/series-differ-in-grey", test_series_differ_in_grey);
  g_test_add_func ("/chart-layout/zero-on-log-axis", test_zero_on_log_axis);
  g_test_add_func ("/chart-layout/only-zeros-are-linear", test_only_zeros_are_linear);
  g_test_add_func ("/chart-layout/gap-and-stale", test_gap_and_stale);
  g_test_add_func ("/chart-layout/extremes", test_extremes);
  g_test_add_func ("/chart-layout/no-data", test_no_data);
  g_test_add_func ("/chart-layout/pick-and-step", test_pick_and_step);
  g_test_add_func ("/chart-layout/crowd-keeps-its-peak", test_crowd_keeps_its_peak);
  g_test_add_func ("/chart-layout/long-links-keep-both-ends", test_long_links_keep_both_ends);
  return g_test_run ();
}
