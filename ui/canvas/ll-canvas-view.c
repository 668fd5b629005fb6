/* Pan, zoom and fit, and the pointer's comings and goings. These work under every tool. */
#include "ui/canvas/ll-canvas-private.h"
#include "ui/compat/ll-scroll.h"

#define MOST_ZOOM_OUT 16.0 /* from the fitted scale */
#define MOST_ZOOM_IN 1e5
#define LEAST_GRID_PIXELS 14.0
#define REVEAL_MARGIN 32.0
#define CLOSE_UP_PIXELS 60.0   /* to a typical link */
#define LEAST_SEEN_PIXELS 30.0 /* of a link or a route that is to be told from its nodes */

/* What a gesture has already applied. */
typedef struct
{
  LlCanvas *canvas;
  LlPoint offset;
  double zoom;
  gboolean panned;
} Progress;

LlPoint
ll_canvas_centre (LlCanvas *self)
{
  return ll_box_centre (ll_viewport_screen (&self->viewport));
}

LlPoint
ll_canvas_hit_point (LlCanvas *self, LlHit hit)
{
  const LlLink *link;

  if (hit.kind == LL_HIT_NODE)
    return ll_canvas_node_point (self, hit.index);
  if (hit.kind != LL_HIT_LINK)
    return ll_canvas_centre (self);
  link = ll_network_link (self->map->network, hit.index);
  return ll_point_between (ll_canvas_node_point (self, link->source),
                           ll_canvas_node_point (self, link->target), 0.5);
}

static LlViewport
fitted_viewport (LlCanvas *self)
{
  LlViewport viewport = self->viewport;

  if (viewport.width >= 1 && viewport.height >= 1)
    ll_map_fit (self->map, &viewport);
  return viewport;
}

