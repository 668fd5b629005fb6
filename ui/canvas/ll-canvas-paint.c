/* The map is drawn into an image, and what follows the pointer is drawn over that. A pan moves the image, and
 * so does a zoom of a map that is slow to draw. The map is drawn again when the view comes to rest. */
#include "ui/canvas/ll-canvas-private.h"

#define SLOW_MICROSECONDS 12000 /* of the 16 ms in a frame, the toolkit needs the rest */
#define REST_MILLISECONDS 120
#define PAN_MARGIN 200 /* px of the map that a pan keeps ready beyond each edge */

void
ll_frame_clear (LlFrame *frame)
{
  g_clear_pointer (&frame->surface, cairo_surface_destroy);
  g_clear_handle_id (&frame->redraw_source, g_source_remove);
  frame->valid = FALSE;
}

void
ll_canvas_invalidate (LlCanvas *self)
{
  self->frame.valid = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ll_canvas_recolour (LlCanvas *self)
{
  if (self->frame.redraw_source == 0)
    ll_canvas_invalidate (self);
}

static void
draw_grid (LlCanvas *self, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme)
{
  double pitch = ll_canvas_grid_step (self) * viewport->scale;
  LlPoint first = ll_viewport_to_screen (viewport, ll_canvas_snap (self, viewport->origin));

  for (int row = 0; row <= viewport->height / pitch + 1; row++)
    for (int column = 0; column <= viewport->width / pitch + 1; column++)
      cairo_rectangle (cr, floor (first.x + column * pitch), floor (first.y + row * pitch), 1, 1);
  ll_set_colour (cr, theme->faint_text, 0.6);
  cairo_fill (cr);
}

static void
draw_content (LlCanvas *self, cairo_t *cr, const LlViewport *viewport, const LlTheme *theme)
{
  ll_set_colour (cr, theme->background, 1);
  cairo_paint (cr);
  if (ll_map_draw_picture (self->map, cr, viewport->width, viewport->height, theme)
      || !ll_canvas_is_editable (self))
    return;
  ll_map_draw (self->map, cr, viewport, theme, LL_MAP_STILL);
  if (self->snap)
    draw_grid (self, cr, viewport, theme);
}

static void
render_frame (LlCanvas *self, const LlTheme *theme, int scale_factor, double margin)
{
  LlFrame *frame = &self->frame;
  LlViewport *viewport = &frame->viewport;
  gint64 start = g_get_monotonic_time ();
  cairo_t *cr;

  ll_frame_clear (frame);
  *viewport = self->viewport;
  viewport->origin = ll_point_along (viewport->origin, (LlPoint){ margin, margin }, -1 / viewport->scale);
  viewport->width += 2 * margin;
  viewport->height += 2 * margin;
  frame->surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) viewport->width * scale_factor,
                                               (int) viewport->height * scale_factor);
  cairo_surface_set_device_scale (frame->surface, scale_factor, scale_factor);
  cr = cairo_create (frame->surface);
  draw_content (self, cr, viewport, theme);
  cairo_destroy (cr);
  frame->theme = theme;
  frame->scale_factor = scale_factor;
  frame->valid = TRUE;
  frame->slow = ll_canvas_is_editable (self) && g_get_monotonic_time () - start > SLOW_MICROSECONDS;
}

static void
on_rest (gpointer data)
{
  LlCanvas *self = data;

  self->frame.redraw_source = 0;
  ll_canvas_invalidate (self);
}

static gboolean
viewports_equal (const LlViewport *a, const LlViewport *b)
{
  return a->width == b->width && a->height == b->height && a->scale == b->scale && a->origin.x == b->origin.x
         && a->origin.y == b->origin.y;
}

/* Where the image lies on the screen. */
static LlBox
place_frame (LlCanvas *self)
{
  const LlViewport *drawn = &self->frame.viewport;
  LlPoint corner = ll_viewport_to_screen (&self->viewport, drawn->origin);
  double zoom = self->viewport.scale / drawn->scale;

  return (LlBox){ rint (corner.x), rint (corner.y), rint (corner.x) + zoom * drawn->width,
                  rint (corner.y) + zoom * drawn->height };
}

