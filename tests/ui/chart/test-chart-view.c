/* Ranges, zoom and markers. */
#include "tests/support/ll-test.h"
#include "ui/figure/chart/ll-chart-style.h"
#include "ui/figure/chart/ll-chart-zoom.h"

#define WIDTH 440
#define HEIGHT 280

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

/* Not finished: 10^(x / 25 - 5) for x from 0 to 100, which is straight on a log axis. */
static LlChart *
slope_new (guint n_points, gboolean simulated)
{
  LlChart *chart = ll_chart_new ();
  GArray *points;

  chart->y.logarithmic = TRUE;
  ll_chart_add_group (chart, "", "");
  ll_chart_add_method (chart, "Method", simulated);
  points = ll_chart_add_series (chart, 0, 0);
  for (guint i = 0; i < n_points; i++)
    {
      double x = 100.0 * i / (n_points - 1), value = pow (10, x / 25 - 5);

      g_array_append_val (points, ((LlChartPoint){ x, value, simulated ? 0.95 * value : NAN, 1.05 * value }));
    }
  return chart;
}

typedef struct
{
  guint n_pixels;
  double furthest; /* from the slope, in pixels */
  gboolean outside;
} Ink;

/* What is painted in the series' blue, below the legend. */
static Ink
find_ink (const LlChartLayout *layout)
{
  g_autoptr (cairo_surface_t) surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);
  double x0 = ll_scale_map (&layout->x, 0), y0 = ll_scale_map (&layout->y, 1e-5);
  double across = ll_scale_map (&layout->x, 100) - x0, down = ll_scale_map (&layout->y, 0.1) - y0;
  Ink ink = { 0 };

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  ll_chart_layout_draw (layout, cr, ll_theme_get (FALSE, FALSE));
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  g_assert_false (layout->legend->beside);

  for (int y = (int) layout->top - 3; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      {
        guint32 pixel;

        memcpy (&pixel, cairo_image_surface_get_data (surface) + (gsize) 4 * (y * WIDTH + x), 4);
        if ((int) (pixel & 0xff) - (int) (pixel >> 16 & 0xff) < 60)
          continue;
        ink.n_pixels++;
        ink.furthest = fmax (ink.furthest, fabs ((x - x0) * down - (y - y0) * across) / hypot (across, down));
        ink.outside |= x < layout->left || x > layout->right || y < layout->top || y > layout->bottom;
      }
  return ink;
}

static void
test_nothing_is_drawn_at_the_edge (void)
{
  const guint sizes[] = { 5, 101, 20001 };
  const LlChartView views[] = { { NAN, NAN, 1e-4, 1e-2 }, { 25, 75, NAN, NAN }, { 20, NAN, NAN, 2e-3 } };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (sizes); i++)
    {
      g_autoptr (LlChart) chart = slope_new (sizes[i / 2], i % 2 == 1);

      ll_chart_finish (chart);
      for (guint j = 0; j < G_N_ELEMENTS (views); j++)
        {
          g_autoptr (LlChartLayout) layout =
              ll_chart_layout_new_in_view (chart, NULL, WIDTH, HEIGHT, &views[j]);
          Ink ink = find_ink (layout);

          g_assert_cmpuint (ink.n_pixels, >, 40);
          g_assert_cmpfloat (ink.furthest, <, 7);
          g_assert_false (ink.outside);
        }
    }
}

static void
test_views_between_and_beyond_the_values (void)
{
  g_autoptr (LlChart) chart = slope_new (5, FALSE);
  const LlChartView tiny = { 60, 60.0001, pow (10, 60 / 25.0 - 5), pow (10, 60.0001 / 25 - 5) };
  const LlChartView empty[] = { { 200, NAN, NAN, NAN },
                                { NAN, -1e18, NAN, NAN },
                                { NAN, NAN, 0.5, NAN },
                                { NAN, NAN, NAN, 1e-300 },
                                { 0, 10, 1e-2, 1e-1 } };

  ll_chart_finish (chart);

  /* The ends of this stretch of line are a hundred million pixels away. */
  g_autoptr (LlChartLayout) close = ll_chart_layout_new_in_view (chart, NULL, WIDTH, HEIGHT, &tiny);

  g_assert_cmpuint (find_ink (close).n_pixels, >, 300);
  g_assert_cmpfloat (find_ink (close).furthest, <, 3);
  for (guint i = 0; i < G_N_ELEMENTS (empty); i++)
    {
      g_autoptr (LlChartLayout) layout = ll_chart_layout_new_in_view (chart, NULL, WIDTH, HEIGHT, &empty[i]);
      LlChartSpot spot;

      g_assert_cmpuint (ll_chart_layout_count_shown (layout), ==, 0);
      g_assert_cmpuint (find_ink (layout).n_pixels, ==, 0);
      g_assert_false (ll_chart_layout_pick (layout, layout->right - 1, layout->bottom - 1, &spot));
    }
}