void
ll_canvas_fit (LlCanvas *self)
{
  self->viewport = fitted_viewport (self);
  self->fitted_legend = ll_map_legend_height (self->map, self->viewport.width);
  self->keep_fitted = TRUE;
  self->fit_pending = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ll_canvas_resize_view (LlCanvas *self, double width, double height)
{
  self->viewport.width = width;
  self->viewport.height = height;

  /* A press may open the inspector, and the map must not slip from under the pointer. */
  self->fit_pending = self->keep_fitted;
  if (self->keep_fitted && !self->tool->pressed)
    ll_canvas_fit (self);
  if (self->revealing)
    ll_canvas_reveal_selection (self);
}

/* The view holds still through an edit, unless that would lose the network, as undoing a layout can. */
void
ll_canvas_follow_network (LlCanvas *self)
{
  guint n_nodes = self->map->placement->n_nodes, n_visible = 0;

  for (guint i = 0; i < n_nodes; i++)
    n_visible += ll_box_contains (ll_viewport_screen (&self->viewport), ll_canvas_node_point (self, i));
  if (self->keep_fitted ? n_visible < n_nodes || fitted_viewport (self).scale > 1.5 * self->viewport.scale
                        : n_visible == 0 && n_nodes > 0)
    ll_canvas_fit (self);
}

void
ll_canvas_pan (LlCanvas *self, LlPoint by)
{
  self->viewport.origin = ll_point_along (self->viewport.origin, by, -1 / self->viewport.scale);
  self->keep_fitted = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ll_canvas_zoom (LlCanvas *self, double factor, LlPoint about)
{
  double fitted = fitted_viewport (self).scale, present = self->viewport.scale;
  double scale =
      CLAMP (present * factor, MIN (present, fitted / MOST_ZOOM_OUT), MAX (present, fitted * MOST_ZOOM_IN));

  ll_viewport_pin (&self->viewport, scale, ll_viewport_to_drawing (&self->viewport, about), about);
  self->keep_fitted = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ll_canvas_reveal (LlCanvas *self, LlPoint point)
{
  LlBox screen = ll_viewport_screen (&self->viewport), inner;

  screen.bottom -= ll_map_legend_height (self->map, screen.right);
  inner = ll_box_grown (screen, -REVEAL_MARGIN);
  if (!ll_box_contains (ll_box_grown (screen, -8), point) && inner.top < inner.bottom)
    ll_canvas_pan (self, (LlPoint){ CLAMP (point.x, inner.left, inner.right) - point.x,
                                    CLAMP (point.y, inner.top, inner.bottom) - point.y });
}

/* In drawing units: the selected nodes and links, or the selected demand's route, or its ends. */
static LlBox
bound_selection (LlCanvas *self)
{
  const LlMap *map = self->map;
  const LlPoint *points = map->placement->points;
  LlBox box = LL_EMPTY_BOX;
  guint source = 0, target = 0;

  for (guint i = 0; i < map->network->nodes->len; i++)
    if (map->nodes[i].selected)
      ll_box_include (&box, points[i]);
  for (guint i = 0; i < map->network->links->len; i++)
    if (map->links[i].selected)
      {
        ll_box_include (&box, points[ll_network_link (map->network, i)->source]);
        ll_box_include (&box, points[ll_network_link (map->network, i)->target]);
      }
  for (guint i = 0; map->route != NULL && i < map->route->len; i++)
    ll_box_include (&box, points[g_array_index (map->route, guint, i)]);
  if (ll_document_get_selected_demand (self->document, &source, &target)
      && MAX (source, target) < map->placement->n_nodes)
    {
      ll_box_include (&box, points[source]);
      ll_box_include (&box, points[target]);
    }
  return box;
}

/* The view stays if the selection can be made out in it. */
void
ll_canvas_reveal_selection (LlCanvas *self)
{
  LlBox box = bound_selection (self), screen = ll_viewport_screen (&self->viewport);

  self->revealing = TRUE;
  screen.bottom -= ll_map_legend_height (self->map, screen.right);

  LlBox room = ll_box_grown (screen, -REVEAL_MARGIN), seen = ll_box_grown (screen, -6);

  if (ll_box_is_empty (box) || room.left >= room.right || room.top >= room.bottom)
    return;

  double width = box.right - box.left, height = box.bottom - box.top, size = hypot (width, height);
  double scale = self->viewport.scale;

  /* Nodes on one spot would ask for any zoom at all. */
  if (size > 0 && size * scale < LEAST_SEEN_PIXELS)
    scale = MAX (scale, CLOSE_UP_PIXELS / MAX (size, self->map->placement->spacing / 16));
  else if (ll_box_contains (seen, ll_viewport_to_screen (&self->viewport, (LlPoint){ box.left, box.top }))
           && ll_box_contains (seen,
                               ll_viewport_to_screen (&self->viewport, (LlPoint){ box.right, box.bottom })))
    return;
  if (size > 0)
    scale = MIN (scale, 1 / MAX (width / (room.right - room.left), height / (room.bottom - room.top)));
  ll_viewport_pin (&self->viewport, scale, ll_box_centre (box), ll_box_centre (room));
  self->keep_fitted = self->fit_pending = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ll_canvas_go_to_node (LlCanvas *self, guint node)
{
  const LlPlacement *placement = self->map->placement;

  g_return_if_fail (node < placement->n_nodes);

  ll_canvas_select_only (self, (LlHit){ LL_HIT_NODE, node });
  ll_viewport_pin (&self->viewport, MAX (self->viewport.scale, CLOSE_UP_PIXELS / placement->spacing),
                   placement->points[node], ll_canvas_centre (self));
  self->keep_fitted = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* It doubles and halves with the zoom, so that a generated network's nodes stay on it. */
double
ll_canvas_grid_step (LlCanvas *self)
{
  return LL_LINK_UNITS * exp2 (ceil (log2 (LEAST_GRID_PIXELS / self->viewport.scale / LL_LINK_UNITS)));
}

LlPoint
ll_canvas_snap (LlCanvas *self, LlPoint drawing_point)
{
  double step = ll_canvas_grid_step (self);

  if (!self->snap)
    return drawing_point;
  return (LlPoint){ step * rint (drawing_point.x / step), step * rint (drawing_point.y / step) };
}

static void
on_motion (GtkEventControllerMotion *motion, double x, double y, LlCanvas *self)
{
  LlHit hover = LL_NO_HIT;

  /* GTK repeats the last position after each layout. */
  if ((x == self->pointer.x && y == self->pointer.y)
      || (self->popover != NULL && gtk_widget_get_visible (self->popover)))
    return;
  self->pointer = (LlPoint){ x, y };
  self->menu_point = (LlPoint){ NAN, NAN };
  if (ll_canvas_is_editable (self) && !self->moving)
    hover = ll_map_pick (self->map, &self->viewport, self->pointer, FALSE);
  if (hover.kind == self->hover.kind && hover.index == self->hover.index
      && self->tool->type == &ll_select_tool)
    return;
  self->hover = hover;
  self->by_keyboard = FALSE;
  ll_canvas_refresh (self);
}

static void
on_leave (LlCanvas *self)
{
  self->pointer = (LlPoint){ NAN, NAN };
  self->hover = LL_NO_HIT;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
on_scroll (GtkEventControllerScroll *scroll, double across, double down, LlCanvas *self)
{
  LlScroll move = ll_scroll_read (scroll, across, down);

  if (!ll_canvas_is_editable (self))
    return FALSE;
  if (move.zooms)
    ll_canvas_zoom (self, move.factor, isnan (self->pointer.x) ? ll_canvas_centre (self) : self->pointer);
  else
    ll_canvas_pan (self, (LlPoint){ move.across, move.down });
  return TRUE;
}

static void
on_gesture_begin (GtkGesture *gesture, GdkEventSequence *sequence, Progress *progress)
{
  *progress = (Progress){ progress->canvas, .zoom = 1 };
  gtk_widget_grab_focus (GTK_WIDGET (progress->canvas));
}

static void
on_pan_update (GtkGestureDrag *drag, double across, double down, Progress *progress)
{
  LlPoint offset = { across, down };

  progress->panned |= hypot (across, down) > 4;
  if (!progress->panned || !ll_canvas_is_editable (progress->canvas))
    return;
  ll_canvas_pan (progress->canvas, ll_point_minus (offset, progress->offset));
  progress->offset = offset;
}

static void
open_menu_at (LlCanvas *self, double x, double y)
{
  ll_canvas_show_menu (self, ll_map_pick (self->map, &self->viewport, (LlPoint){ x, y }, FALSE),
                       (LlPoint){ x, y });
}

/* The right button pans if it is dragged, and opens the menu if it is not. */
static void
on_right_end (GtkGestureDrag *drag, double across, double down, Progress *progress)
{
  double x, y;

  if (!progress->panned && gtk_gesture_drag_get_start_point (drag, &x, &y))
    open_menu_at (progress->canvas, x, y);
}

static void
on_pinch (GtkGestureZoom *pinch, double zoom, Progress *progress)
{
  LlPoint centre;

  if (!ll_canvas_is_editable (progress->canvas)
      || !gtk_gesture_get_bounding_box_center (GTK_GESTURE (pinch), &centre.x, &centre.y))
    return;
  ll_canvas_zoom (progress->canvas, zoom / progress->zoom, centre);
  progress->zoom = zoom;
}

static Progress *
add_gesture (LlCanvas *self, GtkGesture *gesture, const char *signal, GCallback update)
{
  Progress *progress = g_new0 (Progress, 1);

  progress->canvas = self;
  g_object_set_data_full (G_OBJECT (gesture), "progress", progress, g_free);
  g_signal_connect (gesture, "begin", G_CALLBACK (on_gesture_begin), progress);
  g_signal_connect (gesture, signal, update, progress);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (gesture), GTK_PHASE_TARGET);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (gesture));
  return progress;
}

void
ll_canvas_add_navigation (LlCanvas *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkGesture *middle = gtk_gesture_drag_new (), *right = gtk_gesture_drag_new ();
  Progress *right_progress = add_gesture (self, right, "drag-update", G_CALLBACK (on_pan_update));

  g_signal_connect (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), self);
  gtk_widget_add_controller (GTK_WIDGET (self), scroll);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (right), GDK_BUTTON_SECONDARY);
  g_signal_connect (right, "drag-end", G_CALLBACK (on_right_end), right_progress);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (middle), GDK_BUTTON_MIDDLE);
  add_gesture (self, middle, "drag-update", G_CALLBACK (on_pan_update));
  add_gesture (self, gtk_gesture_zoom_new (), "scale-changed", G_CALLBACK (on_pinch));
}
