#include "ui/results/ll-chart-gestures.h"

#include "ui/compat/ll-scroll.h"

#define KEY_PAN 0.2    /* of the plot */
#define LEAST_DRAG 5.0 /* px */

typedef struct
{
  LlChartArea *area;
  double pointer_x, pointer_y;
  double dragged_x, dragged_y; /* as far as the view has followed */
  gboolean dragging, banding;
  double pinched;
} Gestures;

static void
pan (Gestures *self, double across, double down)
{
  ll_chart_area_move (self->area, &(LlChartMove){ 1, 1, .shift_x = across, .shift_y = down });
}

/* Over one axis's labels, only that axis zooms. */
static void
zoom_at (Gestures *self, double factor, double x, double y)
{
  const LlChartLayout *layout = ll_chart_area_get_layout (self->area);

  if (layout != NULL)
    ll_chart_area_move (self->area, &(LlChartMove){ x < layout->left && y <= layout->bottom ? 1 : factor,
                                                    y > layout->bottom && x >= layout->left ? 1 : factor,
                                                    CLAMP (x, layout->left, layout->right),
                                                    CLAMP (y, layout->top, layout->floor) });
}

static void
on_motion (Gestures *self, double x, double y)
{
  self->pointer_x = x;
  self->pointer_y = y;
}

static gboolean
on_scroll (Gestures *self, double across, double down, GtkEventControllerScroll *scroll)
{
  LlScroll move = ll_scroll_read (scroll, across, down);

  if (move.zooms)
    zoom_at (self, move.factor, self->pointer_x, self->pointer_y);
  else
    pan (self, move.across, move.down);
  return GDK_EVENT_STOP;
}

static void
on_drag_begin (Gestures *self, double x, double y, GtkEventController *drag)
{
  self->dragged_x = self->dragged_y = 0;
  self->dragging = FALSE;
  self->banding = (gtk_event_controller_get_current_event_state (drag) & GDK_SHIFT_MASK) != 0;
}

/* FALSE if the drag covers none of the plot. */
static gboolean
find_band (Gestures *self, GtkGestureDrag *drag, double across, double down, graphene_rect_t *band)
{
  const LlChartLayout *layout = ll_chart_area_get_layout (self->area);
  graphene_rect_t plot;
  double x, y;

  if (layout == NULL || !gtk_gesture_drag_get_start_point (drag, &x, &y))
    return FALSE;
  graphene_rect_init (band, (float) x, (float) y, (float) across, (float) down);
  graphene_rect_init (&plot, (float) layout->left, (float) layout->top,
                      (float) (layout->right - layout->left), (float) (layout->floor - layout->top));
  return graphene_rect_intersection (band, &plot, band);
}

static void
on_drag_update (Gestures *self, double across, double down, GtkGestureDrag *drag)
{
  graphene_rect_t band;

  self->dragging |= hypot (across, down) > LEAST_DRAG;
  if (!self->dragging)
    return;
  if (self->banding)
    ll_chart_area_show_band (self->area, find_band (self, drag, across, down, &band) ? &band : NULL);
  else
    pan (self, across - self->dragged_x, down - self->dragged_y);
  self->dragged_x = across;
  self->dragged_y = down;
}

static void
zoom_to_band (Gestures *self, const graphene_rect_t *band)
{
  const LlChartLayout *layout = ll_chart_area_get_layout (self->area);
  const LlScale *x = &layout->x, *y = &layout->y;
  graphene_point_t middle;

  graphene_rect_get_center (band, &middle);
  ll_chart_area_move (self->area, &(LlChartMove){ (x->end - x->start) / band->size.width,
                                                  (y->start - y->end) / band->size.height, middle.x, middle.y,
                                                  (x->start + x->end) / 2 - middle.x,
                                                  (y->start + y->end) / 2 - middle.y });
}

static void
on_drag_end (Gestures *self, double across, double down, GtkGestureDrag *drag)
{
  graphene_rect_t band;

  ll_chart_area_show_band (self->area, NULL);
  if (self->banding && find_band (self, drag, across, down, &band) && band.size.width > LEAST_DRAG
      && band.size.height > LEAST_DRAG)
    zoom_to_band (self, &band);
}

static void
on_drag_cancel (Gestures *self)
{
  self->banding = FALSE;
}

static void
on_pinch_begin (Gestures *self)
{
  self->pinched = 1;
}

static void
on_pinch (Gestures *self, double scale, GtkGesture *pinch)
{
  double x, y;

  if (scale <= 0 || !gtk_gesture_get_bounding_box_center (pinch, &x, &y))
    return;
  zoom_at (self, scale / self->pinched, x, y);
  self->pinched = scale;
}

static void
on_pressed (Gestures *self, int n_presses)
{
  if (n_presses == 2)
    ll_chart_area_reset_zoom (self->area);
}

static gboolean
pan_by_key (Gestures *self, guint key)
{
  const LlChartLayout *layout = ll_chart_area_get_layout (self->area);
  int across = (key == GDK_KEY_Left) - (key == GDK_KEY_Right),
      down = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);

  if (layout == NULL || (across == 0 && down == 0))
    return GDK_EVENT_PROPAGATE;
  pan (self, across * KEY_PAN * (layout->right - layout->left),
       down * KEY_PAN * (layout->floor - layout->top));
  return GDK_EVENT_STOP;
}

static gboolean
on_key_pressed (Gestures *self, guint key, guint code, GdkModifierType state)
{
  guint letter = gdk_keyval_to_lower (key);
  double factor = state & GDK_SHIFT_MASK ? 1 / LL_CHART_ZOOM_STEP : LL_CHART_ZOOM_STEP;

  if (state & GDK_ALT_MASK)
    return pan_by_key (self, key);
  if (state & GDK_CONTROL_MASK || (letter != GDK_KEY_x && letter != GDK_KEY_y))
    return GDK_EVENT_PROPAGATE;
  ll_chart_area_zoom (self->area, letter == GDK_KEY_x ? factor : 1, letter == GDK_KEY_y ? factor : 1);
  return GDK_EVENT_STOP;
}

static gpointer
add (Gestures *self, gpointer controller, const char *signal, GCallback handler)
{
  g_signal_connect_swapped (controller, signal, handler, self);
  gtk_widget_add_controller (GTK_WIDGET (self->area), controller);
  return controller;
}

void
ll_chart_add_gestures (LlChartArea *area)
{
  Gestures *self = g_new0 (Gestures, 1);
  gpointer controller;

  self->area = area;
  g_object_set_data_full (G_OBJECT (area), "ll-gestures", self, g_free);
  add (self, gtk_event_controller_key_new (), "key-pressed", G_CALLBACK (on_key_pressed));
  add (self, gtk_gesture_click_new (), "pressed", G_CALLBACK (on_pressed));
  add (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES), "scroll",
       G_CALLBACK (on_scroll));

  controller = add (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (on_motion));
  g_signal_connect_swapped (controller, "enter", G_CALLBACK (on_motion), self);
  controller = add (self, gtk_gesture_zoom_new (), "scale-changed", G_CALLBACK (on_pinch));
  g_signal_connect_swapped (controller, "begin", G_CALLBACK (on_pinch_begin), self);
  controller = add (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (on_drag_begin));
  g_signal_connect_swapped (controller, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (controller, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (controller, "cancel", G_CALLBACK (on_drag_cancel), self);
}