static LlChartView
moved (const LlChart *chart, LlChartView view, double factor, double shift_share)
{
  g_autoptr (LlChartLayout) layout = ll_chart_layout_new_in_view (chart, NULL, WIDTH, HEIGHT, &view);
  LlChartView widest = ll_chart_widest_view (chart, WIDTH, HEIGHT);
  LlChartMove move = { factor, factor, ll_scale_map (&layout->x, 25), ll_scale_map (&layout->y, 1e-4),
                       shift_share * (layout->x.end - layout->x.start) };

  return ll_chart_view_moved (layout, &widest, &move);
}

static void
assert_view (LlChartView view, LlChartView expected)
{
  g_assert_cmpfloat_with_epsilon (view.x_min, expected.x_min, 1e-9);
  g_assert_cmpfloat_with_epsilon (view.x_max, expected.x_max, 1e-9);
  ll_assert_close (view.y_min, expected.y_min, 1e-9);
  ll_assert_close (view.y_max, expected.y_max, 1e-9);
}

static void
test_zoom (void)
{
  g_autoptr (LlChart) chart = slope_new (5, FALSE);
  g_autoptr (LlCaption) caption = ll_caption_new (NULL);
  LlChartView view;

  ll_chart_finish (chart);

  /* The point at a quarter of each axis stays there. */
  view = moved (chart, LL_WHOLE_VIEW, 2, 0);
  assert_view (view, (LlChartView){ 12.5, 62.5, pow (10, -4.5), pow (10, -2.5) });
  assert_view (moved (chart, view, 1, -0.5), (LlChartView){ 37.5, 87.5, view.y_min, view.y_max });
  assert_view (moved (chart, view, 1, 9), (LlChartView){ 0, 50, view.y_min, view.y_max });
  assert_view (moved (chart, view, 0.01, 0), (LlChartView){ 0, 100, 1e-5, 0.1 });

  ll_caption_set_view (caption, chart, &view);
  assert_view ((LlChartView){ caption->x.min, caption->x.max, caption->y.min, caption->y.max },
               (LlChartView){ 12.5, 62.5, 3.1e-5, 3.2e-3 });

  for (guint i = 0; i < 10; i++)
    view = moved (chart, view, 100, 0);
  ll_assert_close (view.x_max - view.x_min, 0.01, 1e-6);
  ll_caption_set_view (caption, chart, &view);
  g_assert_true (ll_axis_style_check (&caption->y, TRUE, NULL));
}

static void
test_categories_count_from_one (void)
{
  g_autoptr (LlChart) chart = slope_new (101, FALSE);
  g_autoptr (LlCaption) caption = ll_caption_new (NULL);

  chart->x.categories = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < 101; i++)
    g_ptr_array_add (chart->x.categories, g_strdup ("Name"));
  ll_chart_finish (chart);
  ll_caption_set_view (caption, chart, &(LlChartView){ 1.3, 4.6, NAN, NAN });
  g_assert_true (caption->x.min == 3 && caption->x.max == 5);
  ll_chart_apply_caption (chart, caption);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, WIDTH, HEIGHT);

  g_assert_cmpuint (ll_chart_layout_count_shown (layout), ==, 3);
  g_assert_cmpfloat (ll_scale_tick (&layout->x, 0)->place, ==, 2);
}

static void
test_markers (void)
{
  g_autoptr (LlChart) chart = slope_new (5, FALSE);
  guint n_labels = 0;

  ll_chart_add_marker (chart, 50, 1e-3, "On the line");
  ll_chart_add_marker (chart, 130, NAN, "Beyond");
  ll_chart_add_marker (chart, NAN, 1e-7, "Target");
  ll_chart_finish (chart);

  g_autoptr (LlChartLayout) layout = ll_chart_layout_new (chart, NULL, WIDTH, HEIGHT);
  g_autofree char *words = ll_chart_describe (chart);

  ll_assert_contains (words, "Marked: On the line. Marked: Beyond. Marked: Target.");
  g_assert_true (ll_scale_holds (&layout->x, 130) && ll_scale_holds (&layout->y, 1e-7));
  for (guint i = 0; i < layout->labels->len; i++)
    {
      const LlChartLabel *label = &g_array_index (layout->labels, LlChartLabel, i);
      double width, height;

      if (!label->backed)
        continue;
      n_labels++;
      ll_text_layout_size (label->text, &width, &height);
      g_assert_true (label->x > layout->left && label->x + width < layout->right && label->y > layout->top
                     && label->y + height < layout->bottom);
      for (int x = 0; x <= 100; x++)
        {
          double across = ll_scale_map (&layout->x, x) - label->x;
          double down = ll_scale_map (&layout->y, pow (10, x / 25.0 - 5)) - label->y;

          g_assert_false (across > 0 && across < width && down > 0 && down < height);
        }
    }
  g_assert_cmpuint (n_labels, ==, 3);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/chart-view/nothing-at-the-edge", test_nothing_is_drawn_at_the_edge);
  g_test_add_func ("/chart-view/between-and-beyond", test_views_between_and_beyond_the_values);
  g_test_add_func ("/chart-view/zoom", test_zoom);
  g_test_add_func ("/chart-view/categories", test_categories_count_from_one);
  g_test_add_func ("/chart-view/markers", test_markers);
  return g_test_run ();
}
