#include "tests/core/models/obs/ll-obs-test.h"
#include "ui/figure/pictures/ll-picture.h"

static void
draw (cairo_surface_t *surface, double width, double height, const LlStudy *study, const LlBlock *block)
{
  cairo_t *cr = cairo_create (surface);

  ll_picture_for (&ll_obs_model)->draw (cr, width, height, ll_theme_get (FALSE, FALSE), study, block);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
}

static void
assert_fits (double width, double height, const LlStudy *study, const LlBlock *block)
{
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);
  cairo_rectangle_t ink;

  draw (surface, width, height, study, block);
  cairo_recording_surface_ink_extents (surface, &ink.x, &ink.y, &ink.width, &ink.height);
  g_assert_true (ink.x >= 0 && ink.x + ink.width <= width && ink.width > 0.8 * width);
  g_assert_true (ink.y >= 0 && ink.y + ink.height <= height && ink.height > 0.6 * height);
  cairo_surface_destroy (surface);
}

static void
test_fits (void)
{
  static const LlObsSwitch nodes[] = {
    { 1, 0, 0, 1, 0.1 },     { 2, 1, 1, 2, 100 },         { 16, 2, 8, 4, 1e-6 },
    { 256, 1, 7, 64, 0.01 }, { 256, 255, 256, 64, 1e-6 },
  };
  static const char *const methods[] = { NULL, "published", "simulation" };

  for (guint i = 0; i < G_N_ELEMENTS (nodes); i++)
    for (guint method = 0; method < G_N_ELEMENTS (methods); method++)
      {
        g_autoptr (LlStudy) study = obs_study (nodes[i]);
        g_autoptr (LlBlock) block = method > 0 ? ll_test_solve (study, methods[method], 1000) : NULL;

        assert_fits (400, 220, study, block);
        assert_fits (760, 340, study, block);
        assert_fits (1600, 900, study, block);
      }
}

/* The opaque pixels in the upper half of the picture, in the column at @x. */
static guint
measure_bar (cairo_surface_t *surface, int x)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (surface);
  guint count = 0;

  for (int y = 55; y < 160; y++)
    count += pixels[y * cairo_image_surface_get_width (surface) + x] >> 24 == 0xff;
  return count;
}

static void
test_bars_are_to_scale (void)
{
  g_autoptr (LlStudy) study = obs_study ((LlObsSwitch){ 2, 1, 1, 4, 0.1 });
  g_autoptr (LlBlock) block = ll_block_new (ll_model_find_method (&ll_obs_model, "exact", NULL));
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 760, 340);

  ll_block_add_row (block, &(LlRow){ "wavelength:1", "blocking", 0.1, NAN, NAN });
  ll_block_add_row (block, &(LlRow){ "wavelength:2", "blocking", 0.4, NAN, NAN });
  draw (surface, 760, 340, study, block);
  cairo_surface_flush (surface);

  /* The grid's lines add up to 3 pixels to a column. */
  g_assert_cmpuint (measure_bar (surface, 636), >, 80);
  g_assert_cmpfloat_with_epsilon (measure_bar (surface, 421), measure_bar (surface, 636) / 4.0, 4);
  cairo_surface_destroy (surface);
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/obs/picture/fits", test_fits);
  g_test_add_func ("/obs/picture/bars-are-to-scale", test_bars_are_to_scale);
  return g_test_run ();
}
