#include "tests/core/models/broadcast/ll-broadcast-test.h"
#include "ui/figure/pictures/ll-picture.h"

/* On a clear surface, so that whatever is drawn shows. */
static cairo_surface_t *
render (const LlStudy *study, const LlBlock *block, int width, int height, gboolean dark)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *cr = cairo_create (surface);

  ll_picture_for (study->model)->draw (cr, width, height, ll_theme_get (dark, FALSE), study, block);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

static guint
count_inked (cairo_surface_t *surface, int left, int top, int right, int bottom)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (surface);
  int stride = cairo_image_surface_get_stride (surface) / 4;
  guint count = 0;

  for (int y = top; y < bottom; y++)
    for (int x = left; x < right; x++)
      count += pixels[y * stride + x] != 0;
  return count;
}

/* Nothing touches the edge, the star is there, and the schedule fills much of its half if @has_schedule. */
static void
assert_drawn (const LlStudy *study, const LlBlock *block, int width, int height, gboolean has_schedule)
{
  cairo_surface_t *surface = render (study, block, width, height, width % 3 == 1);

  g_assert_cmpuint (count_inked (surface, 0, 0, width, height), ==,
                    count_inked (surface, 1, 1, width - 1, height - 1));
  g_assert_cmpuint (count_inked (surface, 0, 50, width / 3, height - 50), >, 500);
  g_assert_cmpint (count_inked (surface, width / 2, 0, width, height) > (guint) (width * height / 20), ==,
                   has_schedule);
  cairo_surface_destroy (surface);
}

static void
test_sizes (void)
{
  static const char *const sections[] = {
    "'nodes': 2, 'channels': 1, 'load': 0.5",
    "'channels': 8",
    "'nodes': 64, 'channels': 64, 'buffer': 1",
    "'nodes': 64, 'channels': 3, 'buffer': 1, 'tuning': 100, 'slot_time': 60",
  };

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      g_autoptr (LlStudy) study = ll_broadcast_test_study ("%s", sections[i]);
      g_autoptr (LlBlock) block = ll_test_solve (study, "published", 0);

      assert_drawn (study, block, 400, 220, TRUE);
      assert_drawn (study, block, 762, 340, TRUE);
      assert_drawn (study, NULL, 400, 220, FALSE);
    }
}

static void
test_damaged_attachment (void)
{
  static const char *const attachments[] = {
    "{", "{}", "[]", "[2,1,0,2,0,0.1]", "[2,1,0,2,0,0.1,0,0.1,5,0,0,1]", "[2,1,0,0,0,0.1,0,0.1]"
  };
  g_autoptr (LlStudy) study = ll_broadcast_test_study ("");

  for (guint i = 0; i < G_N_ELEMENTS (attachments); i++)
    {
      g_autoptr (LlBlock) block = ll_block_new (study->model->methods);

      block->attachment = g_strdup (attachments[i]);
      assert_drawn (study, block, 760, 340, FALSE);
    }
}

int
main (int argc, char **argv)
{
  ll_test_init (&argc, &argv);
  g_test_add_func ("/broadcast/picture/sizes", test_sizes);
  g_test_add_func ("/broadcast/picture/damaged-attachment", test_damaged_attachment);
  return g_test_run ();
}