/* Draws the map afresh, unless its image will do for now. That of a slow map need not fill the view. */
static void
follow_view (LlCanvas *self, const LlTheme *theme)
{
  LlFrame *frame = &self->frame;
  const LlViewport *view = &self->viewport;
  int scale_factor = gtk_widget_get_scale_factor (GTK_WIDGET (self));

  if (!frame->valid || frame->theme != theme || frame->scale_factor != scale_factor)
    render_frame (self, theme, scale_factor, 0);
  if (viewports_equal (&frame->viewport, view))
    return;

  LlBox place = place_frame (self);
  gboolean is_pan = ll_canvas_is_editable (self) && view->scale == frame->viewport.scale;
  gboolean covers = ll_box_contains (place, (LlPoint){ 0, 0 })
                    && ll_box_contains (place, (LlPoint){ view->width, view->height });
  gboolean shows = fabs (log2 (view->scale / frame->viewport.scale)) < 3 && place.left < view->width
                   && place.top < view->height && place.right > 0 && place.bottom > 0;

  if (frame->slow ? !shows : !(is_pan && covers))
    render_frame (self, theme, scale_factor, is_pan && !frame->slow ? PAN_MARGIN : 0);
  g_clear_handle_id (&frame->redraw_source, g_source_remove);
  if (!viewports_equal (&frame->viewport, view))
    frame->redraw_source = g_timeout_add_once (REST_MILLISECONDS, on_rest, self);
}

static void
paint_frame (LlCanvas *self, cairo_t *cr, const LlTheme *theme)
{
  follow_view (self, theme);

  LlBox place = place_frame (self);
  double zoom = self->viewport.scale / self->frame.viewport.scale;

  cairo_save (cr);
  if (self->frame.redraw_source != 0)
    {
      ll_set_colour (cr, theme->background, 1);
      cairo_paint (cr);
      cairo_translate (cr, place.left, place.top);
      cairo_scale (cr, zoom, zoom);
    }
  cairo_set_source_surface (cr, self->frame.surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
  cairo_paint (cr);
  cairo_restore (cr);
}

static void
ring (LlCanvas *self, cairo_t *cr, LlPoint at, double beyond_node, LlColour colour)
{
  if (!ll_box_contains (ll_box_grown (ll_viewport_screen (&self->viewport), 20), at))
    return;
  cairo_new_path (cr);
  cairo_arc (cr, at.x, at.y, ll_map_node_radius (self->map, &self->viewport) + beyond_node, 0, 2 * G_PI);
  ll_set_colour (cr, colour, 1);
  cairo_set_line_width (cr, 1.5);
  cairo_stroke (cr);
}

void
ll_canvas_ring_node (LlCanvas *self, cairo_t *cr, guint node)
{
  ring (self, cr, ll_canvas_node_point (self, node), 3, ll_current_theme ()->accent);
}

void
ll_canvas_draw_line (LlCanvas *self, cairo_t *cr, LlPoint from, LlPoint to, gboolean dashed)
{
  if (!ll_clip_segment (ll_box_grown (ll_viewport_screen (&self->viewport), 10), &from, &to))
    return;
  cairo_save (cr);
  cairo_set_dash (cr, (double[]){ 6, 4 }, dashed ? 2 : 0, 0);
  cairo_set_line_width (cr, dashed ? 2 : 4);
  ll_set_colour (cr, ll_current_theme ()->accent, 1);
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, to.x, to.y);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
draw_cursor (LlCanvas *self, cairo_t *cr, const LlTheme *theme)
{
  if (!self->by_keyboard || self->cursor.kind == LL_HIT_NOTHING)
    return;
  cairo_save (cr);
  cairo_set_dash (cr, (double[]){ 3, 2 }, 2, 0);
  ring (self, cr, ll_canvas_hit_point (self, self->cursor), 6, theme->text);
  cairo_restore (cr);
}

void
ll_canvas_paint (LlCanvas *self, cairo_t *cr)
{
  const LlTheme *theme = ll_current_theme ();

  self->revealing = FALSE;
  paint_frame (self, cr, theme);
  if (!ll_canvas_is_editable (self))
    return;
  if (self->moving)
    ll_map_draw (self->map, cr, &self->viewport, theme, LL_MAP_MOVING);
  else if (self->hover.kind == LL_HIT_NODE && !self->by_keyboard)
    ll_canvas_ring_node (self, cr, self->hover.index);
  if (self->tool->type->draw != NULL)
    self->tool->type->draw (self->tool, cr);
  draw_cursor (self, cr, theme);
  ll_map_draw_legend (self->map, cr, &self->viewport, theme);
}
