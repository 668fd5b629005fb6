#include "ui/figure/map/ll-land.h"

#include "core/layout/ll-projection.h"
#include "ui/figure/map/land-resources.h"

#define STEPS_PER_DEGREE 100.0

/* Pixels to a degree. The coasts are good to a few km, which would put a city's nodes in its harbour. */
#define FADE_FROM 700.0
#define FADE_TO 1500.0

#define LEAST_STEP 1.5 /* pixels between the points that are drawn */
#define MOST_WORLDS 8

typedef struct
{
  guint first, count;
  LlBox bounds;
} Ring;

struct _LlLand
{
  GArray *points; /* of LlPoint, in drawing units */
  GArray *rings;
};

static int
read_number (const guint8 **cursor)
{
  guint bits = 0, shift = 0;
  guint8 byte;

  do
    {
      byte = *(*cursor)++;
      bits |= (guint) (byte & 127) << shift;
      shift += 7;
    }
  while (byte & 128);
  return bits & 1 ? -(int) (bits / 2) - 1 : (int) (bits / 2);
}

LlLand *
ll_land_new (void)
{
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (ll_land_get_resource (), "/io/github/lightload/Lightload/land/land.bin",
                              G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  const guint8 *cursor = g_bytes_get_data (bytes, NULL);
  const guint8 *end = cursor + g_bytes_get_size (bytes);
  LlLand *land = g_new (LlLand, 1);

  land->points = g_array_new (FALSE, FALSE, sizeof (LlPoint));
  land->rings = g_array_new (FALSE, FALSE, sizeof (Ring));
  while (cursor < end)
    {
      Ring ring = { land->points->len, read_number (&cursor), LL_EMPTY_BOX };
      int east = 0, north = 0;

      for (guint i = 0; i < ring.count; i++)
        {
          LlPoint point;

          east += read_number (&cursor);
          north += read_number (&cursor);
          point = ll_project (north / STEPS_PER_DEGREE, east / STEPS_PER_DEGREE);
          ll_box_include (&ring.bounds, point);
          g_array_append_val (land->points, point);
        }
      g_array_append_val (land->rings, ring);
    }
  return land;
}

void
ll_land_free (LlLand *land)
{
  g_array_unref (land->points);
  g_array_unref (land->rings);
  g_free (land);
}

/* A bit for each side of @box that @point is beyond. */
static guint
sides_beyond (LlBox box, LlPoint point)
{
  return (point.x < box.left) | (point.x > box.right) << 1 | (point.y < box.top) << 2
         | (point.y > box.bottom) << 3;
}

static gboolean
ring_shows (const Ring *ring, const LlViewport *viewport, LlBox screen)
{
  LlPoint first = ll_viewport_to_screen (viewport, (LlPoint){ ring->bounds.left, ring->bounds.top });
  LlPoint second = ll_viewport_to_screen (viewport, (LlPoint){ ring->bounds.right, ring->bounds.bottom });

  return !(sides_beyond (screen, first) & sides_beyond (screen, second))
         && ll_point_distance (first, second) > 2 * LEAST_STEP;
}

/* A stretch that stays beyond one side of the screen is cut short, which changes nothing in view. */
static void
trace_ring (const LlLand *land, const Ring *ring, cairo_t *cr, const LlViewport *viewport, LlBox screen)
{
  const LlPoint *points = &g_array_index (land->points, LlPoint, ring->first);
  LlPoint drawn = ll_viewport_to_screen (viewport, points[0]);

  cairo_move_to (cr, drawn.x, drawn.y);
  for (guint i = 1; i < ring->count; i++)
    {
      LlPoint point = ll_viewport_to_screen (viewport, points[i]);
      LlPoint next = ll_viewport_to_screen (viewport, points[i + 1 < ring->count ? i + 1 : 0]);

      if (fabs (point.x - drawn.x) + fabs (point.y - drawn.y) < LEAST_STEP
          || sides_beyond (screen, drawn) & sides_beyond (screen, point) & sides_beyond (screen, next))
        continue;
      cairo_line_to (cr, point.x, point.y);
      drawn = point;
    }
  cairo_close_path (cr);
}

void
ll_land_draw (const LlLand *land, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme)
{
  double opacity = MIN ((FADE_TO - viewport->scale * LL_UNITS_PER_DEGREE) / (FADE_TO - FADE_FROM), 1);
  double first_world = floor (viewport->origin.x / LL_WORLD_UNITS) - 1;
  double n_worlds = viewport->width / viewport->scale / LL_WORLD_UNITS + 4;
  LlBox screen = ll_box_grown (ll_viewport_screen (viewport), 4);

  if (opacity <= 0 || n_worlds > MOST_WORLDS + 4)
    return;
  cairo_save (cr);
  cairo_new_path (cr);
  for (guint world = 0; world < n_worlds; world++)
    {
      LlViewport shifted = *viewport;

      shifted.origin.x -= (first_world + world) * LL_WORLD_UNITS;
      for (guint i = 0; i < land->rings->len; i++)
        if (ring_shows (&g_array_index (land->rings, Ring, i), &shifted, screen))
          trace_ring (land, &g_array_index (land->rings, Ring, i), cr, &shifted, screen);
    }
  cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
  ll_set_colour (cr, theme->surface, opacity);
  cairo_fill_preserve (cr);
  cairo_set_line_width (cr, 0.7);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  ll_set_colour (cr, theme->grid, opacity);
  cairo_stroke (cr);
  cairo_restore (cr);
}
